//! The potential Steiner points of Lemma 22.

use fixedbitset::FixedBitSet;
use itertools::{Itertools, iproduct};
use starcut_kernel::{Line, Point, edges, on_segment};
use starcut_polygon::Polygon;

use crate::sight::stays_inside;
use crate::work::{TooMuchWork, Work};

/// Crossing two lines and telling the point from all others takes about this many steps.
const CROSSING_STEPS: usize = 100;

/// Which Steiner points the oracle tries. Points that no center sees are always left out.
///
/// Lemma 22 draws lines from each center through (i) a corner, (ii) another center, and (iii) a
/// crossing of two lines of type (i). Its points are the corners, and where a line of type (i) or
/// (ii) crosses an edge or any other of these lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SteinerSet {
    /// All of these. That is thousands of points for three centers and eight corners.
    Full,
    /// Only those on the *sight lines* that the lines stand for. One of type (i) or (ii) runs from
    /// its center through the point that it is aimed at, which the center must see, as far as the
    /// center sees. One of type (iii) ends at the crossing of sight lines from two other centers.
    /// The lemma is derived from Corollary 18, which needs no other points.
    Sighted,
}

/// The points that separators pass through, and which centers see them.
pub struct SteinerPoints<'a> {
    pub centers: &'a [Point],
    /// The boundary's points, counter-clockwise from the first corner, and then the inner ones.
    pub points: Vec<Point>,
    /// How many are on the boundary.
    pub border_count: usize,
    /// For each center, the points that it sees.
    pub seen: Vec<FixedBitSet>,
}

impl<'a> SteinerPoints<'a> {
    pub fn new(
        polygon: &Polygon,
        centers: &'a [Point],
        set: SteinerSet,
        work: &Work,
    ) -> Result<Self, TooMuchWork> {
        let builder = Builder { polygon, centers, set, work };
        let to_corners = builder.aim(polygon.points())?;
        let to_centers = builder.aim(centers)?;
        let to_crossings = builder.aim_at_crossings(&to_corners)?;
        let supported = [to_corners, to_centers].concat();

        let mut points = builder.border(&supported)?;
        let border_count = points.len();
        points.extend_from_slice(centers);
        for [one, other] in supported.iter().array_combinations() {
            points.extend(builder.crossing(one, other)?);
        }
        for (one, other) in iproduct!(&supported, &to_crossings) {
            points.extend(builder.crossing(one, other)?);
        }

        let mut kept = Self { centers, points: Vec::new(), border_count, seen: Vec::new() };
        let mut watchers = Vec::new();
        for (index, point) in points.into_iter().unique().enumerate() {
            let seen_by: Vec<bool> = centers.iter().map(|eye| builder.sees(eye, &point)).try_collect()?;
            if index < border_count || seen_by.contains(&true) {
                kept.points.push(point);
                watchers.push(seen_by);
            }
        }
        for center in 0..centers.len() {
            let mut seen = FixedBitSet::with_capacity(watchers.len());
            seen.extend(watchers.iter().positions(|seen_by| seen_by[center]));
            kept.seen.push(seen);
        }
        Ok(kept)
    }
}

/// A line that starts at a center.
#[derive(Clone)]
struct SightLine {
    line: Line,
    /// Whether it ends at the point that it is aimed at, as type (iii) does.
    ends_at_aim: bool,
}

struct Builder<'a> {
    polygon: &'a Polygon,
    centers: &'a [Point],
    set: SteinerSet,
    work: &'a Work,
}

impl Builder<'_> {
    fn sees(&self, center: &Point, point: &Point) -> Result<bool, TooMuchWork> {
        self.work.spend(3 * self.polygon.corner_count())?;
        Ok(stays_inside(self.polygon, center, point))
    }

    fn can_aim(&self, center: &Point, aim: &Point) -> Result<bool, TooMuchWork> {
        Ok(center != aim && (self.set == SteinerSet::Full || self.sees(center, aim)?))
    }

    /// Lines of type (i) or (ii), from each center to each of the `aims`.
    fn aim(&self, aims: &[Point]) -> Result<Vec<SightLine>, TooMuchWork> {
        let mut lines = Vec::new();
        for (center, aim) in iproduct!(self.centers, aims) {
            if self.can_aim(center, aim)? {
                lines.push(SightLine { line: Line::through(center, aim), ends_at_aim: false });
            }
        }
        Ok(lines)
    }

    /// The lines of type (iii).
    fn aim_at_crossings(&self, to_corners: &[SightLine]) -> Result<Vec<SightLine>, TooMuchWork> {
        let mut lines = Vec::new();
        for [one, other] in to_corners.iter().array_combinations() {
            let Some(aim) = self.crossing(one, other)? else { continue };
            // From the centers of the two lines, this would only give those lines again.
            for center in self.centers.iter().filter(|&c| *c != one.line.from && *c != other.line.from) {
                if self.can_aim(center, &aim)? {
                    lines.push(SightLine { line: Line::through(center, &aim), ends_at_aim: true });
                }
            }
        }
        Ok(lines.into_iter().unique_by(|sight| sight.line.clone()).collect())
    }

    /// Whether `point`, which is on the line of `sight`, is on the part of it that counts.
    fn reaches(&self, sight: &SightLine, point: &Point) -> Result<bool, TooMuchWork> {
        let Line { from, to } = &sight.line;
        Ok(self.set == SteinerSet::Full
            || on_segment(from, to, point)
            || (!sight.ends_at_aim && on_segment(from, point, to) && self.sees(from, point)?))
    }

    fn crossing(&self, one: &SightLine, other: &SightLine) -> Result<Option<Point>, TooMuchWork> {
        if one.line.from == other.line.from {
            return Ok(None);
        }
        self.work.spend(CROSSING_STEPS)?;
        let Some(point) = one.line.crossing(&other.line) else { return Ok(None) };
        Ok((self.reaches(other, &point)? && self.reaches(one, &point)?).then_some(point))
    }

    fn border(&self, lines: &[SightLine]) -> Result<Vec<Point>, TooMuchWork> {
        let mut border = Vec::new();
        for (from, to) in edges(self.polygon.points()) {
            self.work.spend(CROSSING_STEPS * lines.len())?;
            let edge = Line::through(from, to);
            let mut stops = vec![from.clone()];
            stops.extend(self.centers.iter().filter(|center| on_segment(from, to, center)).cloned());
            for sight in lines {
                if let Some(point) = sight.line.crossing(&edge)
                    && on_segment(from, to, &point)
                    && self.reaches(sight, &point)?
                {
                    stops.push(point);
                }
            }
            stops.sort_by(|a, b| if from < to { a.cmp(b) } else { b.cmp(a) });
            border.extend(stops.into_iter().dedup().filter(|stop| stop != to));
        }
        Ok(border)
    }
}
