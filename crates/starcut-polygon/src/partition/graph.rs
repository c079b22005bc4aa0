//! Which pieces border each other, and along which edges.

use hashbrown::HashMap;
use itertools::Itertools;
use petgraph::graph::{NodeIndex, UnGraph};
use serde::{Deserialize, Serialize};
use starcut_kernel::{Point, edges};

use crate::seams::matched_boundaries;
use crate::{Partition, Piece, Twins, parallel};

/// A piece that shares more than a point with a given one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Neighbour {
    /// Its index.
    pub piece: usize,
    /// The shared edges, in the order and direction of the given piece's ring: the neighbour is to
    /// their right. An edge ends at every corner of either piece.
    pub edges: Vec<[Point; 2]>,
}

/// All that two pieces share: the weight of an edge of [`Partition::neighbour_graph`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Border {
    /// The piece to the left of the segments, which has the lower index.
    pub left: usize,
    /// The piece to their right.
    pub right: usize,
    /// Each from its start to its end, in the order of the left piece's ring.
    pub segments: Vec<[Point; 2]>,
}

/// What [`Partition::neighbours`] gives, for any pieces that do not overlap.
pub fn neighbours(pieces: &[Piece]) -> Vec<Vec<Neighbour>> {
    let boundaries = matched_boundaries(pieces);
    let edges = |piece: usize| boundaries[piece].iter().flat_map(|ring| edges(ring.iter().copied()));
    let owners: HashMap<(&Point, &Point), usize> =
        (0..pieces.len()).flat_map(|piece| edges(piece).map(move |edge| (edge, piece))).collect();
    let across = |piece: usize, (from, to)| {
        Some((*owners.get(&(to, from)).filter(|&&other| other != piece)?, (from, to)))
    };
    (0..pieces.len()).map(|piece| gathered(edges(piece).filter_map(|edge| across(piece, edge)))).collect()
}

/// The neighbours of a piece, from its edges with the pieces across them.
fn gathered<'a>(edges: impl Iterator<Item = (usize, (&'a Point, &'a Point))>) -> Vec<Neighbour> {
    let mut edges = edges.collect_vec();
    edges.sort_by_key(|&(other, _)| other);
    let neighbour = |shared: &[(usize, (&Point, &Point))]| Neighbour {
        piece: shared[0].0,
        edges: shared.iter().map(|&(_, (from, to))| [from.clone(), to.clone()]).collect(),
    };
    edges.chunk_by(|a, b| a.0 == b.0).map(neighbour).collect()
}

impl Partition {
    /// For each piece, its neighbours in rising order. For m corners, this takes O(m log m) time.
    ///
    /// A corner of one piece may lie inside an edge of another.
    pub fn neighbours(&self) -> Vec<Vec<Neighbour>> {
        let Some(twins) = Twins::new(&self.polygon, &self.pieces) else { return neighbours(&self.pieces) };
        parallel::map_each(self.count(), |piece| {
            let sides = self.pieces[piece].rings().flat_map(edges).zip(twins.across(piece));
            gathered(sides.filter_map(|(edge, other)| Some((other.filter(|&other| other != piece)?, edge))))
        })
    }

    /// The pieces as a graph, for navigation meshes and tool paths.
    ///
    /// Node `i` is piece `i`, and has the weight `i`. Two neighbours are joined by one edge.
    ///
    /// ```
    /// use starcut_kernel::Point;
    /// use starcut_polygon::{Objective, Partition, Piece, Polygon, Problem};
    ///
    /// let square = Polygon::new([[0, 0], [1, 0], [1, 1], [0, 1]])?;
    /// let halves = [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]];
    /// let pieces = halves.map(|ring| Piece::new(ring.map(Point::from).into()));
    /// let partition = Partition::new(Problem::Spiral { minimize: Objective::Count }, square, pieces.into());
    ///
    /// let graph = partition.neighbour_graph();
    /// let diagonal = graph.find_edge(0.into(), 1.into()).unwrap();
    /// assert_eq!(graph[diagonal].segments, [[[1, 1], [0, 0]].map(Point::from)]);
    /// # Ok::<(), starcut_polygon::PolygonError>(())
    /// ```
    pub fn neighbour_graph(&self) -> UnGraph<usize, Border> {
        let mut graph = UnGraph::default();
        for piece in 0..self.count() {
            graph.add_node(piece);
        }
        for (left, neighbours) in self.neighbours().into_iter().enumerate() {
            for Neighbour { piece: right, edges: segments } in neighbours {
                if left < right {
                    graph.add_edge(
                        NodeIndex::new(left),
                        NodeIndex::new(right),
                        Border { left, right, segments },
                    );
                }
            }
        }
        graph
    }
}
