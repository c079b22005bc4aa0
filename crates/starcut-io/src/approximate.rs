//! Exact values of any magnitude, made fit for a caption or for doubles.

use std::f64::consts::LOG10_2;

use starcut_kernel::Number;

/// A positive length or zero to six or seven digits, with an exponent if it is very large or small.
pub(crate) fn brief_length(length: &Number) -> String {
    let order = (length.floor_log2().unwrap_or(0) as f64 * LOG10_2).floor() as i32;
    let text = length.round_to_power_of_ten(order - 5).to_string();
    if (-5..6).contains(&order) {
        return text;
    }
    let whole_digits = text.find('.').unwrap_or(text.len()) as isize;
    let digits = text.replace('.', "");
    let significant = digits.trim_start_matches('0');
    let exponent = whole_digits - 1 - (digits.len() - significant.len()) as isize;
    let (first, rest) = significant.split_at(1);
    let mantissa = format!("{first}.{rest}");
    format!("{}e{exponent}", mantissa.trim_end_matches('0').trim_end_matches('.'))
}

/// The vector of length 1 in the direction of `vector`, unless that is zero.
pub(crate) fn unit_vector(vector: [Number; 2]) -> Option<[f64; 2]> {
    let longest = vector[0].abs().max(vector[1].abs());
    if longest.is_zero() {
        return None;
    }
    let [x, y] = vector.map(|part| (part / &longest).to_f64());
    let length = (x * x + y * y).sqrt();
    Some([x / length, y / length])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_brief_at_any_magnitude() {
        for (length, brief) in [
            ("0", "0"),
            ("8.48528137", "8.48528"),
            ("1200", "1200"),
            ("2e9", "2e9"),
            ("3.14159265e700", "3.14159e700"),
            ("2.5e-700", "2.5e-700"),
        ] {
            assert_eq!(brief_length(&length.parse().unwrap()), brief);
        }
    }
}
