//! The complete search: the separator recurrence over all candidate centers, tripods included.
//!
//! This is Algorithm 2 of Abrahamsen et al., run as a fixed point. The greedy choice in a pocket
//! needs only the legs of tripods inside that pocket, so each pass settles one more level.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::{Center, Outline, Separators};
use starcut_polygon::{CornerId, Interrupted, Proof};
use starcut_tripod::{Candidates, Frame, frames};

use crate::bounds::Bounds;
use crate::solver::distinct;
use crate::witnesses::{Outlook, Witnesses};

/// Closes the gap between the bounds. It is fastest if `root` is where the difficulty lies, since
/// only the pockets that hold the root must be searched in full.
pub fn search(
    outline: &Outline<'_>,
    witnesses: &Witnesses<'_>,
    root: CornerId,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    let mut search = Search {
        outline,
        outlook: witnesses.outlook(bounds.budget)?,
        candidates: Candidates::new(outline.triangulation(), bounds.budget)?,
        favourites: witnesses.centers(),
        root,
    };
    while !bounds.meet() {
        search.try_lower_bound(bounds)?;
        if !bounds.meet() {
            bounds.raise(bounds.lower() + 1, Proof::ExhaustiveSearch);
        }
    }
    Ok(())
}

struct Search<'a> {
    outline: &'a Outline<'a>,
    outlook: Outlook<'a>,
    candidates: Candidates<'a>,
    /// Centers that are right nearly everywhere, and so are tried first.
    favourites: Vec<Center>,
    root: CornerId,
}

impl Search<'_> {
    /// Finds a partition that meets the lower bound, if there is one.
    fn try_lower_bound(&mut self, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
        let (triangulation, budget, target) = (self.outline.triangulation(), bounds.budget, bounds.lower());
        let rooted = self.outline.starting_at(self.root);
        let t0 = std::time::Instant::now();
        let trace = std::env::var_os("TRACE").is_some();
        let centers = self.centers(bounds)?;
        if trace {
            eprintln!("target {target} centers {} {:?}", centers.len(), t0.elapsed());
        }
        bounds.offer(Separators::new(&rooted, &centers, budget)?.within(target)?);
        if trace {
            eprintln!("base {} {:?}", bounds.meet(), t0.elapsed());
        }
        if bounds.meet() {
            return Ok(());
        }

        let frames =
            frames(triangulation, self.root, target, |from, to| self.outlook.between(from, to), budget)?;
        let chords = frames.iter().flat_map(Frame::child_chords).unique().collect_vec();
        if trace {
            eprintln!("frames {} chords {} {:?}", frames.len(), chords.len(), t0.elapsed());
        }
        chords.iter().for_each(|&chord| _ = self.candidates.add_chord(chord));
        // A pocket is a polygon of its own, and its chord an edge with canonical points.
        let rooted =
            rooted.extending(chords.iter().flat_map(|&[from, to]| [[from, to], [to, from]]), budget)?;
        let pocket_ends = chords.iter().map(|&[from, to]| rooted.atoms_between(from, to).end).collect_vec();
        let mut has_grown = !frames.is_empty();
        while has_grown {
            let centers = self.centers(bounds)?;
            let mut separators = Separators::with_pockets(&rooted, &centers, &pocket_ends, budget)?;
            let mut lights = HashMap::new();
            has_grown = false;
            for frame in &frames {
                let mut children = Vec::new();
                for [from, to] in frame.child_chords() {
                    if !lights.contains_key(&(from, to, frame.hand)) {
                        let limit = target - self.outlook.between(to, from).max(2);
                        lights.insert(
                            (from, to, frame.hand),
                            separators.best_light(rooted.atoms_between(from, to), frame.hand, limit)?,
                        );
                    }
                    children
                        .extend(lights[&(from, to, frame.hand)].map(|center| &centers[center.index()].point));
                }
                let leg = children
                    .try_into()
                    .ok()
                    .and_then(|children| frame.leg(triangulation.polygon(), children));
                has_grown |= leg.is_some_and(|leg| self.candidates.add_leg(&leg));
            }
            if trace {
                eprintln!("pass centers {} grown {has_grown} {:?}", centers.len(), t0.elapsed());
            }
            if !has_grown {
                bounds.offer(separators.within(target)?);
            }
        }
        Ok(())
    }

    /// The candidates that the boundary bound does not rule out.
    fn centers(&mut self, bounds: &Bounds<'_>) -> Result<Vec<Center>, Interrupted> {
        let mut centers = self.favourites.clone();
        for center in self.candidates.centers(bounds.budget)? {
            bounds.budget.check()?;
            if self.outlook.with_center(&self.outline.view(&center)) <= bounds.lower() {
                centers.push(center);
            }
        }
        Ok(distinct(centers))
    }
}
