//! The boundary pieces: one for each pocket that has area.
//!
//! A pocket falls into parts where its shortest path touches its own interval. Then the corners of that
//! interval are moved slightly inwards, and all paths are found in the polygon so narrowed. The path now
//! keeps clear of the true interval, so the two enclose a simple polygon.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::{Interrupted, Piece, Polygon, Triangulation};

use super::error::ConstructionError;
use super::intervals::GreedyCover;
use super::pocket;
use super::reach::Greedy;
use super::ring::{MeasuredRing, Stop};
use super::thicken::moved_inwards;
use crate::faces::faces;
use crate::scaled::unit_bound;

/// Each try doubles the digits of the depth, so the last is finer than any number that a file can hold.
const MOST_TRIES: usize = 18;

/// The boundary pieces, and the regions that are left.
type Tiling = (Vec<Piece>, Vec<Piece>);

/// An interval, as the places of its ends among the nodes.
struct Span<'a> {
    first: usize,
    last: usize,
    tie: Option<&'a Piece>,
    is_thick: bool,
}

struct Pockets<'a> {
    /// The corners and the ends of the spans, in order. The first is repeated at the end.
    nodes: Vec<Point>,
    spans: Vec<Span<'a>>,
    greedy: Greedy<'a>,
}

pub(super) fn pieces(cover: &GreedyCover) -> Result<Tiling, ConstructionError> {
    if let Some(whole) = &cover.whole {
        return Ok((vec![whole.clone()], Vec::new()));
    }
    let pockets = Pockets::new(cover)?;
    // A twentieth of the room that intervals have to spare.
    let (mut depth, mut shrink) = (Number::from(1) / Number::from(20), Number::from(10));
    for _ in 0..MOST_TRIES {
        if let Some(tiling) = pockets.tiling(&depth)? {
            return Ok(tiling);
        }
        (depth, shrink) = (depth / &shrink, &shrink * &shrink);
    }
    Err(ConstructionError::OutOfTries)
}

impl<'a> Pockets<'a> {
    fn new(cover: &'a GreedyCover) -> Result<Self, Interrupted> {
        let Greedy { ring, budget, .. } = cover.greedy;
        let (mut nodes, mut corners_added) = (Vec::new(), 0);
        let mut add_up_to = |nodes: &mut Vec<Point>, stop: &Stop| {
            nodes.extend((corners_added..=stop.edge).map(|corner| ring.point(corner).clone()));
            corners_added = stop.edge + 1;
            if nodes.last() != Some(&stop.point) {
                nodes.push(stop.point.clone());
            }
            nodes.len() - 1
        };
        let mut spans = Vec::new();
        for interval in &cover.intervals {
            budget.check()?;
            let [first, last] = [&interval.start, &interval.end].map(|stop| add_up_to(&mut nodes, stop));
            let bends = ring.bends(interval.start.located(), interval.end.located());
            let is_thick =
                interval.tie.is_none() && faces(pocket::ring(&nodes[first..=last], bends), &[]).len() > 1;
            spans.push(Span { first, last, tie: interval.tie.as_ref(), is_thick });
        }
        Ok(Self { nodes, spans, greedy: cover.greedy })
    }

    /// The pieces with corners moved by `depth`, or `None` if that is too far.
    ///
    /// The rings of the pockets and of the rest add up to the boundary. So they tile the polygon if none of
    /// them winds clockwise around anything, which is in doubt only for the thickened ones.
    fn tiling(&self, depth: &Number) -> Result<Option<Tiling>, Interrupted> {
        let Some(narrowed) = counter_clockwise(self.narrowed(depth)?) else { return Ok(None) };
        self.greedy.budget.check()?;
        let mesh = Triangulation::well_shaped(&narrowed);
        let ring = MeasuredRing::inside(&mesh);
        let (mut pieces, mut rest) = (Vec::new(), Vec::new());
        for span in &self.spans {
            self.greedy.budget.check()?;
            let [first, last] = [span.first, span.last].map(|node| (ring.point(node), node));
            let bends = ring.bends(first, last);
            rest.extend([first.0].into_iter().chain(bends.iter().copied()).chain([last.0]).cloned());
            let pocket = pocket::ring(&self.nodes[span.first..=span.last], bends);
            let parts = if span.is_thick {
                let Some(simple) = counter_clockwise(pocket) else { return Ok(None) };
                vec![Piece::from(&simple)]
            } else {
                faces(pocket, &[])
            };
            if !parts.is_empty() {
                let Some(piece) = self.piece(span, parts) else { return Ok(None) };
                pieces.push(piece);
            }
        }
        Ok(Some((pieces, faces(rest, &[]))))
    }

    fn narrowed(&self, depth: &Number) -> Result<Vec<Point>, Interrupted> {
        let mut ring = self.nodes.clone();
        for node in self.spans.iter().filter(|span| span.is_thick).flat_map(|span| span.first + 1..span.last)
        {
            self.greedy.budget.check()?;
            ring[node] = moved_inwards([node - 1, node, node + 1].map(|node| &self.nodes[node]), depth);
        }
        ring.pop();
        Ok(ring)
    }

    fn piece(&self, span: &Span, parts: Vec<Piece>) -> Option<Piece> {
        let Some(witness) = span.tie else {
            return pocket::witnessed(parts.into_iter().exactly_one().ok()?, self.greedy.fit);
        };
        let mut piece = witness.clone();
        (piece.ring, piece.touches_itself) = (pocket::joined(&parts)?, parts.len() > 1);
        unit_bound(self.greedy.fit).holds(&piece).then_some(piece)
    }
}

/// The polygon with just these corners in this order, if the ring is simple and counter-clockwise.
fn counter_clockwise(ring: Vec<Point>) -> Option<Polygon> {
    Polygon::new(ring.iter().cloned()).ok().filter(|polygon| polygon.points() == ring)
}
