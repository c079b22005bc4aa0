//! Exact numbers with units, and `calc()`.

use starcut_kernel::Number;

use super::css::{Token, arguments};
use crate::read::drawing::affine::bounded;
use crate::read::drawing::literals::{Literals, decimal};

/// What one of a unit is worth, or `None` if it does not belong.
pub type Units<'u> = &'u dyn Fn(&str) -> Option<Number>;

pub fn ratio(numerator: i32, denominator: i32) -> Number {
    Number::from(numerator) / Number::from(denominator)
}

/// The value, and whether it has a unit.
pub fn quantity(token: &Token, units: Units) -> Option<(Number, bool)> {
    match token {
        Token::Number(digits, unit) => {
            let double = digits.parse().ok().filter(|double: &f64| double.is_finite())?;
            let value = Literals::scan(digits).exact(double);
            Some(if unit.is_empty() { (value, false) } else { (value * units(unit)?, true) })
        }
        Token::Call(name, inner) => {
            let values: Vec<_> =
                arguments(inner).into_iter().map(|terms| sum(terms, units)).collect::<Option<_>>()?;
            match (&**name, &values[..]) {
                _ if values.iter().any(|value| value.1 != values[0].1) => None,
                ("" | "calc", [value]) => Some(value.clone()),
                ("abs", [(value, has_unit)]) => Some((value.abs(), *has_unit)),
                ("min", _) => values.into_iter().min(),
                ("max", _) => values.into_iter().max(),
                ("clamp", [least, value, most]) => Some(value.min(most).max(least).clone()),
                _ => None,
            }
        }
        _ => None,
    }
}

pub fn number(token: &Token) -> Option<Number> {
    quantity(token, &|_| None).map(|(value, _)| value)
}

/// A number, or a percentage of 1.
pub fn share(token: &Token) -> Option<Number> {
    quantity(token, &|unit| (unit == "%").then(|| ratio(1, 100))).map(|(value, _)| value)
}

pub fn degrees(token: &Token) -> Option<f64> {
    let (angle, has_unit) = quantity(token, &|unit| match unit {
        "deg" => Some(1.into()),
        "grad" => Some(ratio(9, 10)),
        "turn" => Some(360.into()),
        "rad" => Some(decimal(1f64.to_degrees())),
        _ => None,
    })?;
    (has_unit || angle.is_zero()).then(|| angle.to_f64()).filter(|angle| angle.is_finite())
}

fn sum(tokens: &[Token], units: Units) -> Option<(Number, bool)> {
    let is_sign = |token: &Token| token.is_mark('+') || token.is_mark('-');
    let mut terms = tokens.split(is_sign).map(|factors| product(factors, units));
    let first = terms.next()??;
    tokens.iter().filter(|token| is_sign(token)).zip(terms).try_fold(
        first,
        |(total, has_unit), (sign, term)| {
            let (term, _) = term.filter(|term| term.1 == has_unit)?;
            Some((bounded(if sign.is_mark('+') { total + term } else { total - term }), has_unit))
        },
    )
}

fn product(tokens: &[Token], units: Units) -> Option<(Number, bool)> {
    let (first, rest) = tokens.split_first()?;
    rest.chunks(2).try_fold(quantity(first, units)?, |(total, has_unit), pair| {
        match (&pair[0], quantity(pair.get(1)?, units)?) {
            (Token::Mark('*'), (factor, is_unit)) if !(has_unit && is_unit) => {
                Some((bounded(total * factor), has_unit || is_unit))
            }
            (Token::Mark('/'), (divisor, is_unit)) if !divisor.is_zero() && (has_unit || !is_unit) => {
                Some((bounded(total / divisor), has_unit && !is_unit))
            }
            _ => None,
        }
    })
}
