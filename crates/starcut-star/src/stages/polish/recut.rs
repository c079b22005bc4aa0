//! Looking for a better border between two neighbouring pieces.

use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Point, edges, orientation};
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
}

impl Polishing<'_> {
    /// Replaces the border of two pieces with a better one or with none, if it finds that.
    pub fn recut(&mut self, pair: [usize; 2]) -> bool {
        let Some([first, second]) = Pair::new(self, pair).and_then(|pair| pair.improved()) else {
            return false;
        };
        self.pieces.replace([(pair[0], first), (pair[1], second)]);
        true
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
}

impl Flaws {
    const WORST: Self = Self { steiner_corners: usize::MAX, cramped: 0, slivers: 0 };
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
        let now = self.flaws(self.pieces.map(|piece| &self.work.pieces.rings[piece][..]), Flaws::WORST)?;
        if now == Flaws::default() {
            return None;
        }
        let (size, stride) = (self.rim.len(), STRIDE.min(self.rim.len() / 2));
        let near =
            |place: usize| (place + size - stride..=place + size + stride).map(|place| place % size).unique();
        let path = |from: usize, to: usize| {
            (from..=from + (to + size - from) % size).map(|place| self.rim[place % size]).collect_vec()
        };
        let mut better = Vec::new();
        for (start, end) in near(0).cartesian_product(near(self.middle)) {
            if self.points_inwards(start, end) && self.points_inwards(end, start) {
                let rings = [path(start, end), path(end, start)];
                let length = self.at(start).rough_distance(self.at(end));
                better.extend(self.flaws([&rings[0], &rings[1]], now).map(|flaws| (flaws, length, rings)));
            }
        }
        better.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        better
            .into_iter()
            .map(|(.., rings)| rings)
            .find(|rings| rings.iter().all(|ring| self.is_simple(ring)))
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

    /// The flaws of two rings in place of the pieces, if both have centers and they beat `rival`.
    fn flaws(&self, rings: [&[usize]; 2], rival: Flaws) -> Option<Flaws> {
        let mut flaws = Flaws {
            steiner_corners: rings.iter().map(|ring| self.work.steiner_bends(ring).count()).sum(),
            cramped: 0,
            slivers: rings.iter().map(|ring| self.slivers(ring)).sum(),
        };
        for (which, ring) in rings.into_iter().enumerate() {
            if flaws >= rival {
                return None;
            }
            flaws.cramped += usize::from(self.is_cramped(ring, which)?);
        }
        (flaws < rival).then_some(flaws)
    }

    /// Whether the center of a ring in place of one of the pieces must be in line with an edge;
    /// `None` if no allowed center is on or left of all its edges.
    fn is_cramped(&self, ring: &[usize], which: usize) -> Option<bool> {
        if self.work.room.is_some()
            && !may_have_kernel(ring.iter().map(|&point| self.work.pieces.points[point].approx()))
        {
            return None;
        }
        let points = self.work.pieces.ring_points(ring);
        if let Some(room) = &self.work.room {
            return Some(!kernel_within(room.clone(), &points)?.has_area());
        }
        let center = self.work.centers[self.pieces[which]];
        edges(&points).map(|(from, to)| orientation(from, to, center)).try_fold(false, |is_cramped, side| {
            (!side.is_right()).then_some(is_cramped || side.is_collinear())
        })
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

    fn is_simple(&self, ring: &[usize]) -> bool {
        Polygon::new(self.work.pieces.ring_points(ring)).is_ok()
    }
}
