//! Recognising a moved, turned or scaled copy, whose corners need no search.

use super::turning::TurningFunction;
use crate::plane::Vector;

/// A corner of a copy may be this far off, as a share of the radius: files round their numbers.
const NEAR: f64 = 1e-3;
/// At most this many starts are compared corner by corner.
const MOST_TRIALS: usize = 64;

/// The corner of B that is a copy of A's first. Of several, it is the one that needs the least turn.
pub fn start_of_copy([a, b]: &[TurningFunction; 2]) -> Option<usize> {
    let count = Some(a.corners.len()).filter(|&count| count == b.corners.len())?;
    let radii: Vec<f64> = a.corners.iter().map(|corner| corner.length()).collect();
    let farthest = (0..count).max_by(|&one, &other| radii[one].total_cmp(&radii[other]))?;
    let tip = a.corners[farthest];
    let mut starts: Vec<(usize, Vector)> = (b.corners.iter().enumerate())
        .filter(|(_, other)| (other.length() - radii[farthest]).abs() <= NEAR)
        .filter_map(|(corner, &other)| {
            Some(((corner + count - farthest) % count, Vector(tip.dot(other), tip.cross(other)).unit()?))
        })
        .collect();
    starts.sort_by(|(_, one), (_, other)| other.0.total_cmp(&one.0));
    let fits = |&(start, turn): &(usize, Vector)| {
        let mut partners = a.corners.iter().zip(b.corners.iter().cycle().skip(start));
        partners.all(|(&one, &other)| (one.turned(turn) - other).length() <= NEAR)
    };
    starts.into_iter().take(MOST_TRIALS).find(fits).map(|(start, _)| start)
}
