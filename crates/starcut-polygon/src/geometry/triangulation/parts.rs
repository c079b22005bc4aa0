//! Cutting a polygon along short diagonals into parts without holes that are quick to solve.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::Point;

use crate::faces::disks;
use crate::{Across, CornerId, Polygon, Side, Triangulation};

impl Triangulation {
    /// Polygons without holes that tile this one, each with at most `size` corners (or 8, if that
    /// is more), all of which are this polygon's. Short diagonals are preferred as cuts.
    pub fn parts(&self, size: usize) -> Vec<Polygon> {
        let at = |side| self.polygon().point(self.start(side));
        let sides = self.triangles().flat_map(|triangle| self.sides(triangle));
        let diagonals = sides.filter_map(|side| match self.across(side) {
            Across::Triangle(twin) if side.triangle < twin.triangle => {
                Some((at(side).rough_distance(at(twin)), side, twin))
            }
            _ => None,
        });
        let diagonals =
            diagonals.sorted_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, side, twin)| [side, twin]).collect_vec();

        let mut parts = Vec::new();
        for (ring, diagonals) in self.simple_regions(&diagonals) {
            for part in split(ring.len(), diagonals, size.max(8)) {
                let corners = part.into_iter().map(|place| self.polygon().point(ring[place]).clone());
                parts.push(Polygon::new(corners).expect("diagonals cut a simple polygon into simple ones"));
            }
        }
        parts
    }

    /// Joins triangles across the longest diagonals first, as long as no region meets itself. Gives
    /// each region's ring, and its diagonals, shortest first, by the places of their ends in it.
    fn simple_regions(&self, diagonals: &[[Side; 2]]) -> Vec<(Vec<CornerId>, Diagonals)> {
        let region_of = self.regions(diagonals);
        let inward = |side: Side| match self.across(side) {
            Across::Triangle(twin)
                if region_of[twin.triangle.index()] == region_of[side.triangle.index()] =>
            {
                Some(twin)
            }
            _ => None,
        };
        let mut regions = Vec::new();
        let mut numbers = vec![None; region_of.len()];
        let mut places = vec![[0; 3]; region_of.len()];
        for first in self.triangles().flat_map(|triangle| self.sides(triangle)) {
            let number = &mut numbers[region_of[first.triangle.index()]];
            if number.is_some() || inward(first).is_some() {
                continue;
            }
            *number = Some(regions.len());
            let (mut ring, mut side) = (Vec::new(), first);
            while ring.is_empty() || side != first {
                ring.push(self.start(side));
                // Round the next corner, through all the region's triangles there.
                for leaving in std::iter::successors(Some(side.next()), |&side| inward(side).map(Side::next))
                {
                    side = leaving;
                    places[side.triangle.index()][usize::from(side.index)] = ring.len();
                }
            }
            regions.push((ring, Vec::new()));
        }
        for ends in diagonals.iter().filter(|[side, _]| inward(*side).is_some()) {
            let Some(number) = numbers[region_of[ends[0].triangle.index()]] else { continue };
            let (ring, diagonals) = &mut regions[number];
            let [a, b] = ends.map(|side| places[side.triangle.index()][usize::from(side.index)] % ring.len());
            diagonals.push((a.min(b), a.max(b)));
        }
        regions
    }

    /// A number for each triangle, shared by those of one region.
    fn regions(&self, diagonals: &[[Side; 2]]) -> Vec<usize> {
        if self.polygon().hole_count() == 0 {
            return vec![0; self.triangles().len()];
        }
        // Where rings touch, several corners are one point.
        let numbers: HashMap<&Point, usize> = self.polygon().points().iter().zip(0..).collect();
        let cells =
            self.triangles().map(|triangle| self.triangle_points(triangle).map(|point| numbers[point]));
        disks(cells, diagonals.iter().rev().map(|sides| sides.map(|side| side.triangle.index())), usize::MAX)
    }
}

type Diagonals = Vec<(usize, usize)>;

/// The places of each part's corners. Each cut is the first diagonal that leaves a quarter on either side.
fn split(corners: usize, diagonals: Diagonals, size: usize) -> Vec<Vec<usize>> {
    let mut parts = Vec::new();
    let mut unsplit = vec![((0..corners).collect_vec(), diagonals)];
    while let Some((ring, mut diagonals)) = unsplit.pop() {
        let place = |corner| ring.partition_point(|&other| other < corner);
        let is_balanced = |&(from, to): &(usize, usize)| {
            (ring.len() / 4..=3 * ring.len() / 4).contains(&(place(to) - place(from)))
        };
        let Some(cut) = (ring.len() > size).then(|| diagonals.iter().position(is_balanced)).flatten() else {
            parts.push(ring);
            continue;
        };
        let (from, to) = diagonals.remove(cut);
        let (behind, before) = diagonals.into_iter().partition(|&(start, end)| from <= start && end <= to);
        unsplit.push((ring[place(from)..=place(to)].to_vec(), behind));
        unsplit.push(([&ring[..=place(from)], &ring[place(to)..]].concat(), before));
    }
    parts
}
