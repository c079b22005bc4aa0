//! Finding a point that no center sees.

use starcut_dp::Center;
use starcut_kernel::{ConvexRegion, Line, Number, Orientation, Point, on_segment, orientation};
use starcut_polygon::{Budget, Interrupted, Seen, TriangleId, Triangulation};

/// A point of some `triangles`, well away from all that `centers` see, if there is one. Each center may have
/// `screens`: segments that it cannot see through.
pub fn unseen_point(
    triangulation: &Triangulation,
    triangles: &[TriangleId],
    centers: &[Center],
    screens: &[Vec<[Point; 2]>],
    budget: &Budget,
) -> Result<Option<Point>, Interrupted> {
    let mut dark = vec![Vec::new(); triangulation.triangles().len()];
    for &triangle in triangles {
        let [a, b, c] = triangulation.triangle_points(triangle);
        dark[triangle.index()].push(ConvexRegion::triangle(a, b, c));
    }
    for (place, Center { point, triangle }) in centers.iter().enumerate() {
        budget.check()?;
        let shadows =
            screens.get(place).into_iter().flatten().filter_map(|[from, to]| shadow(point, from, to));
        let shadows: Vec<_> = shadows.collect();
        triangulation.look(point, *triangle, |seen| {
            let Seen::Triangle { triangle, between } = seen else { return };
            let (parts, at) = (&mut dark[triangle.index()], |corner| triangulation.polygon().point(corner));
            for part in std::mem::take(parts) {
                let cone = between
                    .map(|[right, left]| [Line::through(point, at(right)), Line::through(at(left), point)]);
                let mut lit = Vec::from_iter(split(part, cone.as_ref().map_or(&[], |cone| cone), parts));
                for shadow in &shadows {
                    let mut left = Vec::new();
                    parts.extend(lit.into_iter().filter_map(|part| split(part, shadow, &mut left)));
                    lit = left;
                }
            }
        });
    }
    let Some(darkest) = dark.iter().flatten().max_by(|a, b| a.rough_area().total_cmp(&b.rough_area())) else {
        return Ok(None);
    };
    // A line of sight without width may still cross the region, between two corners that it grazes.
    let is_grazed = |point: &Point| {
        let mut corners = triangulation.polygon().points().iter();
        corners.any(|corner| {
            centers.iter().any(|center| on_segment(&center.point, point, corner) && center.point != *corner)
        })
    };
    Ok(points_in(darkest).find(|point| !is_grazed(point)))
}

/// The lines that have to their left what a segment hides from `viewer`.
fn shadow(viewer: &Point, from: &Point, to: &Point) -> Option<[Line; 3]> {
    let [right, left] = match orientation(viewer, from, to) {
        Orientation::Left => [from, to],
        Orientation::Right => [to, from],
        Orientation::Collinear => return None,
    };
    Some([Line::through(viewer, right), Line::through(left, viewer), Line::through(left, right)])
}

/// The part of `region` left of all `lines`, while the others go to the `rest`. Parts without area are dropped.
fn split(region: ConvexRegion, lines: &[Line], rest: &mut Vec<ConvexRegion>) -> Option<ConvexRegion> {
    let misses = lines.iter().any(|line| !region.reaches(line, Orientation::Left));
    let inside = || lines.iter().try_fold(region.clone(), ConvexRegion::clip).filter(ConvexRegion::has_area);
    let Some(inside) = (!misses).then(inside).flatten() else {
        rest.push(region);
        return None;
    };
    lines.iter().try_fold(region, |region, line| {
        rest.extend(region.clipped(&line.reversed()).filter(ConvexRegion::has_area));
        region.clip(line)
    });
    Some(inside)
}

/// Endless points inside a region with area, of which only a few lie on any one line.
fn points_in(region: &ConvexRegion) -> impl Iterator<Item = Point> {
    let middle = region.inner_point();
    let nudged = move |step: i64| {
        let share = |denominator: i64| Number::from(1) / Number::from(denominator);
        let nudges = region.corners().zip([share(step), share(step * step)]);
        nudges.fold(middle.clone(), |point, (corner, share)| point.towards(corner, &share))
    };
    std::iter::once(region.inner_point()).chain((2..).map(nudged))
}
