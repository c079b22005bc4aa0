//! The center or direction that shows a piece to be within its bound.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::Piece;
use starcut_polygon::size::{Bound, Fit, convex_hull};

use crate::rough::{self, Vector};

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
    let short =
        |value: f64, digits: i32| Number::try_from(value).unwrap_or_default().round_to_power_of_ten(-digits);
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
    let corners = convex_hull(&piece.ring).into_iter().cloned().collect_vec();
    let is_along = |(a, b): &(&Point, &Point)| {
        let [x, y] = offset(a, b, size);
        (x * sine - y * cosine).abs().min((x * cosine + y * sine).abs())
            <= 1e-6 * rough::distance([x, y], [0.0; 2])
    };
    let edges = corners
        .iter()
        .circular_tuple_windows()
        .filter(is_along)
        .take(4)
        .map(|(a, b)| Point::new(b.x() - a.x(), b.y() - a.y()));
    [4, 12].into_iter().map(|digits| Point::new(short(cosine, digits), short(sine, digits))).chain(edges).any(
        |direction| {
            piece.direction = Some(direction);
            bound.holds(piece)
        },
    )
}

/// The vector between two points, in sizes.
fn offset(from: &Point, to: &Point, size: &Number) -> Vector {
    let (unit, [a, b]) = (size.to_f64(), [from, to].map(Point::approx));
    if (1e-100..1e100).contains(&unit) && a[0].abs().max(a[1].abs()) < 1e7 * unit {
        return [(b[0] - a[0]) / unit, (b[1] - a[1]) / unit];
    }
    [to.x() - from.x(), to.y() - from.y()].map(|part| (part / size).to_f64().clamp(-1e100, 1e100))
}

/// The center of the smallest disk around some points.
fn exact_center(points: &[Point]) -> Point {
    let hull = convex_hull(points);
    let circle = |places: &[usize]| {
        let [a, b] = [places[0], places[places.len().min(2) - 1]].map(|place| hull[place]);
        let (middle, [dx, dy]) = (a.midpoint(b), [b.x() - a.x(), b.y() - a.y()]);
        // No three corners of a hull are in line.
        let shift = places.get(2).map_or_else(Number::default, |&c| {
            let ([ax, ay], [bx, by]) =
                ([hull[c].x() - a.x(), hull[c].y() - a.y()], [hull[c].x() - b.x(), hull[c].y() - b.y()]);
            (&ax * bx + &ay * by) / (Number::from(2) * (&dx * ay - &dy * ax))
        });
        let center = Point::new(middle.x() - &shift * dy, middle.y() + shift * dx);
        (center.squared_distance(a), center)
    };
    rough::smallest_circle(hull.len(), circle, |(square, center), place| {
        center.squared_distance(hull[place]) <= *square
    })
    .1
}
