//! The tree that joins the stars, through their star points and the middles of shared edges.

use std::collections::BinaryHeap;

use hashbrown::HashMap;
use starcut_kernel::edges;

use super::bar::Bar;
use super::polar::PolarPiece;
use crate::Compatible;
use crate::plane::{Gauge, Vector, whole_turns};

/// Stars and the tree between them. Its *nodes* are the corners of the polygons, then the Steiner
/// points, then the star points.
pub struct Skeleton {
    pub stars: Vec<PolarPiece>,
    /// Parents come before their children.
    pub joints: Vec<Joint>,
    /// The edges that only one star has, each as that star and the edge's place in it.
    pub boundary: Vec<(usize, usize)>,
    /// The number of nodes before the star points.
    pub corner_count: usize,
}

pub struct Joint {
    /// The parent and the child.
    pub stars: [usize; 2],
    /// From each star point to the middle of the shared edge.
    pub bones: [Bar; 2],
}

impl Skeleton {
    pub fn new(pair: &Compatible, gauges: &[Gauge; 2]) -> Self {
        let (mut numbers, mut places) = (HashMap::new(), Vec::new());
        let mut number = |(a, b)| {
            *numbers.entry(a).or_insert_with(|| {
                places.push([gauges[0].place(a), gauges[1].place(b)]);
                places.len() - 1
            })
        };
        for corners in pair.a.polygon.points().iter().zip(pair.b.polygon.points()) {
            number(corners);
        }
        let pieces = || pair.a.pieces.iter().zip(&pair.b.pieces);
        let rings: Vec<Vec<usize>> =
            pieces().map(|(a, b)| a.ring.iter().zip(&b.ring).map(&mut number).collect()).collect();
        let polar = |((a, b), ring)| PolarPiece::new([a, b], ring, &places, gauges);
        let stars = pieces().zip(rings).map(polar).collect();

        let mut skeleton =
            Self { stars, joints: Vec::new(), boundary: Vec::new(), corner_count: places.len() };
        skeleton.grow_tree();
        skeleton.unwind();
        skeleton
    }

    /// Grows from the largest star, across the longest edges first. A child takes the whole turns
    /// with which it agrees with its parent about their shared edge.
    fn grow_tree(&mut self) {
        let mut owners = HashMap::new();
        for (index, star) in self.stars.iter().enumerate() {
            owners.extend(edges(star.corners.iter().copied()).zip((0..).map(|edge| (index, edge))));
        }
        let larger =
            |&one: &usize, &other: &usize| self.stars[one].area().total_cmp(&self.stars[other].area());
        let mut reached = (0..self.stars.len()).max_by(larger);
        let (mut is_joined, mut offers) = (vec![false; self.stars.len()], BinaryHeap::new());
        while let Some(index) = reached {
            is_joined[index] = true;
            let star = &self.stars[index];
            for (edge, (from, to)) in edges(star.corners.iter().copied()).enumerate() {
                // Positive doubles are ordered like their bits.
                let length = star.edges[edge].mean_length().to_bits();
                match owners.get(&(to, from)) {
                    Some(&other) => offers.push((length, (index, edge), other)),
                    None => self.boundary.push((index, edge)),
                }
            }
            let next = std::iter::from_fn(|| offers.pop()).find(|&(_, _, (child, _))| !is_joined[child]);
            reached = next.map(|(_, parent, child)| self.join(parent, child));
        }
    }

    fn join(&mut self, (parent, exit): (usize, usize), (child, entry): (usize, usize)) -> usize {
        let lead = self.stars[parent].edges[exit].turn - self.stars[child].edges[entry].turn;
        self.stars[child].wind(whole_turns(lead));
        let bones = [self.stars[parent].bone(exit), self.stars[child].bone(entry)];
        self.joints.push(Joint { stars: [parent, child], bones });
        child
    }

    /// Takes out whole turns until the boundary turns by at most half a turn on average.
    fn unwind(&mut self) {
        let bars = || self.boundary.iter().map(|&(star, edge)| &self.stars[star].edges[edge]);
        let length: f64 = bars().map(Bar::mean_length).sum();
        let angle = -whole_turns(bars().map(|bar| bar.turn * bar.mean_length()).sum::<f64>() / length);
        self.stars.iter_mut().for_each(|star| star.wind(angle));
        self.joints.iter_mut().flat_map(|joint| &mut joint.bones).for_each(|bone| bone.turn += angle);
    }

    /// The place of every node, with the root at the origin. A corner of several stars gets the mean
    /// of their places for it.
    pub fn unfold(&self, share: f64) -> Vec<Vector> {
        let mut centers = vec![Vector::default(); self.stars.len()];
        for Joint { stars: [parent, child], bones: [out, back] } in &self.joints {
            centers[*child] = centers[*parent] + out.at(share) - back.at(share);
        }
        let mut sums = vec![(Vector::default(), 0.0); self.corner_count];
        for (star, &center) in self.stars.iter().zip(&centers) {
            for (&corner, spoke) in star.corners.iter().zip(&star.spokes) {
                let (sum, count) = sums[corner];
                sums[corner] = (sum + center + spoke.at(share), count + 1.0);
            }
        }
        sums.into_iter().map(|(sum, count)| sum * (1.0 / count)).chain(centers).collect()
    }
}
