//! The posts of `docs/certificates.md`: where centers need to stand, numbered as a checker numbers them.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Line, Point, compare_directions, edges, on_segment, orientation, segments_cross, turn};
use starcut_polygon::{Budget, Interrupted, Polygon, Triangulation, parallel};

/// No checker could cope with more.
const MOST_POSTS: usize = 300_000;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Post {
    pub point: Point,
    /// The witnesses whose windows hold it there, and all that it sees. Both increase.
    pub pins: Vec<u32>,
    pub seen: Vec<u32>,
}

/// A box in doubles, which holds its points with room to spare.
#[derive(Clone, Copy)]
pub struct Hull([f64; 2], [f64; 2]);

impl Hull {
    pub fn new<'a>(points: impl IntoIterator<Item = &'a Point>) -> Self {
        points.into_iter().map(Point::to_f64).fold(
            Self([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]),
            |hull, at| {
                Self(
                    [0, 1].map(|axis| hull.0[axis].min(at[axis])),
                    [0, 1].map(|axis| hull.1[axis].max(at[axis])),
                )
            },
        )
    }

    /// Rounding keeps the order of numbers, so exact boxes that meet still do.
    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.0[axis] <= other.1[axis] && other.0[axis] <= self.1[axis])
    }
}

pub fn segments_meet([a, b]: [&Point; 2], [c, d]: [&Point; 2]) -> bool {
    segments_cross(a, b, c, d)
        || on_segment(a, b, c)
        || on_segment(a, b, d)
        || on_segment(c, d, a)
        || on_segment(c, d, b)
}

/// Whether `point` is in the `view` from `eye`, which is its visibility polygon.
pub fn is_in_view(eye: &Point, view: &[Point], point: &Point) -> bool {
    edges(view).any(|(a, b)| {
        [(eye, a), (b, eye), (a, b)].iter().all(|(from, to)| !orientation(from, to, point).is_right())
            && orientation(eye, a, b).is_left()
    })
}

/// The posts that see a witness, in order of point, of pins and of what they see.
pub fn posts(
    triangulation: &Triangulation,
    given: Option<&[Point]>,
    witnesses: &[&Point],
    views: &[Vec<Point>],
    budget: &Budget,
) -> Result<Vec<Post>, Interrupted> {
    let mut places = match given {
        Some(centers) => centers.iter().map(|center| (center.clone(), Vec::new())).collect(),
        None => where_stuck(triangulation, witnesses, views, budget)?,
    };
    places.sort_unstable();
    places.dedup();
    let touching = touching_points(triangulation.polygon());
    let hulls = views.iter().map(Hull::new).collect_vec();
    let post = |(point, pins): &(Point, Vec<u32>)| {
        let own = Hull::new([point]);
        let sees = |&witness: &usize| {
            hulls[witness].meets(&own) && is_in_view(witnesses[witness], &views[witness], point)
        };
        // Where rings touch, each wedge has a post. It is told by the last edge that leaves before the witness.
        let wedge = |&witness: &u32| {
            let ends = touching.get(point)?.iter();
            let order = |a: &Point, b: &Point| compare_directions(point, a, point, b);
            let is_before = |end: &Point| order(end, witnesses[witness as usize]).is_le();
            ends.position_max_by(|a, b| is_before(a).cmp(&is_before(b)).then(order(a, b)))
        };
        let by_wedge =
            (0..witnesses.len()).filter(sees).map(|witness| witness as u32).into_group_map_by(wedge);
        let post = |seen| Post { point: point.clone(), pins: pins.clone(), seen };
        budget.check().map(|()| by_wedge.into_values().sorted().map(post).collect_vec())
    };
    parallel::map_if(places.len() > 2000, &places, post).into_iter().flatten_ok().collect()
}

/// The points where rings touch, each with the ends of the edges that leave it.
pub fn touching_points(polygon: &Polygon) -> HashMap<&Point, Vec<&Point>> {
    let mut leaving: HashMap<&Point, Vec<&Point>> = HashMap::new();
    for (from, to) in polygon.rings().filter(|_| polygon.hole_count() > 0).flat_map(edges) {
        leaving.entry(from).or_default().push(to);
    }
    leaving.retain(|_, ends| ends.len() > 1);
    leaving
}

fn where_stuck(
    triangulation: &Triangulation,
    witnesses: &[&Point],
    views: &[Vec<Point>],
    budget: &Budget,
) -> Result<Vec<(Point, Vec<u32>)>, Interrupted> {
    let polygon = triangulation.polygon();
    let windows = views.iter().zip(witnesses).zip(0..).flat_map(|((view, &eye), pin)| {
        edges(view)
            .filter(move |(a, b)| orientation(eye, a, b).is_collinear())
            .map(move |(a, b)| ([a, b], Some(pin)))
    });
    let barriers = polygon.rings().flat_map(edges).map(|(a, b)| ([a, b], None)).chain(windows);
    let barriers = barriers.map(|(ends, pin)| (Hull::new(ends), ends, pin));
    let barriers = barriers.sorted_by(|a, b| a.0.0[0].total_cmp(&b.0.0[0])).collect_vec();
    let corners = polygon.points().iter().sorted().collect_vec();
    let mut places = corners.iter().map(|&corner| (corner.clone(), Vec::new())).collect_vec();
    for (first, (hull, one, pin)) in barriers.iter().enumerate() {
        budget.check()?;
        let later = barriers[first + 1..].iter().take_while(|(other, ..)| other.0[0] <= hull.1[0]);
        for (_, other, other_pin) in
            later.filter(|(other, _, its_pin)| pin.or(*its_pin).is_some() && other.meets(hull))
        {
            let [[a, b], [c, d]] = if one[0] < one[1] { [*one, *other] } else { [*other, *one] };
            if a < b && c > d && turn(a, b, c, d).is_left() && segments_meet([a, b], [c, d]) {
                let point = Line::through(a, b).crossing(&Line::through(c, d));
                let point = point.filter(|point| corners.binary_search(&point).is_err());
                places.extend(
                    point.map(|point| (point, pin.iter().chain(other_pin).copied().sorted().collect())),
                );
            }
        }
        if places.len() > MOST_POSTS + corners.len() {
            return Err(Interrupted);
        }
    }
    Ok(places)
}
