//! The members of a result that say what was asked for.

use serde_json::json;
use starcut_polygon::kinds::{Field, Terms};

use super::values::{point, points};

/// The problem's name and the options that define it.
pub(super) fn write(terms: &Terms) -> String {
    let mut text = format!("\"problem\": \"{}\", \"steiner\": {}", terms.name, json!(terms.steiner));
    text.extend(terms.minimize.map(|minimize| format!(", \"minimize\": {}", json!(minimize))));
    text.extend(terms.fields.iter().map(|(key, value)| match value {
        Field::Count(count) => format!(", \"{key}\": {count}"),
        Field::Flag => format!(", \"{key}\": true"),
        Field::Name(name) => format!(", \"{key}\": \"{name}\""),
        Field::Number(number) => format!(", \"{key}\": \"{number}\""),
        Field::Numbers(numbers) => format!(", \"{key}\": {}", json!(numbers)),
        Field::Point(one) => format!(", \"{key}\": {}", point(one)),
        Field::Points(all) => format!(",\n  \"{key}\": {}", points(all)),
    }));
    text
}
