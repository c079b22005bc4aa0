//! Valid polygons from the rings of an invalid one.

use std::fmt;

use hashbrown::HashSet;
use serde::{Deserialize, Serialize};
use starcut_kernel::Point;

use super::{FillRule, TooTangled, fill, overlay};
use crate::Polygon;

/// What [`repair`] made of some rings. It displays as a sentence about the changes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Repair {
    /// The valid polygons. There are none if the rings enclose no area.
    pub polygons: Vec<Polygon>,
    /// How many corners are new, at crossings.
    pub added_corners: usize,
    /// How many corners are gone, because they lie on no boundary.
    pub dropped_corners: usize,
    /// How many holes lay wholly outside the outer ring, and became polygons.
    pub stray_holes: usize,
}

/// Splits an outer ring and its holes, which may cross and touch in any way, into valid polygons.
///
/// Each ring stands for all that it winds around. The result is the outer ring's area without the
/// holes', and a hole that lies wholly outside becomes a polygon of its own. No corner moves.
///
/// # Errors
/// If the edges cross more than [`MAX_CROSSINGS`](crate::MAX_CROSSINGS) times.
///
/// ```
/// use starcut_kernel::Point;
///
/// let bow_tie = [[0, 0], [4, 2], [4, 0], [0, 2]].map(Point::from).to_vec();
/// let repair = starcut_polygon::repair(&[bow_tie])?;
/// assert_eq!(repair.to_string(), "split it into 2 polygons; added 1 corner where edges cross");
/// # Ok::<(), starcut_polygon::TooTangled>(())
/// ```
pub fn repair(rings: &[Vec<Point>]) -> Result<Repair, TooTangled> {
    let (outer, holes) = rings.split_at(rings.len().min(1));
    let mut cutouts = Vec::new();
    for hole in holes {
        cutouts.extend(fill(std::slice::from_ref(hole), FillRule::NonZero)?);
    }
    let cutout_rings: Vec<Vec<Point>> =
        cutouts.iter().flat_map(Polygon::rings).map(<[Point]>::to_vec).collect();
    let mut polygons = overlay([outer, &cutout_rings], |[outer, holes]| outer != 0 && holes == 0)?;
    let inside_count = polygons.len();
    if !cutouts.is_empty() {
        let whole: HashSet<_> = cutouts.iter().map(|hole| (hole.points()[0].clone(), hole.area())).collect();
        let outside = overlay([outer, &cutout_rings], |[outer, holes]| outer == 0 && holes != 0)?;
        polygons.extend(
            outside.into_iter().filter(|part| whole.contains(&(part.points()[0].clone(), part.area()))),
        );
    }

    let before: HashSet<&Point> = rings.iter().flatten().collect();
    let after: HashSet<&Point> = polygons.iter().flat_map(Polygon::points).collect();
    let (added_corners, dropped_corners) =
        (after.difference(&before).count(), before.difference(&after).count());
    drop(after);
    Ok(Repair { added_corners, dropped_corners, stray_holes: polygons.len() - inside_count, polygons })
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counted =
            |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        match self.polygons.len() {
            0 => return f.write_str("found no area in it"),
            1 => f.write_str("made it 1 valid polygon")?,
            count => write!(f, "split it into {count} polygons")?,
        }
        let holes = self.polygons.iter().map(Polygon::hole_count).sum();
        for (count, before, noun, after) in [
            (holes, " with ", "hole", ""),
            (self.added_corners, "; added ", "corner", " where edges cross"),
            (self.dropped_corners, "; dropped ", "corner", " on no boundary"),
            (self.stray_holes, "; took ", "hole", " outside the outer ring for area"),
        ] {
            if count > 0 {
                write!(f, "{before}{}{after}", counted(count, noun))?;
            }
        }
        Ok(())
    }
}
