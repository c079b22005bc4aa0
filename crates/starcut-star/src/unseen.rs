//! Finding a point that no center sees.

use starcut_dp::Center;
use starcut_kernel::{ConvexRegion, Line, Point};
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
    Ok(dark
        .iter()
        .flatten()
        .max_by(|a, b| a.rough_area().total_cmp(&b.rough_area()))
        .map(ConvexRegion::inner_point))
}
