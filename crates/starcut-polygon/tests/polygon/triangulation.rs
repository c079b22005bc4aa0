//! Triangulations are valid, and their adjacency is right.

use crate::support::{polygon, polygons_with_holes, simple_polygons};
use itertools::Itertools;
use starcut_kernel::{Number, Point, orientation};
use starcut_polygon::{Across, CornerId, Polygon, Side, Triangulation, generate};

fn all_sides(mesh: &Triangulation) -> impl Iterator<Item = Side> {
    mesh.triangles().flat_map(|triangle| mesh.sides(triangle))
}

/// Positive triangles whose sides pair up, but for the polygon's edges, tile the polygon.
fn assert_valid(mesh: &Triangulation) {
    let polygon = mesh.polygon();
    for triangle in mesh.triangles() {
        let [a, b, c] = mesh.corners(triangle).map(|corner| polygon.point(corner));
        assert!(orientation(a, b, c).is_left(), "{polygon:?}");
    }
    for side in all_sides(mesh) {
        match mesh.across(side) {
            Across::Triangle(twin) => {
                assert_eq!(mesh.across(twin), Across::Triangle(side), "{polygon:?}");
                assert_eq!(mesh.start(side), mesh.end(twin), "{polygon:?}");
            }
            Across::Edge(corner) => assert_eq!(mesh.edge_side(corner), side, "{polygon:?}"),
        }
    }
    for corner in polygon.corners() {
        let side = mesh.edge_side(corner);
        assert_eq!(mesh.across(side), Across::Edge(corner), "{polygon:?}");
        assert_eq!(mesh.start(side), corner, "{polygon:?}");
        assert_eq!(polygon.point(mesh.end(side)), polygon.point(polygon.next(corner)), "{polygon:?}");
    }
    let touches = polygon.corner_count() - polygon.points().iter().unique().count();
    assert_eq!(mesh.triangles().len(), polygon.corner_count() + 2 * (polygon.hole_count() - touches) - 2);
}

fn assert_both_valid(polygon: &Polygon) {
    assert_valid(&Triangulation::new(polygon));
    assert_valid(&Triangulation::well_shaped(polygon));
}

#[test]
fn small_polygons_in_every_guise() {
    for (seed, polygon) in (0..).zip(simple_polygons(600).chain(polygons_with_holes(300))) {
        assert_both_valid(&polygon);
        generate::variants(&polygon, seed).iter().for_each(|(_, variant)| assert_both_valid(variant));
    }
}

#[test]
fn larger_polygons() {
    assert_both_valid(&generate::random(600, 1));
    assert_both_valid(&generate::on_grid(400, 20, 2));
    assert_both_valid(&generate::orthogonal(3_000, 3));
    assert_both_valid(&generate::room(500, 4));
}

#[test]
fn many_holes_at_one_point() {
    let petals = polygon(
        "-9 -9, 9 -9, 9 9, -9 9 | 0 0, 4 1, 4 2 | 0 0, 0 4, 1 4 | 0 0, -4 1, -4 0 | 0 0, -4 -2, -4 -3 \
         | 0 0, -1 -4, 1 -4 | 0 0, 4 -1, 4 -2",
    );
    for seed in 0..40 {
        generate::variants(&petals, seed).iter().for_each(|(_, variant)| assert_both_valid(variant));
    }
}

#[test]
fn coordinates_beyond_doubles() {
    for (scale, shift) in [("1e400", "0"), ("1e-400", "0"), ("1e-30", "1/3"), ("0.1", "0")] {
        let [scale, shift]: [Number; 2] = [scale, shift].map(|text| text.parse().unwrap());
        let moved = |point: &Point| Point::new(point.x() * &scale + &shift, point.y() * &scale - &shift);
        for polygon in simple_polygons(15).chain(polygons_with_holes(6)) {
            assert_both_valid(&polygon.map_points(moved).unwrap());
        }
    }
}

#[test]
fn well_shaped_triangles_have_empty_circles() {
    for seed in 0..40 {
        let mesh = Triangulation::well_shaped(&generate::on_grid(40, 30, seed));
        let position = |side| mesh.polygon().point(mesh.start(side)).approx().map(|value| value as i64);
        for side in all_sides(&mesh) {
            let Across::Triangle(twin) = mesh.across(side) else { continue };
            let [px, py] = position(twin.previous());
            let [a, b, c] = mesh.sides(side.triangle).map(position).map(|[x, y]| [x - px, y - py]);
            let term =
                |[x, y]: [i64; 2], u: [i64; 2], v: [i64; 2]| (x * x + y * y) * (u[0] * v[1] - u[1] * v[0]);
            assert!(term(a, b, c) + term(b, c, a) + term(c, a, b) <= 0, "{:?}", mesh.polygon());
        }
    }
}

#[test]
fn square_with_a_straight_corner_and_a_touching_hole() {
    let mesh = Triangulation::new(&polygon("0 0, 3 0, 6 0, 6 6, 0 6 | 0 3, 3 4, 3 2"));
    let describe = |triangle| {
        let corner = |corner: CornerId| format!("{} #{}", mesh.polygon().point(corner), corner.index());
        mesh.corners(triangle).map(corner).join("  ")
    };
    insta::assert_snapshot!(mesh.triangles().map(describe).join("\n"));
}
