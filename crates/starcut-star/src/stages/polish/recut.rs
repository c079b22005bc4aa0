//! Looking for a better border between two neighbouring pieces.

use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Point, edges, orientation, rough};
use starcut_polygon::Polygon;
use starcut_polygon::Subdivision;
use starcut_polygon::star_kernel::kernel_within;

use super::sieve::may_have_kernel;

/// How many points along the rim each end of a border may move in one step.
const STRIDE: usize = 8;
/// Angles below about 6° count as slivers; this is one minus its cosine.
const SLIVER: f64 = 0.005;

/// A partition while it is polished.
pub struct Polishing<'a> {
    /// Its points are the polygon's corners, then the Steiner points.
    pub pieces: Subdivision<'a>,
    pub corner_count: usize,
    pub centers: Vec<&'a Point>,
    /// Where centers may go, if they may move.
    pub room: Option<ConvexRegion>,
    /// Pieces are widened only up to this, and not at all while it is 0.
    pub wide_enough: f64,
}

impl Polishing<'_> {
    /// Replaces the border of two pieces with a better one or with none, if it finds that.
    pub fn recut(&mut self, pair: [usize; 2]) -> bool {
        let Some([first, second]) = self.better(pair) else { return false };
        self.pieces.replace([(pair[0], first), (pair[1], second)]);
        true
    }

    /// The rings that [`Self::recut`] would give them.
    pub fn better(&self, pair: [usize; 2]) -> Option<[Vec<usize>; 2]> {
        Pair::new(self, pair)?.improved()
    }

    /// The width of the narrowest strip that holds a ring.
    pub fn width(&self, ring: &[usize]) -> f64 {
        rough::width(&rough::hull(ring.iter().map(|&point| self.pieces.points[point].approx())))
    }

    /// The Steiner points at which `ring` does not go straight on.
    pub fn steiner_bends(&self, ring: &[usize]) -> impl Iterator<Item = usize> {
        let points = &self.pieces.points;
        ring.iter().copied().circular_tuple_windows().filter_map(|(a, b, c)| {
            (b >= self.corner_count && !orientation(points[a], points[b], points[c]).is_collinear())
                .then_some(b)
        })
    }
}

/// What is wrong with two pieces, worst first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Flaws {
    steiner_corners: usize,
    cramped: usize,
    slivers: usize,
    narrowness: u64,
}

/// Two pieces whose common border is one path.
struct Pair<'a> {
    work: &'a Polishing<'a>,
    pieces: [usize; 2],
    /// The rim of both: from one end of the border round the first piece, then round the second.
    rim: Vec<usize>,
    /// Where the border's other end is in `rim`.
    middle: usize,
}

impl<'a> Pair<'a> {
    fn new(work: &'a Polishing<'a>, pieces: [usize; 2]) -> Option<Self> {
        let outer_path = |own: usize, other: usize| {
            let ring = &work.pieces.rings[own];
            let is_shared = work.pieces.across(own).map(|across| across == Some(other)).collect_vec();
            let leaves_border =
                |&place: &usize| !is_shared[place] && is_shared[(place + ring.len() - 1) % ring.len()];
            let start = (0..ring.len()).filter(leaves_border).exactly_one().ok()?;
            let places = (start..ring.len()).chain(0..start).take_while(|&place| !is_shared[place]);
            Some(places.map(|place| ring[place]).collect_vec())
        };
        let (first, second) = (outer_path(pieces[0], pieces[1])?, outer_path(pieces[1], pieces[0])?);
        Some(Self { work, pieces, middle: first.len(), rim: [first, second].concat() })
    }

    /// Rings for the two pieces with fewer flaws; the second is empty if one piece will do.
    fn improved(&self) -> Option<[Vec<usize>; 2]> {
        if self.is_cramped(&self.rim, 0).is_some() && self.is_simple(&self.rim) {
            return Some([self.rim.clone(), Vec::new()]);
        }
        let rings = self.pieces.map(|piece| &self.work.pieces.rings[piece][..]);
        let now = Flaws { cramped: self.cramped(rings)?, ..self.plain_flaws(rings) };
        if now == Flaws::default() {
            return None;
        }
        let (size, stride) = (self.rim.len(), STRIDE.min(self.rim.len() / 2));
        // While widening, the first piece only grows.
        let (outwards, inwards) = match self.work.wide_enough > 0.0 {
            true => (stride.min(size - self.middle), 0),
            false => (stride, stride),
        };
        let near = |place: usize, back: usize, on: usize| {
            (place + size - back..=place + size + on).map(|place| place % size).unique()
        };
        let path = |from: usize, to: usize| {
            (from..=from + (to + size - from) % size).map(|place| self.rim[place % size]).collect_vec()
        };
        let mut hopes = Vec::new();
        for (start, end) in near(0, outwards, inwards).cartesian_product(near(self.middle, inwards, outwards))
        {
            if self.points_inwards(start, end) && self.points_inwards(end, start) {
                let rings = [path(start, end), path(end, start)];
                let (flaws, length) =
                    (self.plain_flaws([&rings[0], &rings[1]]), self.at(start).rough_distance(self.at(end)));
                hopes.extend((flaws < now).then_some(((flaws, length.to_bits(), hopes.len()), rings)));
            }
        }
        // Kernels cost the most, so they are worked out only while a better cut may still come.
        hopes.sort_unstable_by_key(|&(rank, _)| rank);
        let (mut to_beat, mut best) = ((now, 0, 0), None);
        for (mut rank, rings) in hopes {
            if rank >= to_beat {
                break;
            }
            let Some(cramped) = self.cramped([&rings[0], &rings[1]]) else { continue };
            rank.0.cramped = cramped;
            if rank < to_beat && rings.iter().all(|ring| self.is_simple(ring)) {
                (to_beat, best) = (rank, Some(rings));
            }
        }
        best
    }

    fn at(&self, place: usize) -> &Point {
        self.work.pieces.points[self.rim[place % self.rim.len()]]
    }

    /// Whether a cut from one place of the rim to another starts strictly inside it.
    fn points_inwards(&self, from: usize, to: usize) -> bool {
        let [before, here, after] = [from + self.rim.len() - 1, from, from + 1].map(|place| self.at(place));
        let sides = [(before, here), (here, after)].map(|(a, b)| orientation(a, b, self.at(to)).is_left());
        if orientation(before, here, after).is_right() { sides.contains(&true) } else { sides == [true; 2] }
    }

    /// The flaws of two rings in place of the pieces, but for their kernels.
    fn plain_flaws(&self, rings: [&[usize]; 2]) -> Flaws {
        Flaws {
            steiner_corners: rings.iter().map(|ring| self.work.steiner_bends(ring).count()).sum(),
            cramped: 0,
            slivers: rings.iter().map(|ring| self.slivers(ring)).sum(),
            narrowness: rings.iter().map(|ring| self.narrowness(ring)).sum(),
        }
    }

    /// How many of two such rings are cramped, if both have centers.
    fn cramped(&self, rings: [&[usize]; 2]) -> Option<usize> {
        rings.iter().zip(0..).map(|(ring, which)| self.is_cramped(ring, which).map(usize::from)).sum()
    }

    /// Whether the center of a ring in place of one of the pieces must be in line with an edge;
    /// `None` if no allowed center is on or left of all its edges.
    fn is_cramped(&self, ring: &[usize], which: usize) -> Option<bool> {
        let (points, center) = (&self.work.pieces.points, self.work.centers[self.pieces[which]]);
        let mut sides = edges(ring).map(|(&from, &to)| orientation(points[from], points[to], center));
        let in_place = sides.try_fold(false, |is_cramped, side| {
            (!side.is_right()).then_some(is_cramped || side.is_collinear())
        });
        let Some(room) = self.work.room.as_ref().filter(|_| in_place != Some(false)) else { return in_place };
        let kernel = || kernel_within(room.clone(), &self.work.pieces.ring_points(ring));
        Some(!may_have_kernel(ring.iter().map(|&point| points[point].approx())).then(kernel)??.has_area())
    }

    /// The sharp tips that cuts give a ring. They are only a matter of looks, so floats will do.
    fn slivers(&self, ring: &[usize]) -> usize {
        let Subdivision { points, owners, .. } = &self.work.pieces;
        let is_cut = |from, to| !owners.contains_key(&(from, to)) || owners.contains_key(&(to, from));
        let is_sliver = |&(before, tip, after): &(usize, usize, usize)| {
            points[tip].rough_cosine(points[before], points[after]) > 1.0 - SLIVER
                && (is_cut(before, tip) || is_cut(tip, after))
        };
        ring.iter().copied().circular_tuple_windows().filter(is_sliver).count()
    }

    /// It rises so steeply as a ring gets thinner that the thinner of two decides their sum.
    fn narrowness(&self, ring: &[usize]) -> u64 {
        if self.work.wide_enough == 0.0 {
            return 0;
        }
        let ratio = self.work.wide_enough / self.work.width(ring).max(0.0);
        ((ratio.powi(3) - 1.0) * 16.0).min(1e18) as u64
    }

    fn is_simple(&self, ring: &[usize]) -> bool {
        Polygon::new(self.work.pieces.ring_points(ring)).is_ok()
    }
}
