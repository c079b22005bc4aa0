//! Exact rational numbers and their text form.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use malachite::base::num::arithmetic::traits::{Abs, Pow};
use malachite::base::num::conversion::string::options::ToSciOptions;
use malachite::base::num::conversion::traits::{RoundingFrom, ToSci};
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The longest number, in characters, that [`Number::from_str`] accepts.
pub const MAX_DIGITS: usize = 100_000;
/// The largest decimal exponent, of either sign, that [`Number::from_str`] accepts.
pub const MAX_EXPONENT: u32 = 1_000;

/// An exact rational number.
///
/// It parses from an integer, a decimal (with or without an exponent) or `p/q`, and means exactly
/// what is written. It prints as an integer, as a decimal where that ends, and otherwise as `p/q`.
/// Serde stores it as that string. Division by zero panics, as it does for integers.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(pub(crate) Rational);

/// Why a text or a float is not a [`Number`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is not an integer, a decimal or a fraction.
    #[error("`{0}` is not a number")]
    Malformed(String),
    /// The value is infinite or NaN.
    #[error("`{0}` is not a finite number")]
    NotFinite(String),
    /// A fraction has the denominator zero.
    #[error("`{0}` divides by zero")]
    ZeroDenominator(String),
    /// The text is longer than [`MAX_DIGITS`].
    #[error("a number has more than {MAX_DIGITS} digits")]
    TooLong,
    /// The exponent is beyond [`MAX_EXPONENT`].
    #[error("the exponent of `{0}` is beyond ±{MAX_EXPONENT}")]
    ExponentTooLarge(String),
}

impl Number {
    /// The nearest double, or the largest finite one for a number beyond their range.
    pub fn to_f64(&self) -> f64 {
        f64::rounding_from(&self.0, RoundingMode::Nearest).0.clamp(f64::MIN, f64::MAX)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0 == 0u32
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self((&self.0).abs())
    }

    /// The largest whole number that is not above this one.
    pub fn floor(&self) -> Self {
        Self(Rational::from(Integer::rounding_from(&self.0, RoundingMode::Floor).0))
    }

    /// The smallest whole number that is not below this one.
    pub fn ceil(&self) -> Self {
        Self(Rational::from(Integer::rounding_from(&self.0, RoundingMode::Ceiling).0))
    }

    /// The numerator and the positive denominator, in lowest terms.
    pub fn to_fraction(&self) -> (Self, Self) {
        let denominator = Self(Rational::from(self.0.denominator_ref()));
        (self * &denominator, denominator)
    }

    /// The nearest multiple of `10^exponent`; a tie goes to the even multiple.
    pub fn round_to_power_of_ten(&self, exponent: i32) -> Self {
        let step = power_of_ten(exponent.into());
        let steps = Integer::rounding_from(&self.0 / &step, RoundingMode::Nearest).0;
        Self(Rational::from(steps) * step)
    }

    /// The nearest number with this many significant digits.
    pub fn round_to_digits(&self, digits: i32) -> Self {
        let Some(binary_order) = self.floor_log2() else { return self.clone() };
        // The decimal order is this or the next.
        let order = (binary_order as f64 * std::f64::consts::LOG10_2).floor() as i32;
        let is_next = self.abs().0 >= power_of_ten((order + 1).into());
        self.round_to_power_of_ten(order + i32::from(is_next) + 1 - digits)
    }

    /// The binary order of magnitude: `floor(log2(|self|))`, or `None` for zero.
    pub fn floor_log2(&self) -> Option<i64> {
        (!self.is_zero()).then(|| self.0.floor_log_base_2_abs())
    }

    /// The number as a message should name it: exactly if that is short, and otherwise to 12 digits.
    pub fn brief(&self) -> String {
        self.shortened().unwrap_or_else(|| self.to_string())
    }

    /// The number to 12 significant digits, if its exact text is too long to read in a message.
    pub(crate) fn shortened(&self) -> Option<String> {
        let exact = self.to_string();
        // Any double that a program printed stays as it is, so that it can be found in its file.
        let longest = if exact.contains('/') { 12 } else { 24 };
        (exact.len() > longest).then(|| {
            let mut options = ToSciOptions::default();
            options.set_precision(12);
            self.0.to_sci_with_options(options).to_string()
        })
    }
}

fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10u32).pow(exponent)
}

impl TryFrom<f64> for Number {
    type Error = NumberError;

    /// Exactly the value of the double, so `0.1` is not one tenth.
    fn try_from(value: f64) -> Result<Self, NumberError> {
        Rational::try_from(value).map(Self).map_err(|_| NumberError::NotFinite(value.to_string()))
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                Self(Rational::from(value))
            }
        }
    )*};
}
from_integer!(i32, i64, i128, u32, u64, usize);

impl FromStr for Number {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if text.len() > MAX_DIGITS {
            return Err(NumberError::TooLong);
        }
        let Some((numerator, denominator)) = text.split_once('/') else {
            return parse_decimal(text, text).map(Self);
        };
        let numerator = parse_decimal(numerator, text)?;
        let denominator = parse_decimal(denominator, text)?;
        if denominator == 0u32 {
            return Err(NumberError::ZeroDenominator(excerpt(text)));
        }
        Ok(Self(numerator / denominator))
    }
}

/// Parses one decimal; errors quote `whole`, of which it may be half.
fn parse_decimal(text: &str, whole: &str) -> Result<Rational, NumberError> {
    let malformed = || NumberError::Malformed(excerpt(whole));
    let all_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());

    let (negative, unsigned) = split_sign(text);
    if ["nan", "inf", "infinity"].iter().any(|word| unsigned.eq_ignore_ascii_case(word)) {
        return Err(NumberError::NotFinite(excerpt(whole)));
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (integral, fractional) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [integral, fractional].concat();
    let (exponent_negative, exponent) = split_sign(exponent);
    if !all_digits(&digits) || !all_digits(exponent) {
        return Err(malformed());
    }
    let exponent = match exponent.parse::<u32>() {
        Ok(exponent) if exponent <= MAX_EXPONENT => i64::from(exponent),
        _ => return Err(NumberError::ExponentTooLarge(excerpt(whole))),
    };
    let shift = if exponent_negative { -exponent } else { exponent } - fractional.len() as i64;
    let mut value = Rational::from(Natural::from_str(&digits).map_err(|()| malformed())?);
    if shift != 0 {
        value *= power_of_ten(shift);
    }
    Ok(if negative { -value } else { value })
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.length_after_point_in_small_base(10) {
            None | Some(0) => write!(f, "{}", self.0),
            Some(places) => {
                let scaled = (&self.0 * power_of_ten(places as i64)).into_numerator().to_string();
                let places = places as usize;
                let digits = "0".repeat((places + 1).saturating_sub(scaled.len())) + &scaled;
                let (integral, fractional) = digits.split_at(digits.len() - places);
                let sign = if self.0 < 0u32 { "-" } else { "" };
                write!(f, "{sign}{integral}.{fractional}")
            }
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

macro_rules! operator {
    ($($name:ident $method:ident),*) => {$(
        operator!(@impl $name $method, Number, Number);
        operator!(@impl $name $method, Number, &Number);
        operator!(@impl $name $method, &Number, Number);
        operator!(@impl $name $method, &Number, &Number);
    )*};
    (@impl $name:ident $method:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Number;
            fn $method(self, other: $right) -> Number {
                Number((&self.0).$method(&other.0))
            }
        }
    };
}
operator!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Number {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        Self(terms.map(|term| term.0).sum())
    }
}
