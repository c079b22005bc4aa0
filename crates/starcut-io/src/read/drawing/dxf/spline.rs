//! Splines, as one Bézier curve for each span.

use ::dxf::entities::Spline;

use crate::read::drawing::contour::{Contour, End};
use crate::read::drawing::curve::{Control, Curve, Vector, distance, length, minus, plus, times};
use crate::read::drawing::limits::MAX_DEGREE;
use crate::read::drawing::literals::Literals;

/// The flags for a closed and for a periodic spline.
const CLOSED: i32 = 1 | 2;
/// Weights that differ more make a curve too abrupt for doubles.
const MAX_WEIGHT_RATIO: f64 = 1e9;

pub fn contour(spline: &Spline, literals: &Literals) -> Result<Contour, String> {
    let written = |at: Vector| End::Written(at.map(|value| literals.exact(value)));
    let closed = spline.flags & CLOSED != 0;
    let mut contour = match spline.control_points[..] {
        [] => through_fit_points(spline, closed, written)?,
        _ => from_control_points(spline, closed, written)?,
    };
    // Some programs set the flags on open splines too, so only the ends tell whether it is closed.
    let start = contour.start.clone();
    let size = contour.landmarks().into_iter().map(|at| distance(at, start.approx())).fold(0.0, f64::max);
    if let Some(last) =
        contour.steps.last_mut().filter(|last| distance(last.to.approx(), start.approx()) <= size * 1e-9)
    {
        last.to = start;
    }
    Ok(contour)
}

fn from_control_points(
    spline: &Spline,
    closed: bool,
    written: impl Fn(Vector) -> End,
) -> Result<Contour, String> {
    let degree =
        usize::try_from(spline.degree_of_curve).ok().filter(|degree| (1..=MAX_DEGREE).contains(degree));
    let degree = degree.ok_or_else(|| format!("the degree must be from 1 to {MAX_DEGREE}"))?;
    let mut controls = controls(spline)?;
    let knots = knots(&spline.knot_values, &mut controls, degree, closed)?;

    let mut contour: Option<Contour> = None;
    for span in (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
        let (near, knots) = (&controls[span - degree..=span], &knots[span + 1 - degree..=span + degree]);
        let bezier: Vec<Control> = (0..=degree).map(|index| bezier_control(near, knots, index)).collect();
        // Where a knot is repeated as often as the degree, the curve passes through a control point.
        let end = |knots: &[f64], control: Control, computed: Control| {
            if knots.first() == knots.last() { written(control.at) } else { End::Computed(computed.at) }
        };
        let contour = contour.get_or_insert_with(|| Contour::new(end(&knots[..degree], near[0], bezier[0])));
        let start = contour.end().approx();
        let relative = bezier.iter().map(|&control| Control { at: minus(control.at, start), ..control });
        let curve = (degree > 1).then(|| Curve::Bezier(relative.collect()));
        contour.push(curve, end(&knots[degree..], near[degree], bezier[degree]));
    }
    contour.ok_or_else(|| "all its knots are equal".to_owned())
}

fn controls(spline: &Spline) -> Result<Vec<Control>, String> {
    let (points, weights) = (&spline.control_points, &spline.weight_values);
    if !weights.is_empty() && weights.len() != points.len() {
        return Err(format!("it has {} weights for {} control points", weights.len(), points.len()));
    }
    let heaviest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    if weights.iter().any(|weight| weight / heaviest * MAX_WEIGHT_RATIO < 1.0) {
        return Err(format!("its weights must be positive, and within a factor of {MAX_WEIGHT_RATIO:e}"));
    }
    let weight = |index: usize| weights.get(index).map_or(1.0, |weight| weight / heaviest);
    Ok(points
        .iter()
        .enumerate()
        .map(|(index, at)| Control { at: [at.x, at.y], weight: weight(index) })
        .collect())
}

/// The full knot vector. A periodic spline that is written without its wrap-around gets it here.
fn knots(
    given: &[f64],
    controls: &mut Vec<Control>,
    degree: usize,
    closed: bool,
) -> Result<Vec<f64>, String> {
    let count = controls.len();
    if count <= degree - usize::from(closed) {
        return Err(format!("{count} control points are too few for degree {degree}"));
    }
    if !given.is_sorted() || given.iter().any(|knot| knot.abs() > 1e100) {
        return Err("its knots are out of order or range".to_owned());
    }
    if given.len() == count + degree + 1 {
        Ok(given.to_vec())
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
fn through_fit_points(
    spline: &Spline,
    closed: bool,
    written: impl Fn(Vector) -> End,
) -> Result<Contour, String> {
    let mut points: Vec<Vector> = spline.fit_points.iter().map(|point| [point.x, point.y]).collect();
    if closed {
        points.extend(points.first().copied());
    }
    points.dedup();
    if points.len() < 2 {
        return Err("it has neither control points nor two fit points".to_owned());
    }
    let tangents = [&spline.start_tangent, &spline.end_tangent].map(|tangent| [tangent.x, tangent.y]);
    let tangents =
        tangents.map(|tangent| (length(tangent) > 0.0).then(|| times(tangent, 1.0 / length(tangent))));
    let velocities = velocities(&points, tangents, closed);

    let mut contour = Contour::new(written(points[0]));
    for (ends, velocities) in points.windows(2).zip(velocities.windows(2)) {
        let chord = minus(ends[1], ends[0]);
        let [leaving, arriving] = [0, 1].map(|end| times(velocities[end], length(chord) / 3.0));
        let controls = [[0.0; 2], leaving, minus(chord, arriving), chord].map(Control::plain);
        contour.push(Some(Curve::Bezier(controls.into())), written(ends[1]));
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
