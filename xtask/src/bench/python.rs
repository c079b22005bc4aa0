//! The Python package, which `benches/python/bench.py` measures from within.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::input::folder;
use super::programs::Programs;
use crate::files::workspace;
use crate::python::{Environment, succeed};

pub fn run(programs: &Programs, corpus: Option<&Path>) -> Result<()> {
    let home = workspace().join("benches/python");
    let environment = Environment::prepare("python-bench", &home.join("requirements.txt"))?;
    let build = "build --release --package starcut-python".split(' ');
    succeed(Command::new(env!("CARGO")).current_dir(workspace()).args(build))?;
    environment.install("release")?;
    let buildings = corpus.map(|corpus| corpus.join("buildings")).filter(|buildings| buildings.is_dir());
    succeed(
        environment.python().arg(home.join("bench.py")).arg(&programs.starcut).arg(folder()).args(buildings),
    )
}
