//! The points of `--centers`, shared out among the polygons.

use anyhow::{Context, Result, bail};
use starcut::io::{Item, PointList, read_points};
use starcut::{CentersError, Error, Options, Partition, Point, Polygon, points_inside};

use crate::console::{self, counted};
use crate::source::Source;

pub struct GivenCenters<'a> {
    source: &'a Source,
    list: PointList,
    /// For each item, the places in the list of the points that lie in it.
    shares: Vec<Vec<usize>>,
}

impl<'a> GivenCenters<'a> {
    pub fn read(source: &'a Source, items: &[Item]) -> Result<Self> {
        let list = read_points(source.read()?).with_context(|| source.to_string())?;
        for skipped in &list.skipped {
            console::warning(format_args!("{source}: {skipped}"));
        }
        let share = |item: &Item| match &item.polygon {
            Ok(polygon) => points_inside(polygon, &list.points),
            Err(_) => Vec::new(),
        };
        let centers = Self { source, shares: items.iter().map(share).collect(), list };
        centers.warn_of_strays();
        Ok(centers)
    }

    /// Each result lists only the points in its own polygon, or a map's results would each repeat
    /// the whole file.
    pub fn solve(&self, item: &Item, polygon: &Polygon, options: &Options) -> Result<Partition> {
        let share = &self.shares[item.number - 1];
        if share.is_empty() {
            self.warn_of_empty(item, polygon);
        }
        let centers: Vec<Point> = share.iter().map(|&place| self.list.points[place].clone()).collect();
        match starcut::star_with_centers(polygon, &centers, options) {
            Err(error @ Error::Centers(CentersError::Interrupted(_))) => {
                bail!("{error}; give a longer --time-limit")
            }
            outcome => Ok(outcome?),
        }
    }

    fn warn_of_strays(&self) {
        let mut is_stray = vec![true; self.list.points.len()];
        for &place in self.shares.iter().flatten() {
            is_stray[place] = false;
        }
        let count = is_stray.iter().filter(|&&is_stray| is_stray).count();
        // If all are astray, each polygon has its own warning.
        if let Some(first) = is_stray.iter().position(|&is_stray| is_stray)
            && count < is_stray.len()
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

    fn warn_of_empty(&self, item: &Item, polygon: &Polygon) {
        let would_fit_swapped = || {
            let swapped = polygon.map_points(|corner| Point::new(corner.y(), corner.x()));
            swapped.is_ok_and(|swapped| !points_inside(&swapped, &self.list.points).is_empty())
        };
        let is_swapped = self.shares.iter().all(Vec::is_empty) && would_fit_swapped();
        let hint = if is_swapped { "; are x and y swapped?" } else { "" };
        console::warning(format_args!("{}: no point lies in {item}{hint}", self.source));
    }
}
