//! Points from numbers and from text, and as text. Most need no storage beside two doubles.

use std::fmt;
use std::sync::Arc;

use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Point, Source, rounding_error};
use crate::decimal::{Decimal, push_double};
use crate::homogeneous::Homogeneous;
use crate::{Number, NumberError};

/// Integers below this size are doubles.
const LARGEST_INTEGER: f64 = (1u64 << 53) as f64;

impl Point {
    /// The point with these coordinates.
    pub fn new(x: impl Into<Number>, y: impl Into<Number>) -> Self {
        let exact = [x.into(), y.into()];
        let [(x, x_is_exact), (y, y_is_exact)] = exact.each_ref().map(nearest_double);
        if x_is_exact && y_is_exact && as_integers([x, y]).is_some() {
            return Self::of_doubles([x, y]);
        } else if stands_for(x, &exact[0]) && stands_for(y, &exact[1]) {
            return Self::of_decimals([x, y]);
        } else if x_is_exact && y_is_exact {
            return Self::of_doubles([x, y]);
        }
        let source = Source::Given(Box::new(Homogeneous::from_numbers(&exact[0], &exact[1])));
        Self { approx: [x, y], error: rounding_error([x, y]), source: Some(Arc::new(source)) }
    }

    /// The point whose coordinates are written so, as [`Number`] reads them, but faster.
    ///
    /// # Errors
    ///
    /// If a coordinate is not a finite [`Number`], or is beyond the limits on digits and exponent.
    #[inline]
    pub fn parse(x: &str, y: &str) -> Result<Self, NumberError> {
        let short =
            |text| Decimal::scan(text).and_then(|decimal| Some((decimal.double(text)?, decimal.places == 0)));
        Ok(match (short(x), short(y)) {
            (Some((x, true)), Some((y, true))) => Self::of_doubles([x, y]),
            (Some((x, _)), Some((y, _))) => Self::of_decimals([x, y]),
            _ => Self::new(x.parse::<Number>()?, y.parse::<Number>()?),
        })
    }

    /// Appends the exact x coordinate for axis 0, or y for axis 1, as [`Number`] prints it.
    ///
    /// # Panics
    ///
    /// It may if `axis` is neither.
    #[inline]
    pub fn push_coordinate(&self, axis: usize, text: &mut String) {
        if self.source.is_none() && (self.error > 0.0 || self.integers().is_some()) {
            push_double(text, self.approx[axis]);
        } else {
            text.push_str(&self.coordinate(axis).to_string());
        }
    }

    /// Whether rounding to doubles leaves the point where it is. It may say no for a crossing that stays.
    #[inline]
    pub fn is_doubles(&self) -> bool {
        self.source.is_none() && self.error == 0.0
    }

    /// The exact x coordinate.
    pub fn x(&self) -> Number {
        self.coordinate(0)
    }

    /// The exact y coordinate.
    pub fn y(&self) -> Number {
        self.coordinate(1)
    }

    fn coordinate(&self, axis: usize) -> Number {
        let value = self.approx[axis];
        if let Some(exact) = self.stored() {
            return exact.coordinate(axis);
        }
        match (self.error > 0.0).then(|| Decimal::of(value)).flatten() {
            Some(Decimal { digits, places }) => {
                Number(malachite::Rational::from_signeds(digits.into(), 10i128.pow(places)))
            }
            None if value as i64 as f64 == value && value.abs() < LARGEST_INTEGER => {
                Number::from(value as i64)
            }
            None => Number::try_from(value).unwrap_or_default(),
        }
    }

    #[inline]
    fn of_doubles(values: [f64; 2]) -> Self {
        // Adding zero turns -0 into 0.
        Self { approx: values.map(|value| value + 0.0), error: 0.0, source: None }
    }

    #[inline]
    fn of_decimals(values: [f64; 2]) -> Self {
        Self { error: rounding_error(values), ..Self::of_doubles(values) }
    }

    #[inline]
    pub(crate) fn integers(&self) -> Option<[i64; 2]> {
        as_integers(self.approx).filter(|_| self.is_doubles())
    }

    /// The homogeneous triple of a point without storage, if that is small.
    #[inline]
    pub(super) fn small_triple(&self) -> Option<[i128; 3]> {
        if let Some([x, y]) = self.integers() {
            return Some([x.into(), y.into(), 1]);
        } else if self.error > 0.0 {
            let [x, y] = [Decimal::of(self.approx[0])?, Decimal::of(self.approx[1])?];
            let places = x.places.max(y.places);
            let [x, y] = [x, y].map(|part| i128::from(part.digits) * 10i128.pow(places - part.places));
            return Some([x, y, 10i128.pow(places)]);
        }
        // The weight is the power of two that makes the last bit of each coordinate whole.
        let last_bit = |value: f64| match value.abs().to_bits() {
            0 => 0,
            bits => (bits >> 52) as i32 - 1075 + (bits | 1 << 52).trailing_zeros() as i32,
        };
        let shift = -last_bit(self.approx[0]).min(last_bit(self.approx[1])).min(0);
        let weight = (shift < 120).then(|| 1i128 << shift)?;
        let [x, y] = self.approx.map(|value| value * weight as f64);
        (x.abs().max(y.abs()) < 1e37).then_some([x as i128, y as i128, weight])
    }
}

#[inline]
fn as_integers(values: [f64; 2]) -> Option<[i64; 2]> {
    let whole = values.map(|value| value as i64);
    (0..2)
        .all(|axis| whole[axis] as f64 == values[axis] && values[axis].abs() < LARGEST_INTEGER)
        .then_some(whole)
}

/// The double, and whether it is exact.
fn nearest_double(number: &Number) -> (f64, bool) {
    let small = |part| u64::try_from(part).ok().filter(|&part| part < 1 << 53);
    if let (Some(numerator), Some(denominator)) =
        (small(number.0.numerator_ref()), small(number.0.denominator_ref()))
    {
        let size = numerator as f64 / denominator as f64;
        return (if number.0 < 0u32 { -size } else { size }, denominator.is_power_of_two());
    }
    let (value, rounding) = f64::rounding_from(&number.0, RoundingMode::Nearest);
    (value.clamp(f64::MIN, f64::MAX), rounding.is_eq())
}

/// Whether the decimal that `value`, the double nearest to `number`, stands for is that number.
fn stands_for(value: f64, number: &Number) -> bool {
    let (Ok(numerator), Ok(denominator)) =
        (u128::try_from(number.0.numerator_ref()), u128::try_from(number.0.denominator_ref()))
    else {
        return false;
    };
    10u128.pow(22).is_multiple_of(denominator)
        && Decimal::of(value).is_some_and(|Decimal { digits, places }| {
            let power = 10u128.pow(places);
            power.is_multiple_of(denominator)
                && numerator.checked_mul(power / denominator) == Some(digits.unsigned_abs().into())
        })
}

impl From<[i64; 2]> for Point {
    #[inline]
    fn from([x, y]: [i64; 2]) -> Self {
        let approx = [x as f64, y as f64];
        if approx.iter().all(|value| value.abs() < LARGEST_INTEGER) {
            Self::of_doubles(approx)
        } else {
            Self::new(x, y)
        }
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
    #[inline]
    fn try_from(values: [f64; 2]) -> Result<Self, NumberError> {
        match values.into_iter().find(|value| !value.is_finite()) {
            Some(value) => Err(NumberError::NotFinite(value.to_string())),
            None => Ok(Self::of_doubles(values)),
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
