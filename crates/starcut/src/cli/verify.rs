//! The `verify` command.

use std::process::ExitCode;
use std::time::Duration;

use crate::io::read_results;
use crate::{Options, Refusal, Verification, VerifyError, verify_all};
use anyhow::{Context, Result, ensure};
use clap::{Args, ValueHint};

use crate::cli::arguments::limits::{Limit, Threads, parse_time_limit};
use crate::cli::arguments::{Messages, Run};
use crate::cli::console;
use crate::cli::source::Source;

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
        let (mut status, mut digest) = (ExitCode::SUCCESS, self.messages.digest(Some(source)));
        let printed = verify_all(&records, &options, |place, outcome| {
            let (record, label) = (&records[place], records[place].label(place + 1));
            let fault = match outcome {
                Ok(Verification { checked, lack, .. }) => {
                    let checked: String = checked.iter().map(|line| format!("  {line}\n")).collect();
                    console::print(&format!("{label}: valid, {}\n{checked}", record.describe_count()))?;
                    let tip = if record.certificate.is_none() { "; --certificate adds one" } else { "" };
                    lack.filter(|_| self.require_proof).map(|lack| format!("not proven minimum: {lack}{tip}"))
                }
                Err(error) => Some(explain(&error)),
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

/// Says why in the words of the command line.
fn explain(error: &VerifyError) -> String {
    match error {
        VerifyError::Certificate(Refusal::Stopped) => {
            format!("{error}, at 2 GiB of memory or at the --time-limit")
        }
        VerifyError::Certificate(refusal) => format!("the certificate is refused: {refusal}"),
        _ => format!("{:#}", anyhow::Error::new(error.clone())),
    }
}
