//! Whether simple counter-clockwise pieces tile the polygon.
//!
//! The number of pieces over a point, less one inside the polygon, is the winding number of the
//! pieces' edges together with the polygon's edges reversed. It is zero everywhere exactly when
//! those edges cancel along every line. They do when, at each point and along each line through it,
//! as many edges start as end.

use std::cmp::Ordering;

use hashbrown::HashMap;
use starcut_kernel::{Orientation, Point, compare_directions, edges, orientation, turn};

use super::error::CheckError;
use crate::{Piece, Polygon};

/// The edges that must cancel, between numbered points.
struct Edges<'a> {
    points: Vec<&'a Point>,
    numbers: HashMap<&'a Point, u32>,
    edges: Vec<[u32; 2]>,
}

/// One end of a segment along which `surplus` more edges leave that end than arrive.
struct End {
    at: u32,
    other: u32,
    surplus: isize,
}

/// The sliver that starts at `at`, runs along `direction`, and lies just to the left of it.
struct Sliver<'a> {
    at: &'a Point,
    direction: [&'a Point; 2],
}

impl<'a> Edges<'a> {
    fn new(polygons: &'a [Polygon], pieces: &'a [Piece]) -> Self {
        let corners = polygons.iter().map(Polygon::corner_count).sum();
        let total = corners + pieces.iter().map(|piece| piece.ring.len()).sum::<usize>();
        let mut all = Self {
            points: Vec::with_capacity(corners),
            numbers: HashMap::with_capacity(corners),
            edges: Vec::with_capacity(total),
        };
        polygons.iter().flat_map(Polygon::rings).for_each(|ring| all.add_ring(ring.iter().rev()));
        pieces.iter().flat_map(Piece::rings).for_each(|ring| all.add_ring(ring.iter()));
        all
    }

    fn add_ring(&mut self, mut ring: impl Iterator<Item = &'a Point>) {
        let Some(first) = ring.next().map(|point| self.number(point)) else { return };
        let mut from = first;
        for point in ring {
            let to = self.number(point);
            self.edges.push([from, to]);
            from = to;
        }
        self.edges.push([from, first]);
    }

    fn number(&mut self, point: &'a Point) -> u32 {
        *self.numbers.entry(point).or_insert_with(|| {
            self.points.push(point);
            (self.points.len() - 1) as u32
        })
    }

    /// The ends of the edges that remain once those with the same two ends have cancelled. That
    /// takes no geometry, and leaves nothing unless there are T-junctions or defects.
    fn unmatched_ends(&mut self) -> Vec<End> {
        let undirected = |&[from, to]: &[u32; 2]| u64::from(from.min(to)) << 32 | u64::from(from.max(to));
        self.edges.sort_unstable_by_key(undirected);
        let mut ends = Vec::new();
        for alike in self.edges.chunk_by(|one, other| undirected(one) == undirected(other)) {
            let [from, to] = alike[0];
            let surplus: isize = alike.iter().map(|edge| if edge[0] == from { 1 } else { -1 }).sum();
            if surplus != 0 {
                ends.push(End { at: from, other: to, surplus });
                ends.push(End { at: to, other: from, surplus: -surplus });
            }
        }
        ends
    }

    /// A sliver that is covered wrongly, if there is one. At the leftmost point where edges do not
    /// cancel, all is well below the lowest such line, and so not just above it.
    fn first_defect(mut self) -> Option<Sliver<'a>> {
        let mut ends = self.unmatched_ends();
        let sliver = |end: &End| {
            let [at, other] = [end.at, end.other].map(|number| self.points[number as usize]);
            Sliver { at, direction: [at.min(other), at.max(other)] }
        };
        let order = |one: &End, other: &End| {
            one.at.cmp(&other.at).then_with(|| sliver(one).compare_direction(&sliver(other)))
        };
        ends.sort_unstable_by(order);
        ends.chunk_by(|one, other| order(one, other).is_eq())
            .filter(|along_line| along_line.iter().map(|end| end.surplus).sum::<isize>() != 0)
            .map(|along_line| sliver(&along_line[0]))
            .min_by(|one, other| one.at.cmp(other.at).then_with(|| one.compare_direction(other)))
    }
}

impl Sliver<'_> {
    fn compare_direction(&self, other: &Self) -> Ordering {
        compare_directions(self.direction[0], self.direction[1], other.direction[0], other.direction[1])
    }

    /// Whether an odd number of the piece's edges pass below the sliver.
    fn is_inside(&self, piece: &Piece) -> bool {
        let passes_below = |&(from, to): &(&Point, &Point)| {
            let (left, right) = (from.min(to), from.max(to));
            (left..right).contains(&self.at)
                && match orientation(left, right, self.at) {
                    Orientation::Collinear => {
                        !turn(left, right, self.direction[0], self.direction[1]).is_right()
                    }
                    side => side.is_left(),
                }
        };
        piece.rings().flat_map(edges).filter(passes_below).count() % 2 == 1
    }
}

/// Whether the rings of `piece` wind once around the `parts`, and around nothing else.
pub fn is_boundary_of(parts: &[Polygon], piece: &Piece) -> bool {
    Edges::new(parts, std::slice::from_ref(piece)).first_defect().is_none()
}

/// Checks that pieces, each known to wind once around its area, tile the polygon.
pub fn check_tiling(polygon: &Polygon, pieces: &[Piece]) -> Result<(), CheckError> {
    let Some(sliver) = Edges::new(std::slice::from_ref(polygon), pieces).first_defect() else {
        return Ok(());
    };
    let mut covering = (0..pieces.len()).filter(|&piece| sliver.is_inside(&pieces[piece]));
    let at = sliver.at.clone();
    Err(match (covering.next(), covering.next()) {
        (Some(one), Some(other)) => CheckError::Overlap { pieces: [one, other], at },
        (Some(piece), None) => CheckError::Outside { piece, at },
        (None, _) => CheckError::Gap { at },
    })
}
