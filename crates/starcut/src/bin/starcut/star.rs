//! The `star` command.

use std::process::ExitCode;

use anyhow::Result;

use crate::arguments::{Star, exit_with_usage_error};
use crate::centers::GivenCenters;
use crate::solve;
use crate::source::Source;
use crate::target::Target;

pub fn run(Star { job, centers, .. }: &Star) -> Result<ExitCode> {
    if let (Source::StandardInput, Some(Source::StandardInput)) = (&job.input, centers) {
        exit_with_usage_error("the polygons and the centers cannot both come from standard input");
    }
    let target = Target::prepare(job, centers.as_slice())?;
    let items = solve::read(&job.input)?;
    match centers {
        None => solve::run(job, &target, &items, |_, polygon, options| Ok(starcut::star(polygon, options)?)),
        Some(source) => {
            let centers = GivenCenters::read(source, &items)?;
            solve::run(job, &target, &items, |item, polygon, options| centers.solve(item, polygon, options))
        }
    }
}
