//! Choosing the pieces of districts.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{Point, edges, orientation};
use starcut_polygon::Subdivision;
use starcut_polygon::seams::matched_rings;
use starcut_polygon::{Piece, Polygon};

/// No piece joins a district that has this many corners.
const MOST_CORNERS: usize = 1200;

pub struct District {
    pub members: Vec<usize>,
    pub polygon: Polygon,
    /// The corners that it shares with pieces outside.
    pub border: HashSet<Point>,
}

/// Districts that do not overlap, around as many of the due pieces as have room. Those are no longer due.
pub fn districts(pieces: &[Piece], is_due: &mut [bool], size: usize) -> Vec<District> {
    let subdivision = Subdivision::new(&[], matched_rings(pieces));
    let (mut is_taken, mut districts) = (vec![false; pieces.len()], Vec::new());
    for seed in 0..pieces.len() {
        if !is_due[seed] || is_taken[seed] {
            continue;
        }
        let members = grow(&subdivision, seed, size);
        if members.iter().all(|&member| !is_taken[member]) {
            members.iter().for_each(|&member| is_taken[member] = true);
            is_due[seed] = false;
            districts.extend(union(&subdivision, members));
        }
    }
    districts
}

/// The nearest pieces. One joins if it meets the others along one path, so the union stays a disk.
fn grow(pieces: &Subdivision<'_>, seed: usize, size: usize) -> Vec<usize> {
    let (mut members, mut corners) = (Vec::new(), HashSet::<usize>::new());
    let (mut is_member, mut waiting) = (HashSet::<usize>::new(), VecDeque::from([seed]));
    while members.len() < size
        && corners.len() < MOST_CORNERS
        && let Some(piece) = waiting.pop_front()
    {
        let (ring, neighbours) = (&pieces.rings[piece], || pieces.across(piece).flatten());
        let shared_edges = neighbours().filter(|other| is_member.contains(other)).count();
        let shared_corners = ring.iter().filter(|&corner| corners.contains(corner)).count();
        if (piece == seed || shared_corners == shared_edges + 1) && is_member.insert(piece) {
            members.push(piece);
            corners.extend(ring);
            waiting.extend(neighbours().filter(|other| !is_member.contains(other)).dedup());
        }
    }
    members
}

fn union(pieces: &Subdivision<'_>, members: Vec<usize>) -> Option<District> {
    let all = members.iter().flat_map(|&member| edges(&pieces.rings[member]).zip(pieces.across(member)));
    let inside: HashSet<usize> = members.iter().copied().collect();
    let rim = all.filter(|(_, across)| across.is_none_or(|other| !inside.contains(&other))).collect_vec();
    let next: HashMap<&usize, &usize> = rim.iter().map(|&(edge, _)| edge).collect();
    let &((first, _), _) = rim.first()?;
    let ring = std::iter::successors(Some(first), |corner| next.get(corner).copied());
    let ring = ring.take(rim.len()).map(|&corner| pieces.points[corner]).collect_vec();
    let triples = ring.into_iter().circular_tuple_windows();
    let bends = triples.filter(|(a, b, c)| !orientation(a, b, c).is_collinear());
    let polygon = Polygon::new(bends.map(|(_, corner, _)| corner.clone())).ok()?;
    let cuts = rim.iter().filter(|(_, across)| across.is_some());
    let border = cuts.flat_map(|&((&from, &to), _)| [from, to]).map(|at| pieces.points[at].clone()).collect();
    Some(District { members, polygon, border })
}
