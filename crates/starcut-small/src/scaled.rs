//! Coordinates in which the size is [`UNIT`] and the polygon starts at the origin. There doubles are good
//! guides at any scale, and the points of grids are integers.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Number, Point, extents, orientation};
use starcut_polygon::seams::matched_boundaries;
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Budget, Interrupted, Piece, Polygon};

/// The size, once it is scaled.
pub(crate) const UNIT: i64 = 1_000_000;

pub(crate) fn unit_bound(fit: Fit) -> Bound {
    Bound::new(fit, &Number::from(UNIT))
}

/// A polygon in those coordinates, and the way back.
pub(crate) struct Scaled {
    origin: [Number; 2],
    /// The original length of one step.
    step: Number,
    pub polygon: Polygon,
}

impl Scaled {
    /// `size` must be positive.
    pub fn new(polygon: &Polygon, size: &Number) -> Self {
        let origin = extents(polygon.points()).unwrap_or_default().map(|[low, _]| low);
        let step = size / Number::from(UNIT);
        let moved =
            polygon.map_points(|at| Point::new((at.x() - &origin[0]) / &step, (at.y() - &origin[1]) / &step));
        Self { origin, step, polygon: moved.expect("a similar polygon is as valid") }
    }

    /// The polygon's area, in squares of the size.
    pub fn area(&self) -> Number {
        self.polygon.area() / Number::from(UNIT * UNIT)
    }

    /// Pieces without holes, in the polygon's own coordinates.
    pub fn restore(&self, mut pieces: Vec<Piece>, budget: &Budget) -> Result<Vec<Piece>, Interrupted> {
        let mut originals: HashMap<Point, Point> = HashMap::new();
        for piece in &mut pieces {
            budget.check()?;
            for point in piece.ring.iter_mut().chain(&mut piece.center) {
                *point = originals.entry(point.clone()).or_insert_with_key(|at| self.original(at)).clone();
            }
        }
        Ok(pieces)
    }

    /// Any pieces in the polygon's own coordinates. Neighbours get the same corners along their border,
    /// and none that serves no purpose.
    pub fn restore_matched(&self, pieces: &[Piece]) -> Vec<Piece> {
        let boundaries = matched_boundaries(pieces);
        let mut needed: HashMap<&Point, Point> = HashMap::new();
        let corners = boundaries.iter().flatten().flat_map(|ring| ring.iter().circular_tuple_windows());
        let bends = corners.filter(|(a, b, c)| !orientation(a, b, c).is_collinear());
        for point in bends.map(|(_, &at, _)| at).chain(self.polygon.points()) {
            needed.entry(point).or_insert_with(|| self.original(point));
        }
        let kept = |ring: &Vec<&Point>| ring.iter().filter_map(|point| needed.get(point).cloned()).collect();
        let restore = |(piece, rings): (&Piece, &Vec<Vec<&Point>>)| {
            let mut restored = Piece::new(kept(&rings[0]));
            restored.holes = rings[1..].iter().map(kept).collect();
            restored.center = piece.center.as_ref().map(|center| self.original(center));
            (restored.direction, restored.touches_itself) = (piece.direction.clone(), piece.touches_itself);
            restored
        };
        pieces.iter().zip(&boundaries).map(restore).collect()
    }

    fn original(&self, point: &Point) -> Point {
        Point::new(point.x() * &self.step + &self.origin[0], point.y() * &self.step + &self.origin[1])
    }
}
