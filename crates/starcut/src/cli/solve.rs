//! The commands that cut polygons: read, solve on all cores, and write in order.

use std::io::{self, IsTerminal};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use crate::io::{Format, Item, ItemError, Record, Rendered};
use crate::{Conflict, Error, Options, Partition, Polygon, Progress, Request, certify, map_in_order};
use anyhow::{Result, anyhow};

use crate::cli::arguments::{Job, exit_with_usage_error};
use crate::cli::console;
use crate::cli::feed::Feed;
use crate::cli::interrupt;
use crate::cli::summary::Summary;
use crate::cli::target::{Delivery, Target, is_broken_pipe};

type Solver<'a> = dyn Fn(&Polygon, &Options) -> Result<Partition> + Sync + 'a;

/// What became of one polygon.
struct Outcome {
    label: String,
    repair: Option<String>,
    /// The result in words, or why there is none.
    summary: Result<Summary, String>,
    /// The result or the failure, if the target has a place for it.
    rendered: Option<Rendered>,
}

/// Does a whole job that needs nothing but its polygons.
pub fn each(job: &Job, request: Request) -> Result<ExitCode> {
    refuse_conflicts(&request);
    let target = Target::prepare(&job.output, &[&job.input])?;
    job.threads.limit();
    run(job, &target, &|polygon, options| Ok(crate::solve(polygon, request.clone(), options)?))
}

/// Options that do not go together are wrong usage, and are named as they were typed.
pub fn refuse_conflicts(request: &Request) {
    let Err(error) = request.validate() else { return };
    exit_with_usage_error(match error {
        Error::Conflict(Conflict::FastInk) => {
            "--fast aims at few pieces, and cannot be used with --minimize ink"
        }
        Error::Conflict(Conflict::InkWithSteinerPoints) => {
            "--minimize ink cuts only between corners, and cannot be used with --steiner anywhere"
        }
        Error::Conflict(Conflict::Centers) => {
            "--centers cannot be used with --steiner none, --minimize ink or --fast"
        }
        Error::Conflict(Conflict::EngineInk) => {
            "--engine aims at few pieces, and cannot be used with --minimize ink"
        }
        _ => exit_with_usage_error(&error.to_string()),
    })
}

pub fn run(job: &Job, target: &Target, solver: &Solver) -> Result<ExitCode> {
    let source = &job.input;
    if job.certificate && matches!(target.format(), Some(Format::GeoJson | Format::Wkt | Format::Dxf)) {
        exit_with_usage_error(
            "this format has no place for --certificate; json holds it, and svg and html show it",
        );
    }
    let mut feed = Feed::open(source, job.reading.options())?;
    interrupt::listen();
    // A bar would tear the results on the same terminal, or the text that is being typed.
    let is_tearing =
        matches!(target, Target::StandardOutput(_)) && io::stdout().is_terminal() || source.is_terminal();
    let bar = (!is_tearing).then(console::show_progress);

    let (mut delivery, mut all, mut total) = (Delivery::new(target), Summary::default(), 0);
    let mut digest = job.messages.digest(Some(source));
    let deliver = |Outcome { label, repair, summary, rendered }| {
        total += 1;
        let warnings = summary.iter().flat_map(|summary| &summary.warnings);
        for text in repair.iter().chain(warnings).chain(rendered.iter().flat_map(Rendered::warnings)) {
            digest.warning(Some(&label), text);
        }
        let delivered = match (&summary, rendered) {
            (Ok(_), Some(result)) => delivery.add(result),
            (Ok(summary), None) => console::print(&format!("{label}: {}\n", summary.line)),
            (Err(message), failure) => {
                digest.error(&label, message);
                failure.map_or(Ok(()), |failure| delivery.add_failure(failure))
            }
        };
        summary.into_iter().for_each(|summary| all.add(summary));
        delivered.inspect_err(|_| interrupt::stop())
    };
    let work = |item| solve(job, target, item, solver);
    let delivered = map_in_order(&mut feed, None, work, deliver);
    drop(bar);
    digest.finish();
    feed.warn(source, total);
    let is_written = delivery.has_begun();
    match delivered.and_then(|()| delivery.finish()) {
        Err(error) if is_broken_pipe(&error) => return Ok(ExitCode::from(u8::from(all.solved < total))),
        outcome => outcome?,
    }

    match target {
        Target::Summary if total > 1 && all.solved > 0 => {
            console::print(&format!("{}\n", all.describe(total)))?
        }
        Target::File(path, _) if is_written => {
            console::note(format_args!("wrote {}: {}", path.display(), all.describe(total)));
        }
        _ => {}
    }
    feed.status(source, all.solved, total)
}

fn solve(job: &Job, target: &Target, item: Item, solver: &Solver) -> Outcome {
    let number = item.number;
    let show = move |Progress { lower_bound, count, .. }| {
        console::status(format_args!("polygon {number}: {lower_bound} to {count} pieces"));
    };
    let is_shown = matches!((target, number), (Target::Summary, _) | (Target::File(..), 1));
    let attempt = || {
        let polygon = item.polygon.as_ref().map_err(|error| invalid(error, job.reading.repair))?;
        let options = job.options().with_progress(show);
        let mut record = Record::for_item(&item, solver(polygon, &options)?);
        record.certificate = job.certificate.then(|| certify(&record.partition, &options));
        Ok((Summary::of(&record, is_shown), target.format().map(|format| format.render(&record, number))))
    };
    // A fault of ours in one polygon should not cost the results of the others.
    let result =
        catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| Err(anyhow!("this is a bug in Starcut")));
    let (summary, rendered) = match result {
        Ok((summary, rendered)) => (Ok(summary), rendered),
        Err(error) => {
            let message = format!("{error:#}");
            let rendered = target.format().and_then(|format| format.render_failure(&item, &message));
            (Err(message), rendered)
        }
    };
    console::count_polygon();
    Outcome { label: item.to_string(), repair: item.repair, summary, rendered }
}

pub fn invalid(error: &ItemError, was_repair_tried: bool) -> anyhow::Error {
    match error {
        ItemError::Shape(_) if !was_repair_tried => anyhow!("{error}; --repair may mend it"),
        _ => error.clone().into(),
    }
}
