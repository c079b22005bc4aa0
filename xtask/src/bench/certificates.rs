//! What certificates cost: to find, to store and to check.

use std::fs;
use std::time::Duration;

use anyhow::{Context, Result};
use starcut::Polygon;
use starcut_polygon::generate;

use super::input::{Input, folder};
use super::programs::Programs;
use super::run::{measure, measure_within, output};

/// What one certificate cost.
struct Cost {
    /// The time with it, over the time without.
    ratio: f64,
    kilobytes: f64,
    /// `None` if it proves no minimum, or if the check took too long.
    check_seconds: Option<f64>,
}

pub fn run(programs: &Programs, corpus: &[Polygon]) -> Result<()> {
    println!("\n== Certificates of proven results: the median, and the most");
    let of_corpus = |sizes: std::ops::RangeInclusive<usize>| {
        corpus.iter().filter(|polygon| sizes.contains(&polygon.corner_count())).cloned().collect::<Vec<_>>()
    };
    let sets = [
        ("the corpus up to 260 corners", of_corpus(0..=260)),
        ("the corpus from 261 to 1,000", of_corpus(261..=1000)),
        ("random, 1,000 corners", (1..=6).map(|seed| generate::random(1000, seed)).collect()),
    ];
    for (title, polygons) in sets {
        for command in ["star", "convex"] {
            let costs: Vec<_> = polygons
                .iter()
                .filter_map(|polygon| cost(programs, command, polygon).transpose())
                .collect::<Result<_>>()?;
            let spread = |figure: fn(&Cost) -> Option<f64>| {
                let mut all: Vec<f64> = costs.iter().filter_map(figure).collect();
                all.sort_by(f64::total_cmp);
                all.last().map_or("-".to_owned(), |most| format!("{:.2}, {most:.1}", all[all.len() / 2]))
            };
            println!(
                "  {command} on {title}: {} of {} pass; times as long {}; kB {}; seconds to check {}",
                costs.iter().filter(|cost| cost.check_seconds.is_some()).count(),
                costs.len(),
                spread(|cost| Some(cost.ratio)),
                spread(|cost| Some(cost.kilobytes)),
                spread(|cost| cost.check_seconds),
            );
        }
    }
    Ok(())
}

/// `None` for a result that is not proven.
fn cost(programs: &Programs, command: &str, polygon: &Polygon) -> Result<Option<Cost>> {
    let input = Input::new("certificate", polygon)?;
    let solve = |flag: &str| -> Result<_> {
        let measured = measure(programs.starcut(&format!("{command} --format json{flag}"), &input))?;
        Ok((measured.context("starcut failed")?.time, fs::read_to_string(output())?))
    };
    let (plain_time, plain) = solve("")?;
    if !plain.contains("\"optimal\": true") {
        return Ok(None);
    }
    let ((time, certified), stored) = (solve(" --certificate")?, folder().join("certified.json"));
    fs::write(&stored, &certified)?;
    let check = measure_within(programs.verify(&stored), Duration::from_secs(600))?;
    Ok(Some(Cost {
        ratio: time.div_duration_f64(plain_time),
        kilobytes: certified.len().saturating_sub(plain.len()) as f64 / 1000.0,
        check_seconds: check.map(|measured| measured.time.as_secs_f64()),
    }))
}
