//! The largest sets of witnesses that one point sees, kept up to date as witnesses are added.

use std::cmp::Reverse;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::ConvexRegion;
use starcut_polygon::{Budget, Interrupted, TriangleId, parallel};

use super::arrangement::Search;
use super::beam::Beam;
use super::lighting::{Lighting, Lit, clipped};

/// Beams with more triangles than this in all are searched side by side.
const WORTH_THREADS: usize = 1000;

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
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Clique> {
        self.cliques.values()
    }

    /// Takes in the latest witnesses of `lighting`, in their order.
    pub fn add(
        &mut self,
        beams: &[(usize, Beam)],
        lighting: &Lighting<'_>,
        budget: &Budget,
    ) -> Result<(), Interrupted> {
        let search = |(atom, beam): &(usize, Beam)| companions(*atom, beam, lighting, budget);
        let is_large = beams.iter().map(|(_, beam)| beam.triangles.len()).sum::<usize>() > WORTH_THREADS;
        let found = parallel::map_if(is_large, beams, search);
        for (&(atom, _), sets) in beams.iter().zip(found) {
            for (mut atoms, triangle, region) in sets? {
                self.cliques.remove(&atoms);
                atoms.insert(atoms.partition_point(|&other| other < atom), atom);
                self.cliques.insert(atoms.clone(), Clique { atoms, triangle, region, serial: self.found });
                self.found += 1;
            }
        }
        Ok(())
    }
}

/// The largest sets of earlier witnesses that are seen together with `atom`, and from where. Every
/// new clique holds it, so only its beam needs searching.
fn companions(
    atom: usize,
    beam: &Beam,
    lighting: &Lighting<'_>,
    budget: &Budget,
) -> Result<Vec<(Vec<usize>, TriangleId, ConvexRegion)>, Interrupted> {
    budget.check()?;
    let triangulation = lighting.triangulation;
    let in_triangles =
        beam.triangles.iter().flat_map(|&(triangle, _)| lighting.earlier_in_triangle(atom, triangle));
    let at_corners = beam.corners.iter().flat_map(|&(corner, _)| lighting.earlier_at_corner(atom, corner));
    let mut neighbours: Vec<usize> = in_triangles.map(|lit| lit.atom).chain(at_corners.copied()).collect();
    neighbours.sort_unstable();
    neighbours.dedup();

    let mut search = Search::new(&neighbours, &lighting.windows, budget);
    // The best lit triangles soon give sets that rule out the others.
    let brightness = |triangle| Reverse(lighting.earlier_in_triangle(atom, triangle).len());
    for &(triangle, cuts) in
        beam.triangles.iter().sorted_by_cached_key(|&&(triangle, _)| brightness(triangle))
    {
        let cuts = cuts.into_iter().flatten().map(|cut| &beam.windows[cut]);
        if let Some(region) = clipped(triangulation.triangle_points(triangle), cuts) {
            search.explore(triangle, region, lighting.earlier_in_triangle(atom, triangle))?;
        }
    }
    // Beams that share only a corner need not share a triangle.
    for &(corner, _) in &beam.corners {
        let point = triangulation.polygon().point(corner);
        let lit =
            lighting.earlier_at_corner(atom, corner).iter().map(|&atom| Lit { atom, windows: [None; 2] });
        let triangle = triangulation.edge_side(corner).triangle;
        search.explore(triangle, ConvexRegion::triangle(point, point, point), &lit.collect::<Vec<_>>())?;
    }
    let mut sets = search.into_largest();
    // Round a hole, the search has told apart the ways in which a witness is seen.
    if neighbours.last().is_some_and(|&last| lighting.on_first_lap(last) != last) {
        for (atoms, ..) in &mut sets {
            *atoms = atoms.iter().map(|&atom| lighting.on_first_lap(atom)).sorted().dedup().collect();
        }
        sets.sort_by_key(|(atoms, ..)| Reverse(atoms.len()));
        // Most sets differ in these bits already.
        let mut sketches: Vec<u128> = Vec::new();
        for set in std::mem::take(&mut sets) {
            let sketch = set.0.iter().fold(0, |bits, atom| bits | 1 << (atom % 127));
            let holds = |larger: &[usize]| set.0.iter().all(|atom| larger.binary_search(atom).is_ok());
            if !sketches.iter().enumerate().any(|(kept, bits)| sketch & !bits == 0 && holds(&sets[kept].0)) {
                sketches.push(sketch);
                sets.push(set);
            }
        }
    }
    Ok(sets)
}
