//! Shortest paths against their definition: a path in a simple polygon is the shortest exactly when
//! it stays inside and is taut at every bend.

use crate::support::{polygon, sees, signed_area, simple_polygons};
use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Number, Orientation, Point, on_segment, orientation};
use starcut_polygon::{CornerId, GeodesicError, Geodesics, Polygon, TriangleId, Triangulation, generate};

fn assert_shortest(polygon: &Polygon, from: &Point, bends: &[CornerId], to: &Point) {
    let path =
        [from].into_iter().chain(bends.iter().map(|&bend| polygon.point(bend))).chain([to]).collect_vec();
    for (a, b) in path.iter().tuple_windows() {
        assert!(sees(polygon.points(), a, b), "{path:?} leaves {polygon:?}");
    }
    for ((a, b, c), &bend) in path.iter().tuple_windows().zip(bends) {
        let turn = orientation(a, b, c);
        assert!(!turn.is_collinear(), "{path:?} does not bend at {b} in {polygon:?}");
        // The boundary must lie in the crook of the bend, or the path could be pulled tighter.
        for wall in [polygon.previous(bend), polygon.next(bend)].map(|corner| polygon.point(corner)) {
            let sides = [orientation(a, b, wall), orientation(b, c, wall)];
            assert!(!sides.contains(&turn.reversed()), "{path:?} is slack at {b} in {polygon:?}");
        }
        assert!(polygon.is_reflex(bend));
    }
}

#[test]
fn trees_and_single_paths_are_shortest() {
    for polygon in simple_polygons(180).chain([generate::on_grid(60, 9, 1), generate::random(60, 2)]) {
        let meshes = [Triangulation::new(&polygon), Triangulation::well_shaped(&polygon)];
        let [plain, shaped] = meshes.each_ref().map(|mesh| Geodesics::new(mesh).unwrap());
        for root in polygon.corners() {
            let tree = plain.tree_from(root);
            assert_eq!(tree, shaped.tree_from(root));
            assert_eq!((tree.root(), tree.parent(root)), (root, None));
            for corner in polygon.corners() {
                let path = tree.path_to(corner);
                assert_eq!(path, plain.between_corners(root, corner), "{polygon:?}");
                assert_eq!(path, shaped.between_corners(root, corner), "{polygon:?}");
                if let [_, bends @ .., _] = path.as_slice() {
                    assert_shortest(&polygon, polygon.point(root), bends, polygon.point(corner));
                }
            }
        }
    }
}

/// A point of a random triangle, often on a side or at a corner.
fn located_point(mesh: &Triangulation, rng: &mut Rng) -> (Point, TriangleId) {
    let triangle = TriangleId::new(rng.usize(..mesh.triangles().len()));
    let [a, b, c] = mesh.corners(triangle).map(|corner| mesh.polygon().point(corner));
    let mut share = || Number::from(rng.i32(0..=3)) / Number::from(3);
    (a.towards(b, &share()).towards(c, &share()), triangle)
}

#[test]
fn paths_between_points_are_shortest() {
    let mut rng = Rng::with_seed(1);
    for polygon in simple_polygons(300) {
        let mesh = Triangulation::new(&polygon);
        let geodesics = Geodesics::new(&mesh).unwrap();
        for _ in 0..30 {
            let [(from, first), (to, last)] = [(); 2].map(|()| located_point(&mesh, &mut rng));
            let bends = geodesics.between_points((&from, first), (&to, last)).unwrap();
            assert_shortest(&polygon, &from, &bends, &to);
        }
    }
}

/// Every corner on a path, in order, those that it passes straight through included.
fn corners_on(polygon: &Polygon, path: &[CornerId]) -> Vec<CornerId> {
    let along = |(&from, &to): (&CornerId, &CornerId)| {
        let (a, b) = (polygon.point(from), polygon.point(to));
        let on = polygon.corners().filter(|&corner| on_segment(a, b, polygon.point(corner)));
        let mut on = on.sorted_by_key(|&corner| polygon.point(corner)).collect_vec();
        if b < a {
            on.reverse();
        }
        on
    };
    [path[0]].into_iter().chain(path.iter().tuple_windows().flat_map(along)).dedup().collect()
}

#[test]
fn pseudo_triangles_are_made_of_the_three_paths() {
    let mut rng = Rng::with_seed(2);
    let (mut with_area, mut with_tails, mut flat) = (0, 0, 0);
    for polygon in simple_polygons(300) {
        let mesh = Triangulation::new(&polygon);
        let geodesics = Geodesics::new(&mesh).unwrap();
        for _ in 0..20 {
            let mut corners = [(); 3].map(|()| CornerId::new(rng.usize(..polygon.corner_count())));
            corners.sort();
            let shape = geodesics.pseudo_triangle(corners);
            for (i, j) in [(0, 1), (1, 2), (2, 0)] {
                let back = shape.tails[j].iter().rev();
                let joined = shape.tails[i].iter().chain(&shape.chains[i]).chain(back).copied().collect_vec();
                let direct = geodesics.between_corners(corners[i], corners[j]);
                assert_eq!(corners_on(&polygon, &joined), corners_on(&polygon, &direct), "{polygon:?}");
            }
            if !shape.has_area() {
                assert!(shape.apexes.iter().all_equal() && corners.contains(&shape.apexes[0]));
                flat += 1;
                continue;
            }
            let rim = shape.chains.iter().flat_map(|chain| &chain[1..]);
            let rim = rim.map(|&corner| polygon.point(corner).clone()).collect_vec();
            assert!(Polygon::new(rim.clone()).is_ok() && signed_area(&rim) > Number::from(0), "{polygon:?}");
            for chain in &shape.chains {
                for (a, b, c) in chain.iter().map(|&corner| polygon.point(corner)).tuple_windows() {
                    assert_eq!(orientation(a, b, c), Orientation::Right);
                }
            }
            with_area += 1;
            with_tails += usize::from(shape.apexes != corners);
        }
    }
    assert!(with_area > 1_000 && with_tails > 200 && flat > 200, "{with_area}, {with_tails}, {flat}");
}

#[test]
fn holes_and_misplaced_points_are_refused() {
    let frame = Triangulation::new(&polygon("0 0, 9 0, 0 9 | 1 1, 2 1, 1 2"));
    assert_eq!(Geodesics::new(&frame).unwrap_err(), GeodesicError::Holes);

    let triangle = Triangulation::new(&polygon("0 0, 9 0, 0 9"));
    let geodesics = Geodesics::new(&triangle).unwrap();
    let (inside, outside, only) = (Point::from([1, 1]), Point::from([5, 5]), TriangleId::new(0));
    for (point, triangle) in [(&outside, only), (&inside, TriangleId::new(1))] {
        let refusal = geodesics.between_points((&inside, only), (point, triangle));
        assert_eq!(refusal, Err(GeodesicError::NotInTriangle(point.clone())));
    }
}
