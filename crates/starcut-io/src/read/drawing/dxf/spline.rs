//! Splines, as one Bézier curve for each span.

use itertools::Itertools;

use super::numbers::Numbers;
use crate::read::drawing::contour::{Contour, End};
use crate::read::drawing::curve::{Control, Curve};
use crate::read::drawing::limits::MAX_DEGREE;
use crate::vector::{Vector, distance, length, minus, plus, times};

/// The flags for a closed and for a periodic spline.
const CLOSED: i16 = 1 | 2;
/// Weights that differ more make a curve too abrupt for doubles.
const MAX_WEIGHT_RATIO: f64 = 1e9;

pub fn contour(spline: Numbers) -> Result<Contour, String> {
    let mut contour = match &points(spline, 10)[..] {
        [] => through_fit_points(spline)?,
        points => from_control_points(spline, points)?,
    };
    // Some programs set the flags on open splines too, so only the ends tell whether it is closed.
    let start = contour.start.clone();
    let size = contour.reach();
    let is_at_start = |end: &End| distance(end.approx(), start.approx()) <= size * 1e-9;
    if let Some(last) = contour.steps.last_mut().filter(|last| is_at_start(&last.to)) {
        last.to = start;
    }
    Ok(contour)
}

/// All points whose x has this code.
fn points(spline: Numbers, code: u16) -> Vec<Vector> {
    spline.all(code).zip(spline.all(code + 10)).map(Vector::from).collect()
}

fn from_control_points(spline: Numbers, points: &[Vector]) -> Result<Contour, String> {
    let degree = Some(spline.get(71, 1.0) as usize).filter(|degree| (1..=MAX_DEGREE).contains(degree));
    let degree = degree.ok_or_else(|| format!("the degree must be from 1 to {MAX_DEGREE}"))?;
    let mut controls = controls(points, &spline.all(41).collect_vec())?;
    let knots = knots(spline, &mut controls, degree)?;

    let mut contour: Option<Contour> = None;
    for span in (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
        let (near, knots) = (&controls[span - degree..=span], &knots[span + 1 - degree..=span + degree]);
        let bezier: Vec<Control> = (0..=degree).map(|index| bezier_control(near, knots, index)).collect();
        // Where a knot is repeated as often as the degree, the curve passes through a control point.
        let end = |knots: &[f64], control: Control, computed: Control| {
            let is_written = knots.first() == knots.last();
            if is_written { End::Written(spline.exact(control.at)) } else { End::Computed(computed.at) }
        };
        let contour = contour.get_or_insert_with(|| Contour::new(end(&knots[..degree], near[0], bezier[0])));
        let start = contour.end().approx();
        let relative = bezier.iter().map(|&control| Control { at: minus(control.at, start), ..control });
        let curve = (degree > 1).then(|| Curve::Bezier(relative.collect()));
        contour.push(curve, end(&knots[degree..], near[degree], bezier[degree]));
    }
    contour.ok_or_else(|| "all its knots are equal".to_owned())
}

fn controls(points: &[Vector], weights: &[f64]) -> Result<Vec<Control>, String> {
    if !weights.is_empty() && weights.len() != points.len() {
        return Err(format!("it has {} weights for {} control points", weights.len(), points.len()));
    }
    let heaviest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    if weights.iter().any(|weight| weight / heaviest * MAX_WEIGHT_RATIO < 1.0) {
        return Err(format!("its weights must be positive, and within a factor of {MAX_WEIGHT_RATIO:e}"));
    }
    let weight = |index: usize| weights.get(index).map_or(1.0, |weight| weight / heaviest);
    Ok(points.iter().enumerate().map(|(index, &at)| Control { at, weight: weight(index) }).collect())
}

/// The full knot vector. A periodic spline that is written without its wrap-around gets it here.
fn knots(spline: Numbers, controls: &mut Vec<Control>, degree: usize) -> Result<Vec<f64>, String> {
    let (given, count, closed) = (spline.all(40).collect_vec(), controls.len(), spline.has_flag(CLOSED));
    if count <= degree - usize::from(closed) {
        return Err(format!("{count} control points are too few for degree {degree}"));
    }
    if !given.is_sorted() || given.iter().any(|knot| knot.abs() > 1e100) {
        return Err("its knots are out of order or range".to_owned());
    }
    if given.len() == count + degree + 1 {
        Ok(given)
    } else if closed && (given.is_empty() || given.len() == count + 1) {
        let knot = |index: usize| given.get(index).copied().unwrap_or(index as f64);
        let period = knot(count) - knot(0);
        let wrapped = |index: usize| knot(index % count) + period * (index / count) as f64;
        controls.extend_from_within(..degree);
        Ok((count - degree..=2 * count + degree).map(wrapped).collect())
    } else if given.is_empty() {
        Ok((0..=count + degree).map(|index| index.clamp(degree, count) as f64).collect())
    } else {
        Err(format!("it has {} knots, but needs {}", given.len(), count + degree + 1))
    }
}

/// De Boor's algorithm, with `index` rounds at the end of the span and the others at its start.
fn bezier_control(controls: &[Control], knots: &[f64], index: usize) -> Control {
    let degree = controls.len() - 1;
    let mut blend = controls.to_vec();
    for round in 0..degree {
        let at = knots[if round < index { degree } else { degree - 1 }];
        for place in 0..degree - round {
            let (from, to) = (knots[place + round], knots[place + degree]);
            blend[place] = blend[place].towards(blend[place + 1], (at - from) / (to - from));
        }
    }
    blend[0]
}

/// The cubic spline with continuous curvature whose parameter grows by the length of each chord.
fn through_fit_points(spline: Numbers) -> Result<Contour, String> {
    let (mut points, closed) = (points(spline, 11), spline.has_flag(CLOSED));
    if closed {
        points.extend(points.first().copied());
    }
    points.dedup();
    if points.len() < 2 {
        return Err("it has neither control points nor two fit points".to_owned());
    }
    let unit = |tangent| (length(tangent) > 0.0).then(|| times(tangent, 1.0 / length(tangent)));
    let velocities = velocities(&points, [12, 13].map(|code| unit(spline.vector(code))), closed);

    let mut contour = Contour::new(End::Written(spline.exact(points[0])));
    for (ends, velocities) in points.windows(2).zip(velocities.windows(2)) {
        let chord = minus(ends[1], ends[0]);
        let [leaving, arriving] = [0, 1].map(|end| times(velocities[end], length(chord) / 3.0));
        let controls = [[0.0; 2], leaving, minus(chord, arriving), chord].map(Control::plain);
        contour.push(Some(Curve::Bezier(controls.into())), End::Written(spline.exact(ends[1])));
    }
    Ok(contour)
}

/// The derivative at each point. An end without a tangent has no curvature.
fn velocities(points: &[Vector], tangents: [Option<Vector>; 2], closed: bool) -> Vec<Vector> {
    // Each unknown depends on its neighbours by a half in all, so every sweep gains at least a bit.
    const SWEEPS: usize = 56;
    let last = points.len() - 1;
    let lengths: Vec<f64> = points.windows(2).map(|ends| distance(ends[0], ends[1])).collect();
    let mut velocities = vec![[0.0; 2]; points.len()];
    for index in (0..SWEEPS).flat_map(|_| 0..=last) {
        let pull = |chord: usize, neighbour: usize| {
            let heading = times(minus(points[chord + 1], points[chord]), 1.0 / lengths[chord]);
            times(minus(times(heading, 3.0), velocities[neighbour]), 0.5)
        };
        let (before, after) = ((index + last - 1) % last, index % last);
        velocities[index] = if index == 0 && !closed {
            tangents[0].unwrap_or(pull(after, after + 1))
        } else if index == last && !closed {
            tangents[1].unwrap_or(pull(before, before))
        } else {
            let share = lengths[after] / (lengths[before] + lengths[after]);
            plus(times(pull(before, before), share), times(pull(after, after + 1), 1.0 - share))
        };
    }
    velocities
}
