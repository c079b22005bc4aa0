//! Finds where the column that names a table's polygons changes in the middle of a ring, as after a slip of the pen.

use std::ops::Range;

use itertools::Itertools;

use crate::read::syntax::Flaw;
use crate::read::table::{Row, Table};
use crate::words::excerpt;

/// Into how many stretches a few slips can cut one ring.
const MOST_STRETCHES: usize = 5;

/// The stretches of rows that agree in one column of a table.
pub(super) struct Names<'a, 'text> {
    pub table: &'a Table<'text>,
    pub column: usize,
    pub runs: Vec<&'a [Row<'text>]>,
}

impl Names<'_, '_> {
    fn name(&self, run: usize) -> &str {
        self.runs[run].iter().find_map(|row| row.filled(self.column)).map_or("", |cell| cell.text)
    }

    /// Whether the last row of one run repeats the first point of another, or of the same.
    fn closes(&self, first: usize, last: usize) -> bool {
        let ends = [&self.runs[first][0], &self.runs[last][self.runs[last].len() - 1]];
        let [start, end] = ends.map(|row| self.table.point(row).ok());
        start.is_some() && start == end && (first < last || self.runs[first].len() > 1)
    }

    /// The runs from `first` on that look like one ring: they close only together, or the name comes back after a
    /// run that is too short for a ring.
    pub fn split_ring(&self, first: usize) -> Option<Range<usize>> {
        let mut open =
            (first..self.runs.len()).take(MOST_STRETCHES).take_while(|&run| !self.closes(run, run));
        open.next()?;
        let comes_back = |run: usize| self.name(run) == self.name(first) && self.runs[run - 1].len() < 3;
        let last = open.find(|&run| self.closes(first, run) || comes_back(run))?;
        Some(first..last + 1)
    }

    /// The run after the change that cuts off this one, if it is too short for a ring and its neighbour is open.
    pub fn change_beside(&self, run: usize) -> Option<usize> {
        let is_open = |&other: &usize| other < self.runs.len() && !self.closes(other, other);
        let neighbour = run.checked_sub(1).filter(is_open).or(Some(run + 1).filter(is_open))?;
        (self.runs[run].len() < 3).then_some(run.max(neighbour))
    }

    /// The run after the change that cuts off this one, if it is invalid alone but not with its open neighbours.
    pub fn change_that_spoils(&self, run: usize, is_invalid: impl Fn(&[Row]) -> bool) -> Option<usize> {
        let is_open = |run: usize| run < self.runs.len() && !self.closes(run, run);
        if self.runs.len() == 1 || !is_open(run) || !is_invalid(self.runs[run]) {
            return None;
        }
        let around = [(0, 1), (1, 0), (1, 1), (0, 2), (2, 0)].into_iter();
        let mut spans = around.filter_map(|(before, after)| Some(run.checked_sub(before)?..run + after + 1));
        let is_ring = |span: &Range<usize>| {
            let start =
                self.table.rows.partition_point(|row| row.line.offset < self.runs[span.start][0].line.offset);
            let length = || self.runs[span.clone()].iter().map(|rows| rows.len()).sum();
            span.clone().all(is_open) && !is_invalid(&self.table.rows[start..][..length()])
        };
        spans.find(is_ring).map(|span| run.max(span.start + 1))
    }

    /// The run after the first change that leaves too few rows, if the column names polygons and not corners.
    pub fn first_slip(&self) -> Option<usize> {
        let distinct = (0..self.runs.len()).map(|run| self.name(run)).unique().count();
        let is_shared = self.runs.len() > 1 && 3 * distinct <= 2 * self.table.rows.len();
        let short = self.runs.iter().position(|run| run.len() < 3)?;
        is_shared.then_some(short.max(1))
    }

    /// Names the change at the start of this run.
    pub fn flaw(&self, run: usize) -> Flaw {
        let [column, from, to] =
            [self.table.header[self.column].text, self.name(run - 1), self.name(run)].map(excerpt);
        let offset =
            self.runs[run][0].filled(self.column).map_or(self.runs[run][0].line.offset, |cell| cell.offset);
        let change = format!("the column `{column}` changes from `{from}` to `{to}` in the middle of a ring");
        Flaw::new(offset, format!("{change}; all rows of a polygon need the same value there"))
    }
}
