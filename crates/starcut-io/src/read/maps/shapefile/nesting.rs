//! Sorts the rings of a record into polygons and their holes.
//!
//! The format wants outer rings clockwise and holes the other way, but many scripts write them as they come.
//! So a ring is a hole if the smallest ring around it is none, which is the same for a correct file.

use std::cell::OnceCell;

use itertools::Itertools;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree};
use starcut_kernel::{Point, edges, on_segment, orientation};

use crate::read::maps::sink::Rings;
use crate::vector::{Vector, minus};

/// Comparisons that each point of a record pays for, and that any record may take.
const STEPS_PER_POINT: usize = 100;
const FREE_STEPS: usize = 1_000_000;

type Boxes = RTree<GeomWithData<Rectangle<Vector>, usize>>;

struct Ring<'a> {
    points: &'a [Point],
    bounds: AABB<Vector>,
    /// Roughly; it only ranks rings.
    area: f64,
    edges: OnceCell<Box<Boxes>>,
}

/// The polygons in the order of their outer rings.
pub fn polygons(rings: Rings) -> Result<Vec<Rings>, &'static str> {
    if rings.len() == 1 {
        return Ok(vec![rings]);
    }
    let owners = owners(&rings).ok_or("too many rings overlap to tell which lies inside which")?;
    let mut polygons = vec![Rings::new(); rings.len()];
    for (index, ring) in rings.into_iter().enumerate() {
        match owners[index] {
            Some(owner) => polygons[owner].push(ring),
            None => polygons[index].insert(0, ring),
        }
    }
    polygons.retain(|rings| !rings.is_empty());
    Ok(polygons)
}

/// For each hole, the ring around it.
fn owners(rings: &Rings) -> Option<Vec<Option<usize>>> {
    let mut steps = FREE_STEPS + STEPS_PER_POINT * rings.iter().map(Vec::len).sum::<usize>();
    let rings = rings.iter().map(|points| Ring::new(points)).collect_vec();
    let by_area = (0..rings.len()).sorted_by(|&a, &b| rings[b].area.total_cmp(&rings[a].area)).collect_vec();
    let tree = boxes(by_area.iter().map(|&index| rings[index].bounds));
    let mut owners = vec![None; rings.len()];
    for (rank, &index) in by_area.iter().enumerate() {
        let ring = &rings[index];
        let near = tree.locate_in_envelope_intersecting(AABB::from_point(ring.bounds.lower()));
        let near = near.map(|entry| entry.data).collect_vec();
        steps = steps.checked_sub(near.len())?;
        let smallest_first = near.into_iter().filter(|&other| other < rank).sorted().rev();
        for other in smallest_first.map(|other| by_area[other]) {
            if rings[other].bounds.contains_envelope(&ring.bounds)
                && rings[other].surrounds(ring, &mut steps)?
            {
                owners[index] = owners[other].is_none().then_some(other);
                break;
            }
        }
    }
    Some(owners)
}

/// The position, within a range in which the tree can multiply coordinates.
fn place(point: &Point) -> Vector {
    point.approx().map(|value| value.clamp(-1e100, 1e100))
}

fn boxes(all: impl Iterator<Item = AABB<Vector>>) -> Boxes {
    RTree::bulk_load(
        all.zip(0..).map(|(bounds, at)| GeomWithData::new(Rectangle::from_aabb(bounds), at)).collect(),
    )
}

impl<'a> Ring<'a> {
    fn new(points: &'a [Point]) -> Self {
        let places = points.iter().map(place).collect_vec();
        let offsets = places.iter().map(|&at| minus(at, places[0]));
        let area = offsets.tuple_windows().map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs();
        Self { points, bounds: AABB::from_points(&places), area, edges: OnceCell::new() }
    }

    /// Rings may touch, so the first point of `other` that is not on this ring decides.
    fn surrounds(&self, other: &Self, steps: &mut usize) -> Option<bool> {
        let middles = edges(other.points).map(|(from, to)| from.midpoint(to));
        for point in other.points.iter().cloned().chain(middles) {
            let (is_inside, work) = self.holds(&point);
            *steps = steps.checked_sub(work)?;
            if is_inside.is_some() {
                return is_inside;
            }
        }
        Some(false)
    }

    /// Whether the point is inside, or `None` if it is on the ring; and how many edges it took to tell.
    fn holds(&self, point: &Point) -> (Option<bool>, usize) {
        let tree = self.edges.get_or_init(|| {
            Box::new(boxes(edges(self.points).map(|(from, to)| AABB::from_corners(place(from), place(to)))))
        });
        let [x, y] = place(point);
        // The doubles of a midpoint are only near it.
        let slack = 1e-14 * x.abs().max(y.abs());
        let ray = AABB::from_corners([x - slack, y - slack], [self.bounds.upper()[0] + slack, y + slack]);
        let (mut is_inside, mut work) = (false, 1);
        for entry in tree.locate_in_envelope_intersecting(ray) {
            work += 1;
            let (from, to) = (&self.points[entry.data], &self.points[(entry.data + 1) % self.points.len()]);
            if on_segment(from, to, point) {
                return (None, work);
            }
            let [from_above, to_above] = [from, to].map(|end| end.cmp_y(point).is_gt());
            is_inside ^= from_above != to_above && orientation(from, to, point).is_left() == to_above;
        }
        (Some(is_inside), work)
    }
}
