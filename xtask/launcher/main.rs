//! What `cargo xtask` starts. It runs each chore in a build that is likely to exist, and shows cargo's progress.

use std::process::{Command, ExitCode};
use std::{env, io};

fn main() -> io::Result<ExitCode> {
    let cargo = |arguments: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments.split(' '));
        cargo
    };
    let mut chore = if env::args_os().nth(1).is_some_and(|chore| chore == "snapshots" || chore == "test") {
        // This builds xtask, beside the launcher, just as the tests do.
        if !cargo("build --workspace --test chores").status()?.success() {
            return Ok(ExitCode::FAILURE);
        }
        Command::new(env::current_exe()?.with_file_name("xtask"))
    } else {
        cargo("run --release --package xtask --")
    };
    Ok(ExitCode::from(chore.args(env::args_os().skip(1)).status()?.code().unwrap_or(1) as u8))
}
