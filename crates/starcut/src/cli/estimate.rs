//! `small --estimate`: bounds on the count, without pieces.

use std::io::Write;
use std::process::ExitCode;

use crate::io::{Format, Item, estimates_to_json};
use crate::{Fit, Number, SizeEstimate, Small, map_in_order};
use anyhow::{Context, Result};

use crate::cli::arguments::{Job, exit_with_usage_error};
use crate::cli::feed::Feed;
use crate::cli::target::{Sink, Target};
use crate::cli::{console, interrupt, solve};

pub fn run(job: &Job, fit: Fit, size: &Number) -> Result<ExitCode> {
    let (source, target) = (&job.input, Target::prepare(&job.output, &[&job.input])?);
    if target.format().is_some_and(|format| format != Format::Json) {
        exit_with_usage_error("--estimate builds no pieces, so its output can only be json");
    }
    if job.certificate {
        exit_with_usage_error("--estimate builds no pieces, and cannot be used with --certificate");
    }
    job.threads.limit();
    let mut feed = Feed::open(source, job.reading.options())?.minding_degrees(!job.reading.lon_lat);
    interrupt::listen();
    let work = |item: Item| {
        let polygon = item.polygon.as_ref().map_err(|error| solve::invalid(error, job.reading.repair));
        (
            polygon.and_then(|polygon| {
                Ok(crate::estimate(polygon, Small::new(fit, size.clone()), &job.options())?)
            }),
            item,
        )
    };
    let (mut entries, mut total) = (Vec::new(), 0);
    let mut digest = job.messages.digest(Some(source));
    let printed = map_in_order(&mut feed, None, work, |(estimate, item)| {
        total += 1;
        item.repair.iter().for_each(|repair| digest.warning(Some(&item.to_string()), repair));
        match estimate {
            Ok(estimate) => {
                if target.format().is_none() {
                    console::print(&format!("{item}: {}\n", describe(&estimate)))?;
                }
                entries.push(
                    crate::io::Estimated::new(
                        &item,
                        estimate.lower_bound,
                        estimate.upper_bound,
                        estimate.expected,
                    )
                    .with_lon_lat(job.reading.lon_lat),
                );
            }
            Err(error) => digest.error(&item.to_string(), &format!("{error:#}")),
        }
        anyhow::Ok(())
    });
    digest.finish();
    printed?;
    feed.warn(source, total);
    if target.format().is_some() && !entries.is_empty() {
        let mut sink = Sink::open(&target)?;
        let text = estimates_to_json(fit, size, &entries);
        sink.write_all(text.as_bytes()).and_then(|()| sink.commit()).with_context(|| target.failure())?;
    }
    feed.status(source, entries.len(), total)
}

fn describe(SizeEstimate { lower_bound, upper_bound, expected, .. }: &SizeEstimate) -> String {
    let most = upper_bound.as_ref().map(|most| format!(" and at most {}", most.brief())).unwrap_or_default();
    format!("about {} pieces; at least {}{most}", expected.brief(), lower_bound.brief())
}
