//! The corners that a point sees, in order of angle, and the darts that it sees whole.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::{Orientation, Point, compare_directions, orientation};
use starcut_polygon::{CornerId, Seen, TriangleId};

use crate::darts::{Dart, Darts};

pub struct Node<'a> {
    pub corner: CornerId,
    pub point: &'a Point,
    /// Whether the line of sight to it is free on its left, and on its right.
    is_free: [bool; 2],
}

pub struct Fan<'a> {
    darts: &'a Darts<'a>,
    viewer: &'a Point,
    pub nodes: Vec<Node<'a>>,
    /// The nodes in each direction, nearest first. The rays go counter-clockwise.
    pub rays: Vec<Range<usize>>,
}

impl<'a> Fan<'a> {
    /// What `viewer`, which lies in `triangle`, sees of the corners that are `wanted`. The first ray is the first
    /// from the direction of `start` on.
    pub fn new(
        darts: &'a Darts<'a>,
        (viewer, triangle): (&'a Point, TriangleId),
        start: &Point,
        wanted: impl Fn(&Point) -> bool,
    ) -> Self {
        let polygon = darts.triangulation.polygon();
        let mut corners = Vec::new();
        darts.triangulation.look(viewer, triangle, |seen| {
            if let Seen::Corner { corner, .. } = seen {
                corners.push(corner);
            }
        });
        corners.sort_unstable();
        corners.dedup();
        let node = |corner| Node { corner, point: polygon.point(corner), is_free: [true; 2] };
        let mut nodes = corners
            .into_iter()
            .map(node)
            .filter(|node| node.point != viewer && wanted(node.point))
            .collect_vec();
        let by_angle = |a: &Point, b: &Point| compare_directions(viewer, a, viewer, b);
        nodes.sort_unstable_by(|Node { point: a, .. }, Node { point: b, .. }| {
            by_angle(a, b).then_with(|| if viewer < *a { a.cmp(b) } else { b.cmp(a) })
        });
        let before_start = nodes.partition_point(|node| by_angle(node.point, start).is_lt());
        nodes.rotate_left(before_start);

        let mut rays: Vec<Range<usize>> = Vec::new();
        for place in 0..nodes.len() {
            match rays.last_mut().filter(|_| by_angle(nodes[place - 1].point, nodes[place].point).is_eq()) {
                None => rays.push(place..place + 1),
                Some(ray) => {
                    let Node { corner, point, is_free } = nodes[place - 1];
                    let sides = darts.triangulation.neighbours(corner);
                    let sides = sides.map(|neighbour| orientation(viewer, point, polygon.point(neighbour)));
                    nodes[place].is_free = [(0, Orientation::Left), (1, Orientation::Right)]
                        .map(|(hand, side)| is_free[hand] && !sides.contains(&side));
                    ray.end += 1;
                }
            }
        }
        Self { darts, viewer, nodes, rays }
    }

    pub fn dart(&self, from: usize, to: usize) -> Option<Dart> {
        self.darts.find(self.nodes[from].corner, self.nodes[to].corner)
    }

    /// The ray that is this many from the first, on any lap.
    #[inline]
    pub fn ray(&self, ray: usize) -> Range<usize> {
        self.rays[if ray < self.rays.len() { ray } else { ray - self.rays.len() }].clone()
    }

    /// The darts from a node of `ray` to later rays before `end`, whose triangles with the viewer have area and
    /// lie in the polygon. Each comes with the ray and node of its head, in order of heading.
    pub fn spans(&self, ray: usize, node: usize, end: usize, mut report: impl FnMut(usize, usize, Dart)) {
        let Node { point: from, is_free: [true, _], .. } = self.nodes[node] else { return };
        let mut blocker: Option<&Point> = None;
        for later in ray + 1..self.half_turn(ray, end) {
            let heads = self.ray(later);
            let is_clear =
                |head: &Node<'_>| blocker.is_none_or(|at| orientation(from, at, head.point).is_left());
            if !is_clear(&self.nodes[heads.start]) {
                continue;
            }
            for head in heads.clone().rev() {
                if (head == heads.start || self.nodes[head].is_free[1] && is_clear(&self.nodes[head]))
                    && let Some(dart) = self.dart(node, head)
                {
                    report(later, head, dart);
                }
            }
            blocker = Some(self.nodes[heads.start].point);
        }
    }

    /// The dart from `ray` straight through the viewer, with the ray of its head.
    pub fn through_viewer(&self, ray: usize) -> Option<(usize, Dart)> {
        let opposite = self.half_turn(ray, ray + self.rays.len());
        let [from, to] = [ray, opposite].map(|ray| self.ray(ray).start);
        let is_straight =
            orientation(self.nodes[from].point, self.viewer, self.nodes[to].point).is_collinear();
        Some((opposite, self.dart(from, to).filter(|_| is_straight)?))
    }

    /// The first ray that is half a turn or more past `ray`, or `end`.
    fn half_turn(&self, ray: usize, end: usize) -> usize {
        let point = |ray| self.nodes[self.ray(ray).start].point;
        let (mut low, mut high) = (ray + 1, end);
        while low < high {
            let middle = (low + high) / 2;
            match orientation(self.viewer, point(ray), point(middle)) {
                Orientation::Left => low = middle + 1,
                _ => high = middle,
            }
        }
        low
    }
}
