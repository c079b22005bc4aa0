//! The construction that needs no search: each polygon's triangulation is drawn into the other.
//!
//! Two diagonals must cross if their ends alternate along the boundary, and the order of the
//! crossings along a diagonal does not depend on geometry either. Spacing them evenly makes each
//! diagonal of B a path through the triangles of A, and the other way round. So every cell is a
//! triangle cut by chords, and convex, on both sides. Two triangles share at most one cell, which
//! leaves at most (n - 2)² cells.

use hashbrown::HashMap;
use starcut_kernel::{Number, Point};
use starcut_polygon::{Across, CornerId, Side, Triangulation};

use super::mesh::{PairedMesh, split_ring};

/// Two corners, the lower first.
type Diagonal = [usize; 2];

/// Adds convex pieces that fill `ring`, given a triangulation of it on each side. They leave its
/// edges whole.
pub fn add_overlay(mesh: &mut PairedMesh, ring: &[usize], [a, b]: &[Triangulation; 2]) {
    let mut places_in_b = HashMap::new();
    for own in diagonals(b) {
        places_in_b.extend(crossings(own, b, a).map(|(other, place)| ((other, own), place)));
    }
    // For each diagonal of A, those of B that cross it and the vertices there.
    let mut stops: HashMap<Diagonal, Vec<(Diagonal, usize)>> = HashMap::new();
    for own in diagonals(a) {
        let stop =
            |(other, place)| Some((other, mesh.add_vertex([place, places_in_b.remove(&(own, other))?])));
        stops.insert(own, crossings(own, a, b).filter_map(stop).collect());
    }
    for triangle in a.triangles() {
        let (mut rim, mut corners, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for side in a.sides(triangle) {
            corners.push((a.start(side).index(), rim.len()));
            rim.push(ring[a.start(side).index()]);
            let mut on_side = stops.get(&ends(a, side)).cloned().unwrap_or_default();
            if a.start(side) > a.end(side) {
                on_side.reverse();
            }
            for (other, vertex) in on_side {
                entries.push((other, rim.len()));
                rim.push(vertex);
            }
        }
        // A diagonal of B that enters leaves by another side, or ends at the opposite corner.
        entries.sort_unstable();
        let chords = entries.chunk_by(|one, other| one.0 == other.0).filter_map(|entries| {
            let (other, from) = entries[0];
            let at_corner = || corners.iter().find(|(corner, _)| other.contains(corner)).map(|&(_, to)| to);
            let to = entries.get(1).map(|&(_, to)| to).or_else(at_corner)?;
            Some((from.min(to), from.max(to)))
        });
        mesh.rings.extend(split_ring(&rim, chords.collect()));
    }
}

/// The number of pieces that [`add_overlay`] would add, if that is at most `limit`.
pub fn overlay_size([a, b]: &[Triangulation; 2], limit: usize) -> Option<usize> {
    let added = |diagonal| match gates(diagonal, b).len() {
        // Only a diagonal that B has too crosses none of B's.
        0 => 0,
        crossings => crossings + 1,
    };
    let within = |count: usize| (count <= limit).then_some(count);
    diagonals(a).try_fold(within(b.triangles().len())?, |count, diagonal| within(count + added(diagonal)))
}

/// The two corners of a side, the lower first.
fn ends(triangulation: &Triangulation, side: Side) -> Diagonal {
    let [from, to] = [triangulation.start(side), triangulation.end(side)].map(CornerId::index);
    [from.min(to), from.max(to)]
}

/// The sides that are not edges, each once.
pub fn diagonals(triangulation: &Triangulation) -> impl Iterator<Item = Diagonal> {
    let sides = triangulation.triangles().flat_map(|triangle| triangulation.sides(triangle));
    sides
        .filter(|&side| matches!(triangulation.across(side), Across::Triangle(_)))
        .filter(|&side| triangulation.start(side) < triangulation.end(side))
        .map(|side| ends(triangulation, side))
}

/// The diagonals of `triangulation` that a path between two corners must cross, in order.
pub fn gates([from, to]: Diagonal, triangulation: &Triangulation) -> Vec<Diagonal> {
    let separates = |side: &Side| {
        let [low, high] = ends(triangulation, *side);
        low < from && from < high && high < to || from < low && low < to && to < high
    };
    let first = triangulation.fan(CornerId::new(from)).map(Side::next).find(separates);
    let next = |&side: &Side| match triangulation.across(side) {
        Across::Triangle(entry) => [entry.next(), entry.previous()].into_iter().find(separates),
        Across::Edge(_) => None,
    };
    std::iter::successors(first, next).map(|side| ends(triangulation, side)).collect()
}

/// The diagonals of `other` that cross one of `own`, each with its place on that.
fn crossings(
    diagonal: Diagonal,
    own: &Triangulation,
    other: &Triangulation,
) -> impl Iterator<Item = (Diagonal, Point)> {
    let gates = gates(diagonal, other);
    let steps = Number::from(gates.len() + 1);
    let [from, to] = diagonal.map(|corner| &own.polygon().points()[corner]);
    let place = move |step: usize| from.towards(to, &(Number::from(step) / &steps));
    gates.into_iter().zip((1..).map(place))
}
