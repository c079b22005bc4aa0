//! Decimals that a double stands for: each is the shortest that reads back as it. Those are all decimals of
//! up to 15 digits, and all that a program printed from doubles. They need no storage beside the double.

use std::ops::Range;

/// The magnitudes at which that is used, besides zero. They are printed without an exponent.
const RANGE: Range<f64> = 1e-5..1e15;
/// No two decimals below this many units of their last digit have the same double.
const UNIQUE: i64 = 10i64.pow(15);

/// These powers are doubles, so dividing a small integer by one rounds correctly.
const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    1e19, 1e20, 1e21, 1e22,
];

/// `digits / 10^places`, with as few places as possible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    pub digits: i64,
    pub places: u32,
}

impl Decimal {
    /// The decimal that `value` stands for, if it is in range.
    #[inline]
    pub fn of(value: f64) -> Option<Self> {
        if !is_in_range(value) {
            return None;
        }
        // 1233 / 4096 is just below the logarithm of 2, so this leaves 14 or 15 digits.
        let order = (((value.abs().to_bits() >> 52) as i32 - 1022) * 1233) >> 12;
        let places = (14 - order).clamp(0, 22) as usize;
        let digits = (value * POWERS[places] + 0.5f64.copysign(value)) as i64;
        if digits.abs() < UNIQUE && digits as f64 / POWERS[places] == value {
            return Some(Self::trimmed(digits, places as u32));
        }
        Self::scan(zmij::Buffer::new().format_finite(value))
    }

    /// A sign, digits and a point, if there are at most 18 digits between the zeros at either end.
    #[inline]
    pub fn scan(text: &str) -> Option<Self> {
        let (is_negative, bytes) = match text.as_bytes() {
            [b'-', rest @ ..] => (true, rest),
            all => (false, all),
        };
        let (mut digits, mut point) = (0i64, None);
        for (place, &byte) in bytes.iter().enumerate() {
            match byte {
                b'0'..=b'9' if digits < 10i64.pow(17) => digits = 10 * digits + i64::from(byte - b'0'),
                b'.' if point.is_none() => point = Some(place),
                _ => return None,
            }
        }
        let places = point.map_or(0, |point| bytes.len() - point - 1);
        let has_digits = bytes.len() > usize::from(point.is_some());
        (has_digits && places < 40)
            .then(|| Self::trimmed(if is_negative { -digits } else { digits }, places as u32))
    }

    #[inline]
    fn trimmed(mut digits: i64, mut places: u32) -> Self {
        if places > 0 && digits % 10 == 0 {
            for (zeros, power) in [(16, 10i64.pow(16)), (8, 10i64.pow(8)), (4, 10_000), (2, 100), (1, 10)] {
                if places >= zeros && digits % power == 0 {
                    (digits, places) = (digits / power, places - zeros);
                }
            }
        }
        Self { digits, places: if digits == 0 { 0 } else { places } }
    }

    /// The double that stands for this decimal, which `text` spells, if there is one.
    #[inline]
    pub fn double(self, text: &str) -> Option<f64> {
        if self.digits.abs() < UNIQUE {
            return POWERS
                .get(self.places as usize)
                .map(|power| self.digits as f64 / power)
                .filter(|&value| is_in_range(value));
        }
        text.parse().ok().filter(|&value| Self::of(value) == Some(self))
    }
}

#[inline]
fn is_in_range(value: f64) -> bool {
    RANGE.contains(&value.abs()) || value == 0.0
}

/// Appends the shortest text that reads back as `value`, with an exponent only in place of many zeros.
#[inline]
pub fn push_double(text: &mut String, value: f64) {
    if value as i64 as f64 == value && value.abs() < 1e16 {
        text.push_str(itoa::Buffer::new().format(value as i64));
    } else {
        text.push_str(zmij::Buffer::new().format(value));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_stands_for_the_decimal_that_is_printed_for_it() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..200_000 {
            let long = (random.f64() - 0.5) * POWERS[random.usize(..21)] / 1e5;
            let value =
                if round % 2 == 0 { long } else { format!("{long:.*}", random.usize(..16)).parse().unwrap() };
            let mut text = String::new();
            push_double(&mut text, value);
            assert_eq!(Decimal::of(value), Decimal::scan(&text).filter(|_| is_in_range(value)), "{text}");
            assert_eq!(
                Decimal::of(value).and_then(|decimal| decimal.double(&text)),
                is_in_range(value).then_some(value)
            );
        }
    }

    #[test]
    fn other_decimals_have_no_double() {
        for text in [
            "0.10000000000000001",
            "1000000000000000",
            "0.000001",
            "0.30000000000000005",
            "1.2.3",
            "-",
            ".",
            "1e3",
        ] {
            assert_eq!(Decimal::scan(text).and_then(|decimal| decimal.double(text)), None, "{text}");
        }
    }
}
