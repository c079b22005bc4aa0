//! Branch and bound over an arrangement of windows, for the largest sets of witnesses seen together.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use starcut_kernel::{ConvexRegion, Line, Orientation};
use starcut_polygon::{Budget, Interrupted, TriangleId};

use super::lighting::Lit;

/// The sets found so far. A witness is known by its place among `atoms`.
pub struct Search<'a> {
    atoms: &'a [usize],
    windows: &'a [Line],
    /// The sets, one after another, each in the same number of words.
    words: Vec<usize>,
    /// For each set that no later one contains, points that see it.
    places: Vec<Option<(TriangleId, ConvexRegion)>>,
    budget: &'a Budget,
}

struct Cell {
    region: ConvexRegion,
    /// The witnesses that some point of the region may still see.
    possible: FixedBitSet,
    /// Their windows that may still cut it, each with its witness.
    undecided: Vec<(usize, usize)>,
    /// Windows on the region's rim whose own points another cell takes care of.
    open_rims: Vec<usize>,
    /// Of the first `known` sets, those that hold every witness that the whole region sees.
    rivals: Rc<[usize]>,
    known: usize,
}

impl<'a> Search<'a> {
    pub fn new(atoms: &'a [usize], windows: &'a [Line], budget: &'a Budget) -> Self {
        Self { atoms, windows, words: Vec::new(), places: Vec::new(), budget }
    }

    /// The sets that no other contains, as atoms, each with points that see it.
    pub fn into_largest(mut self) -> Vec<(Vec<usize>, TriangleId, ConvexRegion)> {
        let places = std::mem::take(&mut self.places).into_iter().enumerate();
        let atoms_of =
            |set| (0..self.atoms.len()).filter(|&at| self.holds(set, at)).map(|at| self.atoms[at]).collect();
        places
            .filter_map(|(set, place)| place.map(|(triangle, region)| (atoms_of(set), triangle, region)))
            .collect()
    }

    #[inline]
    fn set(&self, set: usize) -> &[usize] {
        let width = self.atoms.len().div_ceil(usize::BITS as usize);
        &self.words[set * width..][..width]
    }

    fn holds(&self, set: usize, member: usize) -> bool {
        let bits = usize::BITS as usize;
        self.set(set)[member / bits] >> (member % bits) & 1 == 1
    }

    /// Finds the sets that points of `region` see, given all that is `lit` in its triangle.
    pub fn explore(
        &mut self,
        triangle: TriangleId,
        region: ConvexRegion,
        lit: &[Lit],
    ) -> Result<(), Interrupted> {
        let mut possible = FixedBitSet::with_capacity(self.atoms.len());
        let mut undecided = Vec::new();
        for lit in lit {
            let member = self.atoms.partition_point(|&atom| atom < lit.atom);
            possible.insert(member);
            undecided.extend(lit.windows.into_iter().flatten().map(|window| (member, window)));
        }
        self.budget.check()?;
        let (open_rims, rivals) = Default::default();
        let mut cells = vec![Cell { region, possible, undecided, open_rims, rivals, known: 0 }];
        while let Some(mut cell) = cells.pop() {
            self.decide(&mut cell);
            self.update_rivals(&mut cell);
            let lacking = |&rival: &usize| {
                let words = cell.possible.as_slice().iter().zip(self.set(rival));
                (words.map(|(possible, held)| (possible & !held).count_ones()).sum::<u32>(), rival)
            };
            let closest = cell.rivals.iter().map(lacking).min();
            if closest.is_some_and(|(lacking, _)| lacking == 0) {
                continue;
            }
            // Splitting at a witness that the closest set lacks soon leaves the dark side beaten.
            let is_lacking =
                |&(member, _): &(usize, usize)| closest.is_none_or(|(_, rival)| !self.holds(rival, member));
            let Some((member, window)) = cell.undecided.iter().copied().find(is_lacking) else {
                self.budget.check()?;
                self.record(&cell.possible, triangle, cell.region);
                continue;
            };
            cell.undecided.retain(|&(_, other)| other != window);
            let line = &self.windows[window];
            if let Some(region) = cell.region.clipped(&line.reversed()) {
                let mut possible = cell.possible.clone();
                possible.remove(member);
                let open_rims = cell.open_rims.iter().copied().chain([window]).collect();
                let (undecided, rivals) = (cell.undecided.clone(), cell.rivals.clone());
                cells.push(Cell { region, possible, undecided, open_rims, rivals, known: cell.known });
            }
            cells.extend(cell.region.clipped(line).map(|region| Cell { region, ..cell }));
        }
        Ok(())
    }

    fn record(&mut self, members: &FixedBitSet, triangle: TriangleId, region: ConvexRegion) {
        for set in 0..self.places.len() {
            if is_subset(self.set(set), members.as_slice()) {
                self.places[set] = None;
            }
        }
        self.words.extend(members.as_slice());
        self.places.push(Some((triangle, region)));
    }

    fn update_rivals(&self, cell: &mut Cell) {
        let mut sure = cell.possible.clone();
        cell.undecided.iter().for_each(|&(member, _)| sure.remove(member));
        let rivals = cell.rivals.iter().copied().chain(cell.known..self.places.len());
        cell.rivals = rivals
            .filter(|&set| is_subset(sure.as_slice(), self.set(set)) && self.places[set].is_some())
            .collect();
        cell.known = self.places.len();
    }

    /// Drops the windows that miss the cell, and the witnesses that they hide from it.
    fn decide(&self, Cell { region, possible, undecided, open_rims, .. }: &mut Cell) {
        undecided.retain(|&(member, window)| {
            if !possible.contains(member) {
                return false;
            }
            let line = &self.windows[window];
            let (mut inside, mut touching, mut outside) = (false, false, false);
            for corner in region.corners() {
                match line.side(corner) {
                    Orientation::Left => inside = true,
                    Orientation::Collinear => touching = true,
                    Orientation::Right => outside = true,
                }
                if inside && outside {
                    return true;
                }
            }
            let touches_only = |rim: &usize| {
                let mut contacts = region.corners().filter(|corner| line.side(corner).is_collinear());
                contacts.all(|corner| self.windows[*rim].side(corner).is_collinear())
            };
            let hidden = outside && (!touching || open_rims.iter().any(touches_only));
            possible.set(member, !hidden);
            outside && !hidden
        });
        undecided.retain(|&(member, _)| possible.contains(member));
    }
}

#[inline]
fn is_subset(part: &[usize], whole: &[usize]) -> bool {
    part.iter().zip(whole).all(|(part, whole)| part & !whole == 0)
}
