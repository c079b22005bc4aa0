//! Star-shaped rings whose center is one of their vertices.

use itertools::Itertools;
use starcut_kernel::{Orientation, Point, orientation};

use super::mesh::{PairedMesh, Ring};
use super::rough::wedge_quality;

/// How many of a ring's common star vertices compete to be its center.
const RIVALS: usize = 24;

/// Whether the ring of `center` and then `rim` is simple, counter-clockwise and all seen from `center`.
///
/// The rim must move counter-clockwise round the center, by less than a full turn. In between it may
/// run along a line of sight, but not back over itself or over the center's own edges.
pub fn is_fan(center: &Point, rim: &[&Point]) -> bool {
    let (mut is_past_half, mut outwards) = (false, Some(true));
    for (&from, &to) in rim.iter().tuple_windows() {
        match orientation(center, from, to) {
            Orientation::Right => return false,
            Orientation::Left => outwards = None,
            Orientation::Collinear => {
                let is_outwards = (center < from) == (from < to);
                let is_on_one_ray = center != to && from != to && (center < from) == (center < to);
                if !is_on_one_ray || outwards.replace(is_outwards) == Some(!is_outwards) {
                    return false;
                }
            }
        }
        let was_past_half = std::mem::replace(&mut is_past_half, orientation(center, rim[0], to).is_right());
        if was_past_half && !is_past_half {
            return false;
        }
    }
    outwards != Some(true) && rim.first() != Some(&center)
}

pub fn starting_at(ring: &[usize], place: usize) -> Ring {
    [&ring[place..], &ring[..place]].concat()
}

/// The triangles between the first vertex of `ring` and the edges that do not end there.
pub fn wedges(ring: &[usize]) -> impl Iterator<Item = [usize; 3]> {
    ring[1..].windows(2).map(|edge| [ring[0], edge[0], edge[1]])
}

impl PairedMesh {
    /// Whether `ring` is a valid piece on both sides, with its first vertex as the center.
    pub fn is_piece(&self, ring: &[usize]) -> bool {
        (0..2).all(|side| {
            let points = ring.iter().map(|&vertex| &self.places[vertex][side]).collect_vec();
            is_fan(points[0], &points[1..])
        })
    }

    /// `ring` as a piece, started at a well-placed common star vertex, if it has one.
    pub fn centered(&self, ring: &[usize]) -> Option<Ring> {
        let hides = |edge: usize, center: usize| {
            let [from, to, center] = [edge, (edge + 1) % ring.len(), center].map(|at| &self.places[ring[at]]);
            (0..2).any(|side| orientation(&from[side], &to[side], &center[side]).is_right())
        };
        // An edge that is hidden from one vertex is mostly hidden from the next, so the search starts there.
        let mut blocker = 0;
        let stars = (0..ring.len()).filter(|&center| {
            let hidden = (blocker..ring.len()).chain(0..blocker).find(|&edge| hides(edge, center));
            blocker = hidden.unwrap_or(blocker);
            hidden.is_none()
        });
        let pieces = stars.take(RIVALS).map(|center| starting_at(ring, center));
        let rated = pieces.filter(|piece| self.is_piece(piece)).map(|piece| (self.quality(&piece), piece));
        rated.min_by(|one, other| other.0.total_cmp(&one.0)).map(|(_, piece)| piece)
    }

    /// The rough quality of the worst wedge of a piece, on either side.
    pub fn quality(&self, piece: &[usize]) -> f64 {
        let rated = wedges(piece).flat_map(|wedge| [0, 1].map(|side| wedge_quality(self.rough(side, wedge))));
        rated.fold(f64::INFINITY, f64::min)
    }
}
