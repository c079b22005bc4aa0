//! The fewest downward paths that pass through every band. Each becomes a piece.
//!
//! It is a maximum matching between bands and bands that they can reach. Reaching is left implicit: a
//! search goes from gate to gate, and may pass through a band that is covered already.

use starcut_polygon::{Budget, Interrupted};

use crate::bands::Bands;

pub(crate) struct PathCover {
    pub count: usize,
    /// How many paths pass each gate.
    pub flows: Vec<usize>,
    /// For each band, whether its own path goes on upwards, and downwards.
    is_matched: Vec<[bool; 2]>,
    /// How many other paths pass through each band.
    guests: Vec<usize>,
}

const TOP: usize = 0;
const BOTTOM: usize = 1;

/// The top or the bottom of a band, as `2 * band + side`.
type End = usize;
/// The end from which a search reached another, and the gate between them.
type Arrival = Option<(End, Option<usize>)>;

impl PathCover {
    /// A cover in which no two paths share a band, so that all cuts are level. It takes linear time.
    pub fn disjoint(bands: &Bands) -> Self {
        let count = bands.bands.len();
        let (flows, is_matched) = (vec![0; bands.gates.len()], vec![[false; 2]; count]);
        let mut cover = Self { count, flows, is_matched, guests: vec![0; count] };
        for (gate, flow) in bands.gates.iter().zip(&mut cover.flows) {
            if !cover.is_matched[gate.upper][BOTTOM] && !cover.is_matched[gate.lower][TOP] {
                (cover.is_matched[gate.upper][BOTTOM], cover.is_matched[gate.lower][TOP], *flow) =
                    (true, true, 1);
                cover.count -= 1;
            }
        }
        cover
    }

    pub fn least(bands: &Bands, budget: &Budget) -> Result<Self, Interrupted> {
        let mut cover = Self::disjoint(bands);
        // How each end was reached. What a failed search has reached is of no use to later ones.
        let mut came_by: Vec<Arrival> = vec![None; 2 * bands.bands.len()];
        let mut queue = Vec::new();
        for band in (0..bands.bands.len()).rev() {
            let start = 2 * band + BOTTOM;
            if cover.is_matched[band][BOTTOM] || came_by[start].is_some() {
                continue;
            }
            if queue.len() > 256 {
                budget.check()?;
            }
            came_by[start] = Some((start, None));
            queue.clear();
            queue.push(start);
            if let Some(end) = cover.find_free_top(bands, &mut queue, &mut came_by) {
                cover.augment(start, end, &came_by);
                queue.iter().for_each(|&at| came_by[at] = None);
            }
        }
        Ok(cover)
    }

    fn find_free_top(&self, bands: &Bands, queue: &mut Vec<End>, came_by: &mut [Arrival]) -> Option<End> {
        let mut done = 0;
        while let Some(&at) = queue.get(done) {
            done += 1;
            let band = at / 2;
            let mut visit = |next: End, gate| {
                if came_by[next].is_none() {
                    came_by[next] = Some((at, gate));
                    queue.push(next);
                }
            };
            if at % 2 == BOTTOM {
                let below = bands.bands[band].below.clone();
                below.for_each(|gate| visit(2 * bands.gates[gate].lower + TOP, Some(gate)));
                if self.guests[band] > 0 {
                    visit(2 * band + TOP, None);
                }
            } else if self.is_matched[band][TOP] {
                let used = bands.bands[band].above.clone().filter(|&gate| self.flows[gate] > 0);
                used.for_each(|gate| visit(2 * bands.gates[gate].upper + BOTTOM, Some(gate)));
                visit(2 * band + BOTTOM, None);
            } else {
                return Some(at);
            }
        }
        None
    }

    fn augment(&mut self, start: End, end: End, came_by: &[Arrival]) {
        (self.is_matched[start / 2][BOTTOM], self.is_matched[end / 2][TOP]) = (true, true);
        self.count -= 1;
        let mut at = end;
        while let Some((before, gate)) = came_by[at].filter(|_| at != start) {
            match (gate, at % 2) {
                (Some(gate), TOP) => self.flows[gate] += 1,
                (Some(gate), _) => self.flows[gate] -= 1,
                (None, TOP) => self.guests[at / 2] -= 1,
                (None, _) => self.guests[at / 2] += 1,
            }
            at = before;
        }
    }

    /// The flows once every path is cut back until it starts and ends in a band that it has to itself.
    pub fn trimmed_flows(mut self, bands: &Bands) -> Vec<usize> {
        let mut trim = |ahead: &std::ops::Range<usize>, behind: &std::ops::Range<usize>| {
            let needed = self.flows[behind.clone()].iter().sum::<usize>().max(1);
            let mut spare = self.flows[ahead.clone()].iter().sum::<usize>().saturating_sub(needed);
            while spare > 0
                && let Some(flow) = self.flows[ahead.clone()].iter_mut().max()
            {
                (*flow, spare) = (*flow - 1, spare - 1);
            }
        };
        bands.bands.iter().for_each(|band| trim(&band.below, &band.above));
        bands.bands.iter().rev().for_each(|band| trim(&band.above, &band.below));
        self.flows
    }
}
