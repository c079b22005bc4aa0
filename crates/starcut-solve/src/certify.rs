//! Finding the certificate of a lower bound.

use starcut_check::{Argument, Because, Certificate, Cluster, Rest, counted_bound};
use starcut_keil::weigh_convex_pieces;
use starcut_polygon::kinds::Field;
use starcut_polygon::{Budget, CornerId, Partition, Problem, Proof, Steiner};
use starcut_star::{WitnessCluster, evidence};

use crate::Options;
use crate::confirm::{pairs, problem_of};

/// A proof of the lower bound of `partition`, which [`confirm`](crate::confirm) or any other checker can follow.
///
/// The limits of the `options` start anew. Where they end the work, or where no short proof is known, the certificate
/// shows a lower [`bound`](Certificate::bound), and its [`rest`](Certificate::rest) says why.
///
/// ```
/// use starcut_solve::{Options, Star, certify, confirm, solve};
///
/// let (letter_u, options) = ([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]], Options::default());
/// let mut partition = solve(&letter_u, Star::new(), &options)?;
/// let certificate = certify(&partition, &options);
/// assert!(confirm(&partition, &certificate, &options)?.is_minimum);
///
/// partition.lower_bound += 1;
/// assert!(confirm(&partition, &certificate, &options).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify(partition: &Partition, options: &Options) -> Certificate {
    let (goal, budget) = (partition.lower_bound, options.start_budget().silenced());
    let counted = counted_bound(&problem_of(partition), &|| budget.check().is_ok());
    let mut best = Found {
        bound: *counted.as_ref().unwrap_or(&1),
        argument: Argument::Counting,
        is_cut_short: counted.is_err(),
    };
    // Witnesses can be looked at, so they are preferred to the bare fact of a hole.
    let least = if partition.problem.is_star() { 2 } else { best.bound + 1 };
    if let Some(found) = (goal >= least).then(|| search(partition, &budget)).flatten() {
        let fits = found.argument.check_size().is_ok();
        best.is_cut_short = found.is_cut_short || !fits;
        if fits && found.bound >= least {
            best = found;
        }
    }
    let rest = Rest {
        bound: goal,
        because: if best.is_cut_short { Because::Limit } else { Because::NoShortProof },
        leans_on_paper: leans_on_paper(partition),
    };
    Certificate {
        bound: best.bound.min(goal),
        rest: (best.bound < goal).then_some(rest),
        argument: best.argument,
    }
}

struct Found {
    bound: usize,
    argument: Argument,
    is_cut_short: bool,
}

fn search(partition: &Partition, budget: &Budget) -> Option<Found> {
    let goal = partition.lower_bound;
    match *partition.problem.plain() {
        Problem::Convex { .. } | Problem::ForEngine { .. } => {
            let max_vertices = match partition.problem.terms().field("max_vertices") {
                Some(Field::Count(most)) => Some(most),
                _ => None,
            };
            let weighing = weigh_convex_pieces(&partition.polygon, max_vertices, goal, budget);
            let (bound, weights) =
                weighing.map_or((0, Vec::new()), |weighing| (weighing.bound, weighing.weights));
            let entry = |([tail, head], weight): ([CornerId; 2], i64)| (tail.index(), head.index(), weight);
            let argument = Argument::Weights(weights.into_iter().map(entry).collect());
            Some(Found { bound, argument, is_cut_short: budget.check().is_err() })
        }
        Problem::Star { .. } | Problem::StarByInk | Problem::StarFromCenters { .. } => {
            let evidence = evidence(partition, budget);
            let (bound, is_cut_short) = (evidence.bound(), evidence.is_cut_short);
            let slits = evidence.slits.iter().map(|ends| ends.map(CornerId::index)).collect();
            let argument =
                Argument::Witnesses { slits, clusters: evidence.clusters.into_iter().map(cluster).collect() };
            Some(Found { bound, argument, is_cut_short })
        }
        _ => None,
    }
}

fn cluster(WitnessCluster { bound, points, weights, lemmas, .. }: WitnessCluster) -> Cluster {
    Cluster { bound, points: pairs(&points), weights, lemmas }
}

/// Only the complete search of the star solver does. It may also have raised a bound that does not meet the count.
fn leans_on_paper(partition: &Partition) -> bool {
    let may_have_searched = partition.problem.is_star()
        && partition.problem.steiner() == Steiner::Anywhere
        && partition.polygon.hole_count() == 0;
    partition.proof.map_or(may_have_searched, |proof| proof == Proof::ExhaustiveSearch)
}
