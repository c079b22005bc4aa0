//! Finding a point that no center sees.

use itertools::Itertools;
use starcut_dp::Center;
use starcut_kernel::{ConvexRegion, Line, Number, Point, on_segment};
use starcut_polygon::{Budget, Interrupted, Seen, Triangulation};

/// A point of the polygon, well away from all that `centers` see, if there is one.
pub fn unseen_point(
    triangulation: &Triangulation,
    centers: &[Center],
    budget: &Budget,
) -> Result<Option<Point>, Interrupted> {
    let whole = |triangle| {
        let [a, b, c] = triangulation.triangle_points(triangle);
        vec![ConvexRegion::triangle(a, b, c)]
    };
    let mut dark: Vec<Vec<ConvexRegion>> = triangulation.triangles().map(whole).collect();
    for Center { point, triangle } in centers {
        budget.check()?;
        triangulation.look(point, *triangle, |seen| {
            let Seen::Triangle { triangle, between } = seen else { return };
            let parts = std::mem::take(&mut dark[triangle.index()]);
            let Some([right, left]) =
                between.map(|corners| corners.map(|corner| triangulation.polygon().point(corner)))
            else {
                return;
            };
            // What stays dark is right of the cone, or else left of it.
            let (right, left) = (Line::through(point, right), Line::through(point, left));
            let split = |part: ConvexRegion| {
                [part.clipped(&right.reversed()), part.clip(&right).and_then(|rest| rest.clip(&left))]
            };
            dark[triangle.index()] =
                parts.into_iter().flat_map(split).flatten().filter(ConvexRegion::has_area).collect();
        });
    }
    let Some(darkest) = dark.iter().flatten().max_by(|a, b| a.rough_area().total_cmp(&b.rough_area())) else {
        return Ok(None);
    };
    // A line of sight without width may still cross the region, between two corners that it grazes.
    let is_grazed = |point: &Point| {
        let mut pairs = centers.iter().cartesian_product(triangulation.polygon().points());
        pairs.any(|(center, corner)| center.point != *corner && on_segment(&center.point, point, corner))
    };
    Ok(points_in(darkest).find(|point| !is_grazed(point)))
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
