//! The faces into which segments cut a piece.

use starcut_kernel::Point;
use starcut_polygon::{Piece, split};

/// The faces of any piece, or the piece itself if the cuts cross too often.
pub(crate) fn cut_up(region: &Piece, cuts: &[[Point; 2]]) -> Vec<Piece> {
    let rings: Vec<_> = region.rings().map(<[Point]>::to_vec).collect();
    split(&rings, cuts).unwrap_or_else(|_| vec![region.clone()])
}

/// The simple polygons that a ring encloses, which may touch itself and run back along itself.
/// Crossings become plain points, so that they do not nest cut after cut.
pub(crate) fn faces(ring: Vec<Point>, cuts: &[[Point; 2]]) -> Vec<Piece> {
    let mut faces = split(&[ring], cuts).expect("a ring that does not cross itself is not tangled");
    for point in faces.iter_mut().flat_map(|face| &mut face.ring).filter(|point| point.degree() > 0) {
        *point = Point::new(point.x(), point.y());
    }
    faces
}
