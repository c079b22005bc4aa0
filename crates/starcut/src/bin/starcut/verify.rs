//! The `verify` command.

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueHint};
use starcut::io::{Record, read_results};
use starcut::{Compatible, Problem};

use crate::arguments::Run;
use crate::console;
use crate::source::Source;

/// A result is held whole.
const MAX_RESULT_MIB: u64 = 2048;

/// Check a JSON result exactly, and say what was checked
///
/// The pieces must tile the polygon and be of the kind that the result names, and its ink
/// and tripods must be theirs. The lower bound must agree with the count; it is not derived again.
#[derive(Args)]
pub struct Verify {
    /// A JSON result, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    result: Source,
}

impl Run for Verify {
    fn run(&self) -> Result<ExitCode> {
        let source = &self.result;
        let records = read_results(source.read(MAX_RESULT_MIB)?).with_context(|| source.to_string())?;
        ensure!(!records.is_empty(), "{source}: there is no result to check");

        let mut status = ExitCode::SUCCESS;
        let mut waiting = None;
        for (record, place) in records.iter().zip(1..) {
            let label = record.label(place);
            match check(record, records.get(place), &mut waiting) {
                Ok(checked) => {
                    let checked: String = checked.iter().map(|line| format!("  {line}\n")).collect();
                    console::print(&format!("{label}: valid, {}\n{checked}", record.describe_count()))?;
                }
                Err(error) => {
                    console::error(format_args!("{source}: {label}: {error:#}"));
                    status = ExitCode::FAILURE;
                }
            }
        }
        Ok(status)
    }
}

/// Compatible results come in pairs. The first of one is `waiting` until the second is checked.
fn check<'a>(
    record: &'a Record,
    next: Option<&Record>,
    waiting: &mut Option<&'a Record>,
) -> Result<Vec<String>> {
    let is_half = |record: &Record| matches!(record.partition.problem, Problem::Compatible { .. });
    let first = waiting.take();
    if first.is_none() && is_half(record) {
        ensure!(next.is_some_and(is_half), "a compatible result needs its partner: A's result, then B's");
        *waiting = Some(record);
    }
    let mut checked = record.check()?.checked;
    if let Some(first) = first {
        let pair = Compatible { a: first.partition.clone(), b: record.partition.clone() };
        checked.push("It is B of a pair, and the result before it is A.".to_owned());
        checked.extend(pair.check_correspondence().context("as B, it does not match the result before it")?);
    }
    Ok(checked)
}
