//! `cargo xtask snapshots`: insta snapshots of partitions, reviewed as pictures.
//!
//! Every small polygon in `testdata/` has a snapshot of its JSON result, unless `EXPECTED.tsv` lists
//! it as not yet proved. A new test is therefore a new polygon file.

mod page;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressIterator;
use starcut::io::to_json;
use starcut::{Options, Star, solve};

use crate::files::{self, Case};
use page::Snapshot;

/// Larger polygons are left to `cargo xtask verify`, to keep the tests quick and the snapshots short.
const MOST_CORNERS: usize = 100;
/// What insta writes before each snapshot.
const HEADER: &str = "---\nsource: xtask/src/snapshots/mod.rs\n---\n";

#[derive(clap::Args)]
pub struct Arguments {
    /// Keep the new partitions as the snapshots, and delete the snapshots that have no polygon
    #[arg(long)]
    accept: bool,
}

/// Returns whether the snapshots now match the solver.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let snapshots = load()?;
    let page = files::target_folder().join("snapshots.html");
    files::write(&page, &page::render(&snapshots))?;

    let changed: Vec<&Snapshot> = snapshots.iter().filter(|snapshot| snapshot.has_changed()).collect();
    for snapshot in &changed {
        println!("{:<9}{}", snapshot.state(), snapshot.name);
        if arguments.accept {
            match &snapshot.new {
                Some(new) => files::write(&accepted_path(&snapshot.name), &format!("{HEADER}{new}\n"))?,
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

/// The JSON result of a case.
fn solved(case: &Case) -> Result<String> {
    // Far more than any of these needs: it only ends a search that would go on for ever.
    let options = Options::default().with_time_limit(Duration::from_secs(120));
    let polygon = case.polygon.clone().map_err(anyhow::Error::msg)?;
    let partition = solve(&polygon, Star::new(), &options).with_context(|| case.name.clone())?;
    ensure!(partition.is_optimal(), "{} is not proven; list it as an estimate in EXPECTED.tsv", case.name);
    Ok(to_json(&[partition.into()]))
}

fn load() -> Result<Vec<Snapshot>> {
    let mut results = BTreeMap::new();
    for path in files::files_under(&folder(), &["snap"])? {
        results.insert(path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), None);
    }
    for case in cases()?.iter().progress() {
        results.insert(case.flat_name(), Some(solved(case)?.trim().to_owned()));
    }
    let snapshot = |(name, new): (String, _)| Ok(Snapshot { old: body(&accepted_path(&name))?, name, new });
    results.into_iter().map(snapshot).collect()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn partitions_match_their_snapshots() {
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(folder());
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let _bound = settings.bind_to_scope();

        for case in cases().unwrap() {
            insta::assert_snapshot!(case.flat_name(), solved(&case).unwrap());
        }
    }
}
