//! From rounded rings, which may touch themselves, to valid polygons.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Orientation, Point, orientation};
use starcut_polygon::{Polygon, Triangulation};

use crate::write::doubles::{Place, place};

/// A corner before and after rounding.
#[derive(Clone)]
pub(super) struct RoundedCorner<'a> {
    pub exact: &'a Point,
    pub place: Place,
    /// The `place`, for exact predicates.
    pub rounded: Point,
}

impl<'a> RoundedCorner<'a> {
    pub fn new(exact: &'a Point) -> Self {
        let place = place(exact);
        // Rounding gives finite doubles, so this always converts.
        Self { exact, place, rounded: place.try_into().unwrap_or_else(|_| exact.clone()) }
    }

    /// The same for all corners that round to one place.
    pub fn key(&self) -> [u64; 2] {
        self.place.map(f64::to_bits)
    }
}

/// Parts a ring wherever it comes back to a place, and drops what only goes there and back.
pub(super) fn loops<'a>(ring: impl IntoIterator<Item = RoundedCorner<'a>>) -> Vec<Vec<RoundedCorner<'a>>> {
    let mut loops = Vec::new();
    let mut trail: Vec<RoundedCorner> = Vec::new();
    let mut visited = HashMap::new();
    for corner in ring {
        if let Some(&start) = visited.get(&corner.key()) {
            let closed = trail.split_off(start);
            for passed in &closed {
                visited.remove(&passed.key());
            }
            loops.push(closed);
        }
        visited.insert(corner.key(), trail.len());
        trail.push(corner);
    }
    loops.insert(0, trail);
    loops.retain(|corners| corners.len() > 2);
    loops
}

/// The polygons whose outer rings are the counter-clockwise loops and whose holes are the others,
/// if they are all valid.
pub(super) fn polygons(loops: &[Vec<RoundedCorner>]) -> Option<Vec<Polygon>> {
    let (mut shapes, mut holes) = (Vec::new(), Vec::new());
    for corners in loops {
        let ring = corners.iter().map(|corner| corner.rounded.clone()).collect_vec();
        let (before, lowest, after) = ring.iter().circular_tuple_windows().min_by_key(|&(_, at, _)| at)?;
        match orientation(before, lowest, after) {
            Orientation::Left => shapes.push(vec![ring]),
            Orientation::Right => holes.push(ring),
            Orientation::Collinear => return None,
        }
    }
    let is_single = shapes.len() == 1;
    for hole in holes {
        let holds = |outer: &Vec<Point>| Polygon::from_rings(vec![outer.clone(), hole.clone()]).is_ok();
        shapes.iter_mut().find(|rings| is_single || holds(&rings[0]))?.push(hole);
    }
    shapes.into_iter().map(|rings| Polygon::from_rings(rings).ok()).collect()
}

/// Those triangles of an exact piece that rounding neither flattens nor flips.
pub(super) fn sound_triangles(rings: &[Vec<&Point>]) -> Vec<Polygon> {
    let rings = rings.iter().map(|ring| ring.iter().copied().cloned().collect()).collect();
    let Ok(piece) = Polygon::from_rings(rings) else { return Vec::new() };
    let triangulation = Triangulation::well_shaped(&piece);
    let round = |triangle| {
        let [a, b, c] =
            triangulation.corners(triangle).map(|corner| RoundedCorner::new(piece.point(corner)).rounded);
        orientation(&a, &b, &c).is_left().then(|| Polygon::new([a, b, c]).ok())?
    };
    triangulation.triangles().filter_map(round).collect()
}
