//! The commands that cut polygons: read, solve on all cores, and write in order.

use std::io::{self, IsTerminal};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use crate::io::{Format, Item, ItemError, Record, Rendered};
use crate::{
    Area, Conflict, Error, Options, Partition, Polygon, PolygonError, Progress, Request, certify,
    map_in_order,
};
use anyhow::{Result, anyhow};

use crate::cli::arguments::{Job, exit_with_usage_error};
use crate::cli::console;
use crate::cli::feed::Feed;
use crate::cli::interrupt;
use crate::cli::summary::Summary;
use crate::cli::target::{Delivery, Target, is_broken_pipe};

/// What cuts the polygons of a job.
pub struct Solver<'a> {
    /// Whether it takes the polygons of a feature together, and not one at a time.
    pub takes_features: bool,
    /// Whether its pieces depend on areas or sizes.
    pub measures: bool,
    pub cut: &'a Cut<'a>,
}

/// Gives a partition for each of the polygons.
type Cut<'a> = dyn Fn(&[&Polygon], &Options) -> Result<Vec<Partition>> + Sync + 'a;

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
    let cut: &Cut = &|polygons, options| Ok(vec![crate::solve(polygons[0], request.clone(), options)?]);
    let measures = matches!(request, Request::Area(_) | Request::Small(_));
    start(job, &request, &Solver { takes_features: false, measures, cut })
}

/// Shares out the polygons of each feature together.
pub fn each_feature(job: &Job, request: Area) -> Result<ExitCode> {
    let cut: &Cut = &|islands, options| Ok(crate::share_out(islands, request.clone(), options)?);
    start(job, &request.clone().into(), &Solver { takes_features: true, measures: true, cut })
}

fn start(job: &Job, request: &Request, solver: &Solver) -> Result<ExitCode> {
    refuse_conflicts(job, request);
    let target = Target::prepare(&job.output, &[&job.input])?;
    job.threads.limit();
    run(job, &target, solver)
}

/// Options that do not go together are wrong usage, and are named as they were typed.
pub fn refuse_conflicts(job: &Job, request: &Request) {
    let Err(error) = request.validate_with(&job.options()) else { return };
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
        Error::Conflict(Conflict::EngineLonLat) => {
            "--engine takes coordinates in a plane, and cannot be used with --lon-lat"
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
    let mut feed =
        Feed::open(source, job.reading.options())?.minding_degrees(solver.measures && !job.reading.lon_lat);
    interrupt::listen();
    // A bar would tear the results on the same terminal, or the text that is being typed.
    let is_tearing =
        matches!(target, Target::StandardOutput(_)) && io::stdout().is_terminal() || source.is_terminal();
    let bar = (!is_tearing).then(console::show_progress);

    let (mut delivery, mut all, mut total) = (Delivery::new(target), Summary::default(), 0);
    let mut digest = job.messages.digest(Some(source));
    let mut deliver = |Outcome { label, repair, summary, rendered }| {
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
    let next =
        || if solver.takes_features { feed.next_feature() } else { feed.next().map(|item| vec![item]) };
    let work = |items| solve(job, target, items, solver.cut);
    let delivered = map_in_order(std::iter::from_fn(next), None, work, |outcomes| {
        outcomes.into_iter().try_for_each(&mut deliver)
    });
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

/// The polygons succeed or fail together.
fn solve(job: &Job, target: &Target, items: Vec<Item>, cut: &Cut) -> Vec<Outcome> {
    let number = items[0].number;
    let show = move |Progress { lower_bound, count, .. }| {
        console::status(format_args!("polygon {number}: {lower_bound} to {count} pieces"));
    };
    let attempt = || {
        let valid = |item| polygon_of(item, items.len() > 1, job.reading.repair);
        let options = job.options().with_progress(show);
        let partitions = cut(&items.iter().map(valid).collect::<Result<Vec<_>>>()?, &options)?;
        let finish = |(item, partition): (&Item, Partition)| {
            let is_shown = matches!((target, item.number), (Target::Summary, _) | (Target::File(..), 1));
            let mut record = Record::for_item(item, partition);
            record.certificate = job.certificate.then(|| certify(&record.partition, &options));
            (
                Ok(Summary::of(&record, is_shown)),
                target.format().map(|format| format.render(&record, item.number)),
            )
        };
        Ok(items.iter().zip(partitions).map(finish).collect())
    };
    // A fault of ours in one polygon should not cost the results of the others.
    let results: Result<Vec<_>> =
        catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| Err(anyhow!("this is a bug in Starcut")));
    let results = results.unwrap_or_else(|error| {
        let message = format!("{error:#}");
        let failure = |item| target.format().and_then(|format| format.render_failure(item, &message));
        items.iter().map(|item| (Err(message.clone()), failure(item))).collect()
    });
    let outcome = |(item, (summary, rendered)): (Item, _)| {
        console::count_polygon();
        Outcome { label: item.to_string(), repair: item.repair, summary, rendered }
    };
    items.into_iter().zip(results).map(outcome).collect()
}

fn polygon_of(item: &Item, is_island: bool, was_repair_tried: bool) -> Result<&Polygon> {
    item.polygon.as_ref().map_err(|error| match invalid(error, was_repair_tried) {
        error if is_island => {
            error.context(format!("its feature is not shared out, as polygon {} is invalid", item.number))
        }
        error => error,
    })
}

pub fn invalid(error: &ItemError, was_repair_tried: bool) -> anyhow::Error {
    match error {
        ItemError::Shape(PolygonError::NotDegrees { .. }) => {
            anyhow!("{error}; leave out --lon-lat for a plane, or swap x and y")
        }
        ItemError::Shape(PolygonError::AroundTheGlobe) => error.clone().into(),
        ItemError::Shape(_) if !was_repair_tried => anyhow!("{error}; --repair may mend it"),
        _ => error.clone().into(),
    }
}
