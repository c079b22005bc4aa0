//! Typed handles into flat tables.

/// Defines a `u32` handle type with `new` and `index`.
#[macro_export]
macro_rules! handle {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The handle of the table entry at `index`.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position in the table.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

handle! {
    /// A corner of a polygon, numbered through the outer ring and then the holes. It also names
    /// the edge that starts there.
    CornerId
}

handle! {
    /// A triangle of a triangulation.
    TriangleId
}
