//! The recurrence of compatible partitions without Steiner points.
//!
//! Cuts that do not cross and are diagonals of both polygons leave simple pieces in both, and a simple
//! piece is seen from a point exactly if that is on or left of all its edges. The center of the piece
//! on a cut is one of its own corners, so it splits the piece's boundary into two *arms*, each a path
//! of steps to one end of the cut. Behind every step lies a smaller *pocket*. Trying every center and
//! every last step of an arm therefore tries every partition: O(n²) states with O(n) splits each.
//!
//! Etzion and Rappoport grow the piece by triangles instead, with four ways to merge each. Both
//! recurrences range over all partitions, so they have the same minimum. Neither asks more of two
//! corners of a piece than that they see its center, which is where the naive extension goes wrong.

use itertools::{Either, Itertools};
use starcut_dp::{Choice, Chosen, Engine, Recurrence};

use super::sight::Sight;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum State {
    /// What lies behind an edge, or along an arm of no length.
    Nothing,
    /// The corners from the first to the second, closed by a step between those.
    Pocket(u32, u32),
    /// The pockets behind a path from `center` to `end`, all of whose steps `center` faces. If the
    /// path is a whole piece but for its closing step, it `must_bend`.
    Arm { center: u32, end: u32, must_bend: bool },
}

impl State {
    pub fn pocket(low: usize, high: usize) -> Self {
        if low + 1 == high { Self::Nothing } else { Self::Pocket(low as u32, high as u32) }
    }

    fn arm(center: usize, end: usize, must_bend: bool) -> Self {
        let (center, end) = (center as u32, end as u32);
        if center == end { Self::Nothing } else { Self::Arm { center, end, must_bend } }
    }
}

/// The piece on the step that closes a pocket.
#[derive(Clone, Copy)]
pub struct Closure {
    pub low: usize,
    pub high: usize,
    pub center: usize,
}

/// Which cuts may be used.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub sight: &'a Sight<'a>,
    /// See [`Sight::crowding`]. `None` allows every cut.
    pub most_crowding: Option<f32>,
}

impl<'a> Rules<'a> {
    /// Every way to split a state in two, and the piece that this adds, if any.
    fn splits(self, state: State) -> impl Iterator<Item = ([State; 2], Option<Closure>)> + 'a {
        let sight = self.sight;
        let splits = match state {
            State::Nothing => None,
            State::Pocket(low, high) => {
                let [low, high] = [low, high].map(|corner| corner as usize);
                let is_cut = high - low + 1 < sight.corner_count();
                let is_crowded =
                    is_cut && self.most_crowding.is_some_and(|most| sight.crowding(low, high) > most);
                let centers = sight.seen_within(low, [low, high]);
                let centers =
                    centers.filter(move |&center| sight.sees(high, center) && sight.faces(center, high, low));
                (!is_crowded).then_some(Either::Left(centers.map(move |center| {
                    let arms =
                        [State::arm(center, low, center == high), State::arm(center, high, center == low)];
                    (arms, Some(Closure { low, high, center }))
                })))
            }
            State::Arm { center, end, must_bend } => {
                let [center, end] = [center, end].map(|corner| corner as usize);
                let joints = sight.steps_within(end, [center.min(end), center.max(end)]);
                Some(Either::Right(joints.filter_map(move |joint| {
                    let (low, high) = (joint.min(end), joint.max(end));
                    let is_allowed = !(must_bend && joint == center)
                        && sight.sees(center, joint)
                        && sight.faces(center, low, high);
                    is_allowed.then(|| ([State::pocket(low, high), State::arm(center, joint, false)], None))
                })))
            }
        };
        splits.into_iter().flatten()
    }
}

fn nothing() -> Choice<State, Option<Closure>> {
    Choice { cost: 0, parts: Vec::new(), label: None }
}

/// The recurrence with free pieces: a state costs 0 if it has any solution. Each is tried only once.
pub struct Any<'a>(pub Rules<'a>);

impl Recurrence for Any<'_> {
    type State = State;
    type Label = Option<Closure>;

    fn bound(&mut self, _: State) -> usize {
        0
    }

    fn choose(engine: &mut Engine<Self>, state: State, _: usize) -> Chosen<Self> {
        for (parts, label) in engine.recurrence.0.splits(state) {
            if engine.fits(0, &parts, 0)? {
                return Ok(Some(Choice { cost: 0, parts: parts.into(), label }));
            }
        }
        Ok((state == State::Nothing).then(nothing))
    }
}

/// The recurrence that counts pieces. It enters only states that have a solution.
pub struct Fewest<'a> {
    any: Engine<Any<'a>>,
    /// *Witnesses* are corners of which no center sees two. This many come before each corner.
    witnesses_before: Vec<usize>,
    /// The witness that each corner sees.
    witness_seen: Vec<Option<usize>>,
}

impl<'a> Fewest<'a> {
    pub fn new(any: Engine<Any<'a>>) -> Self {
        let sight = any.recurrence.0.sight;
        let corners = 0..sight.corner_count();
        let mut witness_seen = vec![None; corners.len()];
        for corner in corners.clone().sorted_by_key(|&corner| sight.view(corner).len()) {
            if sight.view(corner).iter().all(|center| witness_seen[center.index()].is_none()) {
                sight.view(corner).iter().for_each(|center| witness_seen[center.index()] = Some(corner));
            }
        }
        let mut witnesses_before = vec![0];
        for corner in corners {
            witnesses_before
                .push(witnesses_before[corner] + usize::from(witness_seen[corner] == Some(corner)));
        }
        Self { any, witnesses_before, witness_seen }
    }

    fn witnesses(&self, low: u32, high: u32) -> usize {
        self.witnesses_before[high as usize + 1] - self.witnesses_before[low as usize]
    }
}

impl Recurrence for Fewest<'_> {
    type State = State;
    type Label = Option<Closure>;

    fn bound(&mut self, state: State) -> usize {
        match state {
            State::Nothing => 0,
            State::Pocket(low, high) => self.witnesses(low, high).max(1),
            State::Arm { center, end, .. } => {
                let (low, high) = (center.min(end), center.max(end));
                let own =
                    self.witness_seen[center as usize].filter(|&own| (low..=high).contains(&(own as u32)));
                self.witnesses(low, high) - usize::from(own.is_some())
            }
        }
    }

    fn choose(engine: &mut Engine<Self>, state: State, limit: usize) -> Chosen<Self> {
        for (parts, label) in engine.recurrence.any.recurrence.0.splits(state) {
            engine.tick()?;
            let cost = usize::from(label.is_some());
            if cost + engine.bound(parts[0]) + engine.bound(parts[1]) <= limit
                && engine.recurrence.any.fits(0, &parts, 0)?
                && engine.fits(cost, &parts, limit)?
            {
                return Ok(Some(Choice { cost, parts: parts.into(), label }));
            }
        }
        Ok((state == State::Nothing).then(nothing))
    }
}
