//! Pieces of a shape, for a polygon in longitudes and latitudes.
//!
//! Scaling the axes keeps each shape and so each count. The solvers work in a plane in metres, so that what they
//! prefer among equal counts, such as wide pieces or few passes, is nearly what it is on the ground.

use starcut_polygon::ground::{Latitudes, Stretch};
use starcut_polygon::{Objective, Partition, Piece, Polygon, Proof};

use crate::error::Error;

/// The answer of `solver` for the polygon in metres, in degrees again.
pub(crate) fn in_metres(
    polygon: &Polygon,
    solver: impl FnOnce(&Polygon) -> Result<Partition, Error>,
) -> Result<Partition, Error> {
    let stretch = Stretch::amid(Latitudes::of(polygon.points()));
    let (mut partition, back) = (solver(&stretch.polygon(polygon))?, stretch.inverse());
    let restored = |piece: &Piece| {
        let mut restored = back.piece(piece);
        restored.direction = piece.direction.as_ref().map(|direction| back.direction(direction));
        restored
    };
    (partition.polygon, partition.pieces) =
        (polygon.clone(), partition.pieces.iter().map(restored).collect());
    // The least ink in that plane need not be the least on the ground.
    if partition.problem.objective() == Objective::Ink {
        partition.proof = partition.proof.filter(|&proof| proof == Proof::SinglePiece);
    }
    Ok(partition)
}
