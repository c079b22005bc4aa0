//! The largest sets of witnesses that one point sees, kept up to date as witnesses are added.

use hashbrown::HashMap;
use starcut_kernel::ConvexRegion;
use starcut_polygon::{Budget, Interrupted, TriangleId};

use super::arrangement::Search;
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

        let mut search = Search::new(&neighbours, &lighting.windows, budget);
        for &(triangle, cuts) in &beam.triangles {
            let cuts = cuts.into_iter().flatten().map(|cut| &beam.windows[cut]);
            if let Some(region) = clipped(triangulation.triangle_points(triangle), cuts) {
                search.explore(triangle, region, lighting.in_triangle(triangle))?;
            }
        }
        // Beams that share only a corner need not share a triangle.
        for &corner in &beam.corners {
            let point = triangulation.polygon().point(corner);
            let lit: Vec<Lit> =
                lighting.at_corner(corner).iter().map(|&atom| Lit { atom, windows: [None; 2] }).collect();
            search.explore(
                triangulation.edge_side(corner).triangle,
                ConvexRegion::triangle(point, point, point),
                &lit,
            )?;
        }
        for (mut atoms, triangle, region) in search.into_largest() {
            self.cliques.remove(&atoms);
            atoms.insert(atoms.partition_point(|&other| other < atom), atom);
            self.cliques.insert(atoms.clone(), Clique { atoms, triangle, region, serial: self.found });
            self.found += 1;
        }
        Ok(())
    }
}
