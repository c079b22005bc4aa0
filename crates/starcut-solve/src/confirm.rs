//! Handing a partition and its certificate to the checker.

use starcut_check::{Certificate, Claim, ClaimedPiece, Pair, Refusal, Verdict};
use starcut_kernel::Point;
use starcut_polygon::kinds::Field;
use starcut_polygon::{Objective, Partition, Piece, Steiner};

use crate::Options;

/// Checks the pieces of `partition` and derives the bound of `certificate` again, with no code of the solvers.
///
/// The checker is plain, and far slower than they are: give it minutes for thousands of corners.
///
/// # Errors
/// If either is wrong, if the partition states a higher bound than the certificate accounts for, or at a limit of
/// the `options`.
pub fn confirm(
    partition: &Partition,
    certificate: &Certificate,
    options: &Options,
) -> Result<Verdict, Refusal> {
    certificate.argument.check_size()?;
    let (mut claim, budget) = (problem_of(partition), options.start_budget());
    let piece = |piece: &Piece| ClaimedPiece {
        ring: pairs(&piece.ring),
        holes: piece.holes.iter().map(|hole| pairs(hole)).collect(),
        center: piece.center.as_ref().map(pair),
        direction: piece.direction.as_ref().map(pair),
    };
    claim.pieces = partition.pieces.iter().map(piece).collect();
    (claim.lower_bound, claim.certificate) = (partition.lower_bound, certificate.clone());
    starcut_check::check(&claim, &|| budget.check().is_ok())
}

/// The polygon and what was asked for, as a JSON result has them.
pub(crate) fn problem_of(partition: &Partition) -> Claim {
    let (terms, mut claim) = (partition.problem.terms(), Claim::default());
    let steiner = match terms.steiner {
        Steiner::Anywhere => "anywhere",
        Steiner::Boundary => "boundary",
        _ => "none",
    };
    (claim.problem, claim.steiner) = (terms.name.to_owned(), Some(steiner.to_owned()));
    claim.minimize = (terms.minimize == Some(Objective::Ink)).then(|| "ink".to_owned());
    claim.polygon = partition.polygon.rings().map(pairs).collect();
    for field in terms.fields {
        match field {
            ("centers", Field::Points(centers)) => claim.centers = Some(pairs(centers)),
            ("max_vertices", Field::Count(most)) => claim.max_vertices = Some(most),
            ("direction", Field::Point(direction)) => claim.direction = Some(pair(direction)),
            ("parts", Field::Count(parts)) => claim.parts = Some(parts),
            ("shares", Field::Numbers(shares)) => {
                claim.shares = Some(shares.iter().map(ToString::to_string).collect())
            }
            ("max_area", Field::Number(most)) => claim.max_area = Some(most.to_string()),
            ("fit", Field::Name(fit)) => claim.fit = Some(fit.to_owned()),
            ("size", Field::Number(size)) => claim.size = Some(size.to_string()),
            ("lon_lat", Field::Flag) => claim.lon_lat = true,
            ("per", Field::Name(per)) => claim.per = Some(per.to_owned()),
            // The checker refuses a kind that it does not know.
            _ => {}
        }
    }
    claim
}

fn pair(point: &Point) -> Pair {
    [0, 1].map(|axis| {
        let mut text = String::new();
        point.push_coordinate(axis, &mut text);
        text
    })
}

pub(crate) fn pairs(points: &[Point]) -> Vec<Pair> {
    points.iter().map(pair).collect()
}
