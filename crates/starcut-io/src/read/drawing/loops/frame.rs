//! A rectangle round everything may be a plate with holes, or the frame of the sheet. Only the user can tell.

use itertools::Itertools;
use starcut_kernel::{Point, edges, orientation};

use super::ring::{Rings, signed_area};

/// The proportions of ISO paper and of American letter and tabloid, and how far the margins may change them.
const PAPERS: [f64; 3] = [std::f64::consts::SQRT_2, 11.0 / 8.5, 17.0 / 11.0];
const MARGINS: f64 = 0.04;
/// Holes that take more of a rectangle than this look like nested parts.
const CROWDED: f64 = 0.3;

/// A warning, if the largest polygon is a rectangle that looks like a frame.
pub fn warning(polygons: &[(usize, Rings)]) -> Option<String> {
    let area = |ring: &[Point]| signed_area(ring).abs();
    let (_, rings) = polygons.iter().max_by(|a, b| area(&a.1[0]).total_cmp(&area(&b.1[0])))?;
    let (outer, holes) = rings.split_first().filter(|(_, holes)| !holes.is_empty())?;
    let (low, high) = outer.iter().minmax().into_option()?;
    let [width, height] = [0, 1].map(|axis| high.approx()[axis] - low.approx()[axis]);
    let is_upright = edges(outer).all(|(from, to)| from.cmp_x(to).is_eq() || from.cmp_y(to).is_eq());
    if !is_upright || area(outer) < 0.999 * width * height || height <= 0.0 {
        return None;
    }
    let is_inside = |at: &Point| low < at && at < high && at.cmp_y(low).is_gt() && at.cmp_y(high).is_lt();
    let is_dented = |ring: &Vec<Point>| {
        let turns = ring.iter().circular_tuple_windows().map(|(a, b, c)| orientation(a, b, c));
        !turns.filter(|turn| !turn.is_collinear()).all_equal()
    };
    let proportion = width.max(height) / width.min(height);
    let is_likely = polygons.iter().any(|(_, other)| is_inside(&other[0][0]))
        || holes.iter().any(is_dented)
        || holes.iter().map(|hole| area(hole)).sum::<f64>() > CROWDED * width * height
        || PAPERS.iter().any(|paper| (proportion / paper - 1.0).abs() < MARGINS);
    is_likely.then(|| {
        format!(
            "the rectangle from {} to {} is read as a part, and the shapes in it as its holes; if it is the frame of \
             the sheet, choose the other layers with --layer",
            low.brief(),
            high.brief()
        )
    })
}
