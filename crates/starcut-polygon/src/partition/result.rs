//! A polygon cut into pieces, with what is known about the minimum.

use geo_types::GeometryCollection;
use hashbrown::HashSet;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use starcut_kernel::Point;

use crate::geometry::convert::rounded;
use crate::seams::matched_boundaries;
use crate::{Piece, Polygon, Problem, Proof};

/// A polygon cut into pieces. Holding one proves nothing: [`Partition::check`] does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Partition {
    /// What was asked for.
    pub problem: Problem,
    /// What was cut.
    pub polygon: Polygon,
    /// The pieces.
    pub pieces: Vec<Piece>,
    /// No solution of the problem has fewer pieces.
    pub lower_bound: usize,
    /// Why no solution is better, if that is proven.
    pub proof: Option<Proof>,
}

impl Partition {
    /// A partition about which nothing is proven yet.
    pub fn new(problem: Problem, polygon: Polygon, pieces: Vec<Piece>) -> Self {
        Self { problem, polygon, pieces, lower_bound: 1, proof: None }
    }

    /// The number of pieces.
    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    /// Whether the partition is proven minimal.
    pub fn is_optimal(&self) -> bool {
        self.proof.is_some()
    }

    /// Sentences about where the polygon had to give way, as for an engine. Mostly there are none.
    pub fn warnings(&self) -> Vec<String> {
        self.problem.terms().warnings
    }

    /// The corners of pieces that are not corners of the polygon, each once.
    pub fn steiner_points(&self) -> Vec<&Point> {
        let corners: HashSet<&Point> = self.polygon.points().iter().collect();
        let all = self.pieces.iter().flat_map(Piece::rings).flatten();
        all.filter(|point| !corners.contains(point)).unique().collect()
    }

    /// The ring of each piece, as [`Piece::to_f64`] gives it.
    pub fn to_f64(&self) -> Vec<Vec<[f64; 2]>> {
        self.pieces.iter().map(Piece::to_f64).collect()
    }

    /// The pieces for `geo`, rounded to the nearest doubles. Neighbours have the same corners along their
    /// border, so no gap opens between them; but pieces for an engine have just their own.
    pub fn to_geo(&self) -> Vec<geo_types::Polygon> {
        self.rings_to_round().into_iter().map(rounded).collect()
    }

    /// The rings of each piece, as [`Self::to_geo`] has them before it rounds.
    #[doc(hidden)]
    pub fn rings_to_round(&self) -> Vec<Vec<Vec<&Point>>> {
        match self.problem.terms().keeps_corners {
            true => self.pieces.iter().map(|piece| piece.rings().map(Vec::from_iter).collect()).collect(),
            false => matched_boundaries(&self.pieces),
        }
    }
}

impl From<&Partition> for GeometryCollection {
    fn from(partition: &Partition) -> Self {
        partition.to_geo().into_iter().collect()
    }
}
