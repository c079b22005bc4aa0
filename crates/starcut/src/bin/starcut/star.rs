//! The `star` command.

use std::process::ExitCode;

use anyhow::Result;
use starcut::Objective;

use crate::arguments::{Job, Star, SteinerRule, exit_with_usage_error};
use crate::centers::GivenCenters;
use crate::source::Source;
use crate::target::Target;
use crate::{interrupt, kinds, solve};

pub fn run(Star { cut, centers, steiner, fast }: &Star) -> Result<ExitCode> {
    let on_corners = match (cut.objective(), steiner) {
        (Objective::Ink, Some(SteinerRule::Anywhere)) => exit_with_usage_error(
            "--minimize ink cuts only between corners, and cannot be used with --steiner anywhere",
        ),
        (Objective::Ink, _) | (_, Some(SteinerRule::None)) => true,
        _ => false,
    };
    if *fast {
        cut.refuse_ink_with_fast();
    }
    match (centers, on_corners, fast) {
        (Some(centers), false, false) => run_with_centers(&cut.job, centers),
        (Some(_), ..) => {
            exit_with_usage_error("--centers cannot be used with --steiner none, --minimize ink or --fast")
        }
        (None, false, false) => solve::each(&cut.job, starcut::star),
        (None, false, true) => solve::each(&cut.job, starcut::fast_star),
        (None, true, false) => kinds::run(cut, starcut::corner_star),
        (None, true, true) => solve::each(&cut.job, starcut::fast_corner_star),
    }
}

fn run_with_centers(job: &Job, source: &Source) -> Result<ExitCode> {
    if let (Source::StandardInput, Source::StandardInput) = (&job.input, source) {
        exit_with_usage_error("the polygons and the centers cannot both come from standard input");
    }
    let target = Target::prepare(&job.output, &[&job.input, source])?;
    let centers = GivenCenters::read(source, &job.reading.options())?;
    let status = solve::run(job, &target, |polygon, options| centers.solve(polygon, options))?;
    if !interrupt::is_stopped() {
        centers.warn_of_strays();
    }
    Ok(status)
}
