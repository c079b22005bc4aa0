//! Triangulations with their adjacency.

mod colouring;
mod flips;
mod parts;
mod sweep;
mod wedges;

use crate::{CornerId, Polygon, TriangleId};

/// One side of a triangle, run counter-clockwise: from its corner `index` to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Side {
    /// The triangle, which lies to the left.
    pub triangle: TriangleId,
    /// 0, 1 or 2.
    pub index: u8,
}

impl Side {
    /// The side that starts where this one ends.
    #[inline]
    pub fn next(self) -> Self {
        Self { index: (self.index + 1) % 3, ..self }
    }

    /// The side that ends where this one starts.
    #[inline]
    pub fn previous(self) -> Self {
        Self { index: (self.index + 2) % 3, ..self }
    }
}

/// What lies to the right of a [`Side`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Across {
    /// Another triangle, of which this is the same side, run backwards.
    Triangle(Side),
    /// The outside: the side is the polygon's edge that starts at this corner.
    Edge(CornerId),
}

/// A polygon cut into counter-clockwise triangles of positive area, on its own corners.
///
/// Every corner is used, straight ones too. Where rings touch, the interior has as many wedges at
/// that point as there are corners, and the triangles of a wedge all use the corner whose edge leaves
/// it. So an edge's [`Side`] always starts at the edge's own corner, and ends at the position of the
/// next corner, though at such a point under another id.
#[derive(Clone, Debug)]
pub struct Triangulation {
    polygon: Polygon,
    triangles: Vec<[CornerId; 3]>,
    across: Vec<[Across; 3]>,
    edge_sides: Vec<Side>,
}

impl Triangulation {
    /// The polygon that was triangulated.
    #[inline]
    pub fn polygon(&self) -> &Polygon {
        &self.polygon
    }

    /// The ids of all triangles.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = TriangleId> + Clone + use<> {
        (0..self.triangles.len()).map(TriangleId::new)
    }

    /// The corners of a triangle, counter-clockwise.
    #[inline]
    pub fn corners(&self, triangle: TriangleId) -> [CornerId; 3] {
        self.triangles[triangle.index()]
    }

    /// The sides of a triangle, counter-clockwise.
    #[inline]
    pub fn sides(&self, triangle: TriangleId) -> [Side; 3] {
        [0, 1, 2].map(|index| Side { triangle, index })
    }

    /// The corner at which `side` starts.
    #[inline]
    pub fn start(&self, side: Side) -> CornerId {
        self.triangles[side.triangle.index()][usize::from(side.index)]
    }

    /// The corner at which `side` ends.
    #[inline]
    pub fn end(&self, side: Side) -> CornerId {
        self.start(side.next())
    }

    /// What lies to the right of `side`.
    #[inline]
    pub fn across(&self, side: Side) -> Across {
        self.across[side.triangle.index()][usize::from(side.index)]
    }

    /// The side that is the polygon's edge from `corner` to the next corner.
    #[inline]
    pub fn edge_side(&self, corner: CornerId) -> Side {
        self.edge_sides[corner.index()]
    }

    /// Records, from both sides, that `across` lies to the right of `side`.
    fn join(&mut self, side: Side, across: Across) {
        self.across[side.triangle.index()][usize::from(side.index)] = across;
        match across {
            Across::Triangle(twin) => {
                self.across[twin.triangle.index()][usize::from(twin.index)] = Across::Triangle(side);
            }
            Across::Edge(corner) => self.edge_sides[corner.index()] = side,
        }
    }
}
