//! The JSON for bounds on a count, where no pieces were built.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::Number;
use starcut_polygon::size::Fit;

use super::ENVELOPE;
use crate::Item;

/// The bounds on the count of one polygon's pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Estimated {
    /// Its members, apart from the problem's.
    members: String,
}

impl Estimated {
    /// The numbers must be whole.
    pub fn new(item: &Item, lower_bound: Number, upper_bound: Option<Number>, expected: Number) -> Self {
        let name = item.name.as_ref().map(|name| format!(", \"name\": {}", json!(name))).unwrap_or_default();
        let most = upper_bound.map_or_else(|| "null".to_owned(), |most| most.to_string());
        let bounds =
            format!("\"lower_bound\": {lower_bound}, \"upper_bound\": {most}, \"expected\": {expected}");
        Self { members: format!("\"number\": {}{name},\n  {bounds}", item.number) }
    }

    /// Says whether the polygon was taken for longitudes and latitudes.
    #[must_use]
    pub fn with_lon_lat(self, is_lon_lat: bool) -> Self {
        if is_lon_lat { Self { members: format!("\"lon_lat\": true, {}", self.members) } } else { self }
    }
}

/// A file like a JSON result, in which each entry has `"estimate": true` and no pieces.
pub fn estimates_to_json(fit: Fit, size: &Number, entries: &[Estimated]) -> String {
    let [head, separator, tail] = ENVELOPE;
    let problem =
        format!("\"problem\": \"small\", \"fit\": {}, \"size\": \"{size}\", \"estimate\": true", json!(fit));
    format!(
        "{head}{}{tail}",
        entries.iter().map(|entry| format!("{{\n  {problem},\n  {}\n}}", entry.members)).join(separator)
    )
}
