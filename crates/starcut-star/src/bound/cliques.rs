//! The largest sets of witnesses that one point sees, kept up to date as witnesses are added.

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use starcut_kernel::{ConvexRegion, Line, Orientation};
use starcut_polygon::{Budget, Interrupted, TriangleId};

use super::beam::Beam;
use super::lighting::{Lighting, Lit, clipped};

/// A set of witnesses that some point sees and no point improves on.
#[derive(Clone, Debug)]
pub struct Clique {
    /// The witnesses, as atoms, in increasing order.
    pub atoms: Vec<usize>,
    /// A triangle that holds such a point.
    pub triangle: TriangleId,
    /// Some of those points.
    pub region: ConvexRegion,
    /// Numbers the cliques in the order they were found.
    pub serial: usize,
}

/// All cliques, by their witnesses.
#[derive(Default)]
pub struct Cliques {
    cliques: HashMap<Vec<usize>, Clique>,
    found: usize,
}

impl Cliques {
    /// All cliques, in no fixed order.
    pub fn iter(&self) -> impl Iterator<Item = &Clique> {
        self.cliques.values()
    }

    /// Takes in a witness that `lighting` does not have yet. Every new clique holds it, so only
    /// its beam needs searching.
    pub fn add(
        &mut self,
        atom: usize,
        beam: &Beam,
        lighting: &Lighting<'_>,
        budget: &Budget,
    ) -> Result<(), Interrupted> {
        let triangulation = lighting.outline.triangulation();
        let in_triangles = beam.triangles.iter().flat_map(|&(triangle, _)| lighting.in_triangle(triangle));
        let at_corners = beam.corners.iter().flat_map(|&corner| lighting.at_corner(corner));
        let mut neighbours: Vec<usize> =
            in_triangles.map(|lit| lit.atom).chain(at_corners.copied()).collect();
        neighbours.sort_unstable();
        neighbours.dedup();

        let mut search =
            Search { neighbours: &neighbours, windows: &lighting.windows, best: Vec::new(), budget };
        for &(triangle, cuts) in &beam.triangles {
            let cuts = cuts.into_iter().flatten().map(|cut| &beam.windows[cut]);
            if let Some(region) = clipped(triangulation.triangle_points(triangle), cuts) {
                search.explore(triangle, region, lighting.in_triangle(triangle))?;
            }
        }
        // Beams that share only a corner need not share a triangle.
        for &corner in &beam.corners {
            let seen = search.set_of(lighting.at_corner(corner).iter().copied());
            if !search.is_beaten(&seen) {
                let point = triangulation.polygon().point(corner);
                search.record(
                    seen,
                    triangulation.edge_side(corner).triangle,
                    ConvexRegion::triangle(point, point, point),
                );
            }
        }
        for (members, triangle, region) in search.best {
            let mut atoms: Vec<usize> = members.ones().map(|member| neighbours[member]).collect();
            self.cliques.remove(&atoms);
            atoms.insert(atoms.partition_point(|&other| other < atom), atom);
            self.cliques.insert(atoms.clone(), Clique { atoms, triangle, region, serial: self.found });
            self.found += 1;
        }
        Ok(())
    }
}

/// Branch and bound over the arrangement of windows, for the largest sets among `neighbours`.
struct Search<'a> {
    neighbours: &'a [usize],
    windows: &'a [Line],
    best: Vec<(FixedBitSet, TriangleId, ConvexRegion)>,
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
}

impl Search<'_> {
    fn member(&self, atom: usize) -> usize {
        self.neighbours.partition_point(|&other| other < atom)
    }

    fn set_of(&self, atoms: impl Iterator<Item = usize>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.neighbours.len());
        atoms.for_each(|atom| set.insert(self.member(atom)));
        set
    }

    fn is_beaten(&self, set: &FixedBitSet) -> bool {
        self.best.iter().rev().any(|(known, ..)| is_subset(set, known))
    }

    fn record(&mut self, set: FixedBitSet, triangle: TriangleId, region: ConvexRegion) {
        self.best.retain(|(known, ..)| !is_subset(known, &set));
        self.best.push((set, triangle, region));
    }

    fn explore(
        &mut self,
        triangle: TriangleId,
        region: ConvexRegion,
        lit: &[Lit],
    ) -> Result<(), Interrupted> {
        let possible = self.set_of(lit.iter().map(|lit| lit.atom));
        if self.is_beaten(&possible) {
            return Ok(());
        }
        let windows_of = |lit: &Lit| {
            let member = self.member(lit.atom);
            lit.windows.into_iter().flatten().map(move |window| (member, window))
        };
        let undecided = lit.iter().flat_map(windows_of).collect();
        let mut cells = vec![Cell { region, possible, undecided, open_rims: Vec::new() }];
        while let Some(mut cell) = cells.pop() {
            self.budget.check()?;
            self.decide(&mut cell);
            let Some((member, window)) = self.pivot(&cell) else {
                if !self.is_beaten(&cell.possible) {
                    self.record(cell.possible, triangle, cell.region);
                }
                continue;
            };
            cell.undecided.retain(|&(_, other)| other != window);
            let line = &self.windows[window];
            if let Some(region) = cell.region.clipped(&line.reversed()) {
                let mut possible = cell.possible.clone();
                possible.remove(member);
                let open_rims = cell.open_rims.iter().copied().chain([window]).collect();
                cells.push(Cell { region, possible, undecided: cell.undecided.clone(), open_rims });
            }
            cells.extend(cell.region.clipped(line).map(|region| Cell { region, ..cell }));
        }
        Ok(())
    }

    /// Drops the windows that miss the cell, and the witnesses that they hide from it.
    fn decide(&self, Cell { region, possible, undecided, open_rims }: &mut Cell) {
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

    /// A window to split at, unless none is left or the cell cannot improve on a known set.
    ///
    /// It belongs to a witness that the closest known set lacks, so the dark side is soon beaten.
    fn pivot(&self, cell: &Cell) -> Option<(usize, usize)> {
        let first = *cell.undecided.first()?;
        let lacking = |known: &FixedBitSet| {
            let words = cell.possible.as_slice().iter().zip(known.as_slice());
            words.map(|(possible, known)| (possible & !known).count_ones()).sum::<u32>()
        };
        match self.best.iter().map(|(known, ..)| (lacking(known), known)).min_by_key(|&(lacking, _)| lacking)
        {
            Some((0, _)) => None,
            Some((_, closest)) => {
                cell.undecided.iter().copied().find(|&(member, _)| !closest.contains(member)).or(Some(first))
            }
            None => Some(first),
        }
    }
}

/// For sets of one capacity; quicker than the general test on the one or two words usual here.
fn is_subset(part: &FixedBitSet, whole: &FixedBitSet) -> bool {
    part.as_slice().iter().zip(whole.as_slice()).all(|(part, whole)| part & !whole == 0)
}
