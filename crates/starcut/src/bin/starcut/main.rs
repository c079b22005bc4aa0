//! The `starcut` command.

mod arguments;
mod console;
mod solve;
mod source;
mod target;
mod verify;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Star(star) => solve::run(&star.job, starcut::star),
        Command::Verify { result } => verify::run(&result),
    };
    outcome.unwrap_or_else(|error| {
        console::error(format_args!("{error:#}"));
        ExitCode::FAILURE
    })
}
