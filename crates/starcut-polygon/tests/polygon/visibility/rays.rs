//! `locate`, `fan` and `shoot`.

use itertools::Itertools;
use starcut_kernel::{Line, Number, Point, segments_cross};
use starcut_polygon::{CornerId, Hit, TriangleId, Triangulation};

use super::oracle::{contains, first_contact, in_wedge};
use super::{probes, triangulations};
use crate::support::{edges, is_inside, is_on, stretches};

fn ring_of(triangulation: &Triangulation, triangle: TriangleId) -> [Point; 3] {
    triangulation.triangle_points(triangle).map(Point::clone)
}

fn holds(triangulation: &Triangulation, triangle: TriangleId, point: &Point) -> bool {
    let ring = ring_of(triangulation, triangle);
    is_on(&ring, point) || is_inside(&ring, point)
}

#[test]
fn locate_finds_exactly_the_points_of_the_polygon_from_any_hint() {
    for triangulation in triangulations() {
        for (point, hint) in probes(&triangulation).iter().zip(triangulation.triangles().cycle()) {
            let expected = contains(triangulation.polygon(), point).then_some(true);
            for hint in [None, Some(hint)] {
                let found =
                    triangulation.locate(point, hint).map(|found| holds(&triangulation, found, point));
                assert_eq!(found, expected, "{point} in {:?}", triangulation.polygon());
            }
        }
    }
}

#[test]
fn a_fan_sweeps_the_wedge_of_its_corner() {
    for triangulation in triangulations() {
        let polygon = triangulation.polygon();
        for corner in polygon.corners() {
            let fan = triangulation.fan(corner).collect_vec();
            assert_eq!(polygon.point(triangulation.end(fan[0])), polygon.point(polygon.next(corner)));
            for (side, next) in fan.iter().tuple_windows() {
                assert_eq!(triangulation.start(side.previous()), triangulation.end(*next), "{polygon:?}");
            }
            let sides = triangulation.triangles().flat_map(|triangle| triangulation.sides(triangle));
            let expected = sides.filter(|&side| {
                let [start, end] = [side, side.next()].map(|side| polygon.point(triangulation.start(side)));
                start == polygon.point(corner) && in_wedge(polygon, corner, end)
            });
            let found = fan.into_iter().sorted_by_key(|side| side.triangle);
            assert_eq!(found.collect_vec(), expected.collect_vec(), "{corner:?} of {polygon:?}");
        }
    }
}

#[test]
fn a_shot_stops_at_its_first_contact_and_reports_the_triangles_on_the_way() {
    for triangulation in triangulations() {
        let (polygon, probes) = (triangulation.polygon(), probes(&triangulation));
        for corner in polygon.corners() {
            let start = polygon.point(corner);
            let targets = polygon.points().iter().chain(probes.iter().skip(corner.index()).step_by(9));
            for target in targets.filter(|&target| target != start) {
                let beyond = target.towards(start, &Number::from(2));
                assert_shot(&triangulation, corner, &Line::through(start, target), target);
                assert_shot(&triangulation, corner, &Line::through(target, start), &beyond);
            }
        }
    }
}

/// `ahead` is a point of `line` that lies beyond the corner.
fn assert_shot(triangulation: &Triangulation, corner: CornerId, line: &Line, ahead: &Point) {
    let polygon = triangulation.polygon();
    let start = polygon.point(corner);
    let case = || format!("{line:?} from {corner:?} of {:?}", polygon.rings().collect_vec());
    let mut passed = Vec::new();
    let hit = triangulation.shoot(corner, line, |triangle| passed.push(triangle));
    if !in_wedge(polygon, corner, ahead) {
        return assert_eq!((hit, passed), (None, vec![]), "{}", case());
    }

    let (edge, end) = first_contact(polygon, start, ahead).unwrap();
    let reached = |&other: &CornerId| *polygon.point(other) == end && in_wedge(polygon, other, start);
    let expected = polygon.corners().find(reached).map_or(Hit::Edge(edge, end.clone()), Hit::Corner);
    assert_eq!(hit, Some(expected), "{}", case());

    let mut stops = Vec::new();
    for ring in triangulation.triangles().map(|triangle| ring_of(triangulation, triangle)) {
        let crossed = edges(&ring).filter(|(a, b)| segments_cross(start, &end, a, b));
        stops.extend(crossed.filter_map(|(a, b)| line.crossing(&Line::through(a, b))));
    }
    let mut on_the_way = stretches(start, &end, &stops);
    if end < *start {
        on_the_way.reverse();
    }
    assert_eq!(passed.len(), on_the_way.len(), "{}", case());
    for (&triangle, point) in passed.iter().zip(&on_the_way) {
        assert!(holds(triangulation, triangle, point), "{}", case());
    }
}
