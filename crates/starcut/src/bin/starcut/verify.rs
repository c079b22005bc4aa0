//! The `verify` command.

use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueHint};
use starcut::io::{Record, read_results};
use starcut::{Compatible, Options, Problem, Refusal, Verification, VerifyError, map_in_order, verify};

use crate::arguments::limits::{Limit, Threads, parse_time_limit};
use crate::arguments::{Messages, Run};
use crate::console;
use crate::source::Source;

/// A result is held whole.
const MAX_RESULT_MIB: u64 = 2048;

/// Check a JSON result exactly, and say what was checked
///
/// The pieces must tile the polygon and be of the kind that the result names, and its ink and tripods must be
/// theirs. The lower bound is derived again if the result has a certificate, and must else only agree with the count.
#[derive(Args)]
pub struct Verify {
    /// A JSON result, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    result: Source,

    /// Fail unless each result has a certificate that shows that it is minimum
    #[arg(long)]
    require_proof: bool,

    /// How long the check of one certificate may take before it fails
    #[arg(long, value_name = "SECONDS|none", allow_negative_numbers = true)]
    #[arg(default_value = "600", value_parser = parse_time_limit)]
    time_limit: Limit<Duration>,

    #[command(flatten)]
    threads: Threads,

    #[command(flatten)]
    messages: Messages,
}

impl Run for Verify {
    fn run(&self) -> Result<ExitCode> {
        let source = &self.result;
        self.threads.limit();
        let records = read_results(source.read(MAX_RESULT_MIB)?).with_context(|| source.to_string())?;
        ensure!(!records.is_empty(), "{source}: there is no result to check");

        let options = Options::default().with_time_limit(self.time_limit.0);
        let (mut status, mut waiting) = (ExitCode::SUCCESS, None);
        let work = |(record, place)| (record, place, verify(record, &options));
        let mut digest = self.messages.digest(Some(source));
        let printed = map_in_order(records.iter().zip(1..), None, work, |(record, place, outcome)| {
            let label = record.label(place);
            let fault = match with_partner(record, outcome, records.get(place), &mut waiting) {
                Ok(Verification { checked, is_proven, .. }) => {
                    let checked: String = checked.iter().map(|line| format!("  {line}\n")).collect();
                    console::print(&format!("{label}: valid, {}\n{checked}", record.describe_count()))?;
                    (self.require_proof && !is_proven)
                        .then(|| format!("not proven minimum: {}", lack(record)))
                }
                Err(error) => Some(format!("{error:#}")),
            };
            if let Some(fault) = fault {
                digest.error(&label, &fault);
                status = ExitCode::FAILURE;
            }
            anyhow::Ok(())
        });
        digest.finish();
        printed.map(|()| status)
    }
}

/// What keeps a valid result from being proven.
fn lack(record: &Record) -> String {
    match (record.describe_certificate(), record.describe_shortfall()) {
        (None, _) => "it has no certificate; --certificate adds one".to_owned(),
        (_, Some(shortfall)) => shortfall,
        (Some(shown), None) => format!("its certificate shows only {shown}"),
    }
}

/// Compatible results come in pairs. The first of one is `waiting` until the second is checked.
fn with_partner<'a>(
    record: &'a Record,
    outcome: Result<Verification, VerifyError>,
    next: Option<&Record>,
    waiting: &mut Option<&'a Record>,
) -> Result<Verification> {
    let is_half = |record: &Record| matches!(record.partition.problem, Problem::Compatible { .. });
    let first = waiting.take();
    if first.is_none() && is_half(record) {
        ensure!(next.is_some_and(is_half), "a compatible result needs its partner: A's result, then B's");
        *waiting = Some(record);
    }
    let mut verification = match outcome {
        Err(error @ VerifyError::Certificate(Refusal::Stopped)) => {
            bail!("{error}, at 2 GiB of memory or at the --time-limit")
        }
        Err(VerifyError::Certificate(refusal)) => bail!("the certificate is refused: {refusal}"),
        outcome => outcome?,
    };
    if let Some(first) = first {
        let pair = Compatible { a: first.partition.clone(), b: record.partition.clone() };
        verification.checked.push("It is B of a pair, and the result before it is A.".to_owned());
        let matched = pair.check_correspondence().context("as B, it does not match the result before it")?;
        verification.checked.extend(matched);
    }
    Ok(verification)
}
