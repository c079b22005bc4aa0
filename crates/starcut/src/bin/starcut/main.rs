//! The `starcut` command.

mod arguments;
mod centers;
mod console;
mod solve;
mod source;
mod star;
mod target;
mod verify;

use std::process::ExitCode;

use arguments::{Arguments, Command};

fn main() -> ExitCode {
    let outcome = match Arguments::from_command_line().command {
        Command::Star(star) => star::run(&star),
        Command::Verify { result } => verify::run(&result),
    };
    outcome.unwrap_or_else(|error| {
        console::error(format_args!("{error:#}"));
        ExitCode::FAILURE
    })
}
