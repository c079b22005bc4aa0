//! Inputs, and slow but plain geometry to compare with.

use starcut_kernel::{Number, Point, on_segment, orientation, segments_cross};
use starcut_polygon::{Polygon, generate};

/// Points from text such as `"0 0, 1/2 3"`.
pub fn ring(text: &str) -> Vec<Point> {
    let point = |pair: &str| {
        let (x, y) = pair.trim().split_once(' ').unwrap();
        Point::new(x.parse::<Number>().unwrap(), y.parse::<Number>().unwrap())
    };
    text.split(',').map(point).collect()
}

/// Rings from text, with `|` between them.
pub fn rings(text: &str) -> Vec<Vec<Point>> {
    text.split('|').map(ring).collect()
}

pub fn polygon(text: &str) -> Polygon {
    Polygon::from_rings(rings(text)).unwrap()
}

/// Small polygons without holes, most of them degenerate.
pub fn simple_polygons(count: u64) -> impl Iterator<Item = Polygon> {
    (0..count).map(|seed| {
        let size = 3 + (seed / 5 % 18) as usize;
        match seed % 5 {
            0 => generate::random(size, seed),
            1 => generate::on_grid(size, 5, seed),
            2 => generate::on_grid(size, 8, seed),
            3 => generate::orthogonal(size, seed),
            _ => generate::room(size / 3, seed),
        }
    })
}

/// Small polygons whose holes often touch each other and the outer ring.
pub fn polygons_with_holes(count: u64) -> impl Iterator<Item = Polygon> {
    let square = polygon("0 0, 6 0, 6 6, 0 6");
    (0..count).map(move |seed| match seed % 3 {
        0 => generate::with_holes(&square, 6, seed),
        1 => generate::with_holes(&generate::on_grid(8, 9, seed), 3, seed),
        _ => generate::with_holes(&generate::random(10, seed), 3, seed),
    })
}

pub fn edges(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> + Clone {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

pub fn signed_area(ring: &[Point]) -> Number {
    edges(ring).map(|(a, b)| a.x() * b.y() - a.y() * b.x()).sum::<Number>() / Number::from(2)
}

pub fn is_on(ring: &[Point], point: &Point) -> bool {
    edges(ring).any(|(a, b)| on_segment(a, b, point))
}

/// By counting crossings to the right. The answer for a point on the ring is arbitrary.
pub fn is_inside(ring: &[Point], point: &Point) -> bool {
    let crosses = |&(a, b): &(&Point, &Point)| {
        let (low, high) = if a.cmp_y(b).is_lt() { (a, b) } else { (b, a) };
        low.cmp_y(point).is_le() && point.cmp_y(high).is_lt() && orientation(low, high, point).is_left()
    };
    edges(ring).filter(crosses).count() % 2 == 1
}

/// A point within each stretch into which `stops` cut the segment `ab`.
pub fn stretches(a: &Point, b: &Point, stops: &[Point]) -> Vec<Point> {
    let mut stops: Vec<&Point> = stops.iter().filter(|stop| on_segment(a, b, stop)).chain([a, b]).collect();
    stops.sort();
    stops.dedup();
    stops.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect()
}

/// Whether the segment `ab` stays in the closed region of `ring`.
pub fn sees(ring: &[Point], a: &Point, b: &Point) -> bool {
    edges(ring).all(|(c, d)| !segments_cross(a, b, c, d))
        && stretches(a, b, ring).iter().all(|point| is_on(ring, point) || is_inside(ring, point))
}
