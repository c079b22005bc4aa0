//! `star --centers`: the points, shared out among the polygons.

use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::io::{MAX_TEXT_BYTES, PointList, ReadOptions, read_points_with};
use crate::{CentersError, Error, Options, Partition, Point, Polygon, Star, points_inside};
use anyhow::{Context, Result, bail};
use starcut_polygon::ground;

use crate::cli::arguments::{Job, exit_with_usage_error};
use crate::cli::console::{self, counted};
use crate::cli::source::Source;
use crate::cli::target::Target;
use crate::cli::{interrupt, solve};

pub fn run(job: &Job, request: Star, source: &Source) -> Result<ExitCode> {
    solve::refuse_conflicts(job, &request.centers(Vec::<Point>::new()).into());
    if let (Source::StandardInput, Source::StandardInput) = (&job.input, source) {
        exit_with_usage_error("the polygons and the centers cannot both come from standard input");
    }
    let target = Target::prepare(&job.output, &[&job.input, source])?;
    job.threads.limit();
    let centers = GivenCenters::read(source, &job.reading.options())?;
    let cut = &|polygons: &[&Polygon], options: &Options| Ok(vec![centers.solve(polygons[0], options)?]);
    let status = solve::run(job, &target, &solve::Solver { takes_features: false, measures: false, cut })?;
    if !interrupt::is_stopped() {
        centers.warn_of_strays();
    }
    Ok(status)
}

struct GivenCenters<'a> {
    source: &'a Source,
    list: PointList,
    /// For each point, whether it lies in some polygon so far.
    is_placed: Vec<AtomicBool>,
}

impl<'a> GivenCenters<'a> {
    fn read(source: &'a Source, options: &ReadOptions) -> Result<Self> {
        let bytes = source.read(MAX_TEXT_BYTES as u64 >> 20)?;
        let list = read_points_with(bytes, options).with_context(|| source.to_string())?;
        for warning in list.notes.iter().cloned().chain(list.skipped.iter().map(ToString::to_string)) {
            console::warning(format_args!("{source}: {warning}"));
        }
        Ok(Self { source, is_placed: list.points.iter().map(|_| AtomicBool::new(false)).collect(), list })
    }

    /// Each result lists only the points in its own polygon, or a map's results would each repeat
    /// the whole file.
    fn solve(&self, polygon: &Polygon, options: &Options) -> Result<Partition> {
        let moved = options.lon_lat.then(|| ground::beside(polygon, &self.list.points));
        let share = points_inside(polygon, moved.as_ref().unwrap_or(&self.list.points));
        share.iter().for_each(|&place| self.is_placed[place].store(true, Ordering::Relaxed));
        let request = Star::new().centers(share.iter().map(|&place| self.list.points[place].clone()));
        match crate::solve(polygon, request, options) {
            Err(error @ Error::Centers(CentersError::Interrupted(_))) => {
                bail!("{error}; give a longer --time-limit")
            }
            Err(error) if share.is_empty() => {
                let swapped = polygon.map_points(|corner| Point::new(corner.y(), corner.x()));
                let would_fit =
                    swapped.is_ok_and(|swapped| !points_inside(&swapped, &self.list.points).is_empty());
                let hint = if would_fit { "; are x and y swapped?" } else { "" };
                bail!("{error}, since no point of {} lies in the polygon{hint}", self.source)
            }
            outcome => Ok(outcome?),
        }
    }

    fn warn_of_strays(&self) {
        let is_stray = |is_placed: &AtomicBool| !is_placed.load(Ordering::Relaxed);
        let count = self.is_placed.iter().filter(|point| is_stray(point)).count();
        // If all are astray, each polygon has its own error.
        if let Some(first) = self.is_placed.iter().position(is_stray)
            && count < self.is_placed.len()
        {
            console::warning(format_args!(
                "{}: skipped {} in no polygon, {}{} on line {}",
                self.source,
                counted(count, "point"),
                if count == 1 { "" } else { "the first at " },
                self.list.points[first].brief(),
                self.list.lines[first]
            ));
        }
    }
}
