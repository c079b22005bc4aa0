//! Bounds that need no data: from the polygon's own corners, holes and area.

use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Ceiling;

use crate::format::Claim;
use crate::plane::{Point, area, cross, direction, dot, drops, edges, heading, number, turns};
use crate::polygon::Polygon;
use crate::refusal::{Clock, Refusal, ensure};

pub fn bound(claim: &Claim, polygon: &Polygon, clock: Clock) -> Result<usize, Refusal> {
    let (outer, holes) = (&polygon.rings[0], polygon.rings.len() - 1);
    let bound = match claim.problem.as_str() {
        "area" | "small" => return by_size(claim, polygon),
        "convex" => {
            let ends =
                polygon.edges().map(|[_, end]| end).zip(polygon.rings.iter().flat_map(|ring| turns(ring)));
            let reflex =
                ends.filter(|(corner, turn)| turn.is_lt() && !polygon.is_touching_point(corner)).count();
            let bends = turns(outer).filter(|turn| turn.is_ne()).count();
            let by_cap = 1 + usize::from(claim.max_vertices.is_some_and(|most| bends > most));
            (reflex.div_ceil(2) + 1).saturating_sub(holes).max(by_cap)
        }
        "spiral" if holes == 0 => (drops(turns(outer)) + 2).div_ceil(3),
        "uniform" => match &claim.direction {
            Some(up) => peaks(polygon, &direction(up)?),
            None => fewest_peaks(polygon, clock)?,
        },
        "monotone" => fewest_peaks(polygon, clock)?.min(2),
        "star" | "spiral" => 1,
        _ => return Ok(1),
    };
    // A simple piece has no hole.
    Ok(bound.max(1 + holes.min(1)))
}

/// Each piece has at most so much area, and reaches at most so far along an axis.
fn by_size(claim: &Claim, polygon: &Polygon) -> Result<usize, Refusal> {
    let size = if claim.problem == "area" { &claim.max_area } else { &claim.size };
    let size = number(size.as_deref().unwrap_or("1"))?;
    ensure!(size > 0, "the size of a piece is not positive");
    let times = |above: u32, below: u32| &size * Rational::from(above) / Rational::from(below);
    // Pi lies between 103993/33102 and 104348/33215, and the root of 2 is below 99/70.
    let (most_area, reach) = match (claim.problem.as_str(), claim.fit.as_deref()) {
        // An island has only some of its feature's shares.
        _ if claim.per.as_deref() == Some("feature") => return Ok(1),
        ("area", _) if claim.max_area.is_none() => {
            return Ok(claim.parts.or(claim.shares.as_ref().map(Vec::len)).unwrap_or(1));
        }
        // Measures on the ground are no fractions.
        _ if claim.lon_lat => return Ok(1),
        ("area", _) => (size.clone(), None),
        _ if claim.size.is_none() => return Ok(1),
        (_, Some("aligned-square")) => (&size * &size, Some(times(1, 1))),
        (_, Some("square")) => (&size * &size, Some(times(99, 70))),
        (_, Some("disk")) => (&size * times(104_348, 33_215), Some(times(2, 1))),
        (_, Some("diameter" | "geodesic")) => (&size * times(104_348, 4 * 33_215), Some(times(1, 1))),
        (_, Some("perimeter")) => (&size * times(33_102, 4 * 103_993), Some(times(1, 2))),
        _ => return Ok(1),
    };
    let by_area = polygon.rings.iter().map(|ring| area(ring)).sum::<Rational>() / most_area;
    let axes: [fn(&Point) -> &Rational; 2] = [|corner| &corner.x, |corner| &corner.y];
    let spans = axes.map(|axis| polygon.corners().map(axis).minmax().into_option());
    let by_reach =
        spans.into_iter().flatten().cartesian_product(reach).map(|((low, high), reach)| (high - low) / reach);
    Ok(usize::try_from(&by_reach.fold(by_area, Rational::max).ceiling()).unwrap_or(1))
}

/// The number of locally highest places, or of lowest ones if those are more. A monotone piece has one of each.
fn peaks(polygon: &Polygon, up: &Point) -> usize {
    let mut counts = [0, 0];
    for ring in &polygon.rings {
        let ways = edges(ring).map(|[a, b]| b - a).collect_vec();
        let slopes = ways
            .iter()
            .map(|way| dot(way, up).cmp(&Rational::from(0)))
            .zip(0..)
            .filter(|(slope, _)| slope.is_ne());
        for (&(before, edge), &(after, _)) in slopes.collect_vec().iter().circular_tuple_windows() {
            counts[usize::from(before.is_gt())] +=
                usize::from(before != after && cross(&ways[edge], &ways[(edge + 1) % ways.len()]) > 0);
        }
    }
    counts[0].max(counts[1])
}

/// The peaks change only where an edge is level. So it tries those directions, and one between each two.
fn fewest_peaks(polygon: &Polygon, clock: Clock) -> Result<usize, Refusal> {
    let normals = polygon.edges().map(|[a, b]| b - a).map(|Point { x, y }| Point { x: y, y: -x });
    let origin = Point::default();
    let normals = normals.filter(|normal| *normal != origin).flat_map(|normal| [&origin - &normal, normal]);
    let normals = normals
        .map(|normal| (heading([&origin, &normal]), normal))
        .sorted()
        .dedup_by(|a, b| a.0 == b.0)
        .collect_vec();
    let mut fewest = usize::MAX;
    for ((_, u), (_, v)) in normals.iter().circular_tuple_windows().take(normals.len().div_ceil(2)) {
        clock.tick()?;
        fewest = fewest.min(peaks(polygon, u)).min(peaks(polygon, &Point { x: &u.x + &v.x, y: &u.y + &v.y }));
    }
    Ok(fewest)
}
