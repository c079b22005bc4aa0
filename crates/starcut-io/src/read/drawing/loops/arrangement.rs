//! Outlines from the planar arrangement of the lines that close no loop end to end: those that overshoot, or end on others.
//!
//! Hatching and centre lines enclose faces too. They are told by touching or crossing a loop that is already known, and
//! count only where they close off a face outside all such loops.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Line, Number, Point, edges, extents, on_segment, orientation, segments_cross};
use starcut_polygon::{FillRule, MAX_CROSSINGS, TooTangled, fill, split};

use super::graph::Graph;
use super::ring::{Loop, Steps, mean_width, signed_area};
use super::segments::{MOST_STEPS, Owned, Segments};
use super::strand::do_fold_back;
use crate::read::drawing::literals::decimal;
use crate::vector::{dot, minus};

/// How many loops may be tied into each other by stray lines.
const MOST_ROUNDS: usize = 4;
/// An end reaches for another line across at most this share of its own length.
const REACH: f64 = 0.05;
const MOST_LANDINGS: usize = 4;
/// With less of its lines' length than this, a loop is where they happen to cross.
const LEAST_SHARE: f64 = 0.5;

/// The strands along a loop, in increasing order, and its corners.
type Outline = (Vec<usize>, Vec<Point>);

/// A strand that is in no loop so far.
struct Path {
    strand: usize,
    points: Vec<Point>,
    /// For each end, whether no other such strand goes on from it.
    is_loose: [bool; 2],
    reach: f64,
}

impl Path {
    fn segments(&self) -> impl Iterator<Item = Owned> {
        self.points.iter().cloned().tuple_windows().map(|(from, to)| ([from, to], self.strand))
    }

    /// Each end, after the point before it.
    fn ends(&self) -> [[&Point; 2]; 2] {
        let last = self.points.len() - 1;
        [[1, 0], [last - 1, last]].map(|ends| ends.map(|place| &self.points[place]))
    }

    fn touches(&self, others: &Segments) -> bool {
        let is_crossed =
            |([a, b], _): Owned| others.near([&a, &b], 0.0).any(|([c, d], _)| segments_cross(&a, &b, c, d));
        let is_near = |end: usize| {
            self.is_loose[end] && others.around(self.ends()[end][1], self.reach).next().is_some()
        };
        is_near(0) || is_near(1) || self.segments().any(is_crossed)
    }

    /// Its segments, with one more wherever a loose end falls just short of another line; and whether no end dangles.
    fn extended(&self, targets: &[&Segments]) -> (Vec<Owned>, bool) {
        let (mut segments, mut is_anchored) = (self.segments().collect_vec(), true);
        for ([before, end], _) in self.ends().into_iter().zip(self.is_loose).filter(|(_, is_loose)| *is_loose)
        {
            let near = targets.iter().flat_map(|others| others.around(end, self.reach));
            let near = near.filter(|(_, (_, owner))| *owner != self.strand);
            // The nearest may be a double of this very line.
            let nearest = near.k_smallest_by(MOST_LANDINGS, |a, b| a.0.total_cmp(&b.0)).collect_vec();
            is_anchored &= !nearest.is_empty();
            let landings = nearest
                .iter()
                .filter_map(|(_, ([from, to], _))| landing([before, end], [from, to], self.reach));
            segments.extend(landings.map(|landing| ([end.clone(), landing], self.strand)));
        }
        (segments, is_anchored)
    }
}

/// Where a line goes on to a `target` near its end, unless it meets that already: straight on, or else by the shortest way.
fn landing([before, end]: [&Point; 2], [from, to]: [&Point; 2], reach: f64) -> Option<Point> {
    if segments_cross(before, end, from, to) || on_segment(from, to, end) {
        return None;
    }
    let ahead = Line::through(before, end).crossing(&Line::through(from, to));
    ahead.filter(|at| on_segment(from, to, at) && at.rough_distance(end) <= 3.0 * reach).or_else(|| {
        let way = minus(to.approx(), from.approx());
        let share = (dot(minus(end.approx(), from.approx()), way) / dot(way, way)).clamp(0.0, 1.0);
        Some(from.towards(to, &decimal(share).round_to_power_of_ten(-9)))
    })
}

pub struct Arrangement<'a> {
    pub graph: &'a Graph<'a>,
    pub is_used: &'a mut [bool],
    pub tolerance: f64,
}

impl Arrangement<'_> {
    /// Adds to the `known` loops, and marks the strands that the new ones use.
    pub fn add_loops(&mut self, known: &mut Vec<Loop>) -> Result<(), TooTangled> {
        let steps = Steps::default();
        for round in 0..=MOST_ROUNDS {
            let paths = self.paths();
            if paths.is_empty() {
                break;
            }
            let of_loops = known.iter().flat_map(|(_, ring)| edges(ring.iter().cloned()));
            let of_loops = Segments::new(of_loops.map(|(from, to)| ([from, to], usize::MAX)), &steps);
            let mut found =
                if round < MOST_ROUNDS { self.outsides(&paths, &of_loops, &steps)? } else { Vec::new() };
            let is_last = found.is_empty();
            if is_last {
                found = self.annexes(&paths, known, &of_loops, &steps)?;
            }
            if steps.get() >= MOST_STEPS {
                return Err(TooTangled);
            }
            for (strands, ring) in found {
                strands.iter().for_each(|&strand| self.is_used[strand] = true);
                known.push((self.graph.strands[strands[0]].source, without_straight_corners(&ring)));
            }
            if is_last {
                break;
            }
        }
        Ok(())
    }

    fn length_of(&self, strands: &[usize]) -> f64 {
        strands.iter().map(|&strand| self.graph.strands[strand].length).sum()
    }

    /// Whether a face is wider than the slivers between doubled lines, and has some of the `strands` round it.
    fn is_solid(&self, strands: &[usize], ring: &[Point]) -> bool {
        let slack = strands.iter().map(|&strand| self.graph.strands[strand].slack).fold(0.0, f64::max);
        !strands.is_empty()
            && mean_width(ring) > self.tolerance.min((self.length_of(strands) / 200.0).max(slack))
    }

    fn paths(&self) -> Vec<Path> {
        let Graph { strands, junction } = self.graph;
        let unused = self.is_used.iter().positions(|is_used| !is_used).collect_vec();
        let darts = unused
            .iter()
            .flat_map(|strand| [2 * strand, 2 * strand + 1])
            .into_group_map_by(|&dart| junction[dart]);
        let is_dead_end =
            |darts: &Vec<usize>| darts[1..].iter().all(|&dart| do_fold_back(strands, darts[0], dart));
        let dead_ends: HashSet<usize> =
            darts.iter().filter(|(_, darts)| is_dead_end(darts)).map(|(&at, _)| at).collect();
        let path = |strand: usize| {
            let [start, end] = [0, 1].map(|end| self.graph.start(2 * strand + end));
            let points = [start]
                .into_iter()
                .chain(&strands[strand].edge.inner)
                .chain([end])
                .dedup()
                .cloned()
                .collect_vec();
            let is_loose = [0, 1].map(|end| dead_ends.contains(&junction[2 * strand + end]));
            let reach = self.tolerance.min(REACH * strands[strand].length);
            (points.len() > 1).then_some(Path { strand, points, is_loose, reach })
        };
        unused.into_iter().filter_map(path).collect()
    }

    /// The loops round the outside of each web of lines that keep clear of the known loops.
    fn outsides(
        &self,
        paths: &[Path],
        of_loops: &Segments,
        steps: &Steps,
    ) -> Result<Vec<Outline>, TooTangled> {
        let (tied, free): (Vec<&Path>, Vec<&Path>) = paths.iter().partition(|path| path.touches(of_loops));
        let targets = Segments::new(free.iter().flat_map(|path| path.segments()), steps);
        let web = Web::new(free.iter().flat_map(|path| path.extended(&[&targets]).0).collect(), steps)?;
        let tips = tied.iter().flat_map(|path| path.ends()).map(|[_, end]| ([end.clone(), end.clone()], 0));
        let tips = Segments::new(tips, steps);
        let outline = |ring: Vec<Point>| {
            let strands = web.strands_on(&ring);
            let length: f64 = edges(&ring).map(|(from, to)| from.rough_distance(to)).sum();
            // Lines that lead from an outer loop to this one, and end there, divide the sheet. This is one of the cells.
            let tips_on = |(from, to)| {
                tips.near([from, to], 0.0).filter(move |([tip, _], _)| on_segment(from, to, tip))
            };
            let is_cell = edges(&ring).flat_map(tips_on).map(|([tip, _], _)| tip).unique().nth(2).is_some();
            (length >= LEAST_SHARE * self.length_of(&strands) && !is_cell && self.is_solid(&strands, &ring))
                .then_some((strands, ring))
        };
        Ok(web.faces(Vec::new())?.into_iter().flat_map(|face| face.holes).filter_map(outline).collect())
    }

    /// The faces outside the `known` loops that lines close off with their help, as where parts share a line.
    fn annexes(
        &self,
        paths: &[Path],
        known: &[Loop],
        of_loops: &Segments,
        steps: &Steps,
    ) -> Result<Vec<Outline>, TooTangled> {
        let targets = Segments::new(paths.iter().flat_map(Path::segments), steps);
        let anchored = paths.iter().map(|path| (path, path.extended(&[of_loops, &targets])));
        let (anchored, segments): (Vec<_>, Vec<_>) = anchored
            .filter(|(_, (_, is_anchored))| *is_anchored)
            .map(|(path, (segments, _))| (path, segments))
            .unzip();
        if !anchored.iter().any(|path| path.touches(of_loops)) {
            return Ok(Vec::new());
        }
        let web = Web::new(segments.concat(), steps)?;
        let counter_clockwise = |(_, ring): &Loop| match signed_area(ring) < 0.0 {
            true => ring.iter().rev().cloned().collect(),
            false => ring.clone(),
        };
        let taken = fill(&known.iter().map(counter_clockwise).collect_vec(), FillRule::NonZero)?;
        let taken =
            taken.iter().flat_map(|polygon| polygon.rings()).map(|ring| ring.iter().rev().cloned().collect());
        let with_strands =
            web.faces(taken.collect())?.into_iter().map(|face| (web.strands_on(&face.ring), face.ring));
        // A face that lines enclose without any help was judged as an outside.
        let is_helped =
            |ring: &[Point]| edges(ring).any(|(from, to)| owners(of_loops, from, to).next().is_some());
        Ok(with_strands.filter(|(strands, ring)| is_helped(ring) && self.is_solid(strands, ring)).collect())
    }
}

/// Segments that do not cross too often to be arranged.
struct Web<'a> {
    cuts: Vec<[Point; 2]>,
    index: Segments<'a>,
}

impl<'a> Web<'a> {
    fn new(segments: Vec<Owned>, steps: &'a Steps) -> Result<Self, TooTangled> {
        let cuts = segments.iter().map(|(ends, _)| ends.clone()).collect_vec();
        let index = Segments::new(segments.into_iter(), steps);
        let crossings = |[a, b]: &[Point; 2]| {
            index.near([a, b], 0.0).filter(|([c, d], _)| segments_cross(a, b, c, d)).count()
        };
        let left = cuts.iter().map(crossings).try_fold(2 * MAX_CROSSINGS, usize::checked_sub);
        if left.is_none() || steps.get() >= MOST_STEPS {
            return Err(TooTangled);
        }
        Ok(Self { cuts, index })
    }

    /// The faces into which it divides a box round everything, less some clockwise `rings`.
    fn faces(&self, mut rings: Vec<Vec<Point>>) -> Result<Vec<starcut_polygon::Piece>, TooTangled> {
        let points = self.cuts.iter().flatten().chain(rings.iter().flatten());
        let Some(spans) = extents(points) else { return Ok(Vec::new()) };
        let [[left, right], [low, high]] =
            spans.map(|[low, high]| [low - Number::from(1), high + Number::from(1)]);
        let corners = [(&left, &low), (&right, &low), (&right, &high), (&left, &high)];
        rings.push(corners.map(|(x, y)| Point::new(x.clone(), y.clone())).into());
        split(&rings, &self.cuts)
    }

    /// The strands along a ring, in increasing order.
    fn strands_on(&self, ring: &[Point]) -> Vec<usize> {
        edges(ring).flat_map(|(from, to)| owners(&self.index, from, to)).sorted_unstable().dedup().collect()
    }
}

/// What the `segments` that hold an edge are part of.
fn owners<'a>(segments: &'a Segments, from: &'a Point, to: &'a Point) -> impl Iterator<Item = usize> + 'a {
    // The doubles of a crossing are only close to it.
    let margin = 1e-9 * from.approx().into_iter().map(f64::abs).fold(from.rough_distance(to), f64::max);
    let holds = move |([a, b], _): &&Owned| on_segment(a, b, from) && on_segment(a, b, to);
    segments.near([from; 2], margin).filter(holds).map(|&(_, owner)| owner)
}

/// Crossings become corners like any other.
fn without_straight_corners(ring: &[Point]) -> Vec<Point> {
    let bends = ring
        .iter()
        .circular_tuple_windows()
        .filter(|(before, at, after)| !orientation(before, at, after).is_collinear());
    bends.map(|(_, at, _)| Point::new(at.x(), at.y())).collect()
}
