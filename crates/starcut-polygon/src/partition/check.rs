//! The exact check of a partition. It shares no code with the solvers but the kernel and the sweep
//! that validates rings.

mod error;
mod measures;
mod pieces;
mod shapes;
mod tiling;

use hashbrown::HashSet;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use starcut_kernel::Point;

pub use self::error::CheckError;
use crate::seams::matched_rings;
use crate::size::Bound;
use crate::{Objective, Partition, Piece, Problem, Proof, Steiner, Twins, parallel};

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
    pub fn check(&self) -> Result<CheckReport, CheckError> {
        let simple = "Every piece is a simple, counter-clockwise polygon of positive area.";
        let mut checked = vec![match self
            .pieces
            .iter()
            .position(|piece| piece.touches_itself || !piece.holes.is_empty())
        {
            None => simple.to_owned(),
            Some(piece) if !self.problem.allows_holes() => return Err(CheckError::Holes { piece }),
            Some(_) => {
                "Every piece is connected, and simple unless it says that it has holes or touches itself."
                    .to_owned()
            }
        }];
        let is_large = self.polygon.corner_count().max(self.count()) >= parallel::LARGE;
        let (shapes, is_edge_to_edge) = parallel::join(
            is_large,
            || self.check_shapes(),
            || Twins::new(&self.polygon, &self.pieces).is_some(),
        );
        checked.push(shapes?);
        if let Problem::StarFromCenters { centers } = &self.problem {
            checked.push(self.check_centers(centers)?);
        }
        if !is_edge_to_edge {
            tiling::check_tiling(&self.polygon, &self.pieces)?;
        }
        checked.push("The pieces tile the polygon: no gap, no overlap and nothing outside it.".to_owned());
        checked.extend(self.check_corners(self.problem.steiner(), is_edge_to_edge)?);
        checked.push(self.check_claims()?);
        Ok(CheckReport { checked })
    }

    fn check_shapes(&self) -> Result<String, CheckError> {
        let each = |check: &dyn Fn(usize, &Piece) -> Result<(), CheckError>| {
            self.pieces.iter().enumerate().try_for_each(|(index, piece)| check(index, piece))
        };
        Ok(match self.problem {
            Problem::Star { .. } | Problem::StarFromCenters { .. } | Problem::StarByInk => {
                each(&pieces::check_star)?;
                "Every piece is star-shaped: its center sees all of it.".to_owned()
            }
            Problem::Compatible { .. } => {
                each(&pieces::check_star)?;
                each(&pieces::check_center_is_corner)?;
                "Every piece is star-shaped: its center is one of its corners, and sees all of it.".to_owned()
            }
            Problem::Convex { max_vertices, .. } => {
                each(&|index, piece| shapes::check_convex(index, &piece.ring, max_vertices))?;
                match max_vertices {
                    Some(most) => {
                        format!("Every piece is convex, with at most {most} corners that are not straight.")
                    }
                    None => "Every piece is convex.".to_owned(),
                }
            }
            Problem::Spiral { .. } => {
                each(&|index, piece| shapes::check_spiral(index, &piece.ring))?;
                "Every piece is a spiral: its reflex corners follow each other.".to_owned()
            }
            Problem::Monotone { .. } => {
                each(&shapes::check_monotone)?;
                "Every piece is monotone: each line across its direction meets it in one interval.".to_owned()
            }
            Problem::Area(ref areas) => {
                each(&measures::check_region)?;
                measures::check_areas(&self.polygon, &self.pieces, areas)?
            }
            Problem::Small { fit, ref size } => {
                each(&measures::check_region)?;
                measures::check_sizes(&self.pieces, &Bound::new(fit, size))?
            }
            Problem::Uniform { ref direction, .. } => {
                each(&shapes::check_monotone)?;
                shapes::check_common_direction(&self.pieces, direction.as_ref())?;
                let which = if direction.is_some() { "the given" } else { "one and the same" };
                format!(
                    "Every piece is monotone in {which} direction: each line across it meets the piece in one interval."
                )
            }
        })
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
        let by_ink = self.problem.objective() == Objective::Ink;
        let fits = |proof| match proof {
            Proof::SinglePiece => count == 1,
            // The least ink may take more than the fewest pieces, so a bound on those proves nothing.
            _ if by_ink => proof == Proof::DynamicProgram,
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

/// The edges of a ring, from the one that starts at its first point.
fn edges(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().zip(ring.iter().skip(1).chain(ring.first()))
}

/// The corners of tiling pieces at which an edge starts that has no piece on its other side.
fn boundary_points(pieces: &[Piece]) -> HashSet<&Point> {
    let rings = matched_rings(pieces);
    let all: HashSet<(&Point, &Point)> =
        rings.iter().flat_map(|ring| ring.iter().copied().circular_tuple_windows()).collect();
    all.iter().filter(|&&(from, to)| !all.contains(&(to, from))).map(|&(from, _)| from).collect()
}
