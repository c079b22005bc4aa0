//! Looking for a better border between two neighbouring pieces.

use itertools::Itertools;
use starcut_kernel::{Point, orientation};
use starcut_polygon::Polygon;

use super::{Mosaic, edges, kernel};

/// How many points along the outline each end of a border may move in one step.
const STRIDE: usize = 8;
/// Angles below about 6° count as slivers; this is one minus its cosine.
const SLIVER: f64 = 0.005;

/// What is wrong with a piece, worst first. Sums of these compare in turn.
type Flaws = [usize; 3];

/// Two pieces whose common border is one path.
pub struct Pair<'a> {
    mosaic: &'a Mosaic,
    pieces: [usize; 2],
    /// The outline of both: from one end of the border round the first piece, then round the second.
    outline: Vec<usize>,
    /// Where the border's other end is in `outline`.
    middle: usize,
}

impl<'a> Pair<'a> {
    pub fn new(mosaic: &'a Mosaic, pieces: [usize; 2]) -> Option<Self> {
        let outer_path = |own: usize, other: usize| {
            let ring = &mosaic.rings[own];
            let is_shared =
                edges(ring).map(|(from, to)| mosaic.owners.get(&(to, from)) == Some(&other)).collect_vec();
            let leaves_border =
                |&place: &usize| !is_shared[place] && is_shared[(place + ring.len() - 1) % ring.len()];
            let start = (0..ring.len()).filter(leaves_border).exactly_one().ok()?;
            let places = (start..ring.len()).chain(0..start).take_while(|&place| !is_shared[place]);
            Some(places.map(|place| ring[place]).collect_vec())
        };
        let (first, second) = (outer_path(pieces[0], pieces[1])?, outer_path(pieces[1], pieces[0])?);
        Some(Self { mosaic, pieces, middle: first.len(), outline: [first, second].concat() })
    }

    /// Rings for the two pieces with fewer flaws; the second is empty if one piece will do.
    pub fn improved(&self) -> Option<[Vec<usize>; 2]> {
        if self.flaws(&self.outline, 0).is_some() && self.is_simple(&self.outline) {
            return Some([self.outline.clone(), Vec::new()]);
        }
        let total = |[first, second]: [&[usize]; 2]| {
            let (first, second) = (self.flaws(first, 0)?, self.flaws(second, 1)?);
            Some([0, 1, 2].map(|kind| first[kind] + second[kind]))
        };
        let now =
            total(self.pieces.map(|piece| &self.mosaic.rings[piece][..])).filter(|&flaws| flaws != [0; 3])?;

        let size = self.outline.len();
        let near = |place: usize| {
            (0..=2 * STRIDE.min(size / 2))
                .map(move |step| (place + size + step - STRIDE.min(size / 2)) % size)
                .unique()
        };
        let path = |from: usize, to: usize| {
            (0..=(to + size - from) % size).map(|step| self.outline[(from + step) % size]).collect_vec()
        };
        let mut better = Vec::new();
        for (start, end) in near(0).cartesian_product(near(self.middle)) {
            let rings = [path(start, end), path(end, start)];
            if rings.iter().all(|ring| ring.len() > 2)
                && let Some(flaws) = total([&rings[0], &rings[1]]).filter(|&flaws| flaws < now)
            {
                let [from, to] = [start, end].map(|place| &self.mosaic.points[self.outline[place]]);
                better.push((flaws, from.rough_distance(to), rings));
            }
        }
        better.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        better
            .into_iter()
            .map(|(.., rings)| rings)
            .find(|rings| rings.iter().all(|ring| self.is_simple(ring)))
    }

    /// The Steiner corners, the want of room in the kernel, and the slivers of a ring in the place
    /// of one of the pieces; `None` if no allowed center is on or left of all its edges.
    fn flaws(&self, ring: &[usize], which: usize) -> Option<Flaws> {
        let points = self.mosaic.ring_points(ring);
        let is_cramped = if self.mosaic.may_move {
            !kernel(&points)?.has_area()
        } else {
            let center = &self.mosaic.centers[self.pieces[which]];
            let sides = points
                .iter()
                .circular_tuple_windows()
                .map(|(from, to)| orientation(from, to, center))
                .collect_vec();
            (!sides.iter().any(|side| side.is_right()))
                .then(|| sides.iter().any(|side| side.is_collinear()))?
        };
        let slivers = points.iter().circular_tuple_windows().filter(|&(a, b, c)| is_sliver(a, b, c)).count();
        Some([self.mosaic.steiner_bends(ring).count(), usize::from(is_cramped), slivers])
    }

    fn is_simple(&self, ring: &[usize]) -> bool {
        Polygon::new(self.mosaic.ring_points(ring)).is_ok()
    }
}

/// Only a matter of looks, so floats will do.
fn is_sliver(before: &Point, tip: &Point, after: &Point) -> bool {
    tip.rough_cosine(before, after) > 1.0 - SLIVER
}
