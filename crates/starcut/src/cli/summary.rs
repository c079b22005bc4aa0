//! Results in words.

use crate::io::Record;
use crate::{Objective, Steiner};

use crate::cli::console::counted;

/// What one result, or several, amount to.
#[derive(Default)]
pub struct Summary {
    pub solved: usize,
    pieces: usize,
    proven: usize,
    claim: &'static str,
    /// About the first result.
    pub line: String,
    /// Where its polygon had to give way, and what it claims beyond its certificate.
    pub warnings: Vec<String>,
}

impl Summary {
    /// The line takes a pass over all corners, so it is made only if it `is_shown`.
    pub fn of(record: &Record, is_shown: bool) -> Self {
        let partition = &record.partition;
        let terms = partition.problem.terms();
        let claim =
            if terms.minimize == Some(Objective::Ink) { "proven to have the least ink" } else { terms.claim };
        let (pieces, proven) = (partition.count(), partition.is_optimal().into());
        Self {
            solved: 1,
            pieces,
            proven,
            claim,
            line: if is_shown { describe(record) } else { String::new() },
            warnings: terms.warnings.into_iter().chain(record.describe_shortfall()).collect(),
        }
    }

    pub fn add(&mut self, other: Self) {
        if self.solved == 0 {
            (self.claim, self.line) = (other.claim, other.line);
        }
        self.solved += other.solved;
        self.pieces += other.pieces;
        self.proven += other.proven;
    }

    /// `total` counts the bad polygons too.
    pub fn describe(&self, total: usize) -> String {
        let solved = match self.solved {
            _ if total == 1 => return self.line.clone(),
            0 => return format!("{total} polygons, which all failed"),
            solved if solved == total => counted(total, "polygon"),
            solved => format!("{solved} of {total} polygons"),
        };
        format!("{solved} in {}, {} {}", counted(self.pieces, "piece"), self.proven, self.claim)
    }
}

fn describe(record: &Record) -> String {
    let polygon = &record.partition.polygon;
    let mut details = vec![counted(polygon.corner_count(), "corner")];
    if polygon.hole_count() > 0 {
        details.push(counted(polygon.hole_count(), "hole"));
    }
    if record.partition.problem.steiner() != Steiner::None {
        details.push(counted(record.partition.steiner_points().len(), "Steiner point"));
    }
    details.extend(record.describe_construction());
    details.extend(record.describe_thinnest());
    let certificate =
        record.describe_certificate().map(|shown| format!("; certificate: {shown}")).unwrap_or_default();
    format!("{}, {}; {}{certificate}", record.describe_count(), record.describe_bound(), details.join(", "))
}
