//! Case 4 of Algorithm 1: moving the common corner of two pieces.
//!
//! Moves cost nothing and can go round in circles, so plain recursion would not end. Here they are
//! the arcs of a graph, and a separator is as cheap as any that reaches it.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use starcut_kernel::{Orientation, orientation};

use crate::steiner::SteinerPoints;
use crate::work::{TooMuchWork, Work};

/// The moves between all pairs of centers, worked out when first needed.
pub struct Moves<'a> {
    steiner: &'a SteinerPoints<'a>,
    work: &'a Work,
    /// For a center and a point, the points that it sees and that are not right, and not left, of
    /// its line to that point.
    sides: HashMap<(usize, usize), [FixedBitSet; 2]>,
    closures: HashMap<([usize; 2], FixedBitSet), Rc<FixedBitSet>>,
}

impl<'a> Moves<'a> {
    pub fn new(steiner: &'a SteinerPoints, work: &'a Work) -> Self {
        Self { steiner, work, sides: HashMap::new(), closures: HashMap::new() }
    }

    /// The steps that one pass over a set of points takes.
    pub fn set_steps(&self) -> usize {
        1 + self.steiner.points.len() / 512
    }

    /// The corners to which any number of moves lead from `starts`.
    ///
    /// A move from Z' to Z gives the triangle A1 Z' Z to the first center and A2 Z Z' to the second.
    /// Neither may be clockwise: that is what it means for Z' to be behind the separator through Z.
    pub fn closure(&mut self, pair: [usize; 2], starts: FixedBitSet) -> Result<Rc<FixedBitSet>, TooMuchWork> {
        let key = (pair, starts);
        if let Some(known) = self.closures.get(&key) {
            return Ok(known.clone());
        }
        let mut reached = key.1.clone();
        let mut waiting: Vec<usize> = reached.ones().collect();
        while let Some(from) = waiting.pop() {
            self.work.spend(10 + 4 * self.set_steps())?;
            let mut fresh = self.sides(pair[0], from)?[0].clone();
            fresh.intersect_with(&self.sides(pair[1], from)?[1]);
            fresh.difference_with(&reached);
            reached.union_with(&fresh);
            waiting.extend(fresh.ones());
        }
        Ok(self.closures.entry(key).or_insert(Rc::new(reached)).clone())
    }

    fn sides(&mut self, center: usize, aim: usize) -> Result<&[FixedBitSet; 2], TooMuchWork> {
        if !self.sides.contains_key(&(center, aim)) {
            let (points, seen) = (&self.steiner.points, &self.steiner.seen[center]);
            self.work.spend(seen.count_ones(..))?;
            let [mut not_right, mut not_left] = [seen.clone(), seen.clone()];
            for point in seen.ones() {
                match orientation(&self.steiner.centers[center], &points[aim], &points[point]) {
                    Orientation::Left => not_left.remove(point),
                    Orientation::Right => not_right.remove(point),
                    Orientation::Collinear => {}
                }
            }
            self.sides.insert((center, aim), [not_right, not_left]);
        }
        Ok(&self.sides[&(center, aim)])
    }
}
