//! The separator recurrence: the fewest star pieces with centers from a given list.
//!
//! Some best partition is cut from a tiling whose corners are canonical points and centers, and whose
//! cells are triangles with a center as a corner, or *shared cells*: tripods and bays, which
//! several centers fill together.
//!
//! A state is a path across the polygon, along sides of cells; it stands for the part between its
//! two ends, and costs the centers there that are not on the path. Each state is split by the cell
//! on one side of its path, so the cases are complete. Cells that are all counter-clockwise or flat
//! and form a disk tile the polygon, so orientation tests suffice.

mod bounds;
mod scene;
mod shapes;
mod shared;
mod splits;
mod state;

use std::ops::Range;

use itertools::Itertools;
use starcut_polygon::{Budget, Interrupted, Piece};
use starcut_tripod::{End, Patch, pieces_of};

use crate::{Boundary, Center, CenterId, Choice, Engine, Recurrence};
use scene::{Scene, Search};
use state::{Found, Label, Mouth, State};

/// The exact search for partitions with centers from a list. It remembers what it has solved.
pub struct Separators<'a> {
    search: Search<'a>,
    budget: &'a Budget,
}

impl<'a> Separators<'a> {
    /// Prepares a search. `boundary` must have the canonical points, and no two centers may be equal.
    /// Earlier centers are tried first.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn new(
        boundary: &'a Boundary<'a>,
        centers: &'a [Center],
        budget: &'a Budget,
    ) -> Result<Self, Interrupted> {
        Ok(Self { search: Engine::new(Scene::new(boundary, centers, budget)?, budget), budget })
    }

    /// Tries the first `count` centers on their own in each state before all the others. That
    /// changes no count, and saves much time if they are right for most of the polygon.
    ///
    /// # Errors
    /// Fails if the budget runs out.
    pub fn with_favourites(mut self, count: usize) -> Result<Self, Interrupted> {
        let Scene { boundary, centers, .. } = self.search.recurrence;
        let favourites = &centers[..count.min(centers.len())];
        self.search.recurrence.sketch = Some(Box::new(Self::new(boundary, favourites, self.budget)?.search));
        Ok(self)
    }

    /// Prepares for [`Separators::best_light`] in pockets that end at these points. It must come
    /// before any search.
    pub fn with_pocket_ends(mut self, ends: &[usize]) -> Self {
        let Scene { is_pocket_end, is_run_end, .. } = &mut self.search.recurrence;
        ends.iter().for_each(|&end| (is_pocket_end[end], is_run_end[end]) = (true, true));
        self
    }

    /// See [`Engine::limit_steps`].
    pub fn with_step_limit(mut self, steps: u64) -> Self {
        self.search.limit_steps(steps);
        self.search.recurrence.sketch.iter_mut().for_each(|sketch| sketch.limit_steps(steps));
        self
    }

    /// No partition with these centers has fewer pieces.
    pub fn lower_bound(&mut self) -> usize {
        let size = self.search.recurrence.boundary.size();
        self.search.recurrence.bounds.plain(0, size)
    }

    /// A partition into the fewest pieces, if at most `limit` are enough.
    ///
    /// # Errors
    /// Fails if the budget or the step limit runs out.
    pub fn fewest(&mut self, limit: usize) -> Result<Option<Vec<Piece>>, Interrupted> {
        let scene = &self.search.recurrence;
        let is_seen = |atom| scene.viewers(atom).iter().any(|&center| scene.view(center).sees_atom(atom));
        if !(0..scene.boundary.size()).all(is_seen) {
            return Ok(None);
        }
        (self.lower_bound()..=limit).find_map(|count| self.within(count).transpose()).transpose()
    }

    /// A partition into at most `limit` pieces, if there is one.
    ///
    /// # Errors
    /// Fails if the budget or the step limit runs out.
    pub fn within(&mut self, limit: usize) -> Result<Option<Vec<Piece>>, Interrupted> {
        let Scene { boundary, centers, .. } = self.search.recurrence;
        for &center in self.search.recurrence.viewers(0).iter() {
            let rest = State::Short(1, center, boundary.size());
            if self.search.recurrence.view(center).sees_atom(0) && self.search.fits(1, &[rest], limit)? {
                let mut patches = vec![Patch::Fan(splits::fan(boundary, center, 0, 1))];
                collect_patches(&self.search, rest, &mut patches);
                let points = centers.iter().map(|center| center.point.clone()).collect_vec();
                return Ok(Some(pieces_of(&points, patches)));
            }
        }
        Ok(None)
    }

    /// The greedy choice in the pocket behind the chord around `atoms`, if at most `limit` pieces
    /// fill it: of the centers that can serve one `end` of the chord in a best partition of the
    /// pocket, the one that sees farthest round that end.
    ///
    /// # Errors
    /// Fails if the budget or the step limit runs out.
    pub fn best_light(
        &mut self,
        atoms: Range<usize>,
        end: End,
        limit: usize,
    ) -> Result<Option<CenterId>, Interrupted> {
        let (from, to, search) = (atoms.start, atoms.end, &mut self.search);
        let Some(cost) = search.least(State::Pocket(from, to, Mouth::Wall), limit)? else { return Ok(None) };
        let scene = &search.recurrence;
        let chord = [from, to].map(|point| scene.boundary.point(point));
        let mut centers = scene.viewers(if end == End::Start { from } else { to }).to_vec();
        centers.retain(|&center| scene.rests_on(center, to, from));
        centers.sort_by(|&a, &b| end.compare_lights(chord, scene.at(a), scene.at(b)));
        for center in centers {
            if search.fits(1, &[State::Short(from, center, to)], cost)?
                || shared::split_at_shared_cell(search, from, to, Mouth::Wall, cost, Some((end, center)))?
                    .is_some()
            {
                return Ok(Some(center));
            }
        }
        Ok(None)
    }
}

fn collect_patches(search: &Search<'_>, state: State, patches: &mut Vec<Patch>) {
    for label in search.labels(state) {
        match label {
            Label::Patches(own) => patches.extend_from_slice(own),
            Label::Sketched(state) => {
                search.recurrence.sketch.iter().for_each(|sketch| collect_patches(sketch, *state, patches))
            }
        }
    }
}

impl Recurrence for Scene<'_> {
    type State = State;
    type Label = Label;

    fn bound(&mut self, state: State) -> usize {
        match state {
            State::Short(from, center, to) => self.bounds.short(from, center, to),
            State::Long(from, first, last, to) => self.bounds.long(from, [first, last], to),
            State::Pocket(from, to, _) => self.bounds.plain(from, to),
        }
    }

    fn choose(search: &mut Engine<Self>, state: State, limit: usize) -> Found {
        if let Some(sketch) = &mut search.recurrence.sketch
            && state.centers().into_iter().flatten().all(|id| id.index() < sketch.recurrence.centers.len())
            && let Some(cost) = sketch.least(state, limit)?
        {
            return Ok(Some(Choice { cost, parts: Vec::new(), label: Label::Sketched(state) }));
        }
        match state {
            State::Short(from, center, to) => splits::split_short(search, from, center, to, limit),
            State::Long(from, first, last, to) => splits::split_long(search, from, [first, last], to, limit),
            State::Pocket(from, to, across) => splits::split_pocket(search, from, to, across, limit),
        }
    }
}
