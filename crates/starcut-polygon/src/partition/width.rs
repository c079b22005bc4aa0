//! How wide pieces are.

use starcut_kernel::rough::{self, Rough};
use starcut_kernel::{Number, Point, turn, twice_area};

use crate::ground::{Latitudes, Stretch};
use crate::size::convex_hull;
use crate::{Partition, Piece};

const DIGITS: i32 = 6;
/// Doubles give those digits of a width that is at least this share of the coordinates.
const TRUSTED_SHARE: f64 = 1e-7;

impl Piece {
    /// The width of the narrowest strip that holds the piece, to 6 significant digits at any magnitude.
    pub fn width(&self) -> Number {
        let trusted = self.trusted_width(&mut Vec::new()).and_then(|width| width.try_into().ok());
        let width: Number = trusted.unwrap_or_else(|| squared_width(&self.ring).sqrt_approx(32));
        width.round_to_digits(DIGITS)
    }

    fn trusted_width(&self, ring: &mut Vec<Rough>) -> Option<f64> {
        ring.clear();
        ring.extend(self.ring.iter().map(Point::approx));
        let size = ring.iter().flatten().fold(0.0, |most, value| value.abs().max(most));
        let width = match crate::plainly::is_convex(&self.ring) {
            true => rough::width(ring),
            false => rough::width(&rough::hull(ring.drain(..))),
        };
        ((1e-100..1e100).contains(&size) && (size * TRUSTED_SHARE..1e100).contains(&width)).then_some(width)
    }
}

impl Partition {
    /// The index of the piece with the least [width](Piece::width), and that width. For longitudes and latitudes it is
    /// in metres, at the scale of the piece's middle latitude.
    pub fn thinnest(&self) -> Option<(usize, Number)> {
        let in_metres = |piece: &Piece| Stretch::amid(Latitudes::of(&piece.ring)).piece(piece);
        let stretched: Option<Vec<_>> =
            self.problem.is_lon_lat().then(|| self.pieces.iter().map(in_metres).collect());
        let pieces = stretched.as_ref().unwrap_or(&self.pieces);
        let (mut ring, mut doubtful, mut thinnest) = (Vec::new(), Vec::new(), None);
        for (index, piece) in pieces.iter().enumerate() {
            match piece.trusted_width(&mut ring) {
                Some(width) if thinnest.is_none_or(|(_, least)| width < least) => {
                    thinnest = Some((index, width))
                }
                Some(_) => {}
                None => doubtful.push(index),
            }
        }
        let candidates = thinnest.map(|(index, _)| index).into_iter().chain(doubtful);
        candidates.map(|index| (pieces[index].width(), index)).min().map(|(width, index)| (index, width))
    }
}

/// By rotating calipers.
fn squared_width(ring: &[Point]) -> Number {
    let hull = convex_hull(ring);
    let at = |place: usize| hull[place % hull.len()];
    let mut opposite = 1;
    let squared_height = |edge: usize| {
        while turn(at(edge), at(edge + 1), at(opposite), at(opposite + 1)).is_left() {
            opposite += 1;
        }
        let area = twice_area(at(edge), at(edge + 1), at(opposite));
        &area * &area / at(edge).squared_distance(at(edge + 1))
    };
    (0..hull.len()).filter(|_| hull.len() > 2).map(squared_height).min().unwrap_or_default()
}
