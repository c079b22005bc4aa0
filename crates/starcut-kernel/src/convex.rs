//! Closed convex regions, cut down by half-planes.

use crate::{Line, Number, Orientation, Point};

/// A closed, bounded, non-empty convex region: a polygon, a segment or a single point.
///
/// Each edge remembers the line that made it, so a corner is the crossing of two given lines
/// however often the region has been clipped, and its degree does not creep up.
#[derive(Clone, Debug)]
pub struct ConvexRegion {
    /// Distinct extreme points, counter-clockwise, each with the line to the next one.
    corners: Vec<(Point, Line)>,
}

impl ConvexRegion {
    /// The convex hull of three points, in any order.
    pub fn triangle(a: &Point, b: &Point, c: &Point) -> Self {
        let ring = match crate::orientation(a, b, c) {
            Orientation::Left => vec![a, b, c],
            Orientation::Right => vec![a, c, b],
            Orientation::Collinear => {
                let mut ends = vec![a.min(b).min(c), a.max(b).max(c)];
                ends.dedup();
                ends
            }
        };
        Self::from_ring(&ring)
    }

    /// The smallest axis-parallel box around `points`, or `None` if there are none.
    pub fn bounding_box<'a>(points: impl IntoIterator<Item = &'a Point> + Clone) -> Option<Self> {
        let [[left, right], [low, high]] = crate::extents(points)?;
        let ring = [(&left, &low), (&right, &low), (&right, &high), (&left, &high)]
            .map(|(x, y)| Point::new(x.clone(), y.clone()));
        Some(if left == right || low == high {
            Self::triangle(&ring[0], &ring[0], &ring[2])
        } else {
            Self::from_ring(&ring.each_ref())
        })
    }

    fn from_ring(ring: &[&Point]) -> Self {
        let corner = |(&from, &to): (&&Point, &&Point)| (from.clone(), Line::through(from, to));
        Self { corners: crate::edges(ring).map(corner).collect() }
    }

    /// The extreme points, counter-clockwise.
    pub fn corners(&self) -> impl ExactSizeIterator<Item = &Point> + Clone {
        self.corners.iter().map(|(corner, _)| corner)
    }

    /// Whether the region is more than a segment or a point.
    pub fn has_area(&self) -> bool {
        self.corners.len() > 2
    }

    /// Roughly the area, for ranking only.
    pub fn rough_area(&self) -> f64 {
        self.rough_fan().map(|(twice_area, _)| twice_area).sum::<f64>() / 2.0
    }

    /// The triangles around the first corner: twice the area of each, and its other corners from there.
    fn rough_fan(&self) -> impl Iterator<Item = (f64, [[f64; 2]; 2])> {
        self.corners.windows(2).map(|pair| {
            let [[ax, ay], [bx, by]] = [0, 1].map(|end| self.corners[0].0.rough_offset(&pair[end].0));
            (ax * by - ay * bx, [[ax, ay], [bx, by]])
        })
    }

    /// Whether some point of the region lies strictly on this `side` of `line`.
    #[inline]
    pub fn reaches(&self, line: &Line, side: Orientation) -> bool {
        self.corners().any(|corner| line.side(corner) == side)
    }

    /// Whether `point` lies in the region, boundary included.
    pub fn contains(&self, point: &Point) -> bool {
        match self.corners.as_slice() {
            [(only, _)] => only == point,
            [(a, _), (b, _)] => crate::on_segment(a, b, point),
            corners => corners.iter().all(|(_, edge)| !edge.side(point).is_right()),
        }
    }

    /// The part on or to the left of `line`, or `None` if there is none.
    pub fn clipped(&self, line: &Line) -> Option<Self> {
        let count = self.corners.len();
        let mut kept: Vec<(Point, Line)> = Vec::with_capacity(count + 1);
        let first_side = line.side(&self.corners[0].0);
        let mut side = first_side;
        for (index, (corner, edge)) in self.corners.iter().enumerate() {
            let next_side = self.corners.get(index + 1).map_or(first_side, |(next, _)| line.side(next));
            // A segment is crossed on both of its edges, in one point, and keeps its own line.
            let along_cut = || if count == 2 { edge.reversed() } else { line.clone() };
            match (side, next_side) {
                (Orientation::Left, Orientation::Right) => {
                    kept.push((corner.clone(), edge.clone()));
                    kept.push((edge.crossing_unchecked(line), along_cut()));
                }
                (Orientation::Collinear, Orientation::Right) => kept.push((corner.clone(), along_cut())),
                (Orientation::Right, Orientation::Left) if count > 2 => {
                    kept.push((edge.crossing_unchecked(line), edge.clone()));
                }
                (Orientation::Right, _) => {}
                _ => kept.push((corner.clone(), edge.clone())),
            }
            side = next_side;
        }
        (!kept.is_empty()).then_some(Self { corners: kept })
    }

    /// Like [`ConvexRegion::clipped`], but free where the line cuts nothing off.
    pub fn clip(self, line: &Line) -> Option<Self> {
        if self.reaches(line, Orientation::Right) { self.clipped(line) } else { Some(self) }
    }

    /// A point well inside the region, with short coordinates where it has area.
    ///
    /// It is near the centroid, and strictly inside unless the region is a segment or a point.
    pub fn inner_point(&self) -> Point {
        match self.corners.as_slice() {
            [(only, _)] => only.clone(),
            [(a, _), (b, _)] => a.midpoint(b),
            _ => self.rounded_centroid().unwrap_or_else(|| self.mean_corner()),
        }
    }

    fn mean_corner(&self) -> Point {
        let count = Number::from(self.corners.len());
        let mean = |coordinate: fn(&Point) -> Number| self.corners().map(coordinate).sum::<Number>() / &count;
        Point::new(mean(Point::x), mean(Point::y))
    }

    /// The float centroid, cut to the decimals that the region's width calls for, if that is inside.
    fn rounded_centroid(&self) -> Option<Point> {
        let origin = self.corners[0].0.approx();
        let (mut twice_area, mut moment, mut reach) = (0.0, [0.0; 2], 0.0f64);
        for (weight, [[ax, ay], [bx, by]]) in self.rough_fan() {
            twice_area += weight;
            moment = [moment[0] + weight * (ax + bx), moment[1] + weight * (ay + by)];
            reach = reach.max(bx.abs()).max(by.abs());
        }
        // The region is at least about area / reach wide; a grid 20 times finer hardly moves the point.
        let exponent = (twice_area / reach / 40.0).log10().floor();
        if !exponent.is_finite() {
            return None;
        }
        let round = |axis: usize| {
            let centroid = Number::try_from(origin[axis] + moment[axis] / (3.0 * twice_area)).ok()?;
            Some(centroid.round_to_power_of_ten(exponent as i32))
        };
        let point = Point::new(round(0)?, round(1)?);
        self.corners.iter().all(|(_, edge)| edge.side(&point).is_left()).then_some(point)
    }
}
