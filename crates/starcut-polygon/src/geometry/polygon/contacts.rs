//! Points through which the boundary passes more than once.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::Point;

use super::draft::Draft;
use super::{PolygonError, RingPart};

/// The contacts between rings that a sweep has seen so far.
pub(super) struct Contacts {
    /// A union-find forest, in which rings that touch are joined.
    leaders: Vec<usize>,
    /// The first contact between rings that were already joined.
    pub split: Option<PolygonError>,
}

impl Contacts {
    pub fn new(draft: &Draft) -> Self {
        Self { leaders: (0..=draft.shape.hole_count()).collect(), split: None }
    }

    /// Judges one contact. `around` names, for each ray of the boundary around `at` in turn, the
    /// corner or edge that it belongs to, so each of those occurs twice.
    pub fn add(&mut self, at: &Point, mut around: Vec<RingPart>) -> Result<(), PolygonError> {
        if let Some(parts) = interleaved(&around) {
            return Err(PolygonError::CrossingAtCorner { parts: in_order(parts), at: at.clone() });
        }
        around.sort_unstable_by_key(|&part| (part.ring(), part));
        around.dedup();
        for (&first, &second) in around.iter().tuple_windows() {
            let parts = [first, second];
            if first.ring() == second.ring() {
                return Err(PolygonError::SelfTouching { parts, at: at.clone() });
            }
            let [first, second] = parts.map(|part| self.leader(part.ring()));
            if first == second {
                self.split.get_or_insert_with(|| PolygonError::SplitInterior { parts, at: at.clone() });
            }
            self.leaders[second] = first;
        }
        Ok(())
    }

    fn leader(&mut self, mut ring: usize) -> usize {
        while self.leaders[ring] != ring {
            self.leaders[ring] = self.leaders[self.leaders[ring]];
            ring = self.leaders[ring];
        }
        ring
    }
}

/// Two parts whose rays alternate. Without such a pair, the rays nest like brackets.
fn interleaved(around: &[RingPart]) -> Option<[RingPart; 2]> {
    let (mut open, mut seen) = (Vec::new(), HashSet::new());
    for &part in around {
        if seen.insert(part) {
            open.push(part);
        } else if let Some(innermost) = open.pop().filter(|&innermost| innermost != part) {
            return Some([part, innermost]);
        }
    }
    None
}

pub(super) fn in_order([first, second]: [RingPart; 2]) -> [RingPart; 2] {
    if (first.ring(), first) <= (second.ring(), second) { [first, second] } else { [second, first] }
}
