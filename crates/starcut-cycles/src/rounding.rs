//! From a fractional partition to parts without holes, cut along the diagonals that it is surest of.

use std::cmp::Reverse;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Line, Point, edges};
use starcut_polygon::faces::{disks, walks};
use starcut_polygon::{Polygon, Subdivision, Triangulation, split};

use crate::darts::{Dart, Darts};

pub struct Rounding {
    /// The rings of simple polygons that tile the whole.
    pub parts: Vec<Vec<Point>>,
    /// The cuts between them, least used first; `None` for one that was not proposed.
    pub cuts: Vec<Option<Dart>>,
}

/// Cuts along diagonals in the order of their `uses`. Then takes cuts away, least used first, wherever a simple
/// polygon of at most `size` corners results.
pub fn round(darts: &Darts<'_>, uses: &[(Dart, f32)], size: usize) -> Rounding {
    let polygon = darts.triangulation.polygon();
    let chosen = without_crossings(darts, uses);
    let segments = chosen.iter().map(|&dart| darts.points(dart).map(Point::clone)).collect_vec();
    let rings = polygon.rings().map(<[Point]>::to_vec).collect_vec();
    let faces = split(&rings, &segments).expect("the cuts do not cross").into_iter().flat_map(|face| {
        if face.holes.is_empty() && face.ring.len() <= size {
            return vec![face.ring];
        }
        let face =
            Polygon::from_rings(face.rings().map(<[Point]>::to_vec).collect()).expect("faces are valid");
        Triangulation::well_shaped(&face).parts(size).iter().map(|part| part.points().to_vec()).collect()
    });
    let in_order = |dart| darts.points(dart).into_iter().minmax().into_option().map(<[_; 2]>::from);
    let ranks: HashMap<[&Point; 2], usize> =
        chosen.iter().filter_map(|&dart| in_order(dart)).zip(0..).collect();
    let (parts, cuts) =
        joined(&faces.collect_vec(), |ends| ranks.get(&ends).map(|&rank| Reverse(rank)), size);
    Rounding { parts, cuts: cuts.iter().map(|cut| Some(chosen[*ranks.get(&cut.each_ref())?])).collect() }
}

/// Joins simple `faces` that tile a polygon corner to corner, across the borders of the lowest `priority` first,
/// wherever a simple polygon of at most `size` corners results. Gives those, and the borders that are left, lowest
/// priority first. A border's ends are in increasing order.
pub fn joined<K: Ord>(
    faces: &[Vec<Point>],
    mut priority: impl FnMut([&Point; 2]) -> K,
    size: usize,
) -> (Vec<Vec<Point>>, Vec<[Point; 2]>) {
    let cells = Subdivision::new(&[], faces);
    let mut borders = Vec::new();
    for (cell, ring) in faces.iter().enumerate() {
        let sides = edges(ring).zip(cells.across(cell)).filter(|((from, to), _)| from < to);
        borders.extend(sides.filter_map(|(ends, other)| Some(([cell, other?], <[_; 2]>::from(ends)))));
    }
    borders.sort_by_cached_key(|&(_, ends)| priority(ends));
    let part_of = disks(
        cells.rings.iter().map(|ring| ring.iter().copied()),
        borders.iter().map(|border| border.0),
        size,
    );
    borders.retain(|&([one, other], _)| part_of[one] != part_of[other]);

    let mut rims: HashMap<usize, Vec<[&Point; 2]>> = HashMap::new();
    for (cell, ring) in faces.iter().enumerate() {
        let sides = edges(ring).zip(cells.across(cell));
        let rim = sides.filter(|(_, other)| other.is_none_or(|other| part_of[other] != part_of[cell]));
        rims.entry(part_of[cell]).or_default().extend(rim.map(|(ends, _)| <[_; 2]>::from(ends)));
    }
    let ring = |part| walks(&rims[part])[0].iter().map(|&edge| rims[part][edge][0].clone()).collect();
    (
        part_of.iter().unique().map(ring).collect(),
        borders.iter().map(|(_, ends)| ends.map(Point::clone)).collect(),
    )
}

/// The most used diagonals first, each unless it crosses an earlier one.
fn without_crossings(darts: &Darts<'_>, uses: &[(Dart, f32)]) -> Vec<Dart> {
    let triangulation = darts.triangulation;
    let mut in_triangles: Vec<Vec<Dart>> = vec![Vec::new(); triangulation.triangles().len()];
    let mut passed = Vec::new();
    let by_use = uses.iter().sorted_by(|a, b| b.1.total_cmp(&a.1));
    let is_free = |&dart: &Dart| {
        let [from, to] = darts.points(dart);
        passed.clear();
        triangulation
            .shoot(darts.ends(dart)[0], &Line::through(from, to), |triangle| passed.push(triangle.index()));
        let is_free = !passed.iter().flat_map(|&at| &in_triangles[at]).any(|&other| darts.cross(dart, other));
        passed.iter().filter(|_| is_free).for_each(|&at| in_triangles[at].push(dart));
        is_free
    };
    by_use.map(|&(dart, _)| dart).filter(is_free).collect()
}
