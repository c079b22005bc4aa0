//! Saving pieces by solving *districts* anew: unions of neighbouring pieces that are simple polygons.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{Point, orientation};
use starcut_polygon::seams::matched_rings;
use starcut_polygon::{Budget, Piece, Polygon, parallel};

use crate::polish::edges;

/// No piece joins a district that has this many corners.
const MOST_CORNERS: usize = 1200;

/// A partition, with the places where it may waste a piece.
pub struct Patchwork {
    pub pieces: Vec<Piece>,
    /// For each piece: whether a district should be laid around it.
    pub is_suspect: Vec<bool>,
}

struct District {
    members: Vec<usize>,
    outline: Polygon,
    /// The corners that it shares with pieces outside.
    border: HashSet<Point>,
}

impl Patchwork {
    /// Solves a district of `size` pieces around each suspect, until only `enough` pieces are left.
    /// `solve` gets the outline and its present pieces. Where it saves any, no suspects remain.
    pub fn mend(
        &mut self,
        size: usize,
        enough: usize,
        solve: impl Fn(&Polygon, Vec<Piece>) -> Vec<Piece> + Sync,
        budget: &Budget,
    ) {
        let mut is_due = self.is_suspect.clone();
        while self.pieces.len() > enough && is_due.contains(&true) && budget.check().is_ok() {
            let districts = Mesh::new(&self.pieces).districts(&mut is_due, size);
            let members =
                |district: &District| district.members.iter().map(|&at| self.pieces[at].clone()).collect();
            let solutions =
                parallel::map_if(true, &districts, |district| solve(&district.outline, members(district)));
            let mut is_kept = vec![true; self.pieces.len()];
            for (District { members, border, .. }, pieces) in districts.into_iter().zip(solutions) {
                let is_on_border = |piece: &Piece| piece.ring.iter().any(|corner| border.contains(corner));
                if pieces.len() < members.len() {
                    members.iter().for_each(|&member| is_kept[member] = false);
                    is_kept.resize(is_kept.len() + pieces.len(), true);
                    let was_due = members.iter().any(|&at| is_due[at] && is_on_border(&self.pieces[at]));
                    is_due.extend(pieces.iter().map(|piece| was_due && is_on_border(piece)));
                    self.is_suspect.extend(pieces.iter().map(|_| false));
                    self.pieces.extend(pieces);
                } else {
                    members.iter().for_each(|&at| is_due[at] &= is_on_border(&self.pieces[at]));
                }
            }
            keep(&mut self.pieces, &is_kept);
            keep(&mut self.is_suspect, &is_kept);
            keep(&mut is_due, &is_kept);
        }
    }
}

fn keep<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut verdicts = is_kept.iter();
    items.retain(|_| verdicts.next() == Some(&true));
}

/// Pieces that meet corner to corner.
struct Mesh<'a> {
    points: Vec<&'a Point>,
    rings: Vec<Vec<usize>>,
    /// The piece on the left of each edge.
    owners: HashMap<(usize, usize), usize>,
}

impl<'a> Mesh<'a> {
    fn new(pieces: &'a [Piece]) -> Self {
        let (mut numbers, mut points) = (HashMap::<_, usize>::new(), Vec::new());
        let mut number = |point| {
            *numbers.entry(point).or_insert_with(|| {
                points.push(point);
                points.len() - 1
            })
        };
        let rings = matched_rings(pieces).into_iter();
        let rings: Vec<Vec<usize>> = rings.map(|ring| ring.into_iter().map(&mut number).collect()).collect();
        let owned =
            rings.iter().enumerate().flat_map(|(piece, ring)| edges(ring).map(move |edge| (edge, piece)));
        Self { points, owners: owned.collect(), rings }
    }

    fn across(&self, (from, to): (usize, usize)) -> Option<usize> {
        self.owners.get(&(to, from)).copied()
    }

    /// Districts that do not overlap, around as many of the due pieces as have room. Those are no longer due.
    fn districts(&self, is_due: &mut [bool], size: usize) -> Vec<District> {
        let (mut is_taken, mut districts) = (vec![false; self.rings.len()], Vec::new());
        for seed in 0..self.rings.len() {
            if !is_due[seed] || is_taken[seed] {
                continue;
            }
            let members = self.grow(seed, size);
            if members.iter().all(|&member| !is_taken[member]) {
                members.iter().for_each(|&member| is_taken[member] = true);
                is_due[seed] = false;
                districts.extend(self.district(members));
            }
        }
        districts
    }

    /// The nearest pieces. One joins if it meets the others along one path, so the union stays a disk.
    fn grow(&self, seed: usize, size: usize) -> Vec<usize> {
        let (mut members, mut corners) = (Vec::new(), HashSet::<usize>::new());
        let (mut is_member, mut waiting) = (HashSet::<usize>::new(), VecDeque::from([seed]));
        while let Some(piece) =
            waiting.pop_front().filter(|_| members.len() < size && corners.len() < MOST_CORNERS)
        {
            let ring = &self.rings[piece];
            let neighbours = || edges(ring).filter_map(|edge| self.across(edge));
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

    fn district(&self, members: Vec<usize>) -> Option<District> {
        let inside: HashSet<usize> = members.iter().copied().collect();
        let all = members.iter().flat_map(|&member| edges(&self.rings[member]));
        let rim =
            all.filter(|&edge| self.across(edge).is_none_or(|other| !inside.contains(&other))).collect_vec();
        let next: HashMap<usize, usize> = rim.iter().copied().collect();
        let ring = std::iter::successors(Some(rim.first()?.0), |corner| next.get(corner).copied());
        let ring = ring.take(rim.len()).map(|corner| self.points[corner]).collect_vec();
        let bends = ring
            .into_iter()
            .circular_tuple_windows()
            .filter(|(a, b, c)| !orientation(a, b, c).is_collinear());
        let cuts = rim.into_iter().filter(|&edge| self.across(edge).is_some());
        Some(District {
            outline: Polygon::new(bends.map(|(_, corner, _)| corner.clone())).ok()?,
            border: cuts
                .flat_map(|(from, to)| [from, to])
                .map(|corner| self.points[corner].clone())
                .collect(),
            members,
        })
    }
}
