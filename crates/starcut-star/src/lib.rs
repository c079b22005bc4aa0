//! Minimum star-shaped partitions of polygons, with Steiner points and a proof.

mod bound;
mod greedy;

use starcut_dp::{Center, Outline, chord_partition};
use starcut_polygon::{
    Budget, Interrupted, Partition, Piece, Polygon, Problem, Proof, Steiner, Triangulation,
};

/// Cuts `polygon` into the fewest star-shaped pieces, with Steiner points allowed.
pub fn minimum_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    let triangulation = Triangulation::well_shaped(polygon);
    let (mut pieces, centers): (Vec<Piece>, Vec<Center>) =
        greedy::greedy_partition(&triangulation).into_iter().unzip();
    let mut lower = 1;
    let t0 = std::time::Instant::now();
    let trace = std::env::var_os("TRACE").is_some();
    if trace {
        eprintln!("greedy {}", pieces.len());
    }
    let _ = (|| -> Result<(), Interrupted> {
        let Some(corners) = Outline::corners(&triangulation) else { return Ok(()) };
        let outline = corners.canonical(budget)?;
        let mut bound = bound::Witnesses::new(&outline);
        while !bound.are_enough() {
            lower = bound.boundary_round(budget)?;
        }
        if trace {
            eprintln!("bound {lower} N {} at {:?}", outline.size(), t0.elapsed());
        }
        loop {
            lower = bound.crossing_round(lower, budget)?;
            if bound.are_enough() {
                break;
            }
        }
        if trace {
            eprintln!("crossing bound {lower} at {:?}", t0.elapsed());
        }
        let chosen = bound.centers();
        let _ = centers;
        use itertools::Itertools;
        let chosen: Vec<Center> = chosen.into_iter().unique_by(|c| c.point.clone()).collect();
        let found = starcut_dp::Separators::new(&outline, &chosen, budget)?.within(lower)?;
        if trace {
            eprintln!("separators: {:?} at {:?}", found.as_ref().map(Vec::len), t0.elapsed());
        }
        if let Some(found) = found
            && found.len() < pieces.len()
        {
            pieces = found;
        }
        Ok(())
    })();
    let mut partition = Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon.clone(), pieces);
    partition.lower_bound = lower;
    partition.proof = (lower == partition.count()).then_some(Proof::BoundaryBound);
    partition
}
