//! Drops the bends that cuts do not need.

use hashbrown::{HashMap, HashSet};
use starcut_kernel::{Point, edges, orientation};
use starcut_polygon::{Budget, Polygon};

/// How many corners may be looked at in all. It keeps a long, winding corridor from taking quadratic time.
const MOST_LOOKS: usize = 50_000_000;

/// Removes inner points where just two of the `rings` meet, as long as the shortcut meets nothing. A cut
/// that is strictly monotone stays so.
pub(crate) fn straighten(polygon: &Polygon, rings: &mut [Vec<Point>], budget: &Budget) {
    let corners: HashSet<&Point> = polygon.points().iter().collect();
    let mut owners: HashMap<Point, Vec<usize>> = HashMap::new();
    for (piece, ring) in rings.iter().enumerate() {
        ring.iter()
            .filter(|point| !corners.contains(point))
            .for_each(|point| owners.entry(point.clone()).or_default().push(piece));
    }
    let (mut looks, mut has_changed) = (0, true);
    while std::mem::take(&mut has_changed) {
        for piece in 0..rings.len() {
            let mut place = 0;
            while let Some(bend) = rings[piece].get(place) {
                if let Some(&[one, other]) = owners.get(bend).map(Vec::as_slice) {
                    looks += rings[piece].len();
                    if looks > MOST_LOOKS || budget.check().is_err() {
                        return;
                    }
                    let (bend, other) = (bend.clone(), one + other - piece);
                    if is_needless(&rings[piece], place, &rings[other]) {
                        rings[piece].retain(|point| *point != bend);
                        rings[other].retain(|point| *point != bend);
                        has_changed = true;
                    }
                }
                place += 1;
            }
        }
    }
}

/// Whether the corner at `place` is one that `ring` shares with both its edges with `other`, and can give up.
fn is_needless(ring: &[Point], place: usize, other: &[Point]) -> bool {
    let [before, at, after] = [ring.len() - 1, 0, 1].map(|step| &ring[(place + step) % ring.len()]);
    let is_in_corner =
        |point: &Point| edges([before, at, after]).all(|(from, to)| !orientation(from, to, point).is_right());
    let turn = orientation(before, at, after);
    let is_clear = || (2..ring.len() - 1).all(|step| !is_in_corner(&ring[(place + step) % ring.len()]));
    !turn.is_right() && ring.len() > 3 && (turn.is_collinear() || is_clear()) && is_inner(ring, place, other)
}

/// On the boundary, two pieces that meet at a point share only one of their edges there.
fn is_inner(ring: &[Point], place: usize, other: &[Point]) -> bool {
    let at = |ring: &[Point], place: usize, step: usize| ring[(place + step) % ring.len()].clone();
    other.iter().position(|point| *point == ring[place]).is_some_and(|there| {
        at(ring, place, 1) == at(other, there, other.len() - 1)
            && at(ring, place, ring.len() - 1) == at(other, there, 1)
    })
}
