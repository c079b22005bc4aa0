//! What a point sees: the union of the triangles with area that have it as a corner and lie in the polygon.

use itertools::Itertools;
use malachite::Rational;

use crate::plane::{Point, Segment, cross, heading, hit, turn};
use crate::polygon::Polygon;

/// The rays from the eye through the polygon's corners part the plane into sectors.
pub struct View<'a> {
    pub eye: &'a Point,
    /// Each with its heading and a corner on it, counter-clockwise.
    rays: Vec<(Rational, &'a Point)>,
    /// For the sector after each ray, the edge at which the view ends. `None` if it starts outside the polygon.
    walls: Vec<Option<Segment<'a>>>,
}

impl<'a> View<'a> {
    pub fn new(polygon: &'a Polygon, eye: &'a Point) -> Self {
        let rays =
            polygon.corners().filter(|&corner| corner != eye).map(|corner| (heading([eye, corner]), corner));
        let rays = rays.sorted().dedup_by(|a, b| a.0 == b.0).collect_vec();
        let middles = middle_directions(&rays, eye);
        let mut view = Self { eye, rays, walls: Vec::new() };
        let mut nearest: Vec<Option<(Rational, Segment)>> = vec![None; middles.len()];
        for [a, b] in polygon.edges().filter(|[a, b]| turn(a, b, eye).is_ne()) {
            let (way, moment) = (b - a, cross(&(a - eye), &(b - a)));
            let [mut sector, end] = if moment > 0 { [a, b] } else { [b, a] }.map(|end| view.sectors(end)[1]);
            while sector != end {
                let depth = &moment / cross(&middles[sector], &way);
                if nearest[sector].as_ref().is_none_or(|(least, _)| depth < *least) {
                    nearest[sector] = Some((depth, [a, b]));
                }
                sector = (sector + 1) % middles.len();
            }
        }
        // The polygon lies to the left of its edges.
        let facing = |(_, [a, b]): (_, Segment<'a>)| turn(a, b, eye).is_gt().then_some([a, b]);
        view.walls = nearest.into_iter().map(|nearest| nearest.and_then(facing)).collect();
        view
    }

    /// The sectors just to the right and just to the left of a point other than the eye.
    fn sectors(&self, point: &Point) -> [usize; 2] {
        let (own, count) = (heading([self.eye, point]), self.rays.len());
        let after =
            [self.rays.partition_point(|ray| ray.0 < own), self.rays.partition_point(|ray| ray.0 <= own)];
        after.map(|after| (after + count - 1) % count)
    }

    fn reaches(&self, sector: usize, point: &Point) -> bool {
        self.walls[sector].is_some_and(|[a, b]| turn(a, b, point).is_ge())
    }

    pub fn is_empty(&self) -> bool {
        self.walls.iter().all(Option::is_none)
    }

    pub fn sees(&self, point: &Point) -> bool {
        point == self.eye || self.sectors(point).into_iter().any(|sector| self.reaches(sector, point))
    }

    /// Whether some triangle in the polygon lies to the left of the whole way from the eye to `point`.
    pub fn is_open_to(&self, point: &Point) -> bool {
        point != self.eye && self.reaches(self.sectors(point)[1], point)
    }

    /// The stretches of rays that bound the view, which lies to their left.
    pub fn windows(&self) -> Vec<[Point; 2]> {
        let window = |(ray, (_, corner)): (usize, &(Rational, &Point))| {
            let walls = [self.walls[(ray + self.rays.len() - 1) % self.rays.len()], self.walls[ray]];
            let end = |wall: Option<Segment>| {
                wall.map_or_else(|| self.eye.clone(), |wall| hit(self.eye, &(*corner - self.eye), wall))
            };
            (walls[0] != walls[1]).then(|| walls.map(end)).filter(|[from, to]| from != to)
        };
        self.rays.iter().enumerate().filter_map(window).collect()
    }
}

/// For each sector of less than a half turn, a direction inside it. No edge spans any other.
fn middle_directions(rays: &[(Rational, &Point)], eye: &Point) -> Vec<Point> {
    let ways = rays.iter().map(|(_, corner)| *corner - eye).collect_vec();
    ways.iter().circular_tuple_windows().map(|(u, v)| Point { x: &u.x + &v.x, y: &u.y + &v.y }).collect()
}
