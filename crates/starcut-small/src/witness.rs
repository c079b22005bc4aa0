//! The center or direction that shows a piece to be within its bound.

use starcut_kernel::rough::{Rough, distance};
use starcut_kernel::{Number, Point, edges};
use starcut_polygon::Piece;
use starcut_polygon::size::{Bound, Fit, convex_hull};

use crate::rough;

/// A rough size that is this much too large is not worth an exact try.
const HOPELESS: f64 = 1.000_001;

/// The piece with its witness, if it is within the bound.
pub(crate) fn fitted(mut piece: Piece, bound: &Bound) -> Option<Piece> {
    is_fitted(&mut piece, bound).then_some(piece)
}

/// Gives the piece its witness, and tells whether it is within the bound. A disk is found if there is
/// one; a square may be missed where it fits tightly, and along no edge.
pub(crate) fn is_fitted(piece: &mut Piece, bound: &Bound) -> bool {
    if bound.holds(piece) {
        return true;
    } else if !matches!(bound.fit(), Fit::Disk | Fit::Square) || piece.ring.is_empty() {
        return false;
    }
    let (origin, size) = (piece.ring[0].clone(), bound.size());
    let hull = rough::hull(piece.ring.iter().map(|point| offset(&origin, point, size)));
    if bound.fit() == Fit::Disk {
        let (radius, [x, y]) = rough::disk(&hull);
        let mut holds_with = |center: &dyn Fn(&Piece) -> Point| {
            piece.center = Some(center(piece));
            bound.holds(piece)
        };
        let rounded = |_: &Piece| {
            let exponent = (size.floor_log2().unwrap_or(0) as f64 * std::f64::consts::LOG10_2) as i32 - 7;
            let [x, y] = [(x, origin.x()), (y, origin.y())]
                .map(|(share, from)| (short(share, 9) * size + from).round_to_power_of_ten(exponent));
            Point::new(x, y)
        };
        return (radius <= HOPELESS || radius.is_nan())
            && (holds_with(&rounded) || holds_with(&|piece| exact_center(&piece.ring)));
    }
    let (side, angle) = rough::square(&hull, 1.0 / HOPELESS);
    if side > HOPELESS {
        return false;
    }
    let (sine, cosine) = libm::sincos(angle);
    let corners: Vec<Point> = convex_hull(&piece.ring).into_iter().cloned().collect();
    let is_along = |(a, b): &(&Point, &Point)| {
        let [x, y] = offset(a, b, size);
        (x * sine - y * cosine).abs().min((x * cosine + y * sine).abs()) <= 1e-6 * distance([x, y], [0.0; 2])
    };
    let sides = edges(&corners).filter(is_along).take(4).map(|(a, b)| a.offset_to(b));
    let rounded = [4, 12].into_iter().map(|digits| [cosine, sine].map(|part| short(part, digits)));
    rounded.chain(sides).any(|[x, y]| {
        piece.direction = Some(Point::new(x, y));
        bound.holds(piece)
    })
}

/// A double, rounded to this many decimals.
pub(crate) fn short(value: f64, digits: i32) -> Number {
    Number::try_from(value).unwrap_or_default().round_to_power_of_ten(-digits)
}

/// The vector between two points, in sizes.
fn offset(from: &Point, to: &Point, size: &Number) -> Rough {
    let (unit, [a, b]) = (size.to_f64(), [from, to].map(Point::approx));
    if (1e-100..1e100).contains(&unit) && a[0].abs().max(a[1].abs()) < 1e7 * unit {
        return [(b[0] - a[0]) / unit, (b[1] - a[1]) / unit];
    }
    from.offset_to(to).map(|part| (part / size).to_f64().clamp(-1e100, 1e100))
}

/// The center of the smallest disk around some points.
fn exact_center(points: &[Point]) -> Point {
    let circle = |a: &Point, b: &Point, c: Option<&Point>| {
        let (middle, [dx, dy]) = (a.midpoint(b), a.offset_to(b));
        // No three corners of a hull are in line.
        let shift = c.map_or_else(Number::default, |c| {
            let ([ax, ay], [bx, by]) = (a.offset_to(c), b.offset_to(c));
            (&ax * bx + &ay * by) / (Number::from(2) * (&dx * ay - &dy * ax))
        });
        let center = Point::new(middle.x() - &shift * dy, middle.y() + shift * dx);
        (center.squared_distance(a), center)
    };
    let holds = |(square, center): &(Number, Point), point| center.squared_distance(point) <= *square;
    rough::smallest_circle(&convex_hull(points), circle, holds).1
}
