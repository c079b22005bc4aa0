//! Joining neighbouring pieces as long as they stay of their kind.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::Budget;

use crate::kind::{Kind, Ring};

/// Merges rings that have the same corners along their borders, until no two can be or `budget`
/// runs out. Pieces of like size are merged first, so that long runs of merges stay cheap.
pub fn merged(kind: Kind, rings: Vec<Ring>, budget: &Budget) -> Vec<Ring> {
    if budget.check().is_err() {
        return rings;
    }
    let mut numbers: HashMap<Point, usize> = HashMap::new();
    let mut points = Vec::new();
    let mut number = |point: Point| {
        *numbers.entry(point).or_insert_with_key(|point| {
            points.push(point.clone());
            points.len() - 1
        })
    };
    let mut rings: Vec<Vec<usize>> =
        rings.into_iter().map(|ring| ring.into_iter().map(&mut number).collect()).collect();
    let mut owners: HashMap<(usize, usize), usize> = HashMap::new();
    rings.iter().enumerate().for_each(|(piece, ring)| owners.extend(edges(ring).map(|edge| (edge, piece))));
    let to_points = |ring: &[usize]| ring.iter().map(|&point| points[point].clone()).collect_vec();

    // A merged piece gets a new number, and so comes up again after all the others.
    let mut piece = 0;
    while piece < rings.len() && budget.check().is_ok() {
        let across = edges(&rings[piece]).filter_map(|(from, to)| owners.get(&(to, from)).copied());
        let neighbours = across.unique().sorted_by_key(|&other| rings[other].len());
        let joined = neighbours.filter_map(|other| Some((other, union(&rings, &owners, [piece, other])?)));
        if let Some((other, ring)) =
            joined.into_iter().find(|(_, ring)| kind.piece(&to_points(ring)).is_some())
        {
            for gone in [piece, other].map(|piece| std::mem::take(&mut rings[piece])) {
                edges(&gone).for_each(|edge| _ = owners.remove(&edge));
            }
            owners.extend(edges(&ring).map(|edge| (edge, rings.len())));
            rings.push(ring);
        }
        piece += 1;
    }
    rings.iter().filter(|ring| !ring.is_empty()).map(|ring| to_points(ring)).collect()
}

fn edges(ring: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    ring.iter().copied().circular_tuple_windows()
}

/// The ring of two pieces together, if they share one edge and no other point.
fn union(
    rings: &[Vec<usize>],
    owners: &HashMap<(usize, usize), usize>,
    [first, second]: [usize; 2],
) -> Option<Vec<usize>> {
    let beyond_border = |own: usize, other: usize| {
        let border = edges(&rings[own])
            .positions(|(from, to)| owners.get(&(to, from)) == Some(&other))
            .exactly_one()
            .ok()?;
        Some([&rings[own][border + 1..], &rings[own][..border]].concat())
    };
    let ring = [beyond_border(first, second)?, beyond_border(second, first)?].concat();
    ring.iter().all_unique().then_some(ring)
}
