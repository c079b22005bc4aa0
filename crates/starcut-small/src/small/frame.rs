//! Coordinates in which the size is a round number and the polygon starts at the origin. There doubles
//! are good guides at any scale, and the points of grids are integers.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Number, Point, orientation};
use starcut_polygon::seams::matched_boundaries;
use starcut_polygon::{Piece, Polygon};

/// The size, in the frame.
pub(super) const UNIT: i64 = 1_000_000;

pub(super) struct Frame {
    origin: [Number; 2],
    /// The length of one step of the frame.
    step: Number,
    /// The polygon, in the frame.
    pub polygon: Polygon,
}

impl Frame {
    pub fn new(polygon: &Polygon, size: &Number) -> Self {
        let least = |compare: fn(&Point, &Point) -> _| polygon.points().iter().min_by(|a, b| compare(a, b));
        let origin = [least(Point::cmp_x).map(Point::x), least(Point::cmp_y).map(Point::y)]
            .map(Option::unwrap_or_default);
        let step = size / Number::from(UNIT);
        let moved =
            polygon.map_points(|at| Point::new((at.x() - &origin[0]) / &step, (at.y() - &origin[1]) / &step));
        Self { origin, step, polygon: moved.expect("a similar polygon is as valid") }
    }

    /// The pieces in the polygon's own coordinates. Neighbours get the same corners along their border,
    /// and none that serves no purpose.
    pub fn restore(&self, pieces: &[Piece]) -> Vec<Piece> {
        let boundaries = matched_boundaries(pieces);
        let mut needed: HashMap<&Point, Point> = HashMap::new();
        let rings = boundaries.iter().flatten();
        let bends = rings
            .flat_map(|ring| ring.iter().circular_tuple_windows())
            .filter(|(a, b, c)| !orientation(a, b, c).is_collinear());
        for point in bends.map(|(_, &at, _)| at).chain(self.polygon.points()) {
            needed.entry(point).or_insert_with(|| self.original(point));
        }
        let restore = |(piece, rings): (&Piece, &Vec<Vec<&Point>>)| {
            let mut rings = rings
                .iter()
                .map(|ring| ring.iter().filter_map(|point| needed.get(point).cloned()).collect_vec());
            let mut restored = Piece::new(rings.next().unwrap_or_default());
            (restored.holes, restored.touches_itself) = (rings.collect(), piece.touches_itself);
            (restored.center, restored.direction) =
                (piece.center.as_ref().map(|center| self.original(center)), piece.direction.clone());
            restored
        };
        pieces.iter().zip(&boundaries).map(restore).collect()
    }

    fn original(&self, point: &Point) -> Point {
        Point::new(point.x() * &self.step + &self.origin[0], point.y() * &self.step + &self.origin[1])
    }
}
