//! The validating sweep against a comparison of all pairs.

use crate::support::{
    edges, is_inside, is_on, polygon, polygons_with_holes, ring, rings, signed_area, stretches,
};
use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Number, Point, on_segment, segments_cross};
use starcut_polygon::{Polygon, PolygonError, RingPart};

fn without_repeats(ring: &[Point]) -> Vec<Point> {
    edges(ring).filter(|(a, b)| a != b).map(|(a, _)| a.clone()).collect()
}

fn is_simple(ring: &[Point]) -> bool {
    let holds_only_its_ends = |(a, b)| ring.iter().filter(|point| on_segment(a, b, point)).count() == 2;
    ring.len() >= 3
        && edges(ring).all(holds_only_its_ends)
        && edges(ring).cartesian_product(edges(ring)).all(|((a, b), (c, d))| !segments_cross(a, b, c, d))
}

/// Whether all of `ring`, but for single points, is strictly on the given side of `other`.
fn keeps_to(ring: &[Point], other: &[Point], inside: bool) -> bool {
    edges(ring).all(|(a, b)| {
        edges(other).all(|(c, d)| !segments_cross(a, b, c, d))
            && stretches(a, b, other)
                .iter()
                .all(|point| !is_on(other, point) && is_inside(other, point) == inside)
    })
}

/// The interior is connected if the graph of rings and the points where they touch has no cycle.
fn is_connected(rings: &[Vec<Point>]) -> bool {
    let mut groups = (0..rings.len()).collect_vec();
    rings.iter().flatten().unique().all(|point| {
        let met = (0..rings.len())
            .filter(|&ring| is_on(&rings[ring], point))
            .map(|ring| groups[ring])
            .collect_vec();
        groups.iter_mut().filter(|group| met.contains(group)).for_each(|group| *group = met[0]);
        met.iter().all_unique()
    })
}

fn is_valid(given: &[Vec<Point>]) -> bool {
    let rings = given.iter().map(|ring| without_repeats(ring)).collect_vec();
    let mut pairs = (1..rings.len()).cartesian_product(0..rings.len()).filter(|(hole, other)| hole != other);
    rings.iter().all(|ring| is_simple(ring))
        && pairs.all(|(hole, other)| keeps_to(&rings[hole], &rings[other], other == 0))
        && is_connected(&rings)
}

/// Checks that the places which an error names are where it says.
fn assert_truthful(given: &[Vec<Point>], error: &PolygonError) {
    let holds = |part: &RingPart, point: &Point| {
        let (from, to) = edges(&given[part.ring()]).nth(part.index()).unwrap();
        if matches!(part, RingPart::Corner { .. }) {
            from == point
        } else {
            from != to && on_segment(from, to, point)
        }
    };
    let both_hold =
        |parts: &[RingPart; 2], at| parts[0] != parts[1] && parts.iter().all(|part| holds(part, at));
    let lies_in = |hole: usize, other: usize| keeps_to(&given[hole], &given[other], true);
    let is_true = match error {
        PolygonError::TooFewCorners { ring, count } => given[*ring].iter().unique().count() == *count,
        PolygonError::NoArea { ring } => signed_area(&given[*ring]).is_zero(),
        PolygonError::Spike { corner, at } => holds(corner, at),
        PolygonError::Crossing { edges: parts, at }
        | PolygonError::CrossingAtCorner { parts, at }
        | PolygonError::SelfTouching { parts, at }
        | PolygonError::SplitInterior { parts, at } => both_hold(parts, at),
        PolygonError::Overlap { edges, from, to } => {
            from != to && both_hold(edges, from) && both_hold(edges, to)
        }
        PolygonError::HoleOutside { hole, at } => given[*hole].contains(at) && !lies_in(*hole, 0),
        PolygonError::NestedHole { hole, around, at } => given[*hole].contains(at) && lies_in(*hole, *around),
        _ => false,
    };
    assert!(is_true, "`{error}` is not so in {given:?}");
}

fn assert_normalised(given: &[Vec<Point>], polygon: &Polygon) {
    for (index, (ring, original)) in polygon.rings().zip_eq(given).enumerate() {
        let area = signed_area(original).abs();
        assert_eq!(signed_area(ring), if index == 0 { area } else { -area });
        assert_eq!(ring[0], original[0]);
        let on_ring = given.iter().flatten().filter(|point| is_on(original, point)).unique();
        assert_eq!(ring.iter().sorted().collect_vec(), on_ring.sorted().collect_vec());
        assert!(is_simple(ring));
    }
    assert_eq!(polygon.area(), polygon.rings().map(signed_area).sum());
}

/// Compares the sweep with brute force, and returns how many inputs were valid and how many kinds
/// of error were seen.
fn compare(inputs: impl Iterator<Item = Vec<Vec<Point>>>) -> (usize, usize) {
    let (mut valid, mut kinds) = (0, Vec::new());
    for given in inputs {
        let result = Polygon::from_rings(given.clone());
        assert_eq!(result.is_ok(), is_valid(&given), "{given:?} gave {result:?}");
        match result {
            Ok(polygon) => {
                assert_normalised(&given, &polygon);
                valid += 1;
            }
            Err(error) => {
                assert_truthful(&given, &error);
                kinds.push(std::mem::discriminant(&error));
            }
        }
    }
    (valid, kinds.into_iter().unique().count())
}

fn random_ring(rng: &mut Rng, corners: usize, side: i32) -> Vec<Point> {
    let offset = [(); 2].map(|()| rng.i32(0..=7 - side));
    (0..corners).map(|_| offset.map(|low| low + rng.i32(0..side)).into()).collect()
}

#[test]
fn random_rings_on_a_small_grid() {
    let mut rng = Rng::with_seed(1);
    let (valid, kinds) = compare((0..30_000).map(|round| vec![random_ring(&mut rng, 3 + round % 7, 4)]));
    assert!(valid > 3_000 && kinds == 7, "{valid} valid, {kinds} kinds of error");
}

#[test]
fn one_more_ring_in_a_polygon_with_holes() {
    let mut rng = Rng::with_seed(2);
    let roomy = polygon("0 0, 6 0, 6 6, 0 6 | 1 1, 5 1, 5 5, 1 5");
    let polygons = polygons_with_holes(150).chain(std::iter::repeat_n(roomy, 5)).collect_vec();
    let inputs = polygons.iter().cycle().take(15_000).enumerate().map(|(round, polygon)| {
        let mut given = polygon.rings().map(<[Point]>::to_vec).collect_vec();
        given.truncate(rng.usize(1..7));
        given.insert(rng.usize(1..=given.len()), random_ring(&mut rng, 3 + round % 2, 3));
        given
    });
    let (valid, kinds) = compare(inputs);
    assert!(valid > 300 && kinds >= 9, "{valid} valid, {kinds} kinds of error");
}

#[test]
fn untidy_input_is_tidied() {
    let untidy = polygon("0 0, 0 0, 0 4, 4 4, 4 4, 4 0, 2 0, 0 0, 0 0 | 0 2, 1 1, 1 3, 0 2");
    let tidy = [ring("0 0, 2 0, 4 0, 4 4, 0 4, 0 2"), ring("0 2, 1 3, 1 1")];
    assert_eq!(untidy.rings().collect_vec(), tidy);
    assert_eq!(untidy.area(), Number::from(15));
    assert_eq!(
        untidy.corners().map(|corner| untidy.ring_of(corner)).collect_vec(),
        [0, 0, 0, 0, 0, 0, 1, 1, 1]
    );
}

#[test]
fn messages_say_where() {
    let cases = [
        "0 0, 1 1, 1 1, 0 0",
        "0 0, 1 1, 3 3",
        "0 0, 4 0, 4 4, 4 6, 4 5, 0 4",
        "0 0, 0 0, 3 1, 3 0, 0 1, 0 0",
        "0 0, 2 2, 4 4, 4 0, 0 4",
        "0 0, 4 0, 4 4, 2 0, 0 4",
        "0 0, 9 0, 9 9, 0 9 | 1 1, 2 2",
        "0 0, 9 0, 9 9, 0 9 | 7 1, 10 2, 7 3",
        "0 0, 9 0, 9 9, 0 9 | 1 0, 3 0, 2 2",
        "0 0, 9 0, 9 9, 0 9 | 9 4, 11 3, 11 5",
        "0 0, 9 0, 9 9, 0 9 | 3 3, 4 3, 4 4 | 1 1, 8 1, 8 8, 1 8",
        "0 0, 9 0, 9 9, 0 9 | 0 4, 4 4, 2 6 | 4 4, 9 4, 6 6",
    ];
    let describe = |text| format!("{text}\n    {}", Polygon::from_rings(rings(text)).unwrap_err());
    insta::assert_snapshot!(cases.map(describe).join("\n"));
    assert_eq!(Polygon::from_rings(vec![]), Err(PolygonError::NoRings));
    assert_eq!(Polygon::from_rings(vec![vec![]]), Err(PolygonError::TooFewCorners { ring: 0, count: 0 }));
}

#[test]
fn doubles_must_be_finite() {
    let outer = [[0.0, 0.0], [9.5, 0.0], [0.0, 9.5]];
    assert_eq!(Polygon::from_f64_rings([outer]), Ok(polygon("0 0, 9.5 0, 0 9.5")));
    for bad in [f64::NAN, f64::INFINITY] {
        let error = Polygon::from_f64_rings([outer, [[1.0, 1.0], [2.0, 1.0], [1.0, bad]]]).unwrap_err();
        assert_eq!(error.to_string(), "corner 2 of hole 1 has a coordinate that is not a finite number");
    }
}

#[test]
fn serde_stores_rings_and_validates_them() {
    let triangle = polygon("0 0, 1/3 0, 0 2.5");
    let json = serde_json::to_string(&triangle).unwrap();
    assert_eq!(json, r#"[[["0","0"],["1/3","0"],["0","2.5"]]]"#);
    assert_eq!(serde_json::from_str::<Polygon>(&json).unwrap(), triangle);
    let flat = serde_json::from_str::<Polygon>(&json.replace("2.5", "0").replacen("\"0\"", "\"1\"", 1));
    assert!(flat.unwrap_err().to_string().contains("has no area"));
}
