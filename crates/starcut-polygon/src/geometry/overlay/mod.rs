//! The region that arbitrary rings enclose, as valid polygons.

pub mod repair;
mod sweep;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use starcut_kernel::{Point, orientation};

use self::sweep::{FaceEdges, Winding};
pub use self::sweep::{MAX_CROSSINGS, TooTangled};
use crate::geometry::polygon::is_counter_clockwise;
use crate::{Piece, Polygon};

/// Which points count as inside rings that cross or nest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FillRule {
    /// Those that the rings wind around an odd number of times.
    EvenOdd,
    /// Those that the rings wind around at all, counting clockwise turns as negative.
    NonZero,
}

/// The region that `rings` enclose by `rule`, as polygons from left to right. The rings may cross,
/// touch and overlap in any way. With n corners and k crossings this takes O((n + k) log n) time.
///
/// # Errors
/// If the edges cross more than [`MAX_CROSSINGS`] times.
///
/// ```
/// use starcut_kernel::Point;
/// use starcut_polygon::{FillRule, fill};
///
/// let bow_tie = [[0, 0], [4, 2], [4, 0], [0, 2]].map(Point::from).to_vec();
/// let wings = fill(&[bow_tie], FillRule::NonZero)?;
/// assert_eq!(format!("{:?}", wings[0].points()), "[(0, 0), (2, 1), (0, 2)]");
/// # Ok::<(), starcut_polygon::TooTangled>(())
/// ```
pub fn fill(rings: &[Vec<Point>], rule: FillRule) -> Result<Vec<Polygon>, TooTangled> {
    overlay([rings, &[]], |[winding, _]| match rule {
        FillRule::EvenOdd => winding % 2 != 0,
        FillRule::NonZero => winding != 0,
    })
}

/// The region that both sets of rings wind around, as polygons from left to right.
///
/// # Errors
/// If the edges cross more than [`MAX_CROSSINGS`] times.
pub fn intersection(one: &[Vec<Point>], other: &[Vec<Point>]) -> Result<Vec<Polygon>, TooTangled> {
    overlay([one, other], |windings| !windings.contains(&0))
}

/// The faces into which `cuts` divide the region that `rings` wind around, from left to right.
///
/// The cuts may cross, overlap, dangle and reach outside. Each face has a connected interior, so its rings
/// make a valid [`Polygon`], and neighbours have the same corners along their border.
///
/// # Errors
/// If the edges cross more than [`MAX_CROSSINGS`] times.
pub fn split(rings: &[Vec<Point>], cuts: &[[Point; 2]]) -> Result<Vec<Piece>, TooTangled> {
    let piece = |boundary: FaceEdges| {
        let mut rings =
            cycles(&boundary).into_iter().map(|ring| ring.into_iter().cloned().collect_vec()).collect_vec();
        let outer = rings.iter().position(|ring| rings.len() == 1 || is_counter_clockwise(ring)).unwrap_or(0);
        let touches_itself = rings.len() > 1 && !rings.iter().flatten().all_unique();
        let ring = rings.remove(outer);
        Piece { holes: rings, touches_itself, ..Piece::new(ring) }
    };
    Ok(sweep::boundaries([rings, &[]], cuts, |[winding, _]| winding != 0)?.into_iter().map(piece).collect())
}

/// The region whose winding numbers in two sets of rings pass `is_inside`, which zeros may not.
fn overlay(
    layers: [&[Vec<Point>]; 2],
    is_inside: impl Fn(Winding) -> bool,
) -> Result<Vec<Polygon>, TooTangled> {
    let given: HashSet<&Point> = layers.into_iter().flatten().flatten().collect();
    let polygon = |boundary: FaceEdges| {
        let mut rings = cycles(&boundary).iter().map(|ring| tidied(ring, &given)).collect_vec();
        rings.sort_by_cached_key(|ring| !is_counter_clockwise(ring));
        Polygon::from_rings(rings).expect("the boundary of a connected face is a valid polygon")
    };
    Ok(sweep::boundaries(layers, &[], is_inside)?.into_iter().map(polygon).collect())
}

/// The simple rings of one face's boundary. No two of them meet twice, or they would split the face,
/// so any walk that is cut wherever it returns to a point finds the same ones.
fn cycles(boundary: &FaceEdges) -> Vec<Vec<&Point>> {
    let mut exits: HashMap<&Point, Vec<&Point>> = HashMap::new();
    for [from, to] in boundary {
        exits.entry(from).or_default().push(to);
    }
    let (mut rings, mut walk) = (Vec::new(), Vec::new());
    let mut places: HashMap<&Point, usize> = HashMap::new();
    for [start, _] in boundary {
        let mut at = start;
        while let Some(next) = exits.get_mut(at).and_then(Vec::pop) {
            places.insert(at, walk.len());
            walk.push(at);
            if let Some(&place) = places.get(next) {
                let ring = walk.split_off(place);
                for point in &ring {
                    places.remove(point);
                }
                rings.push(ring);
            }
            at = next;
        }
    }
    rings
}

/// The ring from its leftmost corner on, without the straight corners that only the sweep made.
fn tidied(ring: &[&Point], given: &HashSet<&Point>) -> Vec<Point> {
    let corners =
        ring.iter().circular_tuple_windows().filter_map(|(before, &at, after)| match given.get(at) {
            Some(&corner) => Some(corner.clone()),
            // A crossing becomes a corner like any other, of degree 0.
            None => (!orientation(before, at, after).is_collinear()).then(|| Point::new(at.x(), at.y())),
        });
    let mut corners = corners.collect_vec();
    let leftmost = corners.iter().position_min().unwrap_or(0);
    corners.rotate_left(leftmost);
    corners
}
