//! The sweep that proves rings to be a polygon, after Shamos and Hoey.
//!
//! Points are met in their own order, by x and then y, as if the sweep line leaned a little: no
//! edge is vertical to it. Two edges that cross are neighbours on the line just before they do,
//! unless they cross at a corner. Everything else that can be wrong shows at a corner.

use std::cmp::Ordering;

use itertools::Itertools;
use serde::{Deserialize, Deserializer};
use starcut_kernel::{Line, Orientation, Point, orientation, segments_cross};

use super::contacts::{Contacts, in_order};
use super::draft::Draft;
use super::{Polygon, PolygonError};
use crate::CornerId;
use crate::sweep_line::{Slot, SweepLine};

/// An edge, by the end that the sweep meets first and the one that it meets last.
#[derive(Clone, Copy)]
struct Edge {
    id: CornerId,
    first: CornerId,
    last: CornerId,
}

impl Edge {
    fn has_inside_above(self) -> bool {
        self.id == self.first
    }
}

struct Sweep<'a> {
    draft: &'a Draft,
    line: SweepLine<Edge>,
    slot_of_edge: Vec<Slot>,
    /// The edges that reach the current point from the left, bottom to top.
    arriving: Vec<Slot>,
    /// The edges that go on from it to the right, bottom to top.
    leaving: Vec<Edge>,
    contacts: Contacts,
    /// Each edge with a corner that touches its inside.
    touches: Vec<(CornerId, CornerId)>,
    misplaced_hole: Option<PolygonError>,
}

impl Polygon {
    /// Validates a polygon without holes, as [`Polygon::from_rings`] does.
    ///
    /// # Errors
    /// As for [`Polygon::from_rings`].
    pub fn new(ring: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self, PolygonError> {
        Self::from_rings(vec![ring.into_iter().map(Into::into).collect()])
    }

    /// Validates an outer ring followed by its holes, in O(n log n) time.
    ///
    /// A ring may run either way; its first corner stays first. A point that repeats the one before
    /// it, or closes the ring, is dropped. Straight corners are kept. Where a corner touches the
    /// inside of another ring's edge, that edge gains a corner.
    ///
    /// # Errors
    /// If a ring has no area, or crosses or touches itself; if rings cross; or if a hole is not inside.
    ///
    /// ```
    /// # use starcut_polygon::Polygon;
    /// let bow_tie = Polygon::new([[0, 0], [4, 2], [4, 0], [0, 2]]);
    /// assert_eq!(bow_tie.unwrap_err().to_string(), "edge 0 crosses edge 2 at (2, 1)");
    /// ```
    pub fn from_rings(rings: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        validate(Draft::new(rings)?)
    }

    /// The polygon with every corner moved by `map`, validated afresh.
    ///
    /// # Errors
    /// If the moved rings are no polygon.
    pub fn map_points(&self, mut map: impl FnMut(&Point) -> Point) -> Result<Self, PolygonError> {
        Self::from_rings(self.rings().map(|ring| ring.iter().map(&mut map).collect()).collect())
    }
}

impl<'de> Deserialize<'de> for Polygon {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_rings(Vec::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

fn validate(draft: Draft) -> Result<Polygon, PolygonError> {
    let mut sweep = Sweep {
        draft: &draft,
        line: SweepLine::new(),
        slot_of_edge: vec![Slot::default(); draft.shape.corner_count()],
        arriving: Vec::new(),
        leaving: Vec::new(),
        contacts: Contacts::new(&draft),
        touches: Vec::new(),
        misplaced_hole: None,
    };
    for corners in draft.shape.sweep_stops() {
        sweep.stop_at(corners)?;
    }
    // These two waited, as they mean little where the rings turn out to cross.
    if let Some(error) = sweep.misplaced_hole.or(sweep.contacts.split) {
        return Err(error);
    }
    let touches = sweep.touches;
    Ok(draft.finish(touches))
}

impl<'a> Sweep<'a> {
    /// Moves the line past one point, at which all of `corners` lie.
    fn stop_at(&mut self, corners: &[CornerId]) -> Result<(), PolygonError> {
        let at = self.point(corners[0]);
        let (below, above) = self.gather_edges(corners);
        let passing = self.passing_edge(at)?;
        self.leaving.extend(passing);
        self.sort_leaving(at)?;
        if corners.len() > 1 || passing.is_some() {
            self.touches.extend(passing.map(|edge| (edge.id, corners[0])));
            self.judge_contact(at)?;
        }
        self.note_misplaced_hole(at, below);

        let top = self.exchange_edges(below);
        if top != below {
            self.check_apart(below, self.line.above(below))?;
        }
        self.check_apart(top, above)
    }

    /// Fills `arriving` and `leaving`, and finds the edges just below and above the point.
    fn gather_edges(&mut self, corners: &[CornerId]) -> (Option<Slot>, Option<Slot>) {
        let shape = &self.draft.shape;
        let at = shape.point(corners[0]);
        let side = |edge: &Edge| match edge.last {
            last if last == corners[0] => Orientation::Collinear,
            last => orientation(shape.point(edge.first), shape.point(last), at),
        };
        self.leaving.clear();
        let mut ending = None;
        for &corner in corners {
            let previous = shape.previous(corner);
            for (id, other) in [(corner, shape.next(corner)), (previous, previous)] {
                if at < shape.point(other) {
                    self.leaving.push(Edge { id, first: corner, last: other });
                } else {
                    ending = Some(self.slot_of_edge[id.index()]);
                }
            }
        }

        let mut below = ending.or_else(|| self.line.highest(|edge| side(edge).is_left()));
        while let Some(slot) = below.filter(|&slot| side(&self.line[slot]).is_collinear()) {
            below = self.line.below(slot);
        }
        self.arriving.clear();
        let mut above = self.line.above(below);
        while let Some(slot) = above.filter(|&slot| side(&self.line[slot]).is_collinear()) {
            self.arriving.push(slot);
            above = self.line.above(above);
        }
        (below, above)
    }

    /// The edge that has `at` in its inside. Two such edges cross there.
    fn passing_edge(&self, at: &Point) -> Result<Option<Edge>, PolygonError> {
        let arriving = self.arriving.iter().map(|&slot| self.line[slot]);
        let mut passing = arriving.filter(|edge| self.point(edge.last) != at);
        match (passing.next(), passing.next()) {
            (Some(one), Some(other)) => Err(self.crossing([one, other], at.clone())),
            (only, _) => Ok(only),
        }
    }

    fn sort_leaving(&mut self, at: &Point) -> Result<(), PolygonError> {
        let shape = &self.draft.shape;
        let turn = |one: &Edge, other: &Edge| orientation(at, shape.point(one.last), shape.point(other.last));
        self.leaving.sort_by(|one, other| match turn(one, other) {
            Orientation::Left => Ordering::Less,
            Orientation::Collinear => Ordering::Equal,
            Orientation::Right => Ordering::Greater,
        });
        match self.leaving.iter().tuple_windows().find(|(one, other)| turn(one, other).is_collinear()) {
            None => Ok(()),
            Some((one, other)) => Err(PolygonError::Overlap {
                edges: in_order([one, other].map(|edge| self.draft.given_edge(edge.id))),
                from: at.clone(),
                to: shape.point(one.last).min(shape.point(other.last)).clone(),
            }),
        }
    }

    fn judge_contact(&mut self, at: &Point) -> Result<(), PolygonError> {
        let arriving = self.arriving.iter().rev().map(|&slot| &self.line[slot]);
        let around = self.leaving.iter().chain(arriving).map(|edge| {
            match [edge.first, edge.last].into_iter().find(|&end| self.point(end) == at) {
                Some(corner) => self.draft.given_corner(corner),
                None => self.draft.given_edge(edge.id),
            }
        });
        let around = around.collect();
        self.contacts.add(at, around)
    }

    /// Inside and outside must alternate up the line. If nothing crosses, the first edge to break
    /// that rule is the lower one at the leftmost corner of a hole that is not in the interior.
    fn note_misplaced_hole(&mut self, at: &Point, below: Option<Slot>) {
        let mut below = below.map(|slot| self.line[slot]);
        for &edge in &self.leaving {
            let is_inside = below.is_some_and(Edge::has_inside_above);
            if is_inside == edge.has_inside_above() && self.misplaced_hole.is_none() {
                let ring_of = |edge: Edge| self.draft.shape.ring_of(edge.id);
                let (hole, at) = (ring_of(edge), at.clone());
                self.misplaced_hole = Some(match below.map_or(0, ring_of) {
                    0 => PolygonError::HoleOutside { hole, at },
                    around => PolygonError::NestedHole { hole, around, at },
                });
            }
            below = Some(edge);
        }
    }

    /// Puts the leaving edges in place of the arriving ones, and returns the highest of them, or
    /// `below` if there are none. Reusing slots spares most corners any work on the tree.
    fn exchange_edges(&mut self, below: Option<Slot>) -> Option<Slot> {
        let mut reusable = self.arriving.iter().copied();
        let mut top = below;
        for &edge in &self.leaving {
            let slot = reusable.next().unwrap_or_else(|| self.line.insert_above(top, edge));
            self.line[slot] = edge;
            self.slot_of_edge[edge.id.index()] = slot;
            top = Some(slot);
        }
        reusable.for_each(|slot| self.line.remove(slot));
        top
    }

    fn check_apart(&self, lower: Option<Slot>, upper: Option<Slot>) -> Result<(), PolygonError> {
        let (Some(lower), Some(upper)) = (lower, upper) else { return Ok(()) };
        let edges = [self.line[lower], self.line[upper]];
        let [[a, b], [c, d]] = edges.map(|edge| [self.point(edge.first), self.point(edge.last)]);
        if segments_cross(a, b, c, d)
            && let Some(at) = Line::through(a, b).crossing(&Line::through(c, d))
        {
            return Err(self.crossing(edges, at));
        }
        Ok(())
    }

    fn crossing(&self, edges: [Edge; 2], at: Point) -> PolygonError {
        PolygonError::Crossing { edges: in_order(edges.map(|edge| self.draft.given_edge(edge.id))), at }
    }

    fn point(&self, corner: CornerId) -> &'a Point {
        self.draft.shape.point(corner)
    }
}
