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
        let mut bound = bound::BoundaryBound::new(&outline);
        let round = loop {
            let round = bound.round(budget)?;
            lower = round.bound;
            if round.complete {
                break round;
            }
        };
        if trace {
            eprintln!("bound {lower} N {} at {:?}", outline.size(), t0.elapsed());
        }
        let _ = centers;
        let all: Vec<Center> = Vec::new();
        let mut all = all;
        for stage in 0..4 {
            if stage == 2 {
                all = bound.all_centers();
                all.extend(round.centers.iter().cloned());
            }
            let found = chord_partition(
                if stage % 2 == 0 { &corners } else { &outline },
                if stage < 2 { &round.centers } else { &all },
                budget,
            )?;
            if trace {
                eprintln!("stage {stage}: {:?} at {:?}", found.as_ref().map(Vec::len), t0.elapsed());
            }
            if let Some(found) = found
                && found.len() < pieces.len()
            {
                pieces = found;
            }
            if pieces.len() == lower {
                break;
            }
        }
        Ok(())
    })();
    let mut partition = Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon.clone(), pieces);
    partition.lower_bound = lower;
    partition.proof = (lower == partition.count()).then_some(Proof::BoundaryBound);
    partition
}
