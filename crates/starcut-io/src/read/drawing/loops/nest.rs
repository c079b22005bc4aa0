//! Sorts loops into polygons and their holes.

use std::collections::BinaryHeap;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree};
use starcut_kernel::Point;
use starcut_polygon::{FillRule, Polygon, fill};

use super::ring::{Ring, Rings, Steps, grown};
use super::strand::{Skip, noise};
use crate::read::drawing::limits::MAX_NESTING_STEPS;
use crate::vector::distance;

/// The polygons, each with the source of its outer ring, or the source at which the work ran out.
pub fn polygons(
    rings: Vec<Ring>,
    tolerance: f64,
    skip: Skip,
    notes: &mut Vec<String>,
) -> Result<Vec<(usize, Rings)>, usize> {
    let steps = Steps::default();
    let rings = distinct(rings, tolerance, &steps, skip)?;
    let hole_in = owners_of_holes(&rings, &steps)?;

    let mut outers = Vec::new();
    let mut holes = vec![Rings::new(); rings.len()];
    for (index, ring) in rings.into_iter().enumerate() {
        match hole_in[index] {
            Some(owner) => holes[owner].push(ring.points),
            None => outers.push((index, ring)),
        }
    }
    notes.extend(
        overlap(&outers, &steps)
            .map(|at| format!("some outlines cross, first near {}; each is read as a part", at.brief())),
    );
    let mut polygons = Vec::new();
    for (index, Ring { points, source, .. }) in outers {
        let mut rings = std::mem::take(&mut holes[index]);
        rings.insert(0, points);
        polygons
            .extend(cut_out(&rings).unwrap_or_else(|| vec![rings]).into_iter().map(|rings| (source, rings)));
    }
    Ok(polygons)
}

/// A corner of an outer ring whose next edge crosses another one, if that can be found in the steps that are left.
fn overlap<'a>(outers: &'a [(usize, Ring)], steps: &Steps) -> Option<&'a Point> {
    let entry = |(place, (_, ring)): (usize, &(usize, Ring))| {
        GeomWithData::new(Rectangle::from_aabb(ring.bounds), place)
    };
    let tree = RTree::bulk_load(outers.iter().enumerate().map(entry).collect());
    outers.iter().enumerate().find_map(|(place, (_, ring))| {
        let near = tree.locate_in_envelope_intersecting(ring.bounds).map(|entry| entry.data);
        let near = near.take_while(|_| steps.replace(steps.get() + 1) < MAX_NESTING_STEPS / 10);
        let mut larger = near
            .map(|other| (&outers[other].1, other))
            .filter(|(other, at)| (other.points.len(), *at) > (ring.points.len(), place));
        larger.find_map(|(other, _)| other.crossed_from(ring, steps))
    })
}

fn distinct(rings: Vec<Ring>, tolerance: f64, steps: &Steps, skip: Skip) -> Result<Vec<Ring>, usize> {
    let entries = rings.iter().enumerate().map(|(index, ring)| GeomWithData::new(ring.bounds.lower(), index));
    let tree = RTree::bulk_load(entries.collect());
    let mut is_duplicate = vec![false; rings.len()];
    for (index, ring) in rings.iter().enumerate() {
        if is_duplicate[index] {
            continue;
        }
        // A circle and the same circle made of arcs get different corners, but about the same area.
        let reach = tolerance.min(ring.size() / 100.0);
        let near = tree.locate_in_envelope(grown(&AABB::from_point(ring.bounds.lower()), reach));
        for &GeomWithData { data: later, .. } in near.filter(|entry| entry.data > index) {
            let other = &rings[later];
            steps.set(steps.get() + 1);
            let is_near =
                |reach| ring.passes_near(other, reach, steps) && other.passes_near(ring, reach, steps);
            // The two sides of a thin wall are near too, but one of them lies inside the other.
            let nests = || ring.surrounds(other, steps) || other.surrounds(ring, steps);
            if !is_duplicate[later]
                && distance(ring.bounds.upper(), other.bounds.upper()) <= 2.0 * reach
                && (is_near(noise(tolerance, ring.size())) || is_near(reach) && !nests())
            {
                is_duplicate[later] = true;
                skip("a loop that is drawn twice", other.source);
            }
            if steps.get() > MAX_NESTING_STEPS {
                return Err(ring.source);
            }
        }
    }
    Ok(rings.into_iter().zip(is_duplicate).filter_map(|(ring, twice)| (!twice).then_some(ring)).collect())
}

/// For each ring that is a hole, the ring around it.
fn owners_of_holes(rings: &[Ring], steps: &Steps) -> Result<Vec<Option<usize>>, usize> {
    let mut by_area: Vec<usize> = (0..rings.len()).collect();
    by_area.sort_by(|&one, &other| rings[other].area.total_cmp(&rings[one].area));
    let entry =
        |(rank, &index): (usize, &usize)| GeomWithData::new(Rectangle::from_aabb(rings[index].bounds), rank);
    let tree = RTree::bulk_load(by_area.iter().enumerate().map(entry).collect());

    let mut hole_in = vec![None; rings.len()];
    for (rank, &index) in by_area.iter().enumerate() {
        let ring = &rings[index];
        let near = tree.locate_in_envelope_intersecting(AABB::from_point(ring.bounds.lower()));
        let ranks = near.inspect(|_| steps.set(steps.get() + 1)).map(|entry| entry.data);
        let mut smallest_first: BinaryHeap<usize> = ranks.filter(|&other| other < rank).collect();
        let parent = std::iter::from_fn(|| smallest_first.pop()).map(|other| by_area[other]).find(|&other| {
            steps.get() <= MAX_NESTING_STEPS
                && rings[other].bounds.contains_envelope(&ring.bounds)
                && rings[other].surrounds(ring, steps)
        });
        if steps.get() > MAX_NESTING_STEPS {
            return Err(ring.source);
        }
        hole_in[index] = parent.filter(|&parent| hole_in[parent].is_none());
    }
    Ok(hole_in)
}

/// What is left of the outer ring when its holes overlap, or share an edge with it or each other.
/// `None` if the rings are a valid polygon as they are, or if one of them is at fault by itself.
fn cut_out(rings: &Rings) -> Option<Vec<Rings>> {
    if rings.len() == 1 || Polygon::from_rings(rings.clone()).is_ok() {
        return None;
    }
    let counter_clockwise =
        |ring: &Vec<Point>| Some(Polygon::new(ring.iter().cloned()).ok()?.points().to_vec());
    let mut simple: Rings = rings.iter().map(counter_clockwise).collect::<Option<_>>()?;
    let rings_of = |polygon: &Polygon| -> Rings { polygon.rings().map(<[Point]>::to_vec).collect() };
    let removed = fill(&simple.split_off(1), FillRule::NonZero).ok()?;
    simple.extend(removed.iter().flat_map(rings_of));
    Some(fill(&simple, FillRule::EvenOdd).ok()?.iter().map(rings_of).collect())
}

/// For each of some `points`, whether it is inside the outer ring of one of the `polygons`.
pub fn covered(points: &[Point], polygons: &[(usize, Rings)]) -> Vec<bool> {
    let (steps, outers) = (Steps::default(), polygons.iter().filter(|_| !points.is_empty()));
    let entry = |ring: Ring| GeomWithData::new(Rectangle::from_aabb(ring.bounds), ring);
    let tree =
        RTree::bulk_load(outers.map(|(source, rings)| entry(Ring::new(rings[0].clone(), *source))).collect());
    let is_covered = |point: &Point| {
        let mut near = tree.locate_in_envelope_intersecting(AABB::from_point(point.approx()));
        near.any(|entry| steps.get() > MAX_NESTING_STEPS || entry.data.encloses(point, &steps) == Some(true))
    };
    points.iter().map(is_covered).collect()
}
