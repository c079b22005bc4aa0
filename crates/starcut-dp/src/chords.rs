//! The chord recurrence: the fewest star pieces when every cut joins two points of a boundary.
//!
//! A state is a chord `(i, j)` and stands for the part of the polygon from point `i` round to
//! point `j`. The piece on the chord is a path from `i` to `j` whose steps are atoms or smaller
//! chords, and it is star-shaped exactly when some center is on or left of every step and of the
//! way back. So a state costs one piece plus the cheapest such path, over all centers. Paths are
//! kept for each center whether or not they can be closed, because a center far outside a chord
//! may save many pieces behind it.

use starcut_kernel::{Point, orientation};
use starcut_polygon::{Budget, Interrupted, Piece};

use crate::{Boundary, Center, View};

/// Pieces, then spare centers, then Steiner points, then the ugliness of the cuts, packed so that sums compare in turn.
type Cost = u128;
const PIECE: Cost = 1 << 96;
const SPARE_CENTER: Cost = 1 << 72;
const STEINER_POINT: Cost = 1 << 48;
const UNREACHED: Cost = 1 << 126;

/// A chord that some center's paths are better off taking than avoiding.
#[derive(Clone, Copy)]
struct Step {
    /// Where it starts, as an index into that center's stops.
    from: usize,
    cost: Cost,
    /// The center of the piece behind it.
    behind: usize,
}

/// A point that a center sees.
struct Stop {
    position: usize,
    /// Whether the center sees the atom that ends here.
    by_atom: bool,
    steps: Vec<Step>,
    /// The cheapest path here from the start of the current row.
    cost: Cost,
}

/// The cheapest way to a stop, and the chord it ends with, if any.
fn arrival(stops: &[Stop], first: usize, stop: usize, skip_direct: bool) -> (Cost, Option<Step>) {
    let mut best = (if stops[stop].by_atom { stops[stop - 1].cost } else { UNREACHED }, None);
    // Steps are stored by falling start.
    for step in stops[stop].steps.iter().take_while(|step| step.from >= first + usize::from(skip_direct)) {
        let cost = stops[step.from].cost + step.cost;
        if cost < best.0 {
            best = (cost, Some(*step));
        }
    }
    best
}

/// The fewest star pieces with centers among `centers` and cuts that are chords of `boundary`, or
/// `None` if there are none.
///
/// Ties go to fewer Steiner points, then to short cuts that meet the boundary at a good angle.
///
/// # Errors
/// Fails if `budget` runs out.
pub fn chord_partition(
    boundary: &Boundary<'_>,
    centers: &[Center],
    budget: &Budget,
) -> Result<Option<Vec<Piece>>, Interrupted> {
    let with_view = |center: &Center| ChordCenter {
        point: center.point.clone(),
        view: boundary.view(center),
        is_spare: false,
    };
    let with_views: Result<Vec<ChordCenter>, _> =
        centers.iter().map(|center| budget.check().map(|()| with_view(center))).collect();
    chord_partition_with_spares(boundary, &with_views?, budget)
}

/// A center, with the part of the boundary that its pieces may touch.
#[derive(Clone, Debug)]
pub struct ChordCenter {
    /// Where it is.
    pub point: Point,
    /// What it sees, or a part of that.
    pub view: View,
    /// Ties go first to fewer pieces around spare centers.
    pub is_spare: bool,
}

/// Like [`chord_partition`], with more say over each center.
///
/// # Errors
/// Fails if `budget` runs out.
pub fn chord_partition_with_spares(
    boundary: &Boundary<'_>,
    centers: &[ChordCenter],
    budget: &Budget,
) -> Result<Option<Vec<Piece>>, Interrupted> {
    let last = boundary.size() - 1;
    let mut viewers = vec![Vec::new(); boundary.size()];
    let mut paths: Vec<Vec<Stop>> = Vec::with_capacity(centers.len());
    for (id, ChordCenter { view, .. }) in centers.iter().enumerate() {
        let stops =
            view.points().filter(|&position| position <= last).enumerate().map(|(index, position)| {
                viewers[position].push((id, index));
                let by_atom = position > 0 && view.sees_atom(position - 1);
                Stop { position, by_atom, steps: Vec::new(), cost: UNREACHED }
            });
        paths.push(stops.collect());
    }

    let atoms = (0..=last).map(|atom| boundary.point(atom).rough_distance(boundary.point(atom + 1)));
    let per_unit_length = 1e9 / atoms.sum::<f64>();
    let mut root = None;
    let mut through: Vec<(usize, usize, usize)> = Vec::new();
    for start in (0..last).rev() {
        let mut ends = boundary.chords(start);
        ends.retain(|&end| end > start);
        if start == 0 {
            ends.push(last);
        }
        // For each center that sees `start`: its first stop and the last one worked out.
        let mut sweeps: Vec<_> =
            viewers[start].iter().map(|&(center, first)| (center, first, first)).collect();
        for &(center, first, _) in &sweeps {
            paths[center][first].cost = 0;
        }
        for (nth, end) in ends.into_iter().enumerate() {
            if nth % 64 == 0 {
                budget.check()?;
            }
            let (from, to) = (boundary.point(start), boundary.point(end));
            let mut best: Option<(Cost, usize)> = None;
            through.clear();
            for (center, first, done) in &mut sweeps {
                let stops = &mut paths[*center];
                while stops.get(*done + 1).is_some_and(|stop| stop.position <= end) {
                    *done += 1;
                    stops[*done].cost = arrival(stops, *first, *done, false).0;
                }
                let Stop { position, cost, .. } = stops[*done];
                if position == end {
                    through.push((*center, *first, *done));
                    let cost = cost + SPARE_CENTER * Cost::from(centers[*center].is_spare);
                    if cost < best.map_or(UNREACHED, |(cost, _)| cost)
                        && !orientation(from, to, &centers[*center].point).is_left()
                    {
                        best = Some((cost, *center));
                    }
                }
            }
            let Some((cost, behind)) = best else { continue };
            if (start, end) == (0, last) {
                root = Some(behind);
                continue;
            }
            let cost = cost + PIECE + cut_cost(boundary, start, end, per_unit_length);
            for &(center, first, stop) in &through {
                let stop = &mut paths[center][stop];
                if cost < stop.cost && !orientation(from, to, &centers[center].point).is_right() {
                    stop.cost = cost;
                    stop.steps.push(Step { from: first, cost, behind });
                }
            }
        }
    }
    Ok(root.map(|center| trace_pieces(boundary, centers, &mut paths, center)))
}

fn trace_pieces(
    boundary: &Boundary<'_>,
    centers: &[ChordCenter],
    paths: &mut [Vec<Stop>],
    root: usize,
) -> Vec<Piece> {
    let mut is_corner: Vec<bool> =
        (0..boundary.size()).map(|position| boundary.corner(position).is_some()).collect();
    let mut rings = Vec::new();
    let mut unsolved = vec![(0, boundary.size() - 1, root)];
    while let Some((start, end, center)) = unsolved.pop() {
        let stops = &mut paths[center];
        let [first, last] =
            [start, end].map(|position| stops.partition_point(|stop| stop.position < position));
        stops[first].cost = 0;
        for stop in first + 1..=last {
            stops[stop].cost = arrival(stops, first, stop, stop == last).0;
        }
        let mut ring = vec![end];
        let mut stop = last;
        while stop > first {
            let step = arrival(stops, first, stop, stop == last).1;
            let previous = step.map_or(stop - 1, |step| step.from);
            let (from, to) = (stops[previous].position, stops[stop].position);
            if let Some(step) = step {
                unsolved.push((from, to, step.behind));
                (is_corner[from], is_corner[to]) = (true, true);
            }
            ring.push(from);
            stop = previous;
        }
        rings.push((ring, center));
    }
    let piece = |(ring, center): (Vec<usize>, usize)| {
        let corners = ring.into_iter().rev().filter(|&position| is_corner[position]);
        let ring = corners.map(|position| boundary.point(position).clone()).collect();
        Piece::star(ring, centers[center].point.clone())
    };
    rings.into_iter().map(piece).collect()
}

/// The Steiner points of a cut, then its length, many times over where it would leave a sliver along
/// the boundary. It only breaks ties, so floats will do.
fn cut_cost(boundary: &Boundary<'_>, start: usize, end: usize, per_unit_length: f64) -> Cost {
    let mut steiner_points = 0;
    let mut ugliness = 1.0;
    for (here, there) in [(start, end), (end, start)] {
        let [origin, far] = [here, there].map(|point| boundary.point(point));
        for neighbour in [here + 1, here + boundary.size() - 1] {
            let cosine = origin.rough_cosine(far, boundary.point(neighbour));
            ugliness += (0.07 / (1.0 - cosine).max(1e-4)).sqrt().max(1.0) - 1.0;
        }
        steiner_points += Cost::from(boundary.corner(here).is_none());
    }
    let cut = boundary.point(start).rough_distance(boundary.point(end));
    steiner_points * STEINER_POINT + Cost::from(((cut * per_unit_length * ugliness) as u64).min(1 << 40))
}
