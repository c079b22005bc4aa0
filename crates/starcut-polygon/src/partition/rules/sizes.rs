//! Pieces of bounded size. These tests are slower and plainer than the solver's, and share only the kernel,
//! the shortest paths and the geodesy with them.

use itertools::Itertools;
use starcut_kernel::{LengthLimit, Number, Point, edges};

use super::error::CheckError;
use crate::size::Fit;
use crate::{Geodesics, Piece, Polygon, Triangulation, parallel, plainly};

pub fn check_sizes(
    pieces: &[Piece],
    fit: Fit,
    size: &Number,
    is_lon_lat: bool,
) -> Result<String, CheckError> {
    let (limit, twice) = (LengthLimit::new(size), LengthLimit::new(&(size + size)));
    let is_within = |piece: &Piece| {
        let (ring, boundary) = (&piece.ring[..], piece.rings().flat_map(edges).map(Into::into));
        match fit {
            Fit::AlignedSquare => {
                spread(ring.iter().map(Point::x)).max(spread(ring.iter().map(Point::y))) <= *size
            }
            Fit::Square => piece.direction.as_ref().is_some_and(|side| is_in_square(ring, side, size)),
            Fit::Disk => {
                piece.center.as_ref().is_some_and(|at| are_near(ring, std::slice::from_ref(at), &limit))
            }
            Fit::Diameter => are_near(ring, ring, &limit),
            // No shortest path is longer than half the perimeter.
            Fit::Geodesic if piece.touches_itself || !piece.holes.is_empty() => twice.admits(boundary),
            Fit::Geodesic if plainly::is_convex(ring) => are_near(ring, ring, &limit),
            Fit::Geodesic => are_paths_short(ring, &limit) == Some(true),
            Fit::Perimeter => limit.admits(boundary),
        }
    };
    let bound = format!("{} {size}{}", fit.phrase(), if is_lon_lat { " m on WGS 84" } else { "" });
    let verdicts = parallel::map_each(pieces.len(), |piece| match is_lon_lat {
        true => fit.flattened(&pieces[piece], size).any(|flat| is_within(&flat)),
        false => is_within(&pieces[piece]),
    });
    match verdicts.iter().position(|is_within| !is_within || *size <= Number::default()) {
        Some(piece) => Err(CheckError::TooLarge { piece, bound }),
        None => Ok(format!("Every piece is within {bound}.")),
    }
}

fn spread(values: impl Iterator<Item = Number>) -> Number {
    values.minmax().into_option().map(|(least, most)| most - least).unwrap_or_default()
}

fn is_in_square(ring: &[Point], side: &Point, size: &Number) -> bool {
    let (dx, dy) = (side.x(), side.y());
    let along = |dx: &Number, dy: &Number| spread(ring.iter().map(|at| dx * at.x() + dy * at.y()));
    let (width, scale) = (along(&dx, &dy).max(along(&dy, &-dx.clone())), &dx * &dx + &dy * &dy);
    !scale.is_zero() && &width * &width <= size * size * scale
}

/// Whether each point of `one` is within the limit of each of `other`. Long lists are halved until their boxes are.
fn are_near(one: &[Point], other: &[Point], limit: &LengthLimit) -> bool {
    let (long, short) = if one.len() < other.len() { (other, one) } else { (one, other) };
    if short.len() <= 32 {
        return long.iter().all(|from| short.iter().all(|to| limit.spans(from, to)));
    }
    let box_of = |points: &[Point]| {
        let (xs, ys) =
            (points.iter().minmax().into_option(), points.iter().minmax_by(|a, b| a.cmp_y(b)).into_option());
        let [xs, ys] = [xs, ys].map(|ends| ends.into_iter().flat_map(<[_; 2]>::from));
        xs.cartesian_product(ys).map(|(x, y)| Point::new(x.x(), y.y())).collect_vec()
    };
    are_near(&box_of(long), &box_of(short), limit)
        || long.chunks(long.len().div_ceil(2)).all(|half| are_near(half, short, limit))
}

/// Whether the shortest paths between all corners of a simple ring are within the limit.
fn are_paths_short(ring: &[Point], limit: &LengthLimit) -> Option<bool> {
    let polygon = Polygon::new(ring.iter().cloned()).ok()?;
    let triangulation = Triangulation::new(&polygon);
    let geodesics = Geodesics::new(&triangulation).ok()?;
    let mut roots = polygon.corners().filter(|&corner| polygon.turn_at(corner).is_left()).collect_vec();
    while let Some(root) = roots.pop() {
        let tree = geodesics.tree_from(root);
        let path = |from| std::iter::successors(Some(from), |&corner| tree.parent(corner));
        let steps =
            |from| path(from).map(|at| polygon.point(at)).tuple_windows::<(_, _)>().map(<[_; 2]>::from);
        let above = |from| steps(from).fold(0.0, |sum, [from, to]| LengthLimit::extended(sum, from, to));
        let lengths = roots.iter().map(|&other| (other, above(other))).collect_vec();
        if !lengths.iter().all(|&(other, length)| limit.surely_admits(length) || limit.admits(steps(other))) {
            return Some(false);
        }
        // A corner near the root reaches the others by way of it. A length that is NaN settles nothing.
        let longest = lengths.iter().map(|entry| entry.1.abs()).max_by(f64::total_cmp).unwrap_or(0.0);
        roots = lengths
            .iter()
            .filter(|entry| !limit.surely_admits(entry.1 + longest))
            .map(|entry| entry.0)
            .collect();
    }
    Some(true)
}
