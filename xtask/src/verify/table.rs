//! The rows and totals that `verify` prints.

use std::time::Duration;

use starcut::{Partition, Proof};

use super::judge::{Outcome, Verdict};
use crate::files::Case;

/// A row is slow from here on.
const SLOW: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Table {
    name_width: usize,
    allow_invalid: bool,
    proven: usize,
    open: usize,
    regressions: usize,
    invalid: usize,
    pieces: usize,
    /// The certificates that were tried, those that show a minimum, and those whose check ran out of time.
    audits: [usize; 3],
    audit_times: [Duration; 2],
    elapsed: Duration,
    slowest: Option<(Duration, String)>,
}

impl Table {
    pub fn new(cases: &[Case], allow_invalid: bool) -> Self {
        let name_width = cases.iter().map(|case| case.name.chars().count()).fold("file".len(), usize::max);
        Self { name_width, allow_invalid, ..Self::default() }
    }

    pub fn header(&self) -> String {
        self.line(["file", "n", "count", "bound", "proof", "expected", "seconds", "checked", "verdict"])
    }

    pub fn row(&self, case: &Case, outcome: &Outcome) -> String {
        let cell = |value: Option<String>| value.unwrap_or_else(|| "-".to_owned());
        let number = |value: Option<usize>| cell(value.map(|value| value.to_string()));
        let partition = outcome.partition.as_ref();
        let verdict = match &outcome.verdict {
            Verdict::Proven if outcome.elapsed >= SLOW => "ok, slow".to_owned(),
            Verdict::Proven => "ok".to_owned(),
            Verdict::Open => "open".to_owned(),
            Verdict::Regression(reason) => format!("FAILED: {reason}"),
            Verdict::InvalidInput(reason) => format!("invalid input: {reason}"),
        };
        self.line([
            &case.name,
            &number(case.polygon.as_ref().ok().map(|polygon| polygon.corner_count())),
            &number(partition.map(Partition::count)),
            &number(partition.map(|partition| partition.lower_bound)),
            partition.and_then(|partition| partition.proof).map_or("-", Proof::name),
            &cell(case.expected.map(|expected| expected.to_string())),
            &format!("{:.2}", outcome.elapsed.as_secs_f64()),
            &number(outcome.audit.as_ref().and_then(|audit| audit.bound)),
            &verdict,
        ])
    }

    fn line(&self, [file, n, count, bound, proof, expected, seconds, checked, verdict]: [&str; 9]) -> String {
        let width = self.name_width;
        format!(
            "{file:<width$} {n:>6} {count:>6} {bound:>6}  {proof:<21} {expected:>9} {seconds:>8} {checked:>8}  {verdict}"
        )
    }

    /// Whether the row is open, slow or failing.
    pub fn is_notable(&self, outcome: &Outcome) -> bool {
        match outcome.verdict {
            Verdict::Proven => outcome.elapsed >= SLOW,
            Verdict::InvalidInput(_) => !self.allow_invalid,
            Verdict::Open | Verdict::Regression(_) => true,
        }
    }

    /// Adds a row to the totals.
    pub fn count(&mut self, case: &Case, outcome: &Outcome) {
        match outcome.verdict {
            Verdict::Proven => self.proven += 1,
            Verdict::Open => self.open += 1,
            Verdict::Regression(_) => self.regressions += 1,
            Verdict::InvalidInput(_) => return self.invalid += 1,
        }
        self.pieces += outcome.partition.as_ref().map_or(0, Partition::count);
        self.elapsed += outcome.elapsed;
        if let Some(audit) = &outcome.audit {
            let counts = [true, audit.is_minimum, audit.bound.is_none()];
            self.audits = [0, 1, 2].map(|place| self.audits[place] + usize::from(counts[place]));
            self.audit_times = [0, 1].map(|place| self.audit_times[place] + audit.times[place]);
        }
        self.slowest = self.slowest.take().max(Some((outcome.elapsed, case.name.clone())));
    }

    pub fn totals(&self) -> String {
        let Self { proven, open, regressions, invalid, pieces, .. } = self;
        let valid = proven + open + regressions;
        let share = 100.0 * *proven as f64 / valid.max(1) as f64;
        let mut totals = format!(
            "{proven} of {valid} proven ({share:.1}%), {open} open, {regressions} failed, {invalid} invalid input"
        );
        if let Some((elapsed, name)) = &self.slowest {
            let [all, slowest] = [self.elapsed, *elapsed].map(|time| time.as_secs_f64());
            totals += &format!("\n{pieces} pieces and {all:.2} s in all; slowest: {name}, {slowest:.2} s");
        }
        let [tried, minimum, unchecked] = self.audits;
        if tried > 0 {
            let [finding, checking] = self.audit_times.map(|time| time.as_secs_f64());
            totals += &format!(
                "\n{minimum} shown minimum by a certificate, {unchecked} unchecked; {finding:.2} s to find them, {checking:.2} s to check"
            );
        }
        totals
    }

    pub fn has_passed(&self) -> bool {
        self.regressions == 0 && (self.allow_invalid || self.invalid == 0)
    }
}
