//! A brute force for cuts between corners, with holes or without, in plain integers: it lists every simple piece, and
//! tries every way to fit them together.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;
use starcut_polygon::Polygon;

type Corner = [i128; 2];
/// From one corner to another, by their numbers.
type Step = [usize; 2];

/// What the pieces must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// With at most this many corners that are not straight.
    Convex(usize),
    /// Seen from some point.
    Star,
    /// With its reflex corners in one run.
    Spiral,
    /// In some direction.
    Monotone,
}

/// The best values over all partitions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Best {
    /// The fewest pieces.
    pub count: usize,
    /// The least total length of the cuts.
    pub ink: f64,
}

/// Every simple polygon inside a polygon whose corners are its corners.
pub struct AllPieces {
    corners: Vec<Corner>,
    edges: BTreeSet<Step>,
    pieces: Vec<Piece>,
}

#[derive(Clone)]
struct Piece {
    ring: Vec<usize>,
    /// The empty triangles that it is made of, and those that it overlaps, as bits.
    own: Bits,
    overlapped: Bits,
}

type Bits = [u128; 3];

impl AllPieces {
    /// The work is exponential; about 16 corners are the limit.
    ///
    /// # Panics
    ///
    /// If a coordinate is no small integer, or there are over 384 empty triangles.
    pub fn new(polygon: &Polygon) -> Self {
        let plain = |point: &starcut_kernel::Point| {
            assert!(point.to_f64().iter().all(|value| value.fract() == 0.0 && value.abs() < 1e9));
            point.to_f64().map(|value| value as i128)
        };
        let corners = polygon.points().iter().map(plain).sorted().dedup().collect_vec();
        let number = |point| corners.partition_point(|&corner| corner < plain(point));
        let rings = polygon.rings().map(|ring| ring.iter().map(number).collect_vec()).collect_vec();
        let edges: BTreeSet<Step> = rings.iter().flat_map(|ring| steps(ring)).collect();

        let triangles = (0..corners.len()).array_combinations().flat_map(|[a, b, c]| [[a, b, c], [a, c, b]]);
        let triangles =
            triangles.filter(|&triangle| is_empty(triangle.map(|at| corners[at]), &corners, &edges));
        let triangles = triangles.collect_vec();
        let place = |triangle: [usize; 3]| triangle.map(|at| corners[at]);
        let piece = |&triangle: &[usize; 3]| Piece {
            ring: triangle.to_vec(),
            own: bits(triangles.iter().positions(|&other| other == triangle)),
            overlapped: bits(triangles.iter().positions(|&other| overlap(place(triangle), place(other)))),
        };
        let mut pieces = triangles.iter().map(piece).collect_vec();
        let ears = triangles
            .iter()
            .zip(0..)
            .flat_map(|(&[a, b, c], ear)| [([a, b], (c, ear)), ([b, c], (a, ear)), ([c, a], (b, ear))]);
        let ears: HashMap<Step, Vec<(usize, usize)>> = ears.into_group_map();

        // Each piece is a smaller one with an ear.
        let (mut known, mut next) = (std::collections::HashSet::new(), 0);
        while let Some(piece) = pieces.get(next).cloned() {
            for (side, [from, to]) in steps(&piece.ring).enumerate() {
                for &(tip, ear) in ears.get(&[to, from]).into_iter().flatten() {
                    if piece.ring.contains(&tip) || meet(pieces[ear].own, piece.overlapped) {
                        continue;
                    }
                    let mut ring = [&piece.ring[..=side], &[tip], &piece.ring[side + 1..]].concat();
                    let least = ring.iter().position_min().unwrap_or(0);
                    ring.rotate_left(least);
                    if known.insert(ring.clone()) {
                        let Piece { own, overlapped, .. } = pieces[ear];
                        pieces.push(Piece {
                            ring,
                            own: both(own, piece.own),
                            overlapped: both(overlapped, piece.overlapped),
                        });
                    }
                }
            }
            next += 1;
        }
        Self { corners, edges, pieces }
    }

    /// The best partitions into pieces of this shape.
    pub fn best(&self, shape: Shape) -> Best {
        let fits = |piece: &&Piece| shape.fits(&piece.ring.iter().map(|&at| self.corners[at]).collect_vec());
        let sides = self
            .pieces
            .iter()
            .filter(fits)
            .flat_map(|piece| steps(&piece.ring).map(move |step| (step, piece)));
        self.fill(self.edges.iter().copied().collect(), [0; 3], &sides.into_group_map(), &mut HashMap::new())
    }

    /// `open` is the outline of what is left, in increasing order, and the triangles in `blocked` reach out of that.
    fn fill(
        &self,
        open: Vec<Step>,
        blocked: Bits,
        by_side: &HashMap<Step, Vec<&Piece>>,
        known: &mut HashMap<Vec<Step>, Best>,
    ) -> Best {
        let Some(first) = open.first() else { return Best { count: 0, ink: 0.0 } };
        if let Some(&best) = known.get(&open) {
            return best;
        }
        let mut best = Best { count: usize::MAX / 2, ink: f64::INFINITY };
        for piece in by_side[first].iter().filter(|piece| !meet(piece.own, blocked)) {
            let (mut rest, mut ink) = (open.clone(), 0.0);
            for [from, to] in steps(&piece.ring) {
                if let Ok(place) = rest.binary_search(&[from, to]) {
                    rest.remove(place);
                } else {
                    rest.insert(rest.partition_point(|&step| step < [to, from]), [to, from]);
                    let [dx, dy] =
                        [0, 1].map(|axis| (self.corners[to][axis] - self.corners[from][axis]) as f64);
                    ink += dx.hypot(dy);
                }
            }
            let rest = self.fill(rest, both(blocked, piece.overlapped), by_side, known);
            best = Best { count: best.count.min(rest.count + 1), ink: best.ink.min(rest.ink + ink) };
        }
        known.insert(open, best);
        best
    }
}

fn bits(places: impl Iterator<Item = usize>) -> Bits {
    let mut bits = [0; 3];
    places.for_each(|place| bits[place / 128] |= 1 << (place % 128));
    bits
}

fn both(a: Bits, b: Bits) -> Bits {
    [0, 1, 2].map(|word| a[word] | b[word])
}

fn meet(a: Bits, b: Bits) -> bool {
    (0..3).any(|word| a[word] & b[word] != 0)
}

fn steps<T: Copy>(ring: &[T]) -> impl Iterator<Item = [T; 2]> + Clone + '_ {
    (0..ring.len()).map(|place| [ring[place], ring[(place + 1) % ring.len()]])
}

fn cross(a: Corner, b: Corner, c: Corner, d: Corner) -> i128 {
    (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
}

fn side([a, b]: [Corner; 2], point: Corner) -> i128 {
    cross(a, b, a, point).signum()
}

/// Whether a triangle is counter-clockwise, lies in the polygon, and holds no other corner.
fn is_empty(triangle: [Corner; 3], corners: &[Corner], edges: &BTreeSet<Step>) -> bool {
    let edges = || edges.iter().map(|edge| edge.map(|at| corners[at]));
    let parts = |line, [a, b]: [Corner; 2]| side(line, a) * side(line, b) < 0;
    let thrice_middle = [0, 1].map(|axis| triangle.iter().map(|corner| corner[axis]).sum());
    let is_below = |edge: &[Corner; 2]| {
        let [a, b] = [edge[0].min(edge[1]), edge[0].max(edge[1])].map(|end| end.map(|value| 3 * value));
        (a..b).contains(&thrice_middle) && side([a, b], thrice_middle) > 0
    };
    side([triangle[0], triangle[1]], triangle[2]) > 0
        && corners.iter().filter(|&&corner| steps(&triangle).all(|own| side(own, corner) >= 0)).count() == 3
        && !steps(&triangle).any(|own| edges().any(|edge| parts(own, edge) && parts(edge, own)))
        && edges().filter(is_below).count() % 2 == 1
}

fn overlap(one: [Corner; 3], other: [Corner; 3]) -> bool {
    let keeps_out = |own: [Corner; 3], far: [Corner; 3]| {
        steps(&own).any(|line| far.iter().all(|&at| side(line, at) <= 0))
    };
    !keeps_out(one, other) && !keeps_out(other, one)
}

impl Shape {
    /// Whether a simple counter-clockwise `ring` has this shape.
    pub fn fits(self, ring: &[[i128; 2]]) -> bool {
        let changes = |signs: Vec<i128>| steps(&signs).filter(|[a, b]| a != b).count();
        let turns = ring.iter().circular_tuple_windows().map(|(&a, &b, &c)| side([a, b], c));
        let bends = turns.filter(|&turn| turn != 0).collect_vec();
        match self {
            Self::Convex(cap) => !bends.contains(&-1) && bends.len() <= cap,
            Self::Spiral => changes(bends) <= 2,
            // Some corner of the kernel is the crossing of two edges' lines.
            Self::Star => steps(ring).cartesian_product(steps(ring)).any(|([a, b], [c, d])| {
                let (share, whole) = (cross(a, c, c, d), cross(a, b, c, d));
                whole > 0
                    && steps(ring).all(|[p, q]| whole * cross(p, q, p, a) + share * cross(p, q, a, b) >= 0)
            }),
            Self::Monotone => steps(ring).any(|[a, b]| {
                changes(
                    steps(ring).map(|[c, d]| cross(a, b, c, d).signum()).filter(|&rise| rise != 0).collect(),
                ) == 2
            }),
        }
    }
}
