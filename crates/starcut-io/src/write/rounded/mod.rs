//! Pieces for other tools, which read coordinates as doubles.
//!
//! A corner that lies inside a neighbour's edge is added to that edge first. Both pieces then round
//! alike, and no gap opens between them. Every polygon that comes out is valid as doubles.

mod kind;
mod losses;
mod mend;
mod shapes;

use std::borrow::Cow;

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::kinds::Terms;
use starcut_polygon::{Partition, Piece, Polygon, Twins, parallel, plainly};

use super::doubles::{Place, place, rings};
use crate::approximate::unit_vector;
use losses::Loss;
use mend::Outcome;

/// The pieces of a partition in doubles, as GeoJSON, WKT and DXF hold them: each valid, and with no gap between them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rounded {
    /// One for each piece, in their order.
    pub pieces: Vec<RoundedPiece>,
    /// At most one for each kind of loss.
    pub warnings: Vec<String>,
}

/// A piece in doubles. Its rings do not repeat their first point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RoundedPiece {
    /// Polygons, each an outer ring and its holes. There is one, unless the piece collapses or falls apart.
    pub parts: Vec<Vec<Vec<Place>>>,
    /// Its center, if its kind has one.
    pub center: Option<Place>,
    /// Of length 1.
    pub direction: Option<Place>,
}

impl Rounded {
    /// Rounds the pieces, and mends those that this makes invalid.
    pub fn new(partition: &Partition) -> Self {
        let terms = &partition.problem.terms();
        let (pieces, losses): (_, Vec<_>) = Self::without_mending(partition, terms).unwrap_or_else(|| {
            let mended = mend::round_and_mend(&partition.rings_to_round());
            partition.pieces.iter().zip(mended).map(|(piece, outcome)| judged(terms, piece, outcome)).unzip()
        });
        let losses = losses.into_iter().zip(0..).filter_map(|(loss, index)| Some((loss?, index)));
        Self { pieces, warnings: losses::warnings(partition, losses.collect()) }
    }

    /// The usual case: pieces meet edge to edge or need not, and each stays valid on its own.
    fn without_mending(
        partition: &Partition,
        terms: &Terms,
    ) -> Option<(Vec<RoundedPiece>, Vec<Option<Loss>>)> {
        let Partition { polygon, pieces, .. } = partition;
        let round = |index: usize| {
            let piece = &pieces[index];
            plainly_kept(terms, piece).map(|rounded| (rounded, None)).or_else(|| {
                let shape =
                    Polygon::from_f64_rings(piece.rings().map(|ring| ring.iter().map(place).collect_vec()))
                        .ok()?;
                // A ring that has flipped is valid too, once it is turned round.
                let keeps_way = rings(&shape)
                    .iter()
                    .zip(piece.rings())
                    .all(|(now, before)| now.iter().copied().eq(before.iter().map(place).dedup()));
                keeps_way.then(|| judged(terms, piece, Outcome { parts: vec![shape], was_mended: false }))
            })
        };
        let is_large = polygon.corner_count() >= parallel::LARGE;
        let (twins, rounded) = parallel::join(
            is_large,
            || Twins::new(polygon, pieces),
            || parallel::map_each(pieces.len(), round),
        );
        (twins.is_some() || terms.keeps_corners).then(|| rounded.into_iter().collect())?
    }
}

/// The rounded piece, if a quick test shows that it is still valid and of its kind.
fn plainly_kept(terms: &Terms, piece: &Piece) -> Option<RoundedPiece> {
    let ring = piece.ring.iter().map(place).collect_vec();
    let center = piece.center.as_ref().map(place);
    let doubles: Cow<[Point]> = match piece.ring.iter().all(Point::is_doubles) {
        true => piece.ring.as_slice().into(),
        false => ring.iter().map(|&corner| corner.try_into().ok()).collect::<Option<Vec<_>>>()?.into(),
    };
    let is_kept = match center.filter(|_| terms.shape.is_star()) {
        Some(center) => plainly::is_star(&doubles, &center.try_into().ok()?),
        None => plainly::is_convex(&doubles),
    };
    (is_kept && piece.holes.is_empty()).then(|| RoundedPiece {
        parts: vec![vec![ring]],
        center,
        direction: direction(piece),
    })
}

fn direction(piece: &Piece) -> Option<Place> {
    piece.direction.as_ref().and_then(|way| unit_vector([way.x(), way.y()]))
}

fn judged(terms: &Terms, piece: &Piece, outcome: Outcome) -> (RoundedPiece, Option<Loss>) {
    let (mut center, direction) = (piece.center.as_ref().map(place), direction(piece));
    let loss = match &outcome.parts[..] {
        [] => Some(Loss::Collapsed),
        [shape] => {
            center = center.map(|center| kind::center_within(terms, shape, center));
            let keeps_kind = kind::is_kept(terms, shape, center, direction);
            if outcome.was_mended { Some(Loss::Mended) } else { (!keeps_kind).then_some(Loss::Kind) }
        }
        _ => (!piece.touches_itself).then_some(Loss::Split),
    };
    (RoundedPiece { parts: outcome.parts.iter().map(rings).collect(), center, direction }, loss)
}

impl RoundedPiece {
    /// The rings of all parts.
    pub fn rings(&self) -> impl Iterator<Item = &Vec<Place>> {
        self.parts.iter().flatten()
    }
}
