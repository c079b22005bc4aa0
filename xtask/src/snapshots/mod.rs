//! `cargo xtask snapshots`: insta snapshots of partitions, reviewed as pictures.
//!
//! Every small polygon in `testdata/` has a snapshot of its JSON result, unless `EXPECTED.tsv` lists
//! it as not yet proved. A new test is therefore a new polygon file.

mod page;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::files::{self, Case};

/// Larger polygons are left to `cargo xtask verify`, to keep the tests quick and the snapshots short.
const MOST_CORNERS: usize = 100;

#[derive(clap::Args)]
pub struct Arguments {
    /// Keep the new partitions as the snapshots, and delete the snapshots that have no polygon
    #[arg(long)]
    accept: bool,
}

/// The JSON result of one polygon, as it was accepted and as it is now.
struct Snapshot {
    name: String,
    old: Option<String>,
    new: Option<String>,
}

impl Snapshot {
    fn has_changed(&self) -> bool {
        self.old != self.new
    }

    fn state(&self) -> &'static str {
        match (&self.old, &self.new) {
            (None, _) => "new",
            (_, None) => "obsolete",
            _ if self.has_changed() => "changed",
            _ => "unchanged",
        }
    }
}

/// Returns whether the snapshots now match the solver.
pub fn run(arguments: &Arguments) -> Result<bool> {
    write_pending()?;
    let snapshots = load()?;
    let page = files::target_folder().join("snapshots.html");
    files::write(&page, &page::render(&snapshots))?;

    let changed: Vec<&Snapshot> = snapshots.iter().filter(|snapshot| snapshot.has_changed()).collect();
    for snapshot in &changed {
        println!("{:<9}{}", snapshot.state(), snapshot.name);
        if arguments.accept {
            match snapshot.new {
                Some(_) => accept(&snapshot.name)?,
                None => fs::remove_file(accepted_path(&snapshot.name))?,
            }
        }
    }
    println!("{} of {} snapshots differ; pictures are in {}", changed.len(), snapshots.len(), page.display());
    if !changed.is_empty() {
        println!(
            "{}",
            if arguments.accept { "Accepted." } else { "To keep them: cargo xtask snapshots --accept" }
        );
    }
    Ok(arguments.accept || changed.is_empty())
}

/// Only proven partitions are the same on every run: others depend on when the time limit came.
fn cases() -> Result<Vec<Case>> {
    let mut cases = files::cases(&[files::testdata()])?;
    cases.retain(|case| {
        case.expected.is_none_or(|expected| expected.proved)
            && case.polygon.as_ref().is_ok_and(|polygon| polygon.corner_count() <= MOST_CORNERS)
    });
    Ok(cases)
}

/// Runs the test below, so that insta leaves a pending file for each partition that differs.
fn write_pending() -> Result<()> {
    fs::create_dir_all(folder())?;
    for stale in files::files_under(&folder(), &["new"])? {
        fs::remove_file(stale)?;
    }
    let output = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(["test", "--quiet", "--package", "xtask", "--bin", "xtask", "partitions_match_their_snapshots"])
        .envs([("INSTA_UPDATE", "new"), ("INSTA_FORCE_PASS", "1"), ("INSTA_OUTPUT", "none")])
        .current_dir(files::workspace())
        .output()
        .context("cannot run cargo")?;
    let log = [output.stdout, output.stderr].concat();
    ensure!(
        output.status.success(),
        "the snapshot test could not finish:\n{}",
        String::from_utf8_lossy(&log)
    );
    Ok(())
}

/// Makes the pending file the snapshot, without the line number that insta keeps only for review.
fn accept(name: &str) -> Result<()> {
    let pending = fs::read_to_string(pending_path(name))?;
    let lines = pending.split_inclusive('\n').filter(|line| !line.starts_with("assertion_line:"));
    files::write(&accepted_path(name), &lines.collect::<String>())?;
    Ok(fs::remove_file(pending_path(name))?)
}

fn load() -> Result<Vec<Snapshot>> {
    let current: BTreeSet<String> = cases()?.iter().map(Case::flat_name).collect();
    let mut names = current.clone();
    for path in files::files_under(&folder(), &["snap"])? {
        names.insert(path.file_stem().unwrap_or_default().to_string_lossy().into_owned());
    }
    let snapshot = |name: String| {
        let old = body(&accepted_path(&name))?;
        let new =
            if current.contains(&name) { body(&pending_path(&name))?.or_else(|| old.clone()) } else { None };
        Ok(Snapshot { name, old, new })
    };
    names.into_iter().map(snapshot).collect()
}

/// What follows insta's header, if the file exists.
fn body(path: &Path) -> Result<Option<String>> {
    if !path.exists() {
        return Ok(None);
    }
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(text.splitn(3, "---").last().map(|body| body.trim().to_owned()))
}

fn folder() -> PathBuf {
    files::testdata().join("snapshots")
}

fn accepted_path(name: &str) -> PathBuf {
    folder().join(format!("{name}.snap"))
}

fn pending_path(name: &str) -> PathBuf {
    folder().join(format!("{name}.snap.new"))
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use starcut::Options;

    use super::*;

    #[test]
    fn partitions_match_their_snapshots() {
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(folder());
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let _bound = settings.bind_to_scope();

        // Far more than any of these needs: it only ends a search that would go on for ever.
        let options = Options::default().with_time_limit(Duration::from_secs(120));
        for case in cases().unwrap() {
            let partition = starcut::star(case.polygon.as_ref().unwrap(), &options)
                .unwrap_or_else(|error| panic!("{}: {error}", case.name));
            assert!(
                partition.is_optimal(),
                "{} is not proven; list it as an estimate in EXPECTED.tsv",
                case.name
            );
            insta::assert_snapshot!(case.flat_name(), starcut::io::to_json(&[partition.into()]));
        }
    }
}
