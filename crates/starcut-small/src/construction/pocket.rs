//! The region between an interval and the shortest path that joins its ends.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Point, edges};
use starcut_polygon::Piece;
use starcut_polygon::size::{Fit, convex_hull};

use super::ring::exact_offset;
use super::shapes::{snapped, square_angle};
use crate::scaled::unit_bound;
use crate::witness::{is_fitted, short};

/// Along the interval, and back along the path that has these `bends`.
pub(super) fn ring(interval: &[Point], bends: Vec<&Point>) -> Vec<Point> {
    interval.iter().chain(bends.into_iter().rev()).cloned().collect()
}

/// One ring around all the parts, if there are some and they hang together by points.
pub(super) fn joined(parts: &[Piece]) -> Option<Vec<Point>> {
    let mut exits: HashMap<&Point, Vec<&Point>> = HashMap::new();
    for (from, to) in parts.iter().flat_map(|part| edges(&part.ring)) {
        exits.entry(from).or_default().push(to);
    }
    // Hierholzer's method finds the tour backwards.
    let (mut trail, mut tour) = (vec![parts.first()?.ring.first()?], Vec::new());
    while let Some(&at) = trail.last() {
        match exits.get_mut(at).and_then(Vec::pop) {
            Some(next) => trail.push(next),
            None => tour.extend(trail.pop().cloned()),
        }
    }
    tour.reverse();
    tour.pop();
    exits.values().all(Vec::is_empty).then_some(tour)
}

/// The piece with its witness, if it is within the bound. No square with room to spare is missed.
pub(super) fn witnessed(mut piece: Piece, fit: Fit) -> Option<Piece> {
    let bound = unit_bound(fit);
    if is_fitted(&mut piece, &bound) {
        return Some(piece);
    } else if fit != Fit::Square {
        return None;
    }
    let corners = piece.ring.iter().map(|point| snapped(exact_offset(&piece.ring[0], point))).collect_vec();
    let hull = convex_hull(&corners).into_iter().cloned().collect_vec();
    let (sine, cosine) = libm::sincos(square_angle(&hull, 1.0 - 1e-8)?);
    piece.direction = Some(Point::new(short(cosine, 12), short(sine, 12)));
    bound.holds(&piece).then_some(piece)
}
