//! Finding the segments near a place, for only so much work.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use starcut_kernel::Point;
use starcut_kernel::rough::distance_to_segment;

use super::ring::{Steps, grown};

/// Once the searches have met so many segments, they find nothing more.
pub const MOST_STEPS: usize = 20_000_000;

/// A segment, with the number of what it is part of.
pub type Owned = ([Point; 2], usize);

pub struct Segments<'a> {
    tree: RTree<GeomWithData<Rectangle<[f64; 2]>, Owned>>,
    steps: &'a Steps,
}

impl<'a> Segments<'a> {
    pub fn new(segments: impl Iterator<Item = Owned>, steps: &'a Steps) -> Self {
        let entry = |owned: Owned| {
            GeomWithData::new(Rectangle::from_corners(owned.0[0].approx(), owned.0[1].approx()), owned)
        };
        Self { tree: RTree::bulk_load(segments.map(entry).collect()), steps }
    }

    /// Those whose boxes come within `margin` of that of a segment.
    pub fn near(&self, [from, to]: [&Point; 2], margin: f64) -> impl Iterator<Item = &Owned> {
        let found = self
            .tree
            .locate_in_envelope_intersecting(grown(&AABB::from_corners(from.approx(), to.approx()), margin));
        found.take_while(|_| self.steps.replace(self.steps.get() + 1) < MOST_STEPS).map(|entry| &entry.data)
    }

    /// Those within `reach` of a point, each with its distance.
    pub fn around(&self, point: &Point, reach: f64) -> impl Iterator<Item = (f64, &Owned)> {
        let at = point.approx();
        let measured = move |owned| (distance(at, owned), owned);
        self.near([point; 2], reach).map(measured).filter(move |&(width, _)| width <= reach)
    }
}

fn distance(at: [f64; 2], ([from, to], _): &Owned) -> f64 {
    distance_to_segment(at, [from.approx(), to.approx()])
}
