//! The commands that cut polygons: read, solve each, write.

use std::process::ExitCode;

use anyhow::{Context, Result};
use starcut::io::{Format, Item, Record, pieces_spoiled_by_rounding, read_polygons};
use starcut::{Error, Objective, Options, Partition, Polygon, Problem, Progress, Steiner};

use crate::arguments::Job;
use crate::console::{self, counted};
use crate::source::Source;
use crate::target::{Target, write_file};

/// Does a whole job that needs nothing but its polygons.
pub fn each(job: &Job, solver: impl Fn(&Polygon, &Options) -> Result<Partition, Error>) -> Result<ExitCode> {
    let target = Target::prepare(job, &[])?;
    run(job, &target, &read(&job.input)?, |_, polygon, options| Ok(solver(polygon, options)?))
}

pub fn read(source: &Source) -> Result<Vec<Item>> {
    let input = read_polygons(source.read()?).with_context(|| source.to_string())?;
    for skipped in &input.skipped {
        console::warning(format_args!("{source}: {skipped}"));
    }
    Ok(input.items)
}

pub fn run(
    job: &Job,
    target: &Target,
    items: &[Item],
    solver: impl Fn(&Item, &Polygon, &Options) -> Result<Partition>,
) -> Result<ExitCode> {
    let source = &job.input;
    let total = items.len();
    let mut records = Vec::new();
    for item in items {
        console::status(format_args!("polygon {} of {total}", item.number));
        let options = options(job, item.number, total);
        let polygon = item.polygon.as_ref().map_err(|error| error.clone().into());
        let solved = polygon.and_then(|polygon| solver(item, polygon, &options));
        console::status("");
        let record = match solved {
            Ok(partition) => Record::for_item(item, partition),
            Err(error) => {
                console::error(format_args!("{source}: {item}: {error}"));
                continue;
            }
        };
        if target.format().is_some_and(Format::rounds) {
            for piece in pieces_spoiled_by_rounding(&record.partition) {
                console::warning(format_args!(
                    "{source}: {item}: piece {piece} is not a valid polygon once rounded; json is exact"
                ));
            }
        }
        if matches!(target, Target::Summary) {
            let subject = if total == 1 { source.to_string() } else { item.to_string() };
            console::print(&format!("{subject}: {}\n", describe(&record)))?;
        }
        records.push(record);
    }

    // With nothing to write, an earlier file at the target is worth more than an empty one.
    if !records.is_empty() {
        deliver(target, &records, total)?;
    }
    Ok(if records.len() == total { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn options(job: &Job, number: usize, total: usize) -> Options {
    let show = move |progress: Progress| {
        let Progress { lower_bound, count, .. } = progress;
        console::status(format_args!("polygon {number} of {total}: {lower_bound} to {count} pieces"));
    };
    Options::default().with_time_limit(job.time_limit.0).with_progress(show)
}

fn deliver(target: &Target, records: &[Record], total: usize) -> Result<()> {
    match target {
        Target::Summary if total == 1 => Ok(()),
        Target::Summary => console::print(&format!("{}\n", describe_all(records, total))),
        Target::StandardOutput(format) => console::print(&format.write(records)),
        Target::File(path, format) => {
            write_file(path, &format.write(records))?;
            let summary = if total == 1 { describe(&records[0]) } else { describe_all(records, total) };
            console::note(format_args!("wrote {}: {summary}", path.display()));
            Ok(())
        }
    }
}

fn describe(record: &Record) -> String {
    let polygon = &record.partition.polygon;
    let mut details = vec![counted(polygon.corner_count(), "corner")];
    if polygon.hole_count() > 0 {
        details.push(counted(polygon.hole_count(), "hole"));
    }
    if record.partition.problem.steiner() != Steiner::None {
        details.push(counted(record.partition.steiner_points().len(), "Steiner point"));
    }
    details.extend(record.describe_construction());
    format!("{}, {}; {}", record.describe_count(), record.describe_bound(), details.join(", "))
}

fn describe_all(records: &[Record], total: usize) -> String {
    let pieces = records.iter().map(|record| record.partition.count()).sum();
    let proven = records.iter().filter(|record| record.partition.is_optimal()).count();
    let solved = match records.len() {
        solved if solved == total => counted(total, "polygon"),
        solved => format!("{solved} of {total} polygons"),
    };
    let claim = match records.first().map(|record| &record.partition.problem) {
        Some(Problem::StarFromCenters { .. }) => "proven minimum for the given centers",
        Some(Problem::Star { steiner: Steiner::None }) => "proven minimum without Steiner points",
        Some(problem) if problem.objective() == Objective::Ink => "proven to have the least ink",
        _ => "proven minimum",
    };
    format!("{solved} in {}, {proven} {claim}", counted(pieces, "piece"))
}
