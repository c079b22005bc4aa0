//! The finitely many points at which centers need to stand.

use itertools::Itertools;

use crate::plane::{Point, cross, do_meet, hit, near_pairs};
use crate::polygon::Polygon;
use crate::refusal::{Clock, Refusal, ensure};
use crate::view::View;

const MOST_POSTS: usize = 1_000_000;

/// A place for a center. Witnesses are named by their numbers, in increasing order.
pub struct Post {
    pub point: Point,
    /// The witnesses whose windows hold it there.
    pub pins: Vec<usize>,
    /// The witnesses that it sees.
    pub seen: Vec<usize>,
}

/// The posts that see a witness, ordered by point, by pins and by what they see. `given` centers are the only posts.
pub fn posts(
    polygon: &Polygon,
    given: Option<Vec<Point>>,
    views: &[View],
    clock: Clock,
) -> Result<Vec<Post>, Refusal> {
    let places = match given {
        Some(centers) => centers.into_iter().map(|center| (center, Vec::new())).collect(),
        None => where_stuck(polygon, views, clock)?,
    };
    let mut posts = Vec::new();
    for (point, pins) in places.into_iter().sorted().dedup() {
        clock.tick()?;
        // Where rings touch, a simple piece lies in only one of the wedges.
        let wedge = |&witness: &usize| {
            polygon.is_touching_point(&point).then(|| polygon.wedge([&point, views[witness].eye]))
        };
        let by_wedge = views.iter().positions(|view| view.sees(&point)).into_group_map_by(wedge);
        posts.extend(by_wedge.into_values().sorted().map(|seen| Post {
            point: point.clone(),
            pins: pins.clone(),
            seen,
        }));
    }
    Ok(posts)
}

/// The corners, and the points where two windows or edges stop a center that is pushed rightwards, or else upwards.
fn where_stuck(polygon: &Polygon, views: &[View], clock: Clock) -> Result<Vec<(Point, Vec<usize>)>, Refusal> {
    let windows: Vec<_> = views.iter().map(|view| clock.tick().map(|()| view.windows())).try_collect()?;
    let owned = windows
        .iter()
        .zip(0..)
        .flat_map(|(own, pin)| own.iter().map(move |ends| (ends.each_ref(), Some(pin))));
    let (barriers, pins): (Vec<_>, Vec<_>) = polygon.edges().map(|edge| (edge, None)).chain(owned).unzip();
    let corners = polygon.corners().sorted().collect_vec();
    let mut places = corners.iter().map(|&corner| (corner.clone(), Vec::new())).collect_vec();
    for [one, other] in near_pairs(&barriers).flat_map(|[a, b]| [[a, b], [b, a]]) {
        clock.tick()?;
        let ([a, b], [c, d]) = (barriers[one], barriers[other]);
        if a < b && c > d && cross(&(b - a), &(d - c)) > 0 && do_meet([a, b], [c, d]) {
            let point = hit(a, &(b - a), [c, d]);
            if corners.binary_search(&&point).is_err() {
                places.push((point, [pins[one], pins[other]].into_iter().flatten().sorted().collect()));
            }
            ensure!(places.len() <= MOST_POSTS, "the witnesses have more than {MOST_POSTS} posts");
        }
    }
    Ok(places)
}
