//! Pieces that meet corner to corner, and which of them lies across each edge.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Point, edges};

/// A planar subdivision: rings of numbered points, with the same corners along common borders.
pub struct Subdivision<'a> {
    /// By number.
    pub points: Vec<&'a Point>,
    /// By piece; empty for one that has been merged into another.
    pub rings: Vec<Vec<usize>>,
    /// The piece on the left of each edge.
    pub owners: HashMap<(usize, usize), usize>,
}

impl<'a> Subdivision<'a> {
    /// Numbers the `first` points, and then the others of the `rings`.
    pub fn new<R: IntoIterator<Item = &'a Point>>(
        first: &'a [Point],
        rings: impl IntoIterator<Item = R>,
    ) -> Self {
        let mut points = first.iter().collect_vec();
        let mut numbers: HashMap<&Point, usize> = first.iter().zip(0..).collect();
        let mut number = |point| {
            *numbers.entry(point).or_insert_with(|| {
                points.push(point);
                points.len() - 1
            })
        };
        let rings = rings.into_iter().map(|ring| ring.into_iter().map(&mut number).collect()).collect_vec();
        let mut subdivision = Self { points, rings: Vec::new(), owners: HashMap::new() };
        rings.into_iter().for_each(|ring| subdivision.push(ring));
        subdivision
    }

    /// Adds a piece.
    pub fn push(&mut self, ring: Vec<usize>) {
        self.rings.push(Vec::new());
        self.replace([(self.rings.len() - 1, ring)]);
    }

    /// Gives new rings to some pieces.
    pub fn replace<const N: usize>(&mut self, rings: [(usize, Vec<usize>); N]) {
        for (&from, &to) in rings.iter().flat_map(|&(piece, _)| edges(&self.rings[piece])) {
            self.owners.remove(&(from, to));
        }
        for (piece, ring) in rings {
            self.owners.extend(edges(&ring).map(|(&from, &to)| ((from, to), piece)));
            self.rings[piece] = ring;
        }
    }

    /// For each edge of a piece, the piece on its right.
    #[inline]
    pub fn across(&self, piece: usize) -> impl Iterator<Item = Option<usize>> {
        edges(&self.rings[piece]).map(|(&from, &to)| self.owners.get(&(to, from)).copied())
    }

    /// The rim of a ring and the piece across its edge at `place`, without that edge. It may touch itself.
    pub fn joined(&self, ring: &[usize], place: usize) -> Option<(usize, Vec<usize>)> {
        let (from, to) = (ring[place], ring[(place + 1) % ring.len()]);
        let other = *self.owners.get(&(to, from))?;
        let theirs = &self.rings[other];
        let border = edges(theirs).position(|edge| edge == (&to, &from))?;
        Some((other, [&ring[place + 1..], &ring[..place], &theirs[border + 1..], &theirs[..border]].concat()))
    }

    /// The points with these numbers.
    pub fn ring_points(&self, ring: &[usize]) -> Vec<Point> {
        ring.iter().map(|&point| self.points[point].clone()).collect()
    }
}
