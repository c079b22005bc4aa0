//! Turns a tour through distinct grid points into a simple polygon by 2-opt moves.
//!
//! Each move shortens the tour, so they come to an end. The coordinates are small enough for plain
//! integer arithmetic to be exact, and the search for a crossing is nearly all of the work.

use crate::Polygon;

type GridPoint = [i64; 2];

/// A simple polygon on the points, or `None` if they lie on one line.
pub(super) fn untangled(points: Vec<GridPoint>) -> Option<Polygon> {
    if points.iter().all(|&point| side(points[0], points[1], point) == 0) {
        return None;
    }
    let mut tour = Tour { names: (0..points.len()).collect(), places: (0..points.len()).collect(), points };
    // A move can turn an overlap that no move helps into one that needs another round.
    loop {
        tour.shorten();
        if let Ok(polygon) = Polygon::new(tour.points.iter().copied()) {
            return Some(polygon);
        }
    }
}

struct Tour {
    points: Vec<GridPoint>,
    /// A lasting name for the point at each place.
    names: Vec<usize>,
    /// The place of the point with each name.
    places: Vec<usize>,
}

impl Tour {
    fn shorten(&mut self) {
        let mut unchecked: Vec<[usize; 2]> =
            (0..self.points.len()).map(|edge| [self.names[edge], self.names[self.after(edge)]]).collect();
        while let Some(names) = unchecked.pop() {
            let [one, other] = names.map(|name| self.places[name]);
            let edge = [(one, other), (other, one)].into_iter().find(|&(from, to)| self.after(from) == to);
            let Some((edge, _)) = edge else { continue };
            let Some(met) = self.tangled_with(edge) else { continue };
            unchecked.push([edge, met].map(|place| self.names[place]));
            unchecked.push([edge, met].map(|place| self.names[self.after(place)]));
            self.reverse(edge.min(met) + 1..edge.max(met) + 1);
        }
    }

    /// An edge that meets `edge` in such a way that exchanging their ends shortens the tour.
    fn tangled_with(&self, edge: usize) -> Option<usize> {
        let (a, b) = (self.points[edge], self.points[self.after(edge)]);
        let mut to_side = side(a, b, self.points[0]);
        (0..self.points.len()).rev().find(|&other| {
            let from_side = side(a, b, self.points[other]);
            let sides = [from_side, std::mem::replace(&mut to_side, from_side)];
            if sides[0] * sides[1] > 0
                || [edge, self.after(edge)].contains(&other)
                || self.after(other) == edge
            {
                return false;
            }
            let (c, d) = (self.points[other], self.points[self.after(other)]);
            if sides == [0, 0] {
                (a < b) == (c < d) && a.min(b).max(c.min(d)) < a.max(b).min(c.max(d))
            } else {
                side(c, d, a) * side(c, d, b) <= 0
            }
        })
    }

    fn reverse(&mut self, places: std::ops::Range<usize>) {
        self.points[places.clone()].reverse();
        self.names[places.clone()].reverse();
        for place in places {
            self.places[self.names[place]] = place;
        }
    }

    fn after(&self, place: usize) -> usize {
        if place + 1 == self.points.len() { 0 } else { place + 1 }
    }
}

/// 1 if `c` is to the left of the line from `a` to `b`, -1 if to the right, and 0 if on it.
fn side(a: GridPoint, b: GridPoint, c: GridPoint) -> i64 {
    // Wrapping never happens; saying so spares debug builds a check in the innermost loop.
    let product = |x: i64, y: i64| x.wrapping_sub(a[0]).wrapping_mul(y.wrapping_sub(a[1]));
    product(b[0], c[1]).wrapping_sub(product(c[0], b[1])).signum()
}
