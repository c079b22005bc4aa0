//! Exact points, with a floating-point shadow for the filters.

mod forms;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ethnum::I256;

use crate::estimate::{Estimate, ROUNDING, UNDERFLOW};
use crate::homogeneous::{Homogeneous, small_weight};
use crate::{Number, rough};

/// An exact point with rational coordinates. Cloning is cheap.
///
/// Points compare by x, then by y. Equality and hashing look at the position alone, not at how the
/// point was made. Serde stores a point as a pair of exact strings.
#[derive(Clone)]
pub struct Point {
    approx: [f64; 2],
    /// Bounds the error of both approximate coordinates.
    error: f64,
    /// `None` for a given point that `approx` tells: those very doubles if `error` is zero, and otherwise
    /// the decimals that they stand for.
    source: Option<Arc<Source>>,
}

enum Source {
    Given(Box<Homogeneous>),
    /// The crossing of the lines through the first two and the last two parents.
    Crossing {
        parents: [Point; 4],
        degree: u32,
        exact: OnceLock<Box<Homogeneous>>,
    },
}

impl Point {
    /// Both coordinates, rounded to the nearest doubles.
    #[inline]
    pub fn to_f64(&self) -> [f64; 2] {
        match self.source.as_deref() {
            Some(Source::Crossing { .. }) => [self.x().to_f64(), self.y().to_f64()],
            _ => self.approx,
        }
    }

    /// The point as a message should name it: exactly if that is short, as in `(1, 1/3)`, and
    /// otherwise rounded, as in `about (1, 0.333333333667)`.
    pub fn brief(&self) -> String {
        let (x, y) = (self.x(), self.y());
        let text = |short: Option<String>, exact: Number| short.unwrap_or_else(|| exact.to_string());
        match (x.shortened(), y.shortened()) {
            (None, None) => self.to_string(),
            (short_x, short_y) => format!("about ({}, {})", text(short_x, x), text(short_y, y)),
        }
    }

    /// Roughly the coordinates, at no cost. Good for ranking and drawing, never for deciding.
    #[inline]
    pub fn approx(&self) -> [f64; 2] {
        self.approx
    }

    /// Roughly the distance to `other`. Like [`Point::approx`], it is for ranking only.
    pub fn rough_distance(&self, other: &Self) -> f64 {
        rough::distance(self.approx, other.approx)
    }

    /// Roughly the cosine of the angle here between `first` and `second`, for ranking only.
    pub fn rough_cosine(&self, first: &Self, second: &Self) -> f64 {
        rough::dot(self.rough_offset(first), self.rough_offset(second))
            / (self.rough_distance(first) * self.rough_distance(second))
    }

    #[inline]
    pub(crate) fn rough_offset(&self, to: &Self) -> [f64; 2] {
        rough::offset(self.approx, to.approx)
    }

    /// How many rounds of crossing lines built this point: 0 for a given point, and for a crossing
    /// one more than the largest degree among the four points that span its lines. A point of
    /// degree `i` built from a polygon's corners lies in the set `V_i` of Abrahamsen et al.
    pub fn degree(&self) -> u32 {
        match self.source.as_deref() {
            Some(Source::Crossing { degree, .. }) => *degree,
            _ => 0,
        }
    }

    /// The point a `share` of the way from here to `other`.
    pub fn towards(&self, other: &Self, share: &Number) -> Self {
        let (x, y) = (self.x(), self.y());
        Self::new((other.x() - &x) * share + x, (other.y() - &y) * share + y)
    }

    /// The point halfway to `other`.
    pub fn midpoint(&self, other: &Self) -> Self {
        self.towards(other, &(Number::from(1) / Number::from(2)))
    }

    /// Compares the x coordinates.
    #[inline]
    pub fn cmp_x(&self, other: &Self) -> Ordering {
        self.compare(other, 0)
    }

    /// Compares the y coordinates.
    #[inline]
    pub fn cmp_y(&self, other: &Self) -> Ordering {
        self.compare(other, 1)
    }

    #[inline]
    fn compare(&self, other: &Self, axis: usize) -> Ordering {
        if self.is_plain_like(other) {
            return self.approx[axis].partial_cmp(&other.approx[axis]).unwrap_or(Ordering::Equal);
        }
        (self.estimate(axis) - other.estimate(axis))
            .strict_sign()
            .unwrap_or_else(|| self.compare_closely(other, axis))
    }

    #[inline(never)]
    fn compare_closely(&self, other: &Self, axis: usize) -> Ordering {
        if self.is_clone_of(other) {
            return Ordering::Equal;
        }
        let ([own, theirs], bound) =
            ([self, other].map(Self::residues), (self.estimate(axis) - other.estimate(axis)).magnitude());
        if bound * own.1 * theirs.1 < 1e38 {
            let term = |(a, _): &([I256; 3], f64), (b, _): &([I256; 3], f64)| {
                a[axis].as_i128().wrapping_mul(b[2].as_i128())
            };
            return term(&own, &theirs).wrapping_sub(term(&theirs, &own)).cmp(&0);
        }
        self.exact().compare(&other.exact(), axis)
    }

    /// Whether neither has storage, and their doubles stand for coordinates in the same way, and so in the same order.
    #[inline]
    pub(crate) fn is_plain_like(&self, other: &Self) -> bool {
        self.source.is_none() && other.source.is_none() && (self.error == 0.0) == (other.error == 0.0)
    }

    /// The crossing of lines `ab` and `cd`, which must not be parallel.
    pub(crate) fn crossing(parents: [&Self; 4]) -> Self {
        let [a, b, c, d] = parents;
        let share = cross_estimate(a, c, c, d).checked_div(cross_estimate(a, b, c, d));
        let estimates = share
            .map(|share| [0, 1].map(|axis| a.estimate(axis) + share * (b.estimate(axis) - a.estimate(axis))));
        let exact = OnceLock::new();
        let (approx, error) = match estimates {
            Some([x, y]) if (x.error + y.error).is_finite() => ([x.value, y.value], x.error.max(y.error)),
            _ => {
                let exact = exact.get_or_init(|| exact_crossing(parents));
                let approx = [0, 1].map(|axis| exact.coordinate(axis).to_f64());
                (approx, rounding_error(approx))
            }
        };
        let degree = 1 + parents.iter().fold(0, |most, parent| parent.degree().max(most));
        let source = Source::Crossing { parents: parents.map(Self::clone), degree, exact };
        Self { approx, error, source: Some(Arc::new(source)) }
    }

    #[inline]
    pub(crate) fn estimate(&self, axis: usize) -> Estimate {
        Estimate { value: self.approx[axis], error: self.error }
    }

    /// A free test that implies equality, but is not implied by it.
    #[inline]
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        match (&self.source, &other.source) {
            (None, None) => self.approx == other.approx && self.error == other.error,
            (Some(own), Some(theirs)) => Arc::ptr_eq(own, theirs),
            _ => false,
        }
    }

    /// Whether this point was built on the line through `a` and `b`.
    pub(crate) fn was_built_on(&self, a: &Self, b: &Self) -> bool {
        let Some(Source::Crossing { parents, .. }) = self.source.as_deref() else { return false };
        parents
            .chunks_exact(2)
            .any(|line| [a, b].iter().all(|point| line.iter().any(|parent| parent.is_clone_of(point))))
    }

    pub(crate) fn exact(&self) -> Cow<'_, Homogeneous> {
        match self.stored() {
            Some(exact) => Cow::Borrowed(exact),
            None => Cow::Owned(
                self.small_triple()
                    .map_or_else(|| Homogeneous::from_numbers(&self.x(), &self.y()), Homogeneous::from_small),
            ),
        }
    }

    /// The homogeneous triple modulo 2^256, and an upper bound on its weight.
    pub(crate) fn residues(&self) -> ([I256; 3], f64) {
        match self.stored() {
            Some(exact) => (exact.residues, exact.weight),
            None => self.small_triple().map_or(([I256::ZERO; 3], f64::INFINITY), |triple| {
                (triple.map(I256::from), small_weight(triple[2]))
            }),
        }
    }

    #[inline]
    fn stored(&self) -> Option<&Homogeneous> {
        Some(match self.source.as_deref()? {
            Source::Given(exact) => exact,
            Source::Crossing { parents, exact, .. } => {
                exact.get_or_init(|| exact_crossing(parents.each_ref()))
            }
        })
    }
}

fn exact_crossing(parents: [&Point; 4]) -> Box<Homogeneous> {
    let parents = parents.map(Point::exact);
    Box::new(Homogeneous::crossing(parents.each_ref().map(|parent| &**parent)))
}

/// The error of correctly rounded coordinates. Those that saturated say nothing.
#[inline]
fn rounding_error([x, y]: [f64; 2]) -> f64 {
    let largest = x.abs().max(y.abs());
    if largest < f64::MAX { largest * ROUNDING + UNDERFLOW } else { f64::INFINITY }
}

/// `(b - a) × (d - c)`.
///
/// Each factor is off by the errors of its two points, which the first two terms of the bound carry
/// through. Two subtractions, a product and the last difference each round by half of [`ROUNDING`].
#[inline]
pub(crate) fn cross_estimate(a: &Point, b: &Point, c: &Point, d: &Point) -> Estimate {
    let ([ux, uy], [vx, vy]) = (a.rough_offset(b), c.rough_offset(d));
    let ([u_error, v_error], [left, right]) = ([a.error + b.error, c.error + d.error], [ux * vy, uy * vx]);
    let carried = u_error * (vx.abs() + vy.abs()) + v_error * (ux.abs() + uy.abs() + 2.0 * u_error);
    Estimate { value: left - right, error: carried + 2.0 * ROUNDING * (left.abs() + right.abs()) + UNDERFLOW }
}

impl Ord for Point {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.cmp_x(other).then_with(|| self.cmp_y(other))
    }
}

impl PartialOrd for Point {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Point {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if self.is_plain_like(other) {
            return self.approx == other.approx;
        }
        let differs = |axis| (self.estimate(axis) - other.estimate(axis)).strict_sign().is_some();
        !differs(0) && !differs(1) && (0..2).all(|axis| self.compare_closely(other, axis).is_eq())
    }
}

impl Eq for Point {}

impl Hash for Point {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Some(exact) = self.stored() else {
            return state.write_u128(
                u128::from(self.approx[0].to_bits()) << 64 | u128::from(self.approx[1].to_bits()),
            );
        };
        // A crossing must hash as the given point at its place does, and that may have no storage.
        match (self.degree() > 0 && exact.may_be_decimal()).then(|| Self::new(self.x(), self.y())) {
            Some(given) => given.hash(state),
            None => exact.triple.hash(state),
        }
    }
}
