//! Cuts for a large country, found on a cone that touches the ground along a middle parallel.
//!
//! The cone wastes less than zones do, but its map is not exact. So it only proposes the cuts: the polygon itself is
//! split along them, and each face is measured.

use hashbrown::HashSet;
use itertools::Itertools;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};
use starcut_kernel::rough::{Rough, between, distance, distance_to_segment};
use starcut_kernel::{Number, Point, edges};
use starcut_polygon::ground::{Latitudes, metres_per_degree};
use starcut_polygon::{FillRule, Piece, Polygon, fill};

use crate::witness::short;

/// The share of the size by which a line may stray from the curve that it stands for.
pub(super) const SAG: f64 = 5e-4;
const MOST_HALVINGS: u32 = 10;

/// The equidistant conic projection. No path is shorter in it than on the ground.
pub(super) struct Cone {
    origin: Rough,
    /// The radius of the middle parallel, what a degree northwards takes from it, and the angle of a degree eastwards.
    radius: f64,
    north: f64,
    turn: f64,
    /// In metres.
    sag: f64,
    /// The image of the polygon's boundary. Each line has the ends that it stands for.
    boundary: Vec<GeomWithData<Line<Rough>, [Point; 2]>>,
    /// The image of the polygon. It falls apart only at necks that are narrower than the sag.
    pub parts: Vec<Polygon>,
}

impl Cone {
    pub fn new(polygon: &Polygon, size: f64) -> Option<Self> {
        let range = Latitudes::of(polygon.points());
        let (west, east) = polygon.points().iter().map(|at| at.approx()[0]).minmax().into_option()?;
        let middle = range.south.midpoint(range.north);
        let middle = middle.abs().clamp(0.1, 88.0).copysign(middle);
        let ([across, along], north) = (metres_per_degree(middle), metres_per_degree(range.highest())[1]);
        let turn = (libm::sin(middle.to_radians()) * along / north).to_radians();
        let (origin, radius, sag) = ([west.midpoint(east), middle], across / turn, SAG * size);
        let mut cone = Self { origin, radius, north, turn, sag, boundary: Vec::new(), parts: Vec::new() };

        let mut rings = Vec::new();
        for ring in polygon.rings() {
            let mut corners = Vec::new();
            edges(ring).for_each(|(from, to)| cone.follow_edge(from, to, MOST_HALVINGS, &mut corners));
            let images = corners.iter().map(|at| cone.rounded(cone.image(at.approx()), 1.0)).collect_vec();
            let lines = edges(&images).map(|(from, to)| Line::new(from.approx(), to.approx()));
            let ends = edges(&corners).map(|(from, to)| [from.clone(), to.clone()]);
            cone.boundary.extend(
                lines
                    .zip(ends)
                    .filter(|(line, _)| line.from != line.to)
                    .map(|(line, ends)| GeomWithData::new(line, ends)),
            );
            rings.push(images);
        }
        cone.parts = fill(&rings, FillRule::NonZero).ok()?;
        Some(cone)
    }

    fn image(&self, [longitude, latitude]: Rough) -> Rough {
        let radius = self.radius - self.north * (latitude - self.origin[1]);
        let (sine, cosine) = libm::sincos(self.turn * (longitude - self.origin[0]));
        [radius * sine, self.radius - radius * cosine]
    }

    fn original(&self, [x, y]: Rough) -> Rough {
        let [across, down] = [x, self.radius - y].map(|part| part * self.radius.signum());
        let radius = libm::hypot(across, down).copysign(self.radius);
        [
            self.origin[0] + libm::atan2(across, down) / self.turn,
            self.origin[1] + (self.radius - radius) / self.north,
        ]
    }

    /// With digits to spare, for coordinates in units of so many `metres`.
    fn rounded(&self, place: Rough, metres: f64) -> Point {
        let [x, y] = place.map(|part| short(part, 3 - libm::log10(self.sag / metres).floor() as i32));
        Point::new(x, y)
    }

    /// Whether the image of a line in degrees strays from the line between the images of its ends.
    fn strays(&self, from: Rough, to: Rough) -> bool {
        let ends = [from, to].map(|end| self.image(end));
        [0.3, 0.5]
            .iter()
            .any(|&share| distance_to_segment(self.image(between(from, to, share)), ends) > self.sag)
    }

    /// Adds points of an edge, from its start on and without its end.
    fn follow_edge(&self, from: &Point, to: &Point, halvings: u32, points: &mut Vec<Point>) {
        if halvings == 0 || !self.strays(from.approx(), to.approx()) {
            return points.push(from.clone());
        }
        let middle = from.midpoint(to);
        self.follow_edge(from, &middle, halvings - 1, points);
        self.follow_edge(&middle, to, halvings - 1, points);
    }

    /// Adds the originals of points inside a line of the plane.
    fn follow_cut(&self, from: Rough, to: Rough, halvings: u32, points: &mut Vec<Point>) {
        if halvings > 0 && self.strays(self.original(from), self.original(to)) {
            let middle = between(from, to, 0.5);
            self.follow_cut(from, middle, halvings - 1, points);
            points.push(self.rounded(self.original(middle), self.north));
            self.follow_cut(middle, to, halvings - 1, points);
        }
    }

    /// The cuts between pieces of the parts, in degrees. Neighbours must have the same corners along their border.
    pub fn cuts(&self, pieces: &[Piece]) -> Vec<[Point; 2]> {
        let all = || pieces.iter().flat_map(Piece::rings).flat_map(edges);
        let darts: HashSet<(&Point, &Point)> = all().collect();
        let is_cut = |&(from, to): &(&Point, &Point)| darts.contains(&(to, from));
        let on_boundary: HashSet<&Point> = all().filter(|edge| !is_cut(edge)).map(|edge| edge.0).collect();
        let boundary = RTree::bulk_load(self.boundary.clone());
        // A cut that ends on the boundary must do so exactly.
        let end = |point: &Point| {
            let at = point.approx();
            let Some(nearest) = on_boundary.contains(point).then(|| boundary.nearest_neighbor(at)).flatten()
            else {
                return self.rounded(self.original(at), self.north);
            };
            let (line, [from, to]) = (nearest.geom(), &nearest.data);
            let share = short(distance(line.from, at) / distance(line.from, line.to), 9);
            from.towards(to, &share.min(Number::from(1)))
        };
        let segments = |(from, to): (&Point, &Point)| {
            let mut points = vec![end(from)];
            self.follow_cut(from.approx(), to.approx(), MOST_HALVINGS, &mut points);
            points.into_iter().chain([end(to)]).dedup().tuple_windows().map(|(from, to)| [from, to])
        };
        all().filter(|edge| edge.0 < edge.1 && is_cut(edge)).flat_map(segments).collect()
    }
}
