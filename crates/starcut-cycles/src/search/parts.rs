//! Solving parts without holes, side by side, and each only once.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Interrupted, Piece, Polygon, parallel};

use super::task::Search;

/// The best pieces of recent parts.
#[derive(Default)]
pub struct Solved(HashMap<Vec<Point>, Option<Vec<Piece>>>);

impl Solved {
    /// The pieces of all `parts`, or `None` if one of them has none.
    pub fn pieces(
        &mut self,
        search: &Search<'_>,
        mut parts: Vec<Vec<Point>>,
    ) -> Result<Option<Vec<Piece>>, Interrupted> {
        for ring in &mut parts {
            let least = ring.iter().position_min().unwrap_or(0);
            ring.rotate_left(least);
        }
        if self.0.len() > 20 * parts.len() {
            self.0.clear();
        }
        let new = parts.iter().filter(|&ring| !self.0.contains_key(ring)).collect_vec();
        let solve = |ring: &&Vec<Point>| {
            (search.solve_part)(&Polygon::new(ring.to_vec()).expect("the parts are simple"))
        };
        let is_large = new.iter().map(|ring| ring.len()).sum::<usize>() > 200;
        for (&ring, pieces) in new.iter().zip(parallel::map_if(is_large, &new, solve)) {
            self.0.insert(ring.clone(), pieces?);
        }
        Ok(parts
            .iter()
            .map(|ring| self.0[ring].clone())
            .collect::<Option<Vec<_>>>()
            .map(|parts| parts.concat()))
    }
}
