//! Making pieces pleasant to use without adding any: few Steiner points, no slivers, roomy centers.

mod recut;

use std::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Point, orientation};
use starcut_polygon::seams::matched_rings;
use starcut_polygon::star_kernel::kernel_within;
use starcut_polygon::{Budget, Piece, Polygon};

use recut::Pair;

/// Whether centers may move.
#[derive(Clone, Copy, PartialEq)]
pub enum Centers {
    Free,
    Fixed,
}

/// Recuts neighbours while that is an improvement and `budget` lasts, then places the centers.
///
/// In the result, neighbours have the same corners along their common border. Each ring starts at
/// its least point, and the pieces are in the order of their rings.
pub fn polish(polygon: &Polygon, pieces: Vec<Piece>, centers: Centers, budget: &Budget) -> Vec<Piece> {
    let mut mosaic = Mosaic::new(polygon, &pieces, centers);
    let mut unsettled: BTreeSet<usize> = (0..pieces.len()).collect();
    while let Some(piece) = unsettled.pop_first().filter(|_| budget.check().is_ok()) {
        let neighbours = mosaic.neighbours(piece);
        if let Some(other) = neighbours.iter().copied().find(|&other| mosaic.recut([piece, other])) {
            unsettled.extend(neighbours.into_iter().chain(mosaic.neighbours(other)).chain([piece]));
        }
    }
    mosaic.into_pieces()
}

/// A partition whose pieces share numbered points.
struct Mosaic {
    /// The polygon's corners, then the Steiner points.
    points: Vec<Point>,
    corner_count: usize,
    /// Empty for a piece that has been merged into another.
    rings: Vec<Vec<usize>>,
    centers: Vec<Point>,
    /// Where centers may go, if they may move.
    room: Option<ConvexRegion>,
    /// The piece on the left of each edge.
    owners: HashMap<(usize, usize), usize>,
}

impl Mosaic {
    fn new(polygon: &Polygon, pieces: &[Piece], centers: Centers) -> Self {
        let mut points = polygon.points().to_vec();
        // The polygon's own rings take part, so that no piece skips one of its corners.
        let outlines = polygon.rings().map(|ring| Piece::star(ring.to_vec(), ring[0].clone()));
        let with_outlines = pieces.iter().cloned().chain(outlines).collect_vec();
        let mut numbers: HashMap<&Point, usize> = polygon.points().iter().zip(0..).collect();
        let mut number = |point| {
            *numbers.entry(point).or_insert_with(|| {
                points.push(Point::clone(point));
                points.len() - 1
            })
        };
        let rings = matched_rings(&with_outlines).into_iter().take(pieces.len());
        let rings = rings.map(|ring| ring.into_iter().map(&mut number).collect()).collect();
        let mut mosaic = Self {
            points,
            corner_count: polygon.corner_count(),
            rings,
            centers: pieces.iter().filter_map(|piece| piece.center.clone()).collect(),
            room: ConvexRegion::bounding_box(polygon.points()).filter(|_| centers == Centers::Free),
            owners: HashMap::new(),
        };
        (0..pieces.len()).for_each(|piece| mosaic.claim_edges(piece));
        mosaic
    }

    fn claim_edges(&mut self, piece: usize) {
        self.owners.extend(edges(&self.rings[piece]).map(|edge| (edge, piece)));
    }

    fn neighbours(&self, piece: usize) -> Vec<usize> {
        edges(&self.rings[piece])
            .filter_map(|(from, to)| self.owners.get(&(to, from)).copied())
            .unique()
            .collect()
    }

    /// Replaces the border of two pieces with a better one or with none, if it finds that.
    fn recut(&mut self, pieces: [usize; 2]) -> bool {
        let Some(better) = Pair::new(self, pieces).and_then(|pair| pair.improved()) else { return false };
        for edge in pieces.iter().flat_map(|&piece| edges(&self.rings[piece])) {
            self.owners.remove(&edge);
        }
        for (piece, ring) in pieces.into_iter().zip(better) {
            self.rings[piece] = ring;
            self.claim_edges(piece);
        }
        true
    }

    fn ring_points(&self, ring: &[usize]) -> Vec<Point> {
        ring.iter().map(|&point| self.points[point].clone()).collect()
    }

    /// The Steiner points at which `ring` does not go straight on.
    fn steiner_bends<'m>(&'m self, ring: &'m [usize]) -> impl Iterator<Item = usize> + 'm {
        let triples =
            ring.iter().copied().circular_tuple_windows().filter(|&(_, point, _)| point >= self.corner_count);
        triples
            .filter(|&(a, b, c)| {
                !orientation(&self.points[a], &self.points[b], &self.points[c]).is_collinear()
            })
            .map(|(_, point, _)| point)
    }

    fn into_pieces(self) -> Vec<Piece> {
        let needed: HashSet<usize> = self.rings.iter().flat_map(|ring| self.steiner_bends(ring)).collect();
        let finish = |(ring, center): (&Vec<usize>, &Point)| {
            let kept =
                ring.iter().copied().filter(|point| *point < self.corner_count || needed.contains(point));
            let mut ring = self.ring_points(&kept.collect_vec());
            let least = ring.iter().position_min()?;
            ring.rotate_left(least);
            let moved = self
                .room
                .clone()
                .and_then(|room| kernel_within(room, &ring))
                .map(|kernel| kernel.inner_point());
            // A center that stays where it was keeps the record of how it was built.
            let center = moved.filter(|moved| moved != center).unwrap_or_else(|| center.clone());
            Some(Piece::star(ring, center))
        };
        self.rings
            .iter()
            .zip(&self.centers)
            .filter_map(finish)
            .sorted_by(|a, b| a.ring.cmp(&b.ring))
            .collect()
    }
}

/// The edges of a ring of numbered points.
pub fn edges(ring: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    ring.iter().copied().circular_tuple_windows()
}
