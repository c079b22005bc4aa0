//! `cargo xtask gallery`: draws the pictures of the docs, by the commands that stand beside them.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::files::workspace;

pub fn run() -> Result<bool> {
    let page = fs::read_to_string(workspace().join("docs/gallery.md"))?;
    for command in page.lines().filter_map(|line| line.strip_prefix("starcut ")) {
        let arguments = "run --release --package starcut --".split(' ').chain(command.split_whitespace());
        let status = Command::new(env!("CARGO")).args(arguments).current_dir(workspace()).status()?;
        ensure!(status.success(), "`starcut {command}` failed");
    }
    Ok(true)
}
