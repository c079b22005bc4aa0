//! The tripods of a given star partition, and the tree that they form.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};
use starcut_kernel::{Point, edges, on_segment, orientation};
use starcut_polygon::Partition;
use starcut_polygon::seams::matched_rings;

/// Three pieces that meet in a point, which each of their centers sees past a reflex corner.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tripod {
    /// The tripod point.
    pub point: Point,
    /// The pieces, by their places in the partition, in rising order.
    pub pieces: [usize; 3],
    /// For each of the pieces, the reflex corner between its center and the tripod point. The
    /// segments from these to the point are the *legs*.
    pub supports: [Point; 3],
}

/// The tripods of a valid star partition, ordered by their points.
pub fn tripods(partition: &Partition) -> Vec<Tripod> {
    if partition.steiner_points().is_empty() {
        return Vec::new();
    }
    let rings = matched_rings(&partition.pieces);
    find(partition, &rings, &owners(&rings))
}

/// The piece on the left of each edge.
type Owners<'a> = HashMap<(&'a Point, &'a Point), usize>;

fn owners<'a>(rings: &[Vec<&'a Point>]) -> Owners<'a> {
    rings.iter().zip(0..).flat_map(|(ring, piece)| edges(ring).map(move |(&a, &b)| ((a, b), piece))).collect()
}

fn find(partition: &Partition, rings: &[Vec<&Point>], owners: &Owners<'_>) -> Vec<Tripod> {
    let polygon = &partition.polygon;
    let is_reflex: HashMap<&Point, bool> =
        polygon.corners().map(|corner| (polygon.point(corner), polygon.is_reflex(corner))).collect();
    let mut meetings: HashMap<&Point, Vec<(usize, Option<&Point>)>> = HashMap::new();
    for (piece, ring) in rings.iter().enumerate() {
        for (place, &point) in ring.iter().enumerate().filter(|(_, point)| !is_reflex.contains_key(*point)) {
            let at = |steps: usize| ring[(place + steps) % ring.len()];
            let support = |center: &Point| {
                let on_sight_line = |corner: &&Point| *corner != center && on_segment(center, point, corner);
                let forwards = (1..ring.len()).map(at).take_while(on_sight_line);
                let backwards = (1..ring.len()).rev().map(at).take_while(on_sight_line);
                forwards.chain(backwards).find(|corner| is_reflex.get(corner) == Some(&true))
            };
            let is_convex = orientation(at(ring.len() - 1), point, at(1)).is_left();
            let center = partition.pieces[piece].center.as_ref().filter(|_| is_convex);
            meetings.entry(point).or_default().push((piece, center.and_then(support)));
        }
    }
    let on_boundary: HashSet<&Point> =
        owners.keys().filter(|&&(from, to)| !owners.contains_key(&(to, from))).map(|edge| edge.0).collect();
    let as_tripod = |(point, meeting): (&Point, Vec<(usize, Option<&Point>)>)| {
        let [(a, Some(first)), (b, Some(second)), (c, Some(third))] = meeting[..] else { return None };
        let supports = [first, second, third].map(Point::clone);
        Some(Tripod { point: point.clone(), pieces: [a, b, c], supports })
    };
    let inner = meetings.into_iter().filter(|(point, _)| !on_boundary.contains(point));
    inner.filter_map(as_tripod).sorted_by(|a, b| a.point.cmp(&b.point)).collect()
}

/// A node of a [`TripodTree`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Node {
    /// One of the regions into which the legs cut the polygon, with its pieces in rising order.
    Face(Vec<usize>),
    /// A tripod. It has one face as its parent, and two as its children.
    Tripod(Box<Tripod>),
}

/// The faces between the legs of a partition's tripods, and the tripods that join them.
#[derive(Clone, Debug)]
pub struct TripodTree {
    /// The tree; edges lead from parent to child.
    pub graph: DiGraph<Node, ()>,
    /// The face at the start of the polygon's first edge.
    pub root: NodeIndex,
}

impl TripodTree {
    /// The tree of a valid star partition, or `None` if the polygon has holes, where there is none.
    pub fn new(partition: &Partition) -> Option<Self> {
        if partition.polygon.hole_count() > 0 {
            return None;
        }
        let rings = matched_rings(&partition.pieces);
        let owners = owners(&rings);
        let tripods = find(partition, &rings, &owners);
        let mut legs = vec![Vec::new(); rings.len()];
        for Tripod { point, pieces, supports } in &tripods {
            pieces.iter().zip(supports).for_each(|(&piece, support)| legs[piece].push((support, point)));
        }
        let mut faces = UnionFind::new(rings.len());
        for (&(from, to), &piece) in &owners {
            let holds_edge = |&(a, b): &(&Point, &Point)| on_segment(a, b, from) && on_segment(a, b, to);
            if let Some(&other) = owners.get(&(to, from))
                && !legs[piece].iter().chain(&legs[other]).any(holds_edge)
            {
                faces.union(piece, other);
            }
        }

        let start = &partition.polygon.points()[0];
        let (_, &first) =
            owners.iter().find(|&(&(from, to), _)| from == start && !owners.contains_key(&(to, from)))?;
        let mut members = (0..rings.len()).into_group_map_by(|&piece| faces.find(piece));
        let mut graph = DiGraph::new();
        let root = graph.add_node(Node::Face(members.remove(&faces.find(first))?));
        let (mut unvisited, mut unplaced) = (vec![(faces.find(first), root)], tripods);
        while let Some((face, parent)) = unvisited.pop() {
            let is_at_face = |tripod: &mut Tripod| tripod.pieces.iter().any(|&at| faces.find(at) == face);
            for tripod in unplaced.extract_if(.., is_at_face) {
                let around = tripod.pieces.map(|piece| faces.find(piece));
                let node = graph.add_node(Node::Tripod(Box::new(tripod)));
                graph.add_edge(parent, node, ());
                for (face, pieces) in around.iter().filter_map(|face| members.remove_entry(face)) {
                    let child = graph.add_node(Node::Face(pieces));
                    graph.add_edge(node, child, ());
                    unvisited.push((face, child));
                }
            }
        }
        Some(Self { graph, root })
    }

    /// The most tripods on a path from the root.
    pub fn depth(&self) -> usize {
        let distances = petgraph::algo::dijkstra(&self.graph, self.root, None, |_| 1);
        distances.values().max().map_or(0, |farthest| farthest / 2)
    }
}
