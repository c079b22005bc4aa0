//! Joins neighbours that fit together. It is greedy: the smallest piece first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use itertools::Itertools;
use starcut_kernel::{Point, edges};
use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, Neighbour, Piece, neighbours, split};

use super::bounds::rough_largest_area;
use super::ruler::Ruler;
use crate::rough;
use crate::scaled::UNIT;

/// Doubles may make a tie look this much too large.
const NEARLY: f64 = 1.0 + 1e-9;

struct Member {
    piece: Piece,
    area: f64,
    perimeter: f64,
    /// The length of the border with each neighbour.
    borders: BTreeMap<usize, f64>,
}

/// At the end of the budget it stops, with what it has.
pub(super) fn merged(pieces: Vec<Piece>, ruler: &impl Ruler, budget: &Budget) -> Vec<Piece> {
    if budget.check().is_err() {
        return pieces;
    }
    let neighbours = neighbours(&pieces);
    let member = |(piece, neighbours): (Piece, Vec<Neighbour>)| {
        let length = |[from, to]: &[Point; 2]| ruler.length(from, to);
        let borders =
            neighbours.iter().map(|other| (other.piece, other.edges.iter().map(length).sum())).collect();
        let perimeter = piece.rings().flat_map(edges).map(|(from, to)| ruler.length(from, to)).sum();
        let area = ruler.area(&piece).max(0.0);
        Some(Member { piece, area, perimeter, borders })
    };
    let mut members = pieces.into_iter().zip(neighbours).map(member).collect_vec();
    let mut queue: BinaryHeap<_> =
        members.iter().flatten().zip(0..).map(|(member, id)| Reverse((member.area.to_bits(), id))).collect();
    while let Some(Reverse((area, id))) = queue.pop()
        && budget.check().is_ok()
    {
        let Some(one) = members[id].as_ref().filter(|member| member.area.to_bits() == area) else { continue };
        let sizes = one.borders.iter().filter_map(|(&other, &border)| {
            let size = rough_size(one, members[other].as_ref()?, border, ruler)?;
            (size <= UNIT as f64 * NEARLY).then_some((size, other))
        });
        let union = sizes.sorted_by(|a, b| a.0.total_cmp(&b.0)).find_map(|(_, other)| {
            let rings = one.piece.rings().chain(members[other].as_ref()?.piece.rings());
            let [mut union] =
                split(&rings.map(<[Point]>::to_vec).collect_vec(), &[]).ok()?.try_into().ok()?;
            ruler.is_fitted(&mut union).then_some((other, union))
        });
        if let Some((other, piece)) = union {
            queue.extend(join(&mut members, [id, other], piece).map(|area| Reverse((area.to_bits(), other))));
        }
    }
    members.into_iter().flatten().map(|member| member.piece).collect()
}

/// Moves one member into another, whose piece becomes `piece`, and gives its new area.
fn join(members: &mut [Option<Member>], [from, into]: [usize; 2], piece: Piece) -> Option<f64> {
    let (mut gone, mut kept) = (members[from].take()?, members[into].take()?);
    gone.borders.remove(&into);
    kept.perimeter += gone.perimeter - 2.0 * kept.borders.remove(&from)?;
    for (other, border) in gone.borders {
        *kept.borders.entry(other).or_default() += border;
        let theirs = &mut members[other].as_mut()?.borders;
        theirs.remove(&from);
        *theirs.entry(into).or_default() += border;
    }
    Some(members[into].insert(Member { piece, area: kept.area + gone.area, ..kept }).area)
}

/// The size of the union, unless its area rules it out.
fn rough_size(one: &Member, other: &Member, border: f64, ruler: &impl Ruler) -> Option<f64> {
    let fit = ruler.fit();
    let hull = || ruler.hull(one.piece.ring.iter().chain(&other.piece.ring));
    (one.area + other.area <= rough_largest_area(fit) * NEARLY).then(|| match fit {
        Fit::AlignedSquare => rough::extents(&hull(), 0.0).into_iter().fold(0.0, f64::max),
        Fit::Square => rough::square(&hull(), 0.0).0,
        Fit::Disk => rough::disk(&hull()).0,
        Fit::Perimeter => one.perimeter + other.perimeter - 2.0 * border,
        _ => rough::diameter(&hull()),
    })
}
