//! Rings of longitudes and latitudes, laid flat so that no edge jumps across the map.

use itertools::Itertools;
use starcut_kernel::{Number, Point};

use crate::{Piece, Polygon, PolygonError, RingPart, intersection};

/// By this many degrees, a program that wrote a file may have rounded beyond a limit.
const ROUNDING: f64 = 1e-6;

/// Checks that rings can be longitudes and latitudes as they stand.
///
/// # Errors
/// If a longitude is beyond ±360 or a latitude beyond ±90, or if the outer ring covers some ground twice.
pub fn check_degrees<'a>(rings: impl Iterator<Item = &'a [Point]> + Clone) -> Result<(), PolygonError> {
    check_range(rings.clone())?;
    // A ring around a pole may span more than a turn, where its coast overhangs the seam.
    let overlaps_itself = |outer: &[Point]| {
        longitudes(outer).is_some_and(|[west, east]| east - west > 360.0 + ROUNDING)
            && !intersection(&[outer.to_vec()], &[moved(outer, 1)]).is_ok_and(|twice| twice.is_empty())
    };
    if rings.take(1).any(overlaps_itself) { Err(PolygonError::AroundTheGlobe) } else { Ok(()) }
}

fn check_range<'a>(rings: impl Iterator<Item = &'a [Point]>) -> Result<(), PolygonError> {
    let is_beyond = |[x, y]: [f64; 2]| x.abs() > 360.0 + ROUNDING || y.abs() > 90.0 + ROUNDING;
    for (ring, corners) in rings.enumerate() {
        if let Some((index, at)) = corners.iter().find_position(|at| is_beyond(at.approx())) {
            return Err(PolygonError::NotDegrees {
                corner: RingPart::Corner { ring, index },
                at: at.clone(),
            });
        }
    }
    Ok(())
}

/// The same rings, with whole turns added to longitudes where they jump across the map: 179, -179 becomes 179, 181.
///
/// An edge that spans more than 180° goes the short way round, unless it lies on a pole or joins the two sides of a
/// seam. A ring that then circles a pole is closed over the nearer one. Rings without such edges stay as they are.
///
/// # Errors
/// As for [`check_degrees`].
pub fn unwrapped(rings: Vec<Vec<Point>>) -> Result<Vec<Vec<Point>>, PolygonError> {
    check_range(rings.iter().map(Vec::as_slice))?;
    let (mut rings, circles): (Vec<_>, Vec<_>) = rings.into_iter().map(unwrapped_ring).unzip();
    if let [0, hole] = circles.iter().positions(|&circles| circles).collect_vec()[..] {
        close_over_one_pole(&mut rings, hole);
    }
    if let Some([west, east]) = rings.first().and_then(|outer| longitudes(outer)) {
        for hole in &mut rings[1..] {
            if let Some([from, to]) = longitudes(hole).filter(|&[from, to]| from < west || to > east) {
                *hole = moved(hole, ((west + east - from - to) / 720.0).round() as i32);
            }
        }
        if circles[0] && rings.len() > 1 && Polygon::from_rings(rings.clone()).is_err() {
            rings = with_holes_on_the_seam(&rings).unwrap_or(rings);
        }
        let turns = i32::from(west < -360.0 - ROUNDING) - i32::from(east > 360.0 + ROUNDING);
        if turns != 0 {
            rings = rings.iter().map(|ring| moved(ring, turns)).collect();
        }
    }
    check_degrees(rings.iter().map(Vec::as_slice)).map_err(|_| PolygonError::AroundTheGlobe)?;
    Ok(rings)
}

/// The same places, with a turn added or taken away where that brings them among the longitudes of `polygon`.
pub fn beside(polygon: &Polygon, points: &[Point]) -> Vec<Point> {
    let [west, east] = longitudes(polygon.points()).unwrap_or_default();
    let nearest = |point: &Point| {
        let is_within = |&turns: &i32| {
            (west - ROUNDING..=east + ROUNDING).contains(&(point.approx()[0] + 360.0 * f64::from(turns)))
        };
        turned(point, [0, 1, -1].into_iter().find(is_within).unwrap_or(0))
    };
    points.iter().map(nearest).collect()
}

/// Also tells whether the ring circles a pole.
fn unwrapped_ring(ring: Vec<Point>) -> (Vec<Point>, bool) {
    let is_long = |(from, to): (&Point, &Point)| (to.approx()[0] - from.approx()[0]).abs() > 180.0;
    if !ring.iter().circular_tuple_windows().any(is_long) {
        return (ring, false);
    }
    let mut corners = ring.iter().dedup().cloned().collect_vec();
    corners.truncate(corners.len() - usize::from(corners.first() == corners.last()));
    let count = corners.len();
    let at = |place: usize| corners[place % count].approx();
    let is_on_pole = |edge: usize| is_pole(at(edge)) && is_pole(at(edge + 1));
    let jump = |edge: usize| {
        let [before, from, to, after] = [count - 1, 0, 1, 2].map(|step| at(edge + step));
        let is_near = |one: f64, other: f64| (one - other).abs() <= ROUNDING;
        let joins_seam = is_near((to[0] - from[0]).abs(), 360.0)
            && is_near(before[0], from[0])
            && is_near(after[0], to[0])
            && (before[1] > from[1]) == (after[1] > to[1]);
        let is_kept = (to[0] - from[0]).abs() <= 180.0 || joins_seam || is_on_pole(edge);
        if is_kept { 0 } else { ((from[0] - to[0]) / 360.0).round() as i32 }
    };
    let mut jumps = (0..count).map(jump).collect_vec();
    let mut winding: i32 = jumps.iter().sum();
    // An edge on a pole has no length, so it may span whatever closes the ring.
    if let Some(edge) = (0..count).find(|&edge| is_on_pole(edge)) {
        jumps[edge] -= std::mem::take(&mut winding);
    }
    if jumps.iter().all(|&jump| jump == 0) {
        return (ring, false);
    }
    // The meridian from the corner nearest to the pole meets no edge.
    let mean_latitude: f64 = (0..count)
        .map(|edge| {
            (at(edge + 1)[0] - at(edge)[0] + 360.0 * f64::from(jumps[edge])) * (at(edge)[1] + at(edge + 1)[1])
        })
        .sum();
    let pole = if mean_latitude * f64::from(winding) < 0.0 { -90 } else { 90 };
    let nearer = |a: &&Point, b: &&Point| if pole < 0 { a.cmp_y(b) } else { b.cmp_y(a) };
    let start = if winding == 0 { 0 } else { corners.iter().position_min_by(nearer).unwrap_or(0) };
    let (mut flat, mut turns) = (Vec::new(), 0);
    for place in (start..start + count + usize::from(winding != 0)).map(|place| place % count) {
        flat.push(turned(&corners[place], turns));
        turns += jumps[place];
    }
    if winding != 0 {
        flat.extend([count, 0].map(|end| Point::new(flat[end].x(), pole)));
    }
    (flat, winding != 0)
}

/// What lies between two rings around the globe is the larger cap less the smaller, whichever came first.
fn close_over_one_pole(rings: &mut [Vec<Point>], hole: usize) {
    let pole = rings[0][rings[0].len() - 1].y();
    rings[hole].iter_mut().rev().take(2).for_each(|end| *end = Point::new(end.x(), pole.clone()));
    if ring_area(&rings[hole]) > ring_area(&rings[0]) {
        rings.swap(0, hole);
    }
}

fn ring_area(ring: &[Point]) -> Number {
    Piece::new(ring.to_vec()).area().abs()
}

/// A cap, less holes that cross its seam or circle the pole too.
fn with_holes_on_the_seam(rings: &[Vec<Point>]) -> Option<Vec<Vec<Point>>> {
    let mut outside = vec![[[-1800, -91], [1800, -91], [1800, 91], [-1800, 91]].map(Point::from).to_vec()];
    for hole in &rings[1..] {
        let hole = Polygon::new(hole.iter().cloned()).ok()?.points().iter().rev().cloned().collect_vec();
        outside.extend([-1, 0, 1].map(|turns| moved(&hole, turns)));
    }
    let cap = Polygon::new(rings[0].iter().cloned()).ok()?;
    let [rest] = intersection(&[cap.points().to_vec()], &outside).ok()?.try_into().ok()?;
    // Holes that overlap or stick out stay an error.
    let is_clean = rest.area() + rings[1..].iter().map(|hole| ring_area(hole)).sum::<Number>() == cap.area();
    is_clean.then(|| rest.rings().map(<[Point]>::to_vec).collect())
}

fn is_pole([_, latitude]: [f64; 2]) -> bool {
    latitude.abs() >= 90.0 - ROUNDING
}

fn longitudes(ring: &[Point]) -> Option<[f64; 2]> {
    ring.iter().map(|point| point.approx()[0]).minmax().into_option().map(Into::into)
}

fn moved(ring: &[Point], turns: i32) -> Vec<Point> {
    ring.iter().map(|point| turned(point, turns)).collect()
}

fn turned(point: &Point, turns: i32) -> Point {
    if turns == 0 { point.clone() } else { Point::new(point.x() + Number::from(360 * turns), point.y()) }
}
