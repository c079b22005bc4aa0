//! A scaled ring: places on it, and distances between them in sizes.

use std::f64::consts::LOG10_2;

use itertools::Itertools;
use starcut_kernel::rough::{self, Rough};
use starcut_kernel::{Number, Point};
use starcut_polygon::{CornerId, Geodesics, Triangulation};

use crate::scaled::UNIT;

/// A place on the ring. The ring ends at the corner whose number is the count of corners.
#[derive(Clone, Debug)]
pub(super) struct Stop {
    pub edge: usize,
    /// How much of the edge lies before it: at least 0, and less than 1.
    pub share: Number,
    pub point: Point,
}

/// A point, and the number of an edge that holds it.
pub(super) type Located<'a> = (&'a Point, usize);

impl Stop {
    pub fn located(&self) -> Located<'_> {
        (&self.point, self.edge)
    }
}

pub(super) struct MeasuredRing<'a> {
    pub points: &'a [Point],
    /// Without these, paths are straight.
    paths: Option<(&'a Triangulation, Geodesics<'a>)>,
    /// Whether the corners' doubles are good enough to subtract.
    is_near_origin: bool,
}

impl<'a> MeasuredRing<'a> {
    /// The boundary of a polygon without holes.
    pub fn inside(mesh: &'a Triangulation) -> Self {
        let paths = Geodesics::new(mesh).ok().map(|geodesics| (mesh, geodesics));
        Self { paths, ..Self::alone(mesh.polygon().points()) }
    }

    /// A ring that obstructs no path.
    pub fn alone(ring: &'a [Point]) -> Self {
        let extent = ring.iter().flat_map(Point::approx).fold(0.0, |most, part| part.abs().max(most));
        // A segment is off by under 1e-15 of the extent, and a pocket has under twice the ring's segments.
        // So no length is off by more than 1e-7 sizes.
        Self { points: ring, paths: None, is_near_origin: extent / UNIT as f64 * ring.len() as f64 <= 5e7 }
    }

    /// The number of the corner at which the ring ends.
    pub fn end(&self) -> usize {
        self.points.len()
    }

    pub fn point(&self, corner: usize) -> &'a Point {
        &self.points[corner % self.points.len()]
    }

    pub fn corner(&self, corner: usize) -> Stop {
        Stop { edge: corner, share: Number::default(), point: self.point(corner).clone() }
    }

    /// The vector between two places, in sizes.
    pub fn offset(&self, from: &Point, to: &Point) -> Rough {
        if self.is_near_origin {
            return rough::offset(from.approx(), to.approx()).map(|part| part / UNIT as f64);
        }
        exact_offset(from, to)
    }

    pub fn distance(&self, from: &Point, to: &Point) -> f64 {
        rough::distance([0.0; 2], self.offset(from, to))
    }

    /// The corners at which the shortest path between two places bends.
    pub fn bends(&self, from: Located, to: Located) -> Vec<&'a Point> {
        let Some((mesh, geodesics)) = &self.paths else { return Vec::new() };
        let [from, to] = [from, to]
            .map(|(point, edge)| (point, mesh.edge_side(CornerId::new(edge % self.end())).triangle));
        let bends = geodesics.between_points(from, to).expect("a place on an edge is in the edge's triangle");
        bends.into_iter().map(|corner| mesh.polygon().point(corner)).collect()
    }

    /// The length of the shortest path between two places.
    pub fn path_length(&self, from: Located, to: Located) -> f64 {
        let path = [from.0].into_iter().chain(self.bends(from, to)).chain([to.0]);
        path.tuple_windows().map(|(from, to)| self.distance(from, to)).sum()
    }

    pub fn edge(&self, number: usize) -> Edge<'a> {
        let (from, to) = (self.point(number), self.point(number + 1));
        let length = from.squared_distance(to).sqrt_approx(50);
        let direction = from.offset_to(to).map(|part| (part / &length).to_f64());
        let length = length / Number::from(UNIT);
        let digits = (length.floor_log2().unwrap_or(0) as f64 * LOG10_2).ceil() as i32 + 9;
        Edge { number, ends: [from, to], length, direction, digits: digits.max(0) }
    }
}

/// The vector between any two scaled points, in sizes, rounded only at the end.
pub(super) fn exact_offset(from: &Point, to: &Point) -> Rough {
    from.offset_to(to).map(|part| part.to_f64().clamp(-1e100, 1e100) / UNIT as f64)
}

/// One edge, for turning distances along it into exact places.
pub(super) struct Edge<'a> {
    number: usize,
    ends: [&'a Point; 2],
    length: Number,
    /// The decimals of a share that tell places a billionth of the size apart.
    digits: i32,
    /// Of length 1.
    pub direction: Rough,
}

impl Edge<'_> {
    pub fn length(&self) -> f64 {
        self.length.to_f64()
    }

    /// The share of the edge that is `distance` long, as a short decimal.
    pub fn share(&self, distance: f64) -> Number {
        (Number::try_from(distance).unwrap_or_default() / &self.length).round_to_power_of_ten(-self.digits)
    }

    /// The place after `share` of the edge, or the end of the edge.
    pub fn stop(&self, share: Number) -> Stop {
        if share >= Number::from(1) {
            return Stop { edge: self.number + 1, share: Number::default(), point: self.ends[1].clone() };
        }
        Stop { edge: self.number, point: self.ends[0].towards(self.ends[1], &share), share }
    }

    pub fn stop_after(&self, distance: f64) -> Stop {
        self.stop(self.share(distance))
    }
}
