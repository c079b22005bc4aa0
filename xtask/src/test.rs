//! `cargo xtask test`: the tests in Rust, and then those in Python.

use std::ffi::OsString;
use std::process::Command;
use std::thread;

use anyhow::Result;

use crate::files::workspace;
use crate::python::{Environment, package, succeed};

#[derive(clap::Args)]
pub struct Arguments {
    /// Run only the tests in Python
    #[arg(long)]
    python: bool,
    /// Arguments for pytest, such as `-- -k frame`
    #[arg(last = true)]
    pytest: Vec<OsString>,
}

pub fn run(arguments: &Arguments) -> Result<bool> {
    let cargo = |arguments: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(workspace()).args(arguments.split(' '));
        cargo
    };
    // Downloads need no core, so they run beside the build.
    let preparing =
        thread::spawn(|| Environment::prepare("python", &package().join("tests/requirements.txt")));
    // With a test among the targets, the dependencies have the features that they have for `cargo test`.
    let built = succeed(&mut cargo("build --workspace --lib --test chores"));
    let rust_passes = built.is_ok() && (arguments.python || cargo("test --workspace").status()?.success());
    let environment = preparing.join().expect("it returns its errors")?;
    built?;
    environment.install("debug")?;
    let mut pytest = environment.python();
    pytest.current_dir(package()).args(["-m", "pytest"]).args(&arguments.pytest);
    Ok(pytest.status()?.success() && rust_passes)
}
