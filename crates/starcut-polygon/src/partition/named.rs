//! Enums whose variants have a name in results and on the command line.

/// Defines an enum with `name`, `ALL` and a serde form that cannot disagree.
macro_rules! named {
    ($(#[$meta:meta])* pub enum $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        $(#[$meta])*
        pub enum $name {
            $($(#[$doc])* #[serde(rename = $text)] $variant,)*
        }

        impl $name {
            /// Every variant.
            pub const ALL: [Self; [$($text),*].len()] = [$(Self::$variant),*];

            /// The name that results and the command line use.
            pub fn name(self) -> &'static str {
                [$($text),*][self as usize]
            }
        }
    };
}
pub(super) use named;
