//! Cuts one polygon into pieces of each kind.

use starcut_keil::{convex_partition, corner_star_partition, monotone_partition, spiral_partition};
use starcut_polygon::{Budget, Objective, generate};

fn main() {
    let (polygon, budget) = (generate::random(60, 1), Budget::unlimited());
    for minimize in [Objective::Count, Objective::Ink] {
        for partition in [
            convex_partition(&polygon, minimize, None, &budget),
            convex_partition(&polygon, minimize, Some(4), &budget),
            corner_star_partition(&polygon, minimize, &budget),
            spiral_partition(&polygon, minimize, &budget),
            monotone_partition(&polygon, minimize, &budget),
        ] {
            println!("{:?}: {} pieces, ink {}", partition.problem, partition.count(), partition.ink());
        }
    }
}
