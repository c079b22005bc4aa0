//! A clipped region against the list of half-planes that made it.

use crate::support::{Known, families, pick, turn_of};
use fastrand::Rng;
use starcut_kernel::{ConvexRegion, Line, Orientation, Point, orientation};

type HalfPlane<'a> = [&'a Known; 2];

fn satisfies(half_planes: &[HalfPlane], point: &Known) -> bool {
    half_planes.iter().all(|&[from, to]| !turn_of([from, to, from, point]).is_right())
}

/// The extreme points are the crossings of two boundary lines that lie in all the half-planes.
fn extreme_points(half_planes: &[HalfPlane]) -> Vec<Point> {
    let pairs = (0..half_planes.len()).flat_map(|i| (0..i).map(move |j| (half_planes[i], half_planes[j])));
    let crossings = pairs.filter_map(|([a, b], [c, d])| Known::crossing([a, b, c, d]));
    let mut points: Vec<_> =
        crossings.filter(|known| satisfies(half_planes, known)).map(|known| known.point).collect();
    points.sort();
    points.dedup();
    points
}

fn assert_well_formed(region: &ConvexRegion) {
    let corners: Vec<_> = region.corners().collect();
    let inner = region.inner_point();
    assert!(region.contains(&inner));
    assert_eq!(region.has_area(), corners.len() > 2);
    for index in (0..corners.len()).filter(|_| region.has_area()) {
        let [a, b, c] = [0, 1, 2].map(|step| corners[(index + step) % corners.len()]);
        assert!(orientation(a, b, c).is_left() && orientation(a, b, &inner).is_left(), "{region:?}");
    }
}

#[test]
fn clipping_keeps_what_lies_in_every_half_plane() {
    let mut rng = Rng::with_seed(1);
    // How often a region was empty, a point, a segment and a polygon.
    let mut shapes = [0; 4];
    for family in families(&mut rng) {
        let given = &family[..10];
        for _ in 0..8 {
            let [a, b, c] = pick(given, &mut rng);
            let mut half_planes = match turn_of([a, b, a, c]) {
                Orientation::Left => vec![[a, b], [b, c], [c, a]],
                Orientation::Right => vec![[b, a], [c, b], [a, c]],
                Orientation::Collinear => continue,
            };
            let mut region = ConvexRegion::triangle(&a.point, &b.point, &c.point);
            for _ in 0..4 {
                let cut = if rng.u32(..4) == 0 { [b, a] } else { pick(given, &mut rng) };
                half_planes.push(cut);
                let line = Line::through(&cut[0].point, &cut[1].point);
                let expected = extreme_points(&half_planes);
                shapes[expected.len().min(3)] += 1;
                let clipped = region.clipped(&line);
                let mut corners: Vec<_> = clipped.iter().flat_map(ConvexRegion::corners).cloned().collect();
                corners.sort();
                assert_eq!(corners, expected);
                let reaches_left = expected.iter().any(|corner| line.side(corner).is_left());
                assert_eq!(region.reaches(&line, Orientation::Left), reaches_left);

                let Some(clipped) = clipped else { break };
                region = clipped;
                assert_well_formed(&region);
                assert!(region.corners().all(|corner| corner.degree() <= 1));
                for probe in given {
                    assert_eq!(region.contains(&probe.point), satisfies(&half_planes, probe));
                }
            }
        }
    }
    assert!(shapes.iter().all(|&count| count >= 20), "{shapes:?}");
}

#[test]
fn flat_triangles_and_boxes_are_segments_or_points() {
    let corners = |region: ConvexRegion| region.corners().map(Point::to_string).collect::<String>();
    let [a, b, c, d] = [[0, 0], [1, 1], [3, 3], [3, -1]].map(Point::from);
    assert_eq!(corners(ConvexRegion::triangle(&b, &c, &a)), "(0, 0)(3, 3)");
    assert_eq!(corners(ConvexRegion::triangle(&b, &b, &b)), "(1, 1)");

    let boxed = |points: &[&Point]| ConvexRegion::bounding_box(points.iter().copied()).map(corners);
    assert_eq!(boxed(&[]), None);
    assert_eq!(boxed(&[&b]).unwrap(), "(1, 1)");
    assert_eq!(boxed(&[&c, &d]).unwrap(), "(3, -1)(3, 3)");
    assert_eq!(boxed(&[&a, &b, &c, &d]).unwrap(), "(0, -1)(3, -1)(3, 3)(0, 3)");
}
