//! Doubles that propose and rank places for Steiner points. Exact predicates then accept or refuse them.

use starcut_kernel::rough::{Rough, distance, twice_area};
use starcut_kernel::{Number, Point};

/// How squarely a center looks at an edge: below 1, near 0 for a grazing look or a tiny edge, and
/// negative from behind.
pub fn wedge_quality([center, from, to]: [Rough; 3]) -> f64 {
    let far = distance(center, from).max(distance(center, to));
    twice_area(center, from, to) / (far * (distance(from, to) + 0.2 * far))
}

/// The point with the fewest decimals that is sure to be within `slack` of `place`.
pub fn snapped(place: Rough, slack: f64) -> Option<Point> {
    if !slack.is_normal() || slack < 0.0 {
        return None;
    }
    let exponent = libm::log10(slack).floor() as i32;
    let [x, y] = place.map(|value| Some(Number::try_from(value).ok()?.round_to_power_of_ten(exponent)));
    Some(Point::new(x?, y?))
}
