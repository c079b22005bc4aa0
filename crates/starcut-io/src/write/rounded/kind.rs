//! Whether a rounded piece is still of the kind that was asked for.

use starcut_kernel::{Number, Point, edges, orientation};
use starcut_polygon::kinds::Terms;
use starcut_polygon::star_kernel::kernel;
use starcut_polygon::{Piece, Polygon};

use crate::write::doubles::{Place, place};

/// Runs the exact check on the doubles that are written.
pub(super) fn is_kept(
    terms: &Terms,
    shape: &Polygon,
    center: Option<Place>,
    direction: Option<Place>,
) -> bool {
    let mut piece = Piece::new(shape.points().to_vec());
    [piece.center, piece.direction] = [center, direction].map(|place| place?.try_into().ok());
    terms.shape.is_any_region() || shape.hole_count() == 0 && (terms.shape.test)(0, &piece).is_ok()
}

/// The rounded `center`, or, if that has slipped out of the kernel, a point close by that is in it.
/// A center that the user gave stays where it is.
pub(super) fn center_within(terms: &Terms, shape: &Polygon, center: Place) -> Place {
    let sees_all = |&place: &Place| {
        Point::try_from(place).is_ok_and(|point| {
            edges(shape.points()).all(|(from, to)| !orientation(from, to, &point).is_right())
        })
    };
    if !terms.shape.is_star() || terms.field("centers").is_some() || sees_all(&center) {
        return center;
    }
    let (Ok(start), Some(kernel)) = (Point::try_from(center), kernel(shape.points())) else { return center };
    let inside = kernel.inner_point();
    let shares = (0..=52).rev().step_by(4).map(|bits| Number::from(1) / Number::from(1u64 << bits));
    shares.map(|share| place(&start.towards(&inside, &share))).find(sees_all).unwrap_or(center)
}
