//! Minimising a smooth convex function by quasi-Newton steps (L-BFGS), scaled by its curvature.

use std::collections::VecDeque;

use itertools::izip;
use starcut_polygon::{Budget, Interrupted};

/// How many past steps shape the next.
const MEMORY: usize = 5;
/// No variable moves farther in one step.
const STRIDE: f32 = 1.5;

/// The function at one point.
#[derive(Clone, Default)]
pub struct Evaluation {
    pub value: f64,
    pub gradient: Vec<f32>,
    /// Roughly the diagonal of the Hessian.
    pub curvature: Vec<f32>,
}

/// A past step, and how it changed the gradient.
#[derive(Default)]
struct Secant {
    step: Vec<f32>,
    change: Vec<f32>,
    product: f32,
}

/// Moves `point` by at most `steps` steps, or until the gradient's parts add up to less than `tolerance`. `evaluate`
/// overwrites an evaluation: there are millions of variables, and fresh memory would cost more than the arithmetic.
pub fn descend(
    mut evaluate: impl FnMut(&[f32], &mut Evaluation),
    point: &mut Vec<f32>,
    (steps, tolerance): (usize, f32),
    budget: &Budget,
) -> Result<Evaluation, Interrupted> {
    let zeros = vec![0.0; point.len()];
    let mut here = Evaluation { value: 0.0, gradient: zeros.clone(), curvature: zeros.clone() };
    let (mut there, mut moved, mut direction) = (here.clone(), zeros.clone(), zeros);
    let (mut secants, mut spare): (VecDeque<Secant>, Vec<Secant>) = Default::default();
    evaluate(point, &mut here);
    let missed = |at: &Evaluation| sum(&at.gradient, &at.gradient, |part, _| part.abs());
    for _ in 0..steps {
        if missed(&here) < tolerance {
            break;
        }
        aim(&mut direction, &here, &secants);
        let mut has_fallen = false;
        for length in [1.0, 0.3, 0.05] {
            budget.check()?;
            for (moved, from, part) in izip!(&mut moved, &*point, &direction) {
                *moved = from + within(length * part, STRIDE);
            }
            evaluate(&moved, &mut there);
            has_fallen = there.value < here.value;
            if has_fallen {
                break;
            }
        }
        if !has_fallen && secants.is_empty() {
            break;
        }
        let [old, new] = [&here, &there].map(|at| sum(&at.curvature, &at.curvature, |part, _| part));
        // Curvature from where the function was far steeper says nothing about here.
        if !has_fallen || old > 2.0 * new {
            spare.extend(secants.drain(..));
        } else {
            spare.extend(secants.drain(secants.len().min(MEMORY - 1)..));
            let mut secant = spare.pop().unwrap_or_default();
            difference(&mut secant.step, &moved, point);
            difference(&mut secant.change, &there.gradient, &here.gradient);
            secant.product = dot(&secant.step, &secant.change);
            if secant.product > 0.0 { secants.push_front(secant) } else { spare.push(secant) }
        }
        if has_fallen {
            std::mem::swap(point, &mut moved);
            std::mem::swap(&mut here, &mut there);
        }
    }
    Ok(here)
}

fn aim(direction: &mut [f32], here: &Evaluation, secants: &VecDeque<Secant>) {
    izip!(&mut *direction, &here.gradient).for_each(|(part, slope)| *part = -slope);
    let shares = secants.iter().map(|secant| {
        let share = dot(&secant.step, direction) / secant.product;
        add(direction, -share, &secant.change);
        share
    });
    let shares: Vec<f32> = shares.collect();
    let curved =
        |secant: &Secant| sum(&secant.change, &here.curvature, |part, curvature| part * (part / curvature));
    let scale = secants.front().map_or(0.5, |last| last.product / curved(last));
    izip!(&mut *direction, &here.curvature).for_each(|(part, curvature)| *part *= scale / curvature);
    for (secant, share) in secants.iter().zip(shares).rev() {
        let back = dot(&secant.change, direction) / secant.product;
        add(direction, share - back, &secant.step);
    }
}

/// In lanes, so that it needs no chain of additions.
fn sum(a: &[f32], b: &[f32], term: impl Fn(f32, f32) -> f32) -> f32 {
    let ((a_lanes, a_rest), (b_lanes, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let mut sums = [0.0; 16];
    for (a, b) in a_lanes.iter().zip(b_lanes) {
        (0..16).for_each(|lane| sums[lane] += term(a[lane], b[lane]));
    }
    sums.iter().sum::<f32>() + izip!(a_rest, b_rest).map(|(&a, &b)| term(a, b)).sum::<f32>()
}

fn dot(a: &[f32], b: &[f32]) -> f32 {
    sum(a, b, |a, b| a * b)
}

fn add(to: &mut [f32], factor: f32, parts: &[f32]) {
    izip!(to, parts).for_each(|(to, part)| *to += factor * part);
}

fn difference(into: &mut Vec<f32>, a: &[f32], b: &[f32]) {
    into.clear();
    into.extend(a.iter().zip(b).map(|(a, b)| a - b));
}

/// Unlike `clamp`, this turns NaN into a number.
#[inline]
fn within(value: f32, most: f32) -> f32 {
    f32::min(value.max(-most), most)
}

/// The exponential to about six digits, alike on every machine, and without a branch. It stays within 1e±30.
#[inline]
pub fn exp(exponent: f32) -> f32 {
    // Adding this leaves the nearest integer in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let binary = within(exponent, 69.0) * std::f32::consts::LOG2_E;
    let rounded = binary + ROUNDER;
    let rest = (binary - (rounded - ROUNDER)) * std::f32::consts::LN_2;
    let series = [120.0, 24.0, 6.0, 2.0, 1.0, 1.0]
        .iter()
        .fold(1.0 / 720.0, |sum, factorial| sum * rest + 1.0 / factorial);
    series * f32::from_bits(rounded.to_bits().wrapping_add(127) << 23)
}
