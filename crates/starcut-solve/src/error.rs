//! How a request can fail.

use starcut_keil::EngineError;
use starcut_monotone::ZeroDirection;
use starcut_morph::{CompatibleError, MorphError, PairError};
use starcut_polygon::{CheckError, PolygonError};
use starcut_small::{AreaError, SizeError};
use starcut_star::CentersError;

/// Why a request gave no partition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not a valid polygon. [`repair`](crate::repair) can make some of it.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The solver's answer failed the exact check. This is a bug in Starcut, never in the input.
    #[error("the partition failed the exact check, which is a bug in Starcut: {0}")]
    FailedCheck(CheckError),
    /// The given centers allow no partition, or none was found in time.
    #[error(transparent)]
    Centers(#[from] CentersError),
    /// Two polygons cannot correspond, or have no compatible partition of the kind asked for.
    #[error(transparent)]
    Compatible(#[from] CompatibleError),
    /// A compatible partition failed the exact check. This is a bug in Starcut, never in the input.
    #[error("the partitions failed the exact check, which is a bug in Starcut: {0}")]
    FailedPairCheck(Box<PairError>),
    /// Two polygons cannot be blended as asked.
    #[error(transparent)]
    Morph(#[from] MorphError),
    /// The given direction is the zero vector.
    #[error(transparent)]
    Direction(#[from] ZeroDirection),
    /// The areas cannot be met.
    #[error(transparent)]
    Area(#[from] AreaError),
    /// The size is not positive, or would give too many pieces.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// The cap on the corners of a piece is below 3.
    #[error("a piece has at least 3 corners, so it cannot have at most {0}")]
    TooFewVertices(usize),
    /// The options of the request do not go together.
    #[error(transparent)]
    Conflict(#[from] Conflict),
    /// No pieces for the engine can be made.
    #[error(transparent)]
    Engine(#[from] EngineError),
    /// The distance to simplify by is below zero.
    #[error("the distance to simplify by cannot be negative")]
    NegativeDistance,
    /// One of the polygons that were to be shared out together is invalid.
    #[error("island {index} of the feature: {flaw}")]
    Island {
        /// Its place among them, from 0.
        index: usize,
        /// What is wrong with it.
        flaw: Box<PolygonError>,
    },
}

/// Options that no solver serves together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Conflict {
    /// `fast`, and the least ink.
    #[error("`fast` aims at few pieces, and cannot minimise ink")]
    FastInk,
    /// The least ink, and Steiner points.
    #[error("the least ink is found only between corners, without Steiner points")]
    InkWithSteinerPoints,
    /// Given centers, and any other option.
    #[error("given centers need Steiner points anywhere, and go with neither ink nor `fast`")]
    Centers,
    /// Star-shaped pieces, and Steiner points only on the boundary.
    #[error("star-shaped pieces have Steiner points anywhere or nowhere")]
    StarOnBoundary,
    /// `fast`, and pieces that keep holes.
    #[error("`fast` pieces of given areas cannot keep holes")]
    FastWithHoles,
    /// An engine, and the least ink.
    #[error("pieces for an engine are few, and cannot have the least ink")]
    EngineInk,
    /// Units per metre, and no engine.
    #[error("the units per metre are for an engine, and none is named")]
    UnitsWithoutEngine,
    /// An engine, and longitudes and latitudes.
    #[error("an engine takes coordinates in a plane, and not longitudes and latitudes")]
    EngineLonLat,
}
