//! From the doubles that a parser gives to the decimals that the file holds.

use hashbrown::HashMap;
use starcut_kernel::Number;

/// Decimals with up to this many digits survive the trip through a double.
const SAFE_DIGITS: usize = 15;
/// A longer literal is read as the double nearest to it.
const LONGEST_LITERAL: usize = 100;

/// The numbers of one attribute or entity, if any is too long to be told from its double.
pub struct Literals(HashMap<u64, Option<Number>>);

impl Literals {
    /// Finds the numbers in text where they may follow each other without a space, as in `1.5.5-2`.
    pub fn scan(text: &str) -> Self {
        let mut rest = text;
        Self::new(std::iter::from_fn(move || {
            rest = &rest[rest.find(|c: char| c.is_ascii_digit() || c == '.')?..];
            let literal;
            (literal, rest) = rest.split_at(literal_length(rest.as_bytes()));
            Some(literal)
        }))
    }

    pub fn new<'a>(literals: impl Iterator<Item = &'a str> + Clone) -> Self {
        let mut written = HashMap::new();
        if literals.clone().any(|literal| literal.len() > SAFE_DIGITS) {
            for literal in literals.filter(|literal| literal.len() <= LONGEST_LITERAL) {
                let (Ok(double), Ok(exact)) = (literal.parse::<f64>(), literal.parse::<Number>()) else {
                    continue;
                };
                // Two decimals with one double cannot be told apart, so neither is used.
                let known = written.entry(double.abs().to_bits()).or_insert_with(|| Some(exact.abs()));
                known.take_if(|known| *known != exact.abs());
            }
        }
        Self(written)
    }

    /// The decimal that was read as `value`.
    pub fn exact(&self, value: f64) -> Number {
        match self.0.get(&value.abs().to_bits()) {
            Some(Some(written)) if value < 0.0 => -written.clone(),
            Some(Some(written)) if value > 0.0 => written.clone(),
            _ => decimal(value),
        }
    }
}

fn literal_length(text: &[u8]) -> usize {
    let after_digits = |start: usize| start + text[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let mut end = after_digits(0);
    if text.get(end) == Some(&b'.') {
        end = after_digits(end + 1);
    }
    match text[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => after_digits(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => after_digits(end + 2),
        _ => end,
    }
}

/// The shortest decimal that reads as `value`. What is not finite becomes the largest double, which
/// the limit on coordinates then refuses.
pub fn decimal(value: f64) -> Number {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        return Number::from(value as i64);
    }
    let finite = if value.is_finite() { value } else { f64::MAX };
    format!("{finite:e}").parse().unwrap_or_default()
}
