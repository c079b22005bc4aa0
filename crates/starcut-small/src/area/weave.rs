//! Two simple pieces of any areas, from a polygon with any number of holes.
//!
//! Take a spanning tree of the triangulation's corners that runs round each ring but for one edge.
//! A collar around that tree has no hole. Neither has the rest, which reaches each ring through the
//! gap. The collar's border has a corner on each spoke of the Hamiltonian triangulation, and any
//! places on the spokes give the same topology, so they can be chosen for the area.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::petgraph::unionfind::UnionFind;
use starcut_polygon::{Across, CornerId, Piece, Side, Triangulation, split};

use super::walk;

/// A small triangle between two spokes, of which the collar takes a part.
struct Cell {
    spokes: [usize; 2],
    area: Number,
    /// Whether the spokes start at the ends of a tree edge, and not at one corner.
    is_along_tree: bool,
}

/// How much of a cell the collar takes, if it reaches these shares of the way along the spokes.
fn covered(is_along_tree: bool, one: &Number, other: &Number) -> Number {
    if is_along_tree { one + other - one * other } else { one * other }
}

/// Simple pieces of these areas, which add up to the polygon's. It can fail only where rings touch.
pub(super) fn weave(triangulation: &Triangulation, areas: &[Number; 2]) -> Option<[Piece; 2]> {
    let (spokes, cells) = collar(triangulation);
    let reaches = reaches(spokes.len(), &cells, (&areas[0]).min(&areas[1]))?;
    let border = spokes.iter().zip(&reaches).map(|([from, to], reach)| from.towards(to, reach)).collect_vec();
    let cuts = cells.iter().map(|cell| cell.spokes.map(|spoke| border[spoke].clone())).collect_vec();
    let rings = triangulation.polygon().rings().map(<[Point]>::to_vec).collect_vec();
    let mut pieces: [Piece; 2] = split(&rings, &cuts).ok()?.try_into().ok()?;
    if pieces[0].area() != areas[0] {
        pieces.reverse();
    }
    let is_simple = |piece: &Piece| piece.holes.is_empty() && !piece.touches_itself;
    (pieces.iter().all(is_simple) && pieces[0].area() == areas[0]).then_some(pieces)
}

/// The spokes that the collar's border crosses, each from its corner, and the cells between them.
fn collar(triangulation: &Triangulation) -> (Vec<[Point; 2]>, Vec<Cell>) {
    let polygon = triangulation.polygon();
    let in_collar = collar_corners(triangulation);
    let mut joined = UnionFind::new(polygon.corner_count());
    let mut in_tree = vec![[false; 3]; triangulation.triangles().len()];
    let edges = polygon.corners().map(|corner| [triangulation.edge_side(corner); 2]);
    for sides in edges.chain(walk::diagonals(triangulation)) {
        let [from, to] = [triangulation.start(sides[0]), triangulation.end(sides[0])].map(CornerId::index);
        if in_collar[from] && in_collar[to] && joined.union(from, to) {
            sides.iter().for_each(|side| in_tree[side.triangle.index()][usize::from(side.index)] = true);
        }
    }

    let (mut spokes, mut cells, mut numbers) = (Vec::new(), Vec::new(), HashMap::new());
    // A spoke is named by its corner, a triangle, and the side of that along which it runs, if any.
    let mut spoke = |corner: CornerId, side: Side, along: bool, to: &Point| {
        let side = match triangulation.across(side) {
            Across::Triangle(twin) if along && twin.triangle < side.triangle => twin,
            _ => side,
        };
        *numbers.entry((corner, side.triangle, along.then_some(side.index))).or_insert_with(|| {
            spokes.push([polygon.point(corner).clone(), to.clone()]);
            spokes.len() - 1
        })
    };
    for (triangle, (center, sixth)) in triangulation.triangles().zip(walk::centers(triangulation)) {
        for side in triangulation.sides(triangle) {
            let ends = [triangulation.start(side), triangulation.end(side)];
            if in_tree[triangle.index()][usize::from(side.index)] {
                let spokes = ends.map(|end| spoke(end, side, false, &center));
                cells.push(Cell { spokes, area: &sixth + &sixth, is_along_tree: true });
                continue;
            }
            let midpoint = polygon.point(ends[0]).midpoint(polygon.point(ends[1]));
            for end in ends.into_iter().filter(|end| in_collar[end.index()]) {
                let spokes = [spoke(end, side, false, &center), spoke(end, side, true, &midpoint)];
                cells.push(Cell { spokes, area: sixth.clone(), is_along_tree: false });
            }
        }
    }
    (spokes, cells)
}

/// Which corners the collar takes. Where rings touch in a chain, it must leave one side of the chain,
/// or it would touch itself.
fn collar_corners(triangulation: &Triangulation) -> Vec<bool> {
    let polygon = triangulation.polygon();
    let shared: HashSet<&Point> = polygon.points().iter().duplicates().collect();
    let mut in_collar = vec![true; polygon.corner_count()];
    let mut is_seen = vec![false; polygon.corner_count()];
    for first in polygon.corners() {
        let onward = |&corner: &CornerId| Some(triangulation.end(triangulation.edge_side(corner)));
        let cycle = std::iter::successors(Some(first), onward)
            .take_while(|corner| !std::mem::replace(&mut is_seen[corner.index()], true))
            .collect_vec();
        let point = |place: usize| polygon.point(cycle[place]);
        let touches = (0..cycle.len()).filter(|&place| shared.contains(point(place))).collect_vec();
        let touch = |index: usize| touches[index % touches.len()];
        if let Some(tip) = (0..touches.len()).find(|&index| point(touch(index)) == point(touch(index + 1))) {
            let (from, to) = (touch(tip + 1), touch(tip + touches.len() / 2));
            for offset in 0..=(to + cycle.len() - from) % cycle.len() {
                in_collar[cycle[(from + offset) % cycle.len()].index()] = false;
            }
        }
    }
    in_collar
}

/// How far along each spoke the collar reaches. All reaches but one are short numbers.
fn reaches(count: usize, cells: &[Cell], due: &Number) -> Option<Vec<Number>> {
    let sum =
        |kind| cells.iter().filter(|cell| cell.is_along_tree == kind).map(|cell| cell.area.clone()).sum();
    let [along, around]: [Number; 2] = [true, false].map(sum);
    let area_at = |reach: &Number| covered(true, reach, reach) * &along + reach * reach * &around;
    let mut high = Number::from(15) / Number::from(16);
    if area_at(&high) < *due {
        return None;
    }
    let two = Number::from(2);
    while area_at(&(&high / &two)) >= *due {
        high = high / &two;
    }
    let mut low = &high / &two;
    for _ in 0..3 {
        let between = (&low + &high) / &two;
        if area_at(&between) < *due { low = between } else { high = between }
    }

    // The area is quadratic in a common reach, but linear in each: so raise them one at a time.
    let mut beside = vec![Vec::new(); count];
    for cell in cells {
        beside[cell.spokes[0]].push((cell, cell.spokes[1]));
        beside[cell.spokes[1]].push((cell, cell.spokes[0]));
    }
    let (mut missing, mut reaches) = (due - area_at(&low), vec![low.clone(); count]);
    for (spoke, beside) in beside.iter().enumerate() {
        let gain = |&(cell, other): &(&Cell, usize)| {
            let [before, after] = [&low, &high].map(|own| covered(cell.is_along_tree, own, &reaches[other]));
            (after - before) * &cell.area
        };
        let gain: Number = beside.iter().map(gain).sum();
        if gain >= missing {
            reaches[spoke] = (&high - &low) * missing / gain + low;
            break;
        }
        missing = missing - gain;
        reaches[spoke] = high.clone();
    }
    Some(reaches)
}
