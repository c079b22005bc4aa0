//! The points of `--centers`, shared out among the polygons.

use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, bail};
use starcut::io::{MAX_TEXT_BYTES, PointList, ReadOptions, read_points_with};
use starcut::{CentersError, Error, Options, Partition, Point, Polygon, points_inside};

use crate::console::{self, counted};
use crate::source::Source;

pub struct GivenCenters<'a> {
    source: &'a Source,
    list: PointList,
    /// For each point, whether it lies in some polygon so far.
    is_placed: Vec<AtomicBool>,
}

impl<'a> GivenCenters<'a> {
    pub fn read(source: &'a Source, options: &ReadOptions) -> Result<Self> {
        let bytes = source.read(MAX_TEXT_BYTES as u64 >> 20)?;
        let list = read_points_with(bytes, options).with_context(|| source.to_string())?;
        for warning in list.notes.iter().cloned().chain(list.skipped.iter().map(ToString::to_string)) {
            console::warning(format_args!("{source}: {warning}"));
        }
        Ok(Self { source, is_placed: list.points.iter().map(|_| AtomicBool::new(false)).collect(), list })
    }

    /// Each result lists only the points in its own polygon, or a map's results would each repeat
    /// the whole file.
    pub fn solve(&self, polygon: &Polygon, options: &Options) -> Result<Partition> {
        let share = points_inside(polygon, &self.list.points);
        share.iter().for_each(|&place| self.is_placed[place].store(true, Ordering::Relaxed));
        let centers: Vec<Point> = share.iter().map(|&place| self.list.points[place].clone()).collect();
        match starcut::star_with_centers(polygon, &centers, options) {
            Err(error @ Error::Centers(CentersError::Interrupted(_))) => {
                bail!("{error}; give a longer --time-limit")
            }
            Err(error) if centers.is_empty() => {
                let swapped = polygon.map_points(|corner| Point::new(corner.y(), corner.x()));
                let would_fit =
                    swapped.is_ok_and(|swapped| !points_inside(&swapped, &self.list.points).is_empty());
                let hint = if would_fit { "; are x and y swapped?" } else { "" };
                bail!("{error}, since no point of {} lies in the polygon{hint}", self.source)
            }
            outcome => Ok(outcome?),
        }
    }

    pub fn warn_of_strays(&self) {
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
