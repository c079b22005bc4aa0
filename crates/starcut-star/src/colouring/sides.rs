//! Keeping the way from a witness inside the polygon to its center clear of other centers' lines of sight.
//!
//! Without holes, the lines of sight from a center to two of its atoms are a *fence* across the polygon, and the witness
//! must be on the same side of it as the atoms of its own piece.

use itertools::Itertools;
use starcut_kernel::{Line, Point, on_segment, segments_cross};

use super::places::{Place, Sight};

/// An inner witness, joined to an atom of its group.
#[derive(Clone)]
pub struct Tether {
    /// The two, by their ranks.
    pub ends: [usize; 2],
    /// Witnesses of the group, the two among them.
    pub members: Vec<usize>,
    /// A point that sees them.
    pub by: Point,
    /// All such points are in the convex hull of these.
    pub reach: Vec<Point>,
}

/// Of some increasing `atoms`, the places of the two between which `other` lies. One atom makes no fence.
pub fn posts(atoms: &[usize], other: usize) -> Option<[usize; 2]> {
    let after = atoms.partition_point(|&atom| atom < other);
    (atoms.len() > 1).then(|| [after + atoms.len() - 1, after].map(|place| place % atoms.len()))
}

/// A part of the `places`, if possible of an early one, from which the lines of sight to `members` cut no tether. Or else
/// the tethers that leave none.
pub fn clear_place(
    sights: &[Sight],
    members: &[usize],
    mut places: Vec<Place>,
    tethers: &[Tether],
) -> Result<Place, Vec<Tether>> {
    let marked = members.iter().filter_map(|&member| Some((sights[member].mark?, &sights[member].point)));
    let (atoms, points): (Vec<_>, Vec<_>) = marked.sorted_by_key(|&(atom, _)| atom).unzip();
    // If a center cuts a tether, it does so until it comes to one of these lines.
    let limits = |tether: &Tether, center: &Point| {
        let [inner, atom] = tether.ends.map(|end| &sights[end]);
        let (inner, fence) =
            (&inner.point, posts(&atoms, atom.mark?).map(|posts| posts.map(|post| points[post])));
        if let Some([first, last]) = fence
            && must_cross([first, center, last], [inner, &tether.by, &atom.point])
        {
            return Some(vec![Line::through(first, inner), Line::through(last, inner)]);
        }
        let mut ends = members.iter().map(|&member| &sights[member].point);
        let end =
            ends.find(|end| tether.reach.iter().all(|other| segments_cross(center, end, other, inner)))?;
        let rims = tether.reach.iter().flat_map(|other| [end, inner].map(|from| Line::through(from, other)));
        Some(rims.chain([Line::through(end, inner)]).collect())
    };
    let mut at_fault = Vec::new();
    places.reverse();
    while let Some(place) = places.pop() {
        let center = place.inner_point();
        let mut cuts =
            tethers.iter().enumerate().filter_map(|(id, tether)| Some((id, limits(tether, &center)?)));
        let Some((culprit, lines)) = cuts.next() else { return Ok(place) };
        at_fault.push(culprit);
        places.extend(place.parts_beyond(&lines));
    }
    Err(at_fault.into_iter().unique().map(|culprit| tethers[culprit].clone()).collect())
}

/// Whether two paths cross an odd number of times, and touch nowhere else.
fn must_cross(one: [&Point; 3], other: [&Point; 3]) -> bool {
    let pairs = one.windows(2).cartesian_product(other.windows(2));
    let touches = |path: [&Point; 3], points: [&Point; 3]| {
        path.windows(2).any(|step| points.iter().any(|point| on_segment(step[0], step[1], point)))
    };
    pairs.filter(|(a, b)| segments_cross(a[0], a[1], b[0], b[1])).count() % 2 == 1
        && !touches(one, other)
        && !touches(other, one)
}
