//! Exact points, with a floating-point shadow for the filters.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ethnum::I256;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::estimate::{Estimate, ROUNDING, UNDERFLOW};
use crate::homogeneous::Homogeneous;
use crate::{Number, NumberError};

/// Integers up to this size are doubles.
const LARGEST_INLINE: f64 = (1u64 << 53) as f64;

/// An exact point with rational coordinates. Cloning is cheap.
///
/// Points compare by x, then by y. Equality and hashing look at the position alone, not at how the
/// point was made. Serde stores a point as a pair of exact strings.
#[derive(Clone)]
pub struct Point {
    approx: [f64; 2],
    /// Bounds the error of both approximate coordinates.
    error: f64,
    /// `None` for a given point whose coordinates are the integers in `approx`.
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
    /// The point with these coordinates.
    pub fn new(x: impl Into<Number>, y: impl Into<Number>) -> Self {
        let (x, y) = (x.into(), y.into());
        let approx = [x.to_f64(), y.to_f64()];
        let is_inline =
            |value: &Number, approx: f64| *value.0.denominator_ref() == 1u32 && approx.abs() < LARGEST_INLINE;
        if is_inline(&x, approx[0]) && is_inline(&y, approx[1]) {
            return Self { approx, error: 0.0, source: None };
        }
        let source = Source::Given(Box::new(Homogeneous::from_numbers(&x, &y)));
        Self { approx, error: rounding_error(approx), source: Some(Arc::new(source)) }
    }

    /// The exact x coordinate.
    pub fn x(&self) -> Number {
        self.exact().coordinate(0)
    }

    /// The exact y coordinate.
    pub fn y(&self) -> Number {
        self.exact().coordinate(1)
    }

    /// Both coordinates, rounded to the nearest doubles.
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
        let [dx, dy] = self.rough_offset(other);
        (dx * dx + dy * dy).sqrt()
    }

    /// Roughly the cosine of the angle here between `first` and `second`, for ranking only.
    pub fn rough_cosine(&self, first: &Self, second: &Self) -> f64 {
        let ([ax, ay], [bx, by]) = (self.rough_offset(first), self.rough_offset(second));
        (ax * bx + ay * by) / (self.rough_distance(first) * self.rough_distance(second))
    }

    pub(crate) fn rough_offset(&self, to: &Self) -> [f64; 2] {
        [0, 1].map(|axis| to.approx[axis] - self.approx[axis])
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
        match (self.estimate(axis) - other.estimate(axis)).strict_sign() {
            Some(sign) => sign,
            None if self.is_inline() && other.is_inline() => Ordering::Equal,
            None if self.is_clone_of(other) => Ordering::Equal,
            None => self.exact().compare(&other.exact(), axis),
        }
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

    #[inline]
    pub(crate) fn is_inline(&self) -> bool {
        self.source.is_none()
    }

    /// A free test that implies equality, but is not implied by it.
    #[inline]
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        match (&self.source, &other.source) {
            (None, None) => self.approx == other.approx,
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
            None => Cow::Owned(Homogeneous::from_integers(self.approx[0] as i64, self.approx[1] as i64)),
        }
    }

    /// The homogeneous triple modulo 2^256, and an upper bound on its weight.
    pub(crate) fn residues(&self) -> ([I256; 3], f64) {
        match self.stored() {
            Some(exact) => (exact.residues, exact.weight),
            None => ([self.approx[0] as i64, self.approx[1] as i64, 1].map(I256::from), 1.0),
        }
    }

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
fn rounding_error([x, y]: [f64; 2]) -> f64 {
    let largest = x.abs().max(y.abs());
    if largest < f64::MAX { largest * ROUNDING + UNDERFLOW } else { f64::INFINITY }
}

/// `(b - a) × (d - c)`.
#[inline]
pub(crate) fn cross_estimate(a: &Point, b: &Point, c: &Point, d: &Point) -> Estimate {
    let delta = |from: &Point, to: &Point, axis| to.estimate(axis) - from.estimate(axis);
    delta(a, b, 0) * delta(c, d, 1) - delta(a, b, 1) * delta(c, d, 0)
}

impl From<[i64; 2]> for Point {
    fn from([x, y]: [i64; 2]) -> Self {
        let approx = [x as f64, y as f64];
        if approx.iter().all(|value| value.abs() < LARGEST_INLINE) {
            return Self { approx, error: 0.0, source: None };
        }
        Self::new(x, y)
    }
}

impl From<[i32; 2]> for Point {
    fn from(coordinates: [i32; 2]) -> Self {
        coordinates.map(i64::from).into()
    }
}

impl TryFrom<[f64; 2]> for Point {
    type Error = NumberError;

    /// Exactly the point that the doubles name.
    fn try_from([x, y]: [f64; 2]) -> Result<Self, NumberError> {
        Ok(Self::new(Number::try_from(x)?, Number::try_from(y)?))
    }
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
        let differs = |axis| (self.estimate(axis) - other.estimate(axis)).strict_sign().is_some();
        !differs(0) && !differs(1) && (self.is_clone_of(other) || self.exact().triple == other.exact().triple)
    }
}

impl Eq for Point {}

impl Hash for Point {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A crossing may lie at integers, and must then hash as the inline point there does.
        match self.stored().map(|exact| exact.as_integers().ok_or(exact)) {
            None => self.approx.map(|value| value as i64).hash(state),
            Some(Ok(integers)) => integers.hash(state),
            Some(Err(exact)) => exact.triple.hash(state),
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x(), self.y())
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.x(), self.y()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (x, y) = <(Number, Number)>::deserialize(deserializer)?;
        Ok(Self::new(x, y))
    }
}
