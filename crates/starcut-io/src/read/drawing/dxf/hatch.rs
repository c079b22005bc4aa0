//! The paths that bound a hatch.

use itertools::Itertools;
use starcut_kernel::Number;

use super::curves::{arc, ellipse, polyline};
use super::numbers::Numbers;
use super::spline;
use crate::read::drawing::affine::Affine;
use crate::read::drawing::contour::{Contour, End};
use crate::vector::distance;

/// The flags of a path.
const EXTERNAL: i32 = 1;
const POLYLINE: i32 = 2;
const TEXT_BOX: i32 = 8;
const OUTERMOST: i32 = 16;
/// Edges whose ends are closer than this share of their size meet.
const NOISE: f64 = 1e-6;

/// The paths that count in the hatch's style. It fills them by the even-odd rule.
pub fn paths(hatch: Numbers) -> Result<Vec<Contour>, String> {
    // The style follows the paths. The points after it are seeds.
    let end = hatch.groups.iter().position(|group| group.0 == 75).unwrap_or(hatch.groups.len());
    let all = Numbers { groups: &hatch.groups[..end], ..hatch }.parts_from(92).collect_vec();
    let has = |path: &Numbers, flags: i32| path.get(92, 0.0) as i32 & flags != 0;
    let wanted = match hatch.get(75, 0.0) as i32 {
        1 if all.iter().any(|path| has(path, OUTERMOST)) && all.iter().any(|path| has(path, EXTERNAL)) => {
            EXTERNAL | OUTERMOST
        }
        2 if all.iter().any(|path| has(path, EXTERNAL)) => EXTERNAL,
        _ => 0,
    };
    let counted = all.into_iter().filter(|path| !has(path, TEXT_BOX) && (wanted == 0 || has(path, wanted)));
    let contour = |path: Numbers| match has(&path, POLYLINE) {
        true => Ok(polyline(true, path.parts_from(10))),
        false => path
            .parts_from(72)
            .map(edge)
            .flatten_ok()
            .process_results(|edges| edges.reduce(joined).map(closed)),
    };
    counted.map(contour).flatten_ok().filter_ok(|contour| !contour.steps.is_empty()).collect()
}

/// An edge is read as the entity of its kind, once it has that entity's groups.
fn edge(edge: Numbers) -> Result<Option<Contour>, String> {
    let kind = edge.get(72, 0.0) as i32;
    // A clockwise edge is written as its mirror image would be, but for its center and axis.
    let side = if matches!(kind, 2 | 3) && edge.get(73, 1.0) == 0.0 { -1.0 } else { 1.0 };
    let parameter = |degrees: f64| {
        let (sin, cos) = libm::sincos(degrees.to_radians());
        libm::atan2(sin / edge.get(40, 1.0), cos)
    };
    let is_full = (edge.get(51, 360.0) - edge.get(50, 0.0)).abs() > 360.0 - 1e-6;
    let group = |&(code, value): &(u16, f64)| match (kind, code) {
        (_, 20 | 21) => (code, side * value),
        (3, 50 | 51) => (code - 9, if is_full { 0.0 } else { parameter(value) }),
        (4, 94) => (71, value),
        (4, 42) => (41, value),
        (4, 74) => (70, 2.0 * value),
        _ => (code, value),
    };
    let own = Numbers { groups: &edge.groups.iter().map(group).collect_vec(), ..edge };
    let contour = match kind {
        1 => Contour::polyline([own.point(10), own.point(11)], false),
        2 => arc(own),
        3 => ellipse(own, false),
        4 => Some(spline::contour(own)?),
        _ => return Err(format!("an edge has the unknown type {kind}")),
    };
    Ok(contour.map(|contour| contour.transformed(&Affine::scaling([1, side as i32].map(Number::from)))))
}

fn joined(mut path: Contour, mut edge: Contour) -> Contour {
    let gap = |end: &End| distance(path.end().approx(), end.approx());
    if let [step] = &mut edge.steps[..]
        && step.curve.is_none()
        && gap(&step.to) < gap(&edge.start)
    {
        std::mem::swap(&mut edge.start, &mut step.to);
    }
    let do_meet = gap(&edge.start) <= NOISE * edge.reach();
    match path.steps.last_mut().filter(|_| do_meet) {
        Some(last) if matches!(last.to, End::Computed(_)) => last.to = edge.start,
        Some(_) => {}
        None => path.push(None, edge.start),
    }
    path.steps.append(&mut edge.steps);
    path
}

/// Where the start was computed and the end is written, they differ by rounding.
fn closed(mut path: Contour) -> Contour {
    if matches!(path.start, End::Computed(_))
        && distance(path.start.approx(), path.end().approx()) <= NOISE * path.reach()
    {
        path.start = path.end().clone();
    }
    path
}
