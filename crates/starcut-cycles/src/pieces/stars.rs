//! The star-shaped pieces with a given center: paths once round it that never go clockwise.

use itertools::Itertools;
use starcut_kernel::{Point, on_segment};
use starcut_polygon::{Across, CornerId, TriangleId};

use super::fan::Fan;
use crate::darts::{Dart, Darts};
use crate::program::{NOTHING, Program, START, Slot};

/// A dart that the center sees, from a node to the node `head` on the later ray `ray`.
struct Span {
    ray: usize,
    head: usize,
    dart: Dart,
}

/// `triangle` holds `center`. Where rings touch, the pieces lie in its wedge.
pub fn program(darts: &Darts<'_>, center: &Point, triangle: TriangleId) -> Program {
    let (triangulation, polygon) = (darts.triangulation, darts.triangulation.polygon());
    let corner = triangulation.corners(triangle).into_iter().find(|&corner| polygon.point(corner) == center);
    let edge = corner.or_else(|| {
        triangulation.sides(triangle).into_iter().find_map(|side| match triangulation.across(side) {
            Across::Edge(edge) => {
                on_segment(polygon.point(edge), polygon.point(polygon.next(edge)), center).then_some(edge)
            }
            Across::Triangle(_) => None,
        })
    });
    let start = polygon.point(edge.map_or(triangulation.corners(triangle)[0], |edge| polygon.next(edge)));
    let fan = Fan::new(darts, (center, triangle), start, |_| true);
    let count = fan.rays.len();

    let mut spans: Vec<Vec<Span>> = fan.nodes.iter().map(|_| Vec::new()).collect();
    for (ray, nodes) in fan.rays.iter().enumerate() {
        for node in nodes.clone() {
            let end = if edge.is_some() { count } else { ray + count };
            fan.spans(ray, node, end, |ray, head, dart| spans[node].push(Span { ray, head, dart }));
        }
        if let Some((ray, dart)) = corner.is_none().then(|| fan.through_viewer(ray)).flatten() {
            spans[nodes.start].push(Span { ray, head: fan.ray(ray).start, dart });
        }
    }
    let mut builder = Builder { darts, fan: &fan, spans, program: Program::default() };
    match corner {
        Some(corner) => builder.sweep(0..count, Root::Center(corner)),
        None => {
            let (first, roots) = builder.narrowest_gap();
            for (ray, node) in roots {
                builder.sweep(ray..first + count, Root::Node(node));
            }
        }
    }
    builder.program.trimmed()
}

/// Where the paths of one sweep start and end.
#[derive(Clone, Copy, PartialEq)]
enum Root {
    Center(CornerId),
    Node(usize),
}

struct Builder<'a> {
    darts: &'a Darts<'a>,
    fan: &'a Fan<'a>,
    /// By the node of their tails.
    spans: Vec<Vec<Span>>,
    program: Program,
}

impl Builder<'_> {
    /// Every piece has one dart across the gap before a ray. Gives the ray for which those darts have the fewest heads,
    /// and the heads, each with its ray.
    fn narrowest_gap(&self) -> (usize, Vec<(usize, usize)>) {
        let count = self.fan.rays.len();
        let mut reaches = vec![(0, 0); self.fan.nodes.len()];
        for (ray, nodes) in self.fan.rays.iter().enumerate() {
            for span in self.spans[nodes.clone()].iter().flatten() {
                reaches[span.head] = reaches[span.head].max((span.ray - ray, span.ray % count));
            }
        }
        let heads = |first: usize| {
            let steps = move |ray: usize| (ray + count - first) % count;
            let reaching = reaches.iter().enumerate().filter(move |&(_, &(reach, ray))| steps(ray) < reach);
            reaching.map(move |(node, &(_, ray))| (first + steps(ray), node))
        };
        let first = (0..count).min_by_key(|&first| heads(first).count()).unwrap_or(0);
        (first, heads(first).collect())
    }

    fn sweep(&mut self, rays: std::ops::Range<usize>, root: Root) {
        let Self { darts, fan, spans, program } = self;
        let mut arrived: Vec<Slot> = vec![NOTHING; fan.nodes.len()];
        if let Root::Node(node) = root {
            arrived[node] = START;
        }
        for ray in rays.clone() {
            let nodes = fan.ray(ray);
            let corner = |node: usize| fan.nodes[node].corner;
            // A path goes outwards along a ray, or inwards, but not both.
            let mut behind = if let Root::Center(center) = root { Some((center, START)) } else { None };
            let outwards = nodes.clone().map(|node| {
                let step = behind.and_then(|(tail, paths)| Some((paths, darts.find(tail, corner(node))?)));
                let paths =
                    step.map_or(arrived[node], |(paths, dart)| program.push(arrived[node], paths, dart));
                behind = Some((corner(node), paths));
                paths
            });
            let mut leaving = outwards.collect_vec();
            let mut inwards = arrived[nodes.end - 1];
            for node in nodes.clone().rev().skip(1) {
                let (paths, leaving) = (inwards, &mut leaving[node - nodes.start]);
                inwards = arrived[node];
                if let Some(dart) = fan.dart(node + 1, node) {
                    inwards = program.push(inwards, paths, dart);
                    *leaving = program.push(*leaving, paths, dart);
                }
            }
            if let Root::Center(center) = root
                && let Some(dart) = darts.find(corner(nodes.start), center)
            {
                program.close(inwards, dart);
            }
            let lap = ray - ray % fan.rays.len();
            for (node, paths) in nodes.zip(leaving).filter(|&(_, paths)| paths != NOTHING) {
                for &Span { ray, head, dart } in &spans[node] {
                    if lap + ray < rays.end {
                        arrived[head] = program.push(arrived[head], paths, dart);
                    } else if root == Root::Node(head) {
                        program.close(paths, dart);
                    }
                }
            }
        }
    }
}
