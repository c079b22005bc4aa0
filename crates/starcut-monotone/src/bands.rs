//! The polygon, cut along the level of every peak to both sides.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::Orientation;
use starcut_polygon::CornerId;
use starcut_polygon::sweep_line::{Slot, SweepLine};

use crate::boundary::{Boundary, Extreme};
use crate::level::Level;

pub(crate) const WEST: usize = 0;
pub(crate) const EAST: usize = 1;

/// A monotone region without a peak at its height.
pub(crate) struct Band {
    /// Its western and its eastern wall.
    pub walls: [usize; 2],
    /// Its gates above and below, from west to east.
    pub above: Range<usize>,
    pub below: Range<usize>,
}

/// An open, level segment between two bands.
pub(crate) struct Gate {
    pub upper: usize,
    pub lower: usize,
    /// The corners at its western and eastern end; `None` for a point on the wall. One at least is a peak's.
    pub ends: [Option<CornerId>; 2],
}

pub(crate) struct Bands {
    /// From the top down: each comes after those that have a gate to it.
    pub bands: Vec<Band>,
    pub gates: Vec<Gate>,
    /// Wall `k` is the boundary from extreme `k` to the next. Western walls descend, and eastern ones rise.
    pub walls: Vec<[CornerId; 2]>,
}

/// At one height, what ends is taken before what begins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    End,
    Merge,
    Split,
    Start,
}

#[derive(Clone, Copy)]
struct Open {
    walls: [usize; 2],
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    Band(usize),
    /// While the height of some peaks is being passed.
    Junction(usize),
}

/// Peaks of one height that are joined by gates.
struct Junction {
    uppers: Vec<usize>,
    /// The western and eastern end of each top peak, and of each bottom peak.
    peaks: [Vec<[CornerId; 2]>; 2],
    lowers: Vec<Slot>,
}

struct Sweep<'a> {
    boundary: &'a Boundary,
    level: &'a Level,
    line: SweepLine<Open>,
    slot_of_wall: Vec<Slot>,
    /// For each western wall, a corner that is not below the sweep.
    cursors: Vec<CornerId>,
    junctions: Vec<Junction>,
    found: Bands,
}

impl Bands {
    /// Takes O(n + p log p) time for p peaks.
    pub fn new(boundary: &Boundary, level: &Level) -> Self {
        let (mut events, mut walls) = (Vec::new(), Vec::new());
        for walk in &boundary.bends {
            let extremes = walk.iter().filter_map(|&bend| boundary.extreme_at(bend, level)).collect_vec();
            let (base, count) = (walls.len(), extremes.len());
            for (place, &extreme) in extremes.iter().enumerate() {
                let event = match (extreme.is_low, boundary.is_reflex(extreme.first)) {
                    (true, false) => Event::End,
                    (true, true) => Event::Merge,
                    (false, true) => Event::Split,
                    (false, false) => Event::Start,
                };
                events.push((event, extreme, [base + (place + count - 1) % count, base + place]));
                walls.push([extreme.last, extremes[(place + 1) % count].first]);
            }
        }
        let drop = |a: &Extreme, b: &Extreme| boundary.rise(level, a.first, b.first);
        events.sort_by(|a, b| {
            drop(&a.1, &b.1)
                .then_with(|| (a.0, boundary.point(a.1.first)).cmp(&(b.0, boundary.point(b.1.first))))
        });

        let mut sweep = Sweep {
            boundary,
            level,
            line: SweepLine::new(),
            slot_of_wall: vec![Slot::default(); walls.len()],
            cursors: walls.iter().map(|[start, _]| *start).collect(),
            junctions: Vec::new(),
            found: Self { bands: Vec::new(), gates: Vec::new(), walls },
        };
        for at_one_height in events.chunk_by(|a, b| drop(&a.1, &b.1).is_eq()) {
            at_one_height.iter().for_each(|&(event, extreme, walls)| sweep.pass(event, extreme, walls));
            std::mem::take(&mut sweep.junctions).into_iter().for_each(|junction| sweep.close(junction));
        }
        sweep.found
    }
}

impl Sweep<'_> {
    fn pass(&mut self, event: Event, extreme: Extreme, [arriving, leaving]: [usize; 2]) {
        match event {
            Event::End => self.line.remove(self.slot_of_wall[arriving]),
            Event::Merge => {
                let [west, east] = [leaving, arriving].map(|wall| self.slot_of_wall[wall]);
                let (junction, joining) = (self.junction_of(west), self.line[east]);
                if let State::Band(band) = joining.state {
                    self.junctions[junction].uppers.push(band);
                }
                self.junctions[junction].peaks[0].push([extreme.last, extreme.first]);
                self.line.remove(east);
                self.set_wall(west, EAST, joining.walls[EAST]);
            }
            Event::Split => {
                let west = self.slot_before(extreme).expect("a bottom peak has a band around it");
                let junction = self.junction_of(west);
                let walls = [leaving, self.line[west].walls[EAST]];
                let east = self.insert(Some(west), Open { walls, state: State::Junction(junction) });
                self.set_wall(west, EAST, arriving);
                self.junctions[junction].peaks[1].push([extreme.first, extreme.last]);
                self.junctions[junction].lowers.push(east);
            }
            Event::Start => {
                let (before, walls) = (self.slot_before(extreme), [leaving, arriving]);
                let state = State::Band(self.new_band(walls));
                self.insert(before, Open { walls, state });
            }
        }
    }

    /// The last band whose western wall is west of the wall that leaves `extreme`, just below its height.
    fn slot_before(&mut self, extreme: Extreme) -> Option<Slot> {
        let (boundary, at) = (self.boundary, extreme.last);
        self.line.highest(|open| {
            let cursor = &mut self.cursors[open.walls[WEST]];
            while boundary.rise(self.level, at, boundary.next(*cursor)).is_ge() {
                *cursor = boundary.next(*cursor);
            }
            let side = |corner| boundary.orientation(*cursor, boundary.next(*cursor), corner);
            match side(at) {
                Orientation::Collinear => side(boundary.next(at)).is_left(),
                side => side.is_left(),
            }
        })
    }

    fn junction_of(&mut self, slot: Slot) -> usize {
        match self.line[slot].state {
            State::Junction(junction) => junction,
            State::Band(band) => {
                let (uppers, lowers) = (vec![band], vec![slot]);
                self.junctions.push(Junction { uppers, peaks: Default::default(), lowers });
                self.line[slot].state = State::Junction(self.junctions.len() - 1);
                self.junctions.len() - 1
            }
        }
    }

    /// Makes the bands below a junction, and a gate in each gap between its peaks.
    fn close(&mut self, Junction { uppers, peaks: [tops, bottoms], lowers }: Junction) {
        let first_lower = self.found.bands.len();
        for slot in lowers {
            self.line[slot].state = State::Band(self.new_band(self.line[slot].walls));
        }
        let tagged = |peaks: Vec<[CornerId; 2]>, kind: usize| peaks.into_iter().map(move |ends| (ends, kind));
        let peaks = tagged(tops, 0).merge_by(tagged(bottoms, 1), |a, b| {
            self.boundary.point(a.0[WEST]) < self.boundary.point(b.0[WEST])
        });
        let (mut passed, mut west) = ([0, 0], None);
        for peak in peaks.map(Some).chain([None]) {
            let (upper, lower, gate) = (uppers[passed[0]], first_lower + passed[1], self.found.gates.len());
            self.found.gates.push(Gate { upper, lower, ends: [west, peak.map(|(ends, _)| ends[WEST])] });
            let extended =
                |range: &Range<usize>| if range.is_empty() { gate..gate + 1 } else { range.start..gate + 1 };
            self.found.bands[upper].below = extended(&self.found.bands[upper].below);
            self.found.bands[lower].above = extended(&self.found.bands[lower].above);
            if let Some((ends, kind)) = peak {
                passed[kind] += 1;
                west = Some(ends[EAST]);
            }
        }
    }

    fn new_band(&mut self, walls: [usize; 2]) -> usize {
        self.found.bands.push(Band { walls, above: 0..0, below: 0..0 });
        self.found.bands.len() - 1
    }

    fn insert(&mut self, before: Option<Slot>, open: Open) -> Slot {
        let slot = self.line.insert_above(before, open);
        open.walls.into_iter().for_each(|wall| self.slot_of_wall[wall] = slot);
        slot
    }

    fn set_wall(&mut self, slot: Slot, hand: usize, wall: usize) {
        self.line[slot].walls[hand] = wall;
        self.slot_of_wall[wall] = slot;
    }
}
