//! The members of a result that say what was asked for.

use serde_json::json;
use starcut_polygon::{Areas, Problem};

use super::values::{point, points};
use crate::Record;

/// The problem's name and the options that define it.
pub(super) fn write(record: &Record) -> String {
    let problem = &record.partition.problem;
    let mut text =
        format!("\"problem\": \"{}\", \"steiner\": {}", record.problem_name(), json!(problem.steiner()));
    if matches!(
        problem,
        Problem::StarByInk | Problem::Convex { .. } | Problem::Spiral { .. } | Problem::Monotone { .. }
    ) {
        text += &format!(", \"minimize\": {}", json!(problem.objective()));
    }
    text + &match problem {
        Problem::Convex { max_vertices: Some(most), .. } => format!(", \"max_vertices\": {most}"),
        Problem::StarFromCenters { centers } => format!(",\n  \"centers\": {}", points(centers)),
        Problem::Uniform { direction: Some(direction), .. } => {
            format!(", \"direction\": {}", point(direction))
        }
        Problem::Area(Areas::Parts(parts)) => format!(", \"parts\": {parts}"),
        Problem::Area(Areas::Shares(shares)) => format!(", \"shares\": {}", json!(shares)),
        Problem::Area(Areas::MaxArea(most)) => format!(", \"max_area\": \"{most}\""),
        Problem::Small { fit, size } => format!(", \"fit\": {}, \"size\": \"{size}\"", json!(fit)),
        _ => String::new(),
    }
}
