//! The exact check of a partition. It shares no code with the solvers but the kernel and the sweep
//! that validates rings.

use hashbrown::HashSet;
use serde::{Deserialize, Serialize};
use starcut_kernel::{Point, edges};

use super::rules::tiling;
use super::terms::Terms;
use crate::seams::matched_rings;
use crate::{CheckError, Objective, Partition, Piece, Proof, Steiner, Twins, ground, parallel};

/// What a passed check established.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    ///
    /// # Errors
    /// At the first fault, with its piece or place.
    pub fn check(&self) -> Result<CheckReport, CheckError> {
        let terms = self.problem.terms();
        if self.problem.is_lon_lat() {
            ground::check_degrees(self.polygon.rings())
                .map_err(|error| CheckError::NotDegrees(error.into()))?;
        }
        let simple = "Every piece is a simple, counter-clockwise polygon of positive area.";
        let mut checked = vec![match self
            .pieces
            .iter()
            .position(|piece| piece.touches_itself || !piece.holes.is_empty())
        {
            None => simple.to_owned(),
            Some(piece) if !terms.shape.is_any_region() => return Err(CheckError::Holes { piece }),
            Some(_) => {
                "Every piece is connected, and simple unless it says that it has holes or touches itself."
                    .to_owned()
            }
        }];
        let is_large = self.polygon.corner_count().max(self.count()) >= parallel::LARGE;
        let (shapes, is_edge_to_edge) = parallel::join(
            is_large,
            || self.check_shapes(&terms),
            || Twins::new(&self.polygon, &self.pieces).is_some(),
        );
        checked.extend(shapes?);
        if !is_edge_to_edge {
            tiling::check_tiling(&self.polygon, &self.pieces)?;
        }
        checked.push("The pieces tile the polygon: no gap, no overlap and nothing outside it.".to_owned());
        checked.extend(self.check_corners(terms.steiner, is_edge_to_edge)?);
        checked.push(self.check_claims(terms.minimize == Some(Objective::Ink))?);
        Ok(CheckReport { checked })
    }

    fn check_shapes(&self, terms: &Terms) -> Result<Vec<String>, CheckError> {
        self.pieces.iter().enumerate().try_for_each(|(index, piece)| (terms.shape.test)(index, piece))?;
        let of_options = terms.test.as_ref().map(|test| test(&self.polygon, &self.pieces)).transpose()?;
        Ok(terms.checked.lines().map(str::to_owned).chain(of_options).collect())
    }

    /// The pieces must be known to tile the polygon.
    fn check_corners(&self, steiner: Steiner, is_edge_to_edge: bool) -> Result<Option<String>, CheckError> {
        let (allowed, place): (HashSet<&Point>, _) = match steiner {
            Steiner::Anywhere => return Ok(None),
            // By Euler's formula, each inner point would add two to the number of triangles in simple pieces.
            Steiner::None
                if is_edge_to_edge
                    && self.polygon.hole_count() == 0
                    && self.pieces.iter().map(|piece| piece.ring.len() - 2).sum::<usize>() + 2
                        == self.polygon.corner_count() =>
            {
                return Ok(Some("Every corner of a piece is a corner of the polygon.".to_owned()));
            }
            Steiner::Boundary => (boundary_points(&self.pieces), "lies on the boundary"),
            Steiner::None => (self.polygon.points().iter().collect(), "is a corner"),
        };
        for (piece, Piece { ring, .. }) in self.pieces.iter().enumerate() {
            if let Some(at) = ring.iter().find(|point| !allowed.contains(point)).cloned() {
                return Err(match steiner {
                    Steiner::Boundary => CheckError::InnerPoint { piece, at },
                    _ => CheckError::SteinerPoint { piece, at },
                });
            }
        }
        Ok(Some(format!("Every corner of a piece {place} of the polygon.")))
    }

    fn check_claims(&self, by_ink: bool) -> Result<String, CheckError> {
        let (lower_bound, count) = (self.lower_bound, self.count());
        if !(1..=count).contains(&lower_bound) {
            return Err(CheckError::ImpossibleLowerBound { lower_bound, count });
        }
        let fits = |proof| match proof {
            Proof::SinglePiece => count == 1,
            // The least ink may take more than the fewest pieces, so a bound on those proves nothing.
            _ if by_ink => matches!(proof, Proof::DynamicProgram | Proof::WeightBound),
            _ => lower_bound == count,
        };
        if let Some(proof) = self.proof.filter(|&proof| !fits(proof)) {
            return Err(CheckError::UnfoundedProof { proof, lower_bound, count });
        }
        if count == 1 {
            return Ok("There is one piece, and no partition has fewer.".to_owned());
        }
        if by_ink && self.is_optimal() {
            return Ok(format!(
                "The stated lower bound, {lower_bound}, fits the count; that the ink is least was not re-derived."
            ));
        }
        let relation = if lower_bound == count { "equals" } else { "is below" };
        Ok(format!(
            "The stated lower bound, {lower_bound}, {relation} the count; the bound itself was not re-derived."
        ))
    }
}

/// The corners of tiling pieces at which an edge starts that has no piece on its other side.
fn boundary_points(pieces: &[Piece]) -> HashSet<&Point> {
    let rings = matched_rings(pieces);
    let all: HashSet<(&Point, &Point)> = rings.iter().flat_map(|ring| edges(ring.iter().copied())).collect();
    all.iter().filter(|&&(from, to)| !all.contains(&(to, from))).map(|&(from, _)| from).collect()
}
