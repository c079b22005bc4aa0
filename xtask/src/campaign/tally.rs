//! The totals of a campaign, by family.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use super::draw::{Draw, Family};
use super::trial::Outcome;

#[derive(Default)]
struct Row {
    polygons: usize,
    proven: usize,
    uncertified: usize,
    comparisons: usize,
    full_comparisons: usize,
    infeasible: usize,
    undecided: usize,
    offenders: usize,
    /// The longest time, and the polygon that took it.
    slowest: (Duration, String),
}

impl Row {
    fn count(&mut self, draw: &Draw, outcome: &Outcome) {
        self.polygons += 1;
        self.proven += usize::from(outcome.open.is_none() && outcome.offence.is_none());
        self.uncertified += usize::from(outcome.is_uncertified);
        self.comparisons += outcome.comparisons;
        self.full_comparisons += outcome.full_comparisons;
        self.infeasible += outcome.infeasible;
        self.undecided += outcome.undecided;
        self.offenders += usize::from(outcome.offence.is_some());
        if outcome.elapsed >= self.slowest.0 {
            self.slowest = (outcome.elapsed, draw.name());
        }
    }
}

#[derive(Default)]
pub struct Tally {
    families: BTreeMap<Family, Row>,
    all: Row,
    /// The bounds of the polygons that were not proven, and their planted counts.
    unproven: BTreeMap<(Family, u64), ([usize; 2], Option<usize>)>,
}

impl Tally {
    pub fn count(&mut self, draw: &Draw, outcome: &Outcome) {
        self.families.entry(draw.family).or_default().count(draw, outcome);
        self.all.count(draw, outcome);
        self.unproven.extend(
            outcome
                .open
                .map(|bounds| ((draw.family, draw.seed), (bounds, draw.planted.as_ref().map(Vec::len)))),
        );
    }

    pub fn has_passed(&self) -> bool {
        self.all.offenders == 0
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "family      polygons  proven  uncertified  oracle  full set  infeasible  undecided  offenders  slowest"
        )?;
        let rows = self.families.iter().map(|(family, row)| (family.name(), row));
        for (name, row) in rows.chain([("all".to_owned(), &self.all)]) {
            let Row {
                polygons,
                proven,
                uncertified,
                comparisons,
                full_comparisons,
                infeasible,
                undecided,
                offenders,
                slowest,
            } = row;
            write!(
                f,
                "{name:<10}  {polygons:>8}  {proven:>6}  {uncertified:>11}  {comparisons:>6}  {full_comparisons:>8}"
            )?;
            writeln!(
                f,
                "  {infeasible:>10}  {undecided:>9}  {offenders:>9}  {:.2} s, {}",
                slowest.0.as_secs_f64(),
                slowest.1
            )?;
        }
        for ((family, seed), ([lower, count], planted)) in &self.unproven {
            let planted = planted.map(|planted| format!(", {planted} planted")).unwrap_or_default();
            writeln!(f, "unproven: {}-{seed}, {lower} to {count} pieces{planted}", family.name())?;
        }
        Ok(())
    }
}
