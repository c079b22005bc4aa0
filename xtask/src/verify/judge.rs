//! What counts as a regression.

use std::time::Duration;

use starcut::Partition;

use crate::audit::Audit;
use crate::expected::Expected;

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Proven,
    /// Valid and no worse than expected, but the bounds do not meet.
    Open,
    Regression(String),
    InvalidInput(String),
}

/// How one case went.
pub struct Outcome {
    /// The partition, if it passed the exact check.
    pub partition: Option<Partition>,
    pub elapsed: Duration,
    pub verdict: Verdict,
    pub audit: Option<Audit>,
}

/// What the solver found.
pub struct Found {
    count: usize,
    lower_bound: usize,
    is_proven: bool,
}

impl From<&Partition> for Found {
    fn from(partition: &Partition) -> Self {
        Self {
            count: partition.count(),
            lower_bound: partition.lower_bound,
            is_proven: partition.is_optimal(),
        }
    }
}

pub fn judge(found: &Found, expected: Expected, elapsed: Duration, limit: Duration) -> Verdict {
    let Found { count, lower_bound, is_proven } = *found;
    let (lower, upper) = (expected.lower.unwrap_or(0), expected.upper.unwrap_or(usize::MAX));
    // An estimate comes from floating point, and may miss a piece that exact arithmetic needs.
    let most = upper.saturating_add(usize::from(!expected.proved));
    // The exact check runs after the limit, and the machine may be busy.
    let longest = limit.saturating_add((limit / 5).max(Duration::from_secs(2)));

    Verdict::Regression(if lower_bound > upper {
        format!("the lower bound is above star_upper, {upper}")
    } else if count > most {
        format!("more than {most} pieces")
    } else if let Some(most) = expected.convex_cgal.filter(|&most| count > most) {
        format!("more pieces than convex_cgal, {most}")
    } else if expected.proved && count < lower {
        format!("fewer pieces than the proved lower bound, {lower}")
    } else if expected.proved && !is_proven {
        "not proven, but the row is proved".to_owned()
    } else if elapsed > longest {
        format!("overran the time limit of {limit:?}")
    } else {
        return if is_proven { Verdict::Proven } else { Verdict::Open };
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIMIT: Duration = Duration::from_secs(10);
    const PROVED: Expected = Expected { lower: Some(4), upper: Some(4), proved: true, convex_cgal: None };
    const ESTIMATE: Expected = Expected { proved: false, ..PROVED };

    fn verdict(lower_bound: usize, count: usize, expected: Expected, seconds: u64) -> Verdict {
        let found = Found { count, lower_bound, is_proven: lower_bound == count };
        judge(&found, expected, Duration::from_secs(seconds), LIMIT)
    }

    #[test]
    fn results_within_the_expected_values_pass() {
        assert_eq!(verdict(4, 4, PROVED, 0), Verdict::Proven);
        assert_eq!(verdict(3, 3, ESTIMATE, 0), Verdict::Proven);
        assert_eq!(verdict(4, 5, ESTIMATE, 11), Verdict::Open);
        assert_eq!(verdict(2, 90, Expected::default(), 10), Verdict::Open);
    }

    #[test]
    fn each_kind_of_regression_is_named() {
        for (verdict, reason) in [
            (verdict(5, 5, ESTIMATE, 0), "the lower bound is above star_upper, 4"),
            (verdict(4, 6, ESTIMATE, 0), "more than 5 pieces"),
            (verdict(4, 5, PROVED, 0), "more than 4 pieces"),
            (verdict(3, 3, PROVED, 0), "fewer pieces than the proved lower bound, 4"),
            (verdict(3, 4, PROVED, 0), "not proven, but the row is proved"),
            (verdict(4, 4, PROVED, 13), "overran the time limit of 10s"),
        ] {
            assert_eq!(verdict, Verdict::Regression(reason.to_owned()));
        }
    }
}
