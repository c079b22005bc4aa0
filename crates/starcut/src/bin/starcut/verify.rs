//! The `verify` command.

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use starcut::io::read_results;

use crate::console;
use crate::source::Source;

/// A result is held whole.
const MAX_RESULT_MIB: u64 = 2048;

pub fn run(source: &Source) -> Result<ExitCode> {
    let records = read_results(source.read(MAX_RESULT_MIB)?).with_context(|| source.to_string())?;
    ensure!(!records.is_empty(), "{source}: there is no result to check");

    let mut status = ExitCode::SUCCESS;
    for (record, place) in records.iter().zip(1..) {
        let label = record.label(place);
        match record.check() {
            Ok(report) => {
                let checked: String = report.checked.iter().map(|line| format!("  {line}\n")).collect();
                console::print(&format!("{label}: valid, {}\n{checked}", record.describe_count()))?;
            }
            Err(error) => {
                console::error(format_args!("{source}: {label}: {error}"));
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
