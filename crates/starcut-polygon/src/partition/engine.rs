//! What physics engines ask of convex pieces, and the exact test of that.

use itertools::Itertools;
use starcut_kernel::{LengthLimit, Number, Point, extents, twice_area};

use super::named::named;
use crate::{CheckError, Piece, Polygon};

/// How many places a warning names.
const NAMED_PLACES: usize = 3;

named! {
    /// A physics engine that changes or refuses some convex pieces.
    #[non_exhaustive]
    pub enum Engine {
        /// Box2D 3, by the rules of its `b2ComputeHull`.
        Box2d = "box2d",
    }
}

/// The lengths that an engine holds pieces to, in the units of a polygon.
pub struct EngineLimits {
    /// Any two corners of a piece are farther apart than this.
    pub gap: Number,
    /// Each corner is farther than this from the line through its neighbours.
    pub bulge: Number,
    /// What each of these allows for rounding and arithmetic in 32 bits.
    pub margin: Number,
    /// How far the outline may move.
    pub reach: Number,
}

impl Engine {
    /// The name that its makers write.
    pub fn title(self) -> &'static str {
        "Box2D"
    }

    /// The most corners of a piece.
    pub fn max_vertices(self) -> usize {
        8
    }

    /// The limits for pieces of `polygon`.
    #[doc(hidden)]
    pub fn limits(self, polygon: &Polygon, units_per_metre: &Number) -> EngineLimits {
        let centimetres = |count: i32| units_per_metre * Number::from(count) / Number::from(100);
        // Rounding twice changes a distance by under 2^-21 of the largest coordinate, and the engine's own
        // arithmetic by under 2^-21 of the piece's size.
        let axes = extents(polygon.points()).unwrap_or_default();
        let farthest = axes.iter().flatten().map(Number::abs).max().unwrap_or_default();
        let size: Number = axes.iter().map(|[low, high]| high - low).sum();
        let margin = (farthest + size) / Number::from(1 << 21);
        EngineLimits {
            gap: centimetres(2) + &margin,
            bulge: centimetres(1) + &margin,
            reach: centimetres(4) - &margin,
            margin,
        }
    }

    pub(super) fn warnings(self, widened: &[Point], lost: &[Point]) -> Vec<String> {
        let warning = |(places, what): (&[Point], &str)| {
            let mut named = places.iter().take(NAMED_PLACES).map(Point::brief).join(", ");
            if places.len() > NAMED_PLACES {
                named += &format!(" and {} more places", places.len() - NAMED_PLACES);
            }
            format!("too thin for {} to keep{what}, at {named}", self.title())
        };
        let kinds = [(widened, " as it is, and widened"), (lost, ", and cut off or closed")];
        kinds.into_iter().filter(|(places, _)| !places.is_empty()).map(warning).collect()
    }

    /// The pieces must be known to be convex.
    pub(super) fn check(
        self,
        polygon: &Polygon,
        pieces: &[Piece],
        units_per_metre: &Number,
        max_vertices: usize,
    ) -> Result<String, CheckError> {
        let EngineLimits { gap, bulge, .. } = self.limits(polygon, units_per_metre);
        let (gap, max_vertices) = (LengthLimit::new(&gap), max_vertices.min(self.max_vertices()));
        for (piece, Piece { ring, .. }) in pieces.iter().enumerate() {
            if ring.len() > max_vertices {
                return Err(CheckError::TooManyCorners { piece, corners: ring.len(), max_vertices });
            }
            let close = ring.iter().array_combinations().find(|[a, b]| gap.spans(a, b)).map(|[_, b]| b);
            let flat = ring.iter().circular_tuple_windows().find_map(|(before, at, after)| {
                let area = twice_area(before, at, after);
                (&area * &area <= &bulge * &bulge * before.squared_distance(after)).then_some(at)
            });
            if let Some(at) = close.or(flat).cloned() {
                return Err(CheckError::EngineDropsCorner { piece, at, engine: self.title() });
            }
        }
        Ok(format!(
            "Every piece is convex, and {} takes it unchanged: it has at most {max_vertices} corners, no two within \
             2 cm, and none within 1 cm of the line through its neighbours.",
            self.title()
        ))
    }
}
