//! `look`, and the queries that are built on it.

use itertools::Itertools;
use starcut_kernel::{Line, Number, Point, on_segment, orientation};
use starcut_polygon::{CornerId, Polygon, Seen, Triangulation};

use super::oracle::{Stretch, View, contains, corners_at, first_contact, in_wedge, passes_a_corner};
use super::{probes, triangulations};
use crate::support::{edges, signed_area};

/// One call of `look`, beside what brute force sees.
struct Case<'a> {
    triangulation: &'a Triangulation,
    polygon: &'a Polygon,
    viewer: &'a Point,
    reports: Vec<Seen>,
    view: &'a View,
}

impl std::fmt::Display for Case<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "from {} in {:?}", self.viewer, self.polygon.rings().collect_vec())
    }
}

#[test]
fn look_reports_what_is_seen_from_any_triangle_that_holds_the_viewer() {
    for triangulation in &triangulations().collect_vec() {
        let polygon = triangulation.polygon();
        for viewer in &probes(triangulation) {
            let holding = triangulation.triangles().filter(|&triangle| triangulation.holds(triangle, viewer));
            let by_wedge = holding.into_group_map_by(|&triangle| {
                triangulation.corners(triangle).into_iter().find(|&corner| polygon.point(corner) == viewer)
            });
            for (wedge, triangles) in by_wedge {
                let view = &View::new(polygon, viewer, wedge);
                for triangle in triangles {
                    let mut reports = Vec::new();
                    triangulation.look(viewer, triangle, |seen| reports.push(seen));
                    let case = Case { triangulation, polygon, viewer, reports, view };
                    case.assert_edges();
                    case.assert_corners();
                    case.assert_triangles();
                }
            }
        }
    }
}

impl Case<'_> {
    fn sight_line(&self, corner: CornerId) -> Line {
        Line::through(self.viewer, self.polygon.point(corner))
    }

    fn assert_edges(&self) {
        let is_in_line = |edge| self.polygon.edge_line(edge).side(self.viewer).is_collinear();
        let (mut stretches, mut in_line) = (Vec::new(), Vec::new());
        for &seen in &self.reports {
            let Seen::Edge { edge, after, before } = seen else { continue };
            let line = self.polygon.edge_line(edge);
            if is_in_line(edge) {
                assert_eq!((after, before), (None, None), "{self}");
                in_line.push(edge);
                continue;
            }
            let shadow = |corner| self.sight_line(corner).crossing(&line).unwrap();
            let (from, to) =
                (after.map_or(line.from.clone(), shadow), before.map_or(line.to.clone(), shadow));
            assert_eq!([after.is_none(), before.is_none()], [from == line.from, to == line.to], "{self}");
            stretches.push(Stretch { edge, from, to });
        }
        assert_same_cycle(stretches, &self.view.stretches, self);

        let is_seen = |edge| {
            let Line { from, to } = self.polygon.edge_line(edge);
            self.view.sees(&from.midpoint(&to))
        };
        in_line.sort();
        let expected = self.polygon.corners().filter(|&edge| is_in_line(edge) && is_seen(edge));
        assert_eq!(in_line, expected.collect_vec(), "{self}");
    }

    fn assert_corners(&self) {
        let reported = self.reports.iter().filter_map(|seen| match *seen {
            Seen::Corner { corner, grazing } => Some((self.polygon.point(corner), grazing)),
            _ => None,
        });
        let seen = self.polygon.points().iter().filter(|point| self.view.sees(point));
        let expected = seen.map(|point| (point, passes_a_corner(self.polygon, self.viewer, point)));
        assert_eq!(
            reported.sorted().dedup().collect_vec(),
            expected.sorted().dedup().collect_vec(),
            "{self}"
        );
    }

    fn assert_triangles(&self) {
        let mut area = Number::from(0);
        for &seen in &self.reports {
            let Seen::Triangle { triangle, between } = seen else { continue };
            let mut part = self.triangulation.triangle_points(triangle).map(Point::clone).to_vec();
            assert_eq!(between.is_none(), self.triangulation.holds(triangle, self.viewer), "{self}");
            if let Some([right, left]) = between {
                part = clip(&clip(&part, &self.sight_line(right)), &self.sight_line(left).reversed());
            }
            let part_area = signed_area(&part);
            assert!(!part_area.is_zero() && part.iter().all(|point| self.view.sees(point)), "{self}");
            area = area + part_area;
        }
        assert_eq!(area, self.view.area(), "{self}");
    }
}

/// The part of a convex ring on the left of `line`.
fn clip(ring: &[Point], line: &Line) -> Vec<Point> {
    let mut part = Vec::new();
    for (from, to) in edges(ring) {
        if !line.side(from).is_right() {
            part.push(from.clone());
        }
        if !line.side(from).is_collinear() && line.side(from) == line.side(to).reversed() {
            part.extend(line.crossing(&Line::through(from, to)));
        }
    }
    part
}

#[track_caller]
fn assert_same_cycle<T: PartialEq + std::fmt::Debug>(
    mut found: Vec<T>,
    expected: &[T],
    case: impl std::fmt::Display,
) {
    let start = found.iter().position(|entry| *entry == expected[0]);
    found.rotate_left(start.unwrap_or(0));
    assert_eq!(found, expected, "{case}");
}

#[test]
fn a_visibility_polygon_joins_the_seen_stretches_along_lines_of_sight() {
    for triangulation in triangulations() {
        let polygon = triangulation.polygon();
        for viewer in &probes(&triangulation) {
            let case = format!("from {viewer} in {:?}", polygon.rings().collect_vec());
            let ring = triangulation.visibility_polygon(viewer);
            assert_eq!(ring.is_some(), contains(polygon, viewer), "{case}");
            let Some(ring) = ring else { continue };

            let view = View::new(polygon, viewer, None);
            let facing = edges(&ring).filter(|(from, to)| !orientation(from, to, viewer).is_collinear());
            let expected = view.stretches.iter().map(|stretch| (&stretch.from, &stretch.to)).collect_vec();
            assert_same_cycle(facing.collect(), &expected, &case);
            for (before, point, after) in ring.iter().circular_tuple_windows() {
                let folds_back = on_segment(before, point, after) || on_segment(after, point, before);
                assert!(!folds_back && view.sees(&before.midpoint(point)), "{ring:?} {case}");
            }
        }
    }
}

#[test]
fn visible_corners_are_the_ends_of_diagonals_and_edges() {
    for triangulation in triangulations() {
        let polygon = triangulation.polygon();
        let is_joined = |corner: CornerId, other: CornerId| {
            let (here, there) = (polygon.point(corner), polygon.point(other));
            !corners_at(polygon, here).contains(&other)
                && in_wedge(polygon, corner, there)
                && in_wedge(polygon, other, here)
                && first_contact(polygon, here, there).is_some_and(|(_, contact)| contact == *there)
        };
        for (corner, visible) in polygon.corners().zip_eq(triangulation.visibility_graph()) {
            let expected = polygon.corners().filter(|&other| is_joined(corner, other)).collect_vec();
            assert_eq!(visible, expected, "{corner:?} of {:?}", polygon.rings().collect_vec());
        }
    }
}
