//! Making pieces pleasant to use without adding any: few Steiner points, roomy centers, no slivers and no thin pieces.

mod recut;
mod sieve;

use std::collections::BTreeSet;

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Point};
use starcut_polygon::Subdivision;
use starcut_polygon::seams::matched_rings;
use starcut_polygon::star_kernel::kernel_within;
use starcut_polygon::{Budget, Piece, Polygon, parallel};

use recut::Polishing;

/// With more pieces than this, the pairs that need no work are first found side by side.
const WORTH_THREADS: usize = 32;

/// So many of the thinnest pieces are widened, and one more for every so many pieces.
const WIDENED: [usize; 2] = [2, 32];

/// Whether centers may move.
#[derive(Clone, Copy, PartialEq)]
pub enum Centers {
    Free,
    Fixed,
}

/// Recuts neighbours while that is an improvement and `budget` lasts, widens the thinnest, then places the centers.
///
/// In the result, neighbours have the same corners along their common border. Each ring starts at
/// its least point, and the pieces are in the order of their rings.
pub fn polish(polygon: &Polygon, pieces: Vec<Piece>, centers: Centers, budget: &Budget) -> Vec<Piece> {
    recut_then(polygon, pieces, centers, budget, widen)
}

/// Like [`polish`] without widening, for pieces that a search goes on from.
pub fn tidy(polygon: &Polygon, pieces: Vec<Piece>, budget: &Budget) -> Vec<Piece> {
    recut_then(polygon, pieces, Centers::Free, budget, |_, _| ())
}

fn recut_then(
    polygon: &Polygon,
    mut pieces: Vec<Piece>,
    centers: Centers,
    budget: &Budget,
    last_step: fn(&mut Polishing<'_>, &Budget),
) -> Vec<Piece> {
    let count = pieces.len();
    // The polygon's own rings take part, so that no piece skips one of its corners.
    pieces.extend(polygon.rings().map(|ring| Piece::new(ring.to_vec())));
    let mut work = Polishing {
        pieces: Subdivision::new(polygon.points(), matched_rings(&pieces).into_iter().take(count)),
        corner_count: polygon.corner_count(),
        centers: pieces.iter().filter_map(|piece| piece.center.as_ref()).collect(),
        room: ConvexRegion::bounding_box(polygon.points()).filter(|_| centers == Centers::Free),
        wide_enough: 0.0,
    };
    let mut unsettled: BTreeSet<usize> = (0..count).collect();
    // A pair is tried once, until either piece changes.
    let (mut changes, mut tried) = (vec![0; count], HashSet::<[(usize, usize); 2]>::new());
    if count > WORTH_THREADS {
        let later = |piece| {
            work.pieces
                .across(piece)
                .flatten()
                .filter(move |&other| other > piece)
                .map(move |other| [piece, other])
        };
        let pairs = (0..count).flat_map(later).dedup().collect_vec();
        let is_settled = |&pair: &[usize; 2]| {
            (budget.check().is_ok() && work.better(pair).is_none()).then(|| pair.map(|at| (at, 0)))
        };
        tried.extend(parallel::map(&pairs, is_settled).into_iter().flatten());
    }
    while let Some(piece) = unsettled.pop_first().filter(|_| budget.check().is_ok()) {
        let neighbours = work.pieces.across(piece).flatten().unique().collect_vec();
        let mut is_new =
            |other: usize| tried.insert([piece.min(other), piece.max(other)].map(|at| (at, changes[at])));
        if let Some(other) =
            neighbours.iter().copied().find(|&other| is_new(other) && work.recut([piece, other]))
        {
            (changes[piece], changes[other]) = (changes[piece] + 1, changes[other] + 1);
            unsettled
                .extend(neighbours.into_iter().chain(work.pieces.across(other).flatten()).chain([piece]));
        }
    }
    last_step(&mut work, budget);
    finished(&work)
}

/// Lets the thinnest pieces grow into their neighbours, up to half the median width.
fn widen(work: &mut Polishing<'_>, budget: &Budget) {
    let rings = work.pieces.rings.iter().enumerate().filter(|(_, ring)| !ring.is_empty());
    let by_width = rings.map(|(piece, ring)| (work.width(ring), piece)).sorted_by(|a, b| a.0.total_cmp(&b.0));
    let (widths, mut thin): (Vec<f64>, Vec<usize>) = by_width.unzip();
    work.wide_enough = widths.get(widths.len() / 2).map_or(0.0, |median| median / 2.0);
    thin.truncate(WIDENED[0] + widths.len() / WIDENED[1]);
    thin.reverse();
    while let Some(piece) = thin.pop().filter(|_| budget.check().is_ok()) {
        let is_thin = work.width(&work.pieces.rings[piece]) < work.wide_enough;
        let neighbours = work.pieces.across(piece).flatten().filter(|_| is_thin).unique().collect_vec();
        if let Some(other) = neighbours.into_iter().find(|&other| work.recut([piece, other])) {
            thin.extend([other, piece]);
        }
    }
}

/// The pieces without the Steiner points at which nothing bends, with their centers placed.
fn finished(work: &Polishing<'_>) -> Vec<Piece> {
    let Polishing { pieces, corner_count, centers, room, .. } = work;
    let needed: HashSet<usize> = pieces.rings.iter().flat_map(|ring| work.steiner_bends(ring)).collect();
    let finish = |&(ring, &center): &(&Vec<usize>, &&Point)| {
        let kept = ring.iter().copied().filter(|point| point < corner_count || needed.contains(point));
        let mut ring = pieces.ring_points(&kept.collect_vec());
        let least = ring.iter().position_min()?;
        ring.rotate_left(least);
        let moved =
            room.clone().and_then(|room| kernel_within(room, &ring)).map(|kernel| kernel.inner_point());
        // A center that stays where it was keeps the record of how it was built.
        let center = moved.filter(|moved| moved != center).unwrap_or_else(|| center.clone());
        Some(Piece::star(ring, center))
    };
    let all = pieces.rings.iter().zip(centers).collect_vec();
    parallel::map_if(all.len() > WORTH_THREADS, &all, finish)
        .into_iter()
        .flatten()
        .sorted_by(|a, b| a.ring.cmp(&b.ring))
        .collect()
}
