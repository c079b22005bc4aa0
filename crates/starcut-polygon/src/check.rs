//! The exact check of a partition. It shares no code with the solvers but the kernel and the sweep
//! that validates rings.

mod error;
mod pieces;
mod tiling;

use hashbrown::HashSet;
use starcut_kernel::Point;

pub use self::error::CheckError;
use crate::{Partition, Problem, Proof, Steiner};

/// What a passed check established.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckReport {
    /// One plain sentence for each property that was checked.
    pub checked: Vec<String>,
}

impl Partition {
    /// Checks exactly that the pieces tile the polygon and are of the kind asked for.
    ///
    /// A corner of one piece may lie inside an edge of another, and a center may lie on the boundary
    /// of its piece. The lower bound and the proof must fit the count, but are not derived again.
    /// For m corners in all, this takes O(m log m) time.
    pub fn check(&self) -> Result<CheckReport, CheckError> {
        let mut checked =
            vec!["Every piece is a simple, counter-clockwise polygon of positive area.".to_owned()];
        for (index, piece) in self.pieces.iter().enumerate() {
            pieces::check_star(index, piece)?;
        }
        checked.push("Every piece is star-shaped: its center sees all of it.".to_owned());
        checked.extend(match &self.problem {
            Problem::Star { steiner } => self.check_corners(*steiner)?,
            Problem::StarFromCenters { centers } => Some(self.check_centers(centers)?),
        });
        tiling::check_tiling(&self.polygon, &self.pieces)?;
        checked.push("The pieces tile the polygon: no gap, no overlap and nothing outside it.".to_owned());
        checked.push(self.check_claims()?);
        Ok(CheckReport { checked })
    }

    fn check_corners(&self, steiner: Steiner) -> Result<Option<String>, CheckError> {
        match steiner {
            Steiner::Anywhere => Ok(None),
            Steiner::None => {
                let corners: HashSet<&Point> = self.polygon.points().iter().collect();
                for (index, piece) in self.pieces.iter().enumerate() {
                    if let Some(at) = piece.ring.iter().find(|point| !corners.contains(point)) {
                        return Err(CheckError::SteinerPoint { piece: index, at: at.clone() });
                    }
                }
                Ok(Some("Every corner of a piece is a corner of the polygon.".to_owned()))
            }
        }
    }

    fn check_centers(&self, centers: &[Point]) -> Result<String, CheckError> {
        let given: HashSet<&Point> = centers.iter().collect();
        for (index, piece) in self.pieces.iter().enumerate() {
            if let Some(at) = piece.center.as_ref().filter(|center| !given.contains(center)) {
                return Err(CheckError::ForeignCenter { piece: index, at: at.clone() });
            }
        }
        Ok("Every center is one of the given points.".to_owned())
    }

    fn check_claims(&self) -> Result<String, CheckError> {
        let (lower_bound, count) = (self.lower_bound, self.count());
        if !(1..=count).contains(&lower_bound) {
            return Err(CheckError::ImpossibleLowerBound { lower_bound, count });
        }
        if let Some(proof) = self.proof
            && (lower_bound != count || proof == Proof::SinglePiece && count != 1)
        {
            return Err(CheckError::UnfoundedProof { proof, lower_bound, count });
        }
        if count == 1 {
            return Ok("There is one piece, and no partition has fewer.".to_owned());
        }
        let relation = if lower_bound == count { "equals" } else { "is below" };
        Ok(format!(
            "The stated lower bound, {lower_bound}, {relation} the count; the bound itself was not re-derived."
        ))
    }
}

/// The edges of a ring, from the one that starts at its first point.
fn edges(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().zip(ring.iter().skip(1).chain(ring.first()))
}
