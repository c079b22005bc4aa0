//! Builds the programs that are measured.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::input::{Input, folder};
use crate::files::{target_folder, workspace};

pub struct Programs {
    pub starcut: PathBuf,
    cgal: Option<PathBuf>,
}

impl Programs {
    pub fn build() -> Result<Self> {
        fs::create_dir_all(folder())?;
        // The Python package would change features of the dependencies, which xtask has just built.
        let arguments =
            "build --release --workspace --exclude starcut-python --all-features --bin starcut --bin peers";
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(workspace()).args(arguments.split(' '));
        ensure!(cargo.status().context("cannot run cargo")?.success(), "cannot build the programs");
        Ok(Self { starcut: target_folder().join("release/starcut"), cgal: build_cgal() })
    }

    /// `arguments` are the command and its options. The output is WKT unless they name a format.
    pub fn starcut(&self, arguments: &str, input: &Input) -> Command {
        let mut command = Command::new(&self.starcut);
        command.args(arguments.split(' ')).arg(&input.path);
        if !arguments.contains("--format") {
            command.args(["--format", "wkt"]);
        }
        command
    }

    pub fn verify(&self, result: &Path) -> Command {
        let mut command = Command::new(&self.starcut);
        command.args(["verify", "--require-proof"]).arg(result);
        command
    }

    pub fn peer(&self, library: &str, input: &Input) -> Command {
        let mut command = Command::new(self.starcut.with_file_name("peers"));
        command.arg(library).arg(&input.path);
        command
    }

    pub fn cgal(&self, job: &str, input: &Input) -> Option<Command> {
        let mut command = Command::new(self.cgal.as_ref()?);
        command.arg(job).arg(&input.path);
        Some(command)
    }
}

fn build_cgal() -> Option<PathBuf> {
    let (source, program) = (workspace().join("benches/cgal/partition.cpp"), folder().join("cgal-partition"));
    let changed = |path: &PathBuf| fs::metadata(path).and_then(|file| file.modified()).ok();
    let mut compiler = Command::new("c++");
    compiler
        .args(["-O2", "-DNDEBUG", "-std=c++17"])
        .arg(&source)
        .arg("-o")
        .arg(&program)
        .args(["-lmpfr", "-lgmp"]);
    if changed(&program) > changed(&source) || compiler.output().is_ok_and(|output| output.status.success()) {
        return Some(program);
    }
    println!("CGAL is skipped: it needs a C++ compiler and its headers, in Debian the package libcgal-dev.");
    None
}
