//! Numbers mean what is written, and print so that they read back.

use crate::support::number;
use fastrand::Rng;
use starcut_kernel::{MAX_DIGITS, Number, NumberError};

fn ratio(numerator: i64, denominator: i64) -> Number {
    Number::from(numerator) / Number::from(denominator)
}

#[test]
fn texts_have_their_exact_value_and_one_printed_form() {
    let cases = [
        ("-0", ratio(0, 1), "0"),
        ("+007", ratio(7, 1), "7"),
        ("5.", ratio(5, 1), "5"),
        ("-.050", ratio(-1, 20), "-0.05"),
        ("1.25E+1", ratio(25, 2), "12.5"),
        ("12e-5", ratio(3, 25_000), "0.00012"),
        ("6/-4", ratio(-3, 2), "-1.5"),
        ("-0.2/0.6", ratio(-1, 3), "-1/3"),
    ];
    for (text, value, printed) in cases {
        assert_eq!(number(text), value, "{text}");
        assert_eq!(value.to_string(), printed);
    }
    assert_eq!(number("1e400") * number("1e-400"), Number::from(1));
    assert_eq!(number("1e-400").to_string(), format!("0.{}1", "0".repeat(399)));
}

#[test]
fn other_texts_are_refused_with_the_reason() {
    let refusal = |text: &str| text.parse::<Number>().unwrap_err();
    for text in
        ["", "-", ".", "e5", "1e", "1e1.5", "--1", "1.2.3", "1/", "1/2/3", " 1", "1,5", "0x10", "1_0", "１"]
    {
        assert_eq!(refusal(text), NumberError::Malformed(text.to_owned()));
    }
    for text in ["NaN", "-inf", "Infinity", "1/inf"] {
        assert_eq!(refusal(text), NumberError::NotFinite(text.to_owned()));
    }
    for text in ["1e1001", "1e-1001", "1e99999999999999999999"] {
        assert_eq!(refusal(text), NumberError::ExponentTooLarge(text.to_owned()));
    }
    assert_eq!(refusal("1/0.0"), NumberError::ZeroDenominator("1/0.0".to_owned()));
    assert_eq!(refusal(&"1".repeat(MAX_DIGITS + 1)), NumberError::TooLong);
    assert_eq!(refusal(&"é".repeat(99)), NumberError::Malformed("é".repeat(40) + "…"));
}

#[test]
fn printing_reads_back() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3_000 {
        let value = ratio(rng.i64(-999..999), rng.i64(1..200)) * number(&format!("1e{}", rng.i32(-30..30)));
        assert_eq!(number(&value.to_string()), value);
        assert_eq!(serde_json::from_value::<Number>(serde_json::to_value(&value).unwrap()).unwrap(), value);
    }
}

#[test]
fn doubles_convert_exactly_and_decimals_round_as_the_standard_library_does() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3_000 {
        let double = f64::from_bits(rng.u64(..));
        assert_eq!(
            Number::try_from(double).ok().map(|exact| exact.to_f64()),
            double.is_finite().then_some(double)
        );
        let text = format!("{}e{}", rng.i64(..), rng.i32(-350..289));
        assert_eq!(number(&text).to_f64(), text.parse::<f64>().unwrap(), "{text}");
    }
    assert_eq!(["1e400", "-1e400", "1e-400"].map(|text| number(text).to_f64()), [f64::MAX, f64::MIN, 0.0]);
}

#[test]
fn rounding_and_magnitude() {
    for (value, exponent, rounded) in
        [("2.5", 0, "2"), ("-3.5", 0, "-4"), ("2/3", -2, "0.67"), ("149", 2, "100")]
    {
        assert_eq!(number(value).round_to_power_of_ten(exponent), number(rounded));
    }
    let logs = ["0", "1", "-7.9", "8", "1/3"].map(|text| number(text).floor_log2());
    assert_eq!(logs, [None, Some(0), Some(2), Some(3), Some(-2)]);
}
