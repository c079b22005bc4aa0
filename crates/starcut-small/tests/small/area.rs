//! Both area methods on seeded polygons, with the areas worked out again.

use std::time::Duration;

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Number, Point, orientation};
use starcut_polygon::seams::matched_boundaries;
use starcut_polygon::{Areas, Budget, Partition, Piece, Polygon, Proof, generate};
use starcut_small::{MAX_PIECES, area_partition, fast_area_partition, holed_area_partition};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn shares(texts: &str) -> Areas {
    Areas::Shares(texts.split_whitespace().map(number).collect())
}

fn polygon(rings: &[&[[i32; 2]]]) -> Polygon {
    Polygon::from_rings(rings.iter().map(|ring| ring.iter().copied().map(Point::from).collect()).collect())
        .unwrap()
}

fn frame() -> Polygon {
    polygon(&[&[[0, 0], [6, 0], [6, 6], [0, 6]], &[[2, 2], [2, 4], [4, 4], [4, 2]]])
}

fn compact(polygon: &Polygon, areas: &Areas) -> Partition {
    area_partition(polygon, areas, &Budget::unlimited()).unwrap()
}

fn shoelace<'a>(rings: impl Iterator<Item = &'a [Point]>) -> Number {
    let edges = rings.flat_map(|ring| ring.iter().circular_tuple_windows());
    edges.map(|(a, b)| a.x() * b.y() - b.x() * a.y()).sum::<Number>() / Number::from(2)
}

fn is_simple(piece: &Piece) -> bool {
    piece.holes.is_empty() && !piece.touches_itself
}

/// Everything that either method promises for two pieces or more.
fn assert_sound(partition: &Partition, areas: &Areas) {
    let Partition { polygon, pieces, .. } = partition;
    let case = format!("{areas:?} of {polygon:?}");
    partition.check().unwrap_or_else(|error| panic!("{error}: {case}"));
    let shares = match areas {
        Areas::Shares(shares) => shares.clone(),
        _ => vec![Number::from(1); pieces.len()],
    };
    let unit = shoelace(polygon.rings()) / shares.iter().cloned().sum::<Number>();
    for (piece, share) in pieces.iter().zip_eq(shares) {
        assert_eq!(shoelace(piece.rings()), share * &unit, "{case}");
    }
    assert!(Piece::from(polygon).touches_itself || pieces.iter().all(is_simple), "not simple: {case}");

    let corners = pieces.iter().flat_map(Piece::rings).flatten();
    assert!(matched_boundaries(pieces).into_iter().flatten().flatten().eq(corners), "T-junction: {case}");
    let turns = pieces.iter().flat_map(Piece::rings).flat_map(|ring| ring.iter().circular_tuple_windows());
    let bent: HashSet<&Point> =
        turns.filter(|(a, b, c)| !orientation(a, b, c).is_collinear()).map(|(_, at, _)| at).collect();
    assert!(partition.steiner_points().iter().all(|at| bent.contains(at)), "straight point: {case}");
}

fn assert_both_sound(polygon: &Polygon, areas: &Areas) {
    assert_sound(&compact(polygon, areas), areas);
    assert_sound(&fast_area_partition(polygon, areas).unwrap(), areas);
}

fn assert_family_sound(make: impl Fn(u64) -> Polygon) {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let uneven = Areas::Shares((0..random.usize(2..6)).map(|_| random.i32(1..40).into()).collect());
        let polygon = make(seed);
        for areas in [Areas::Parts(2), Areas::Parts(random.usize(3..20)), uneven] {
            assert_both_sound(&polygon, &areas);
        }
    }
}

#[test]
fn random_polygons() {
    assert_family_sound(|seed| generate::random(3 + seed as usize % 40, seed));
}

#[test]
fn small_grids() {
    assert_family_sound(|seed| generate::on_grid(4 + seed as usize % 12, 6, seed));
}

#[test]
fn orthogonal_polygons() {
    assert_family_sound(|seed| generate::orthogonal(1 + seed as usize % 40, seed));
}

#[test]
fn holes() {
    assert_family_sound(|seed| generate::with_holes(&generate::random(8, seed), 1 + seed as usize % 6, seed));
}

#[test]
fn holes_that_touch() {
    assert_family_sound(|seed| generate::with_holes(&generate::on_grid(6, 9, seed), 5, seed));
}

#[test]
fn a_chain_of_touching_rings_has_two_simple_halves() {
    let chain =
        polygon(&[&[[0, 0], [9, 0], [9, 9], [0, 9]], &[[0, 4], [3, 5], [3, 3]], &[[3, 5], [6, 6], [6, 4]]]);
    let halves = Areas::Parts(2);
    for partition in [compact(&chain, &halves), fast_area_partition(&chain, &halves).unwrap()] {
        assert!(partition.pieces.iter().all(is_simple));
    }
}

#[test]
fn extreme_coordinates_and_shares() {
    for (scale, shift) in [("1", "0"), ("1e-300", "0"), ("1e300", "0"), ("1e-20", "1e20"), ("1e400", "1/3")] {
        let moved = |value: Number| value * number(scale) + number(shift);
        for shape in [frame(), generate::random(9, 1)] {
            let shape = shape.map_points(|point| Point::new(moved(point.x()), moved(point.y()))).unwrap();
            for areas in [Areas::Parts(5), shares("1 1e-30"), shares("1e-30 1e-30 1 1e-400 2")] {
                assert_both_sound(&shape, &areas);
            }
        }
    }
}

#[test]
fn many_pieces_are_compact_and_their_numbers_short() {
    let areas = Areas::Parts(3000);
    let partition = compact(&polygon(&[&[[0, 0], [7, 1], [9, 6], [3, 8], [-1, 4]]]), &areas);
    assert_sound(&partition, &areas);
    assert!(partition.steiner_points().iter().all(|point| point.x().to_string().len() < 400));
    let compactness = |piece: &Piece| {
        let perimeter: f64 =
            piece.ring.iter().circular_tuple_windows().map(|(a, b)| a.rough_distance(b)).sum();
        4.0 * std::f64::consts::PI * piece.area().to_f64() / (perimeter * perimeter)
    };
    assert!(partition.pieces.iter().filter(|piece| compactness(piece) > 0.6).count() > 2500);
}

#[test]
fn a_spent_budget_still_gives_exact_areas() {
    let (areas, spent) = (Areas::Parts(7), Budget::unlimited().with_time_limit(Duration::ZERO));
    assert_sound(&area_partition(&frame(), &areas, &spent).unwrap(), &areas);
}

#[test]
fn counts_and_proofs() {
    let claims = |areas| {
        let partition = compact(&frame(), &areas);
        partition.check().unwrap();
        (partition.count(), partition.lower_bound, partition.proof)
    };
    assert_eq!(claims(Areas::Parts(1)), (1, 1, Some(Proof::SinglePiece)));
    assert_eq!(claims(shares("1 2")), (2, 2, Some(Proof::GivenCount)));
    assert_eq!(claims(Areas::MaxArea(number("8"))), (4, 4, Some(Proof::AreaBound)));
    assert_eq!(claims(Areas::MaxArea(number("7.9"))), (5, 5, Some(Proof::AreaBound)));
}

#[test]
fn refusals() {
    let wrong = [
        Areas::Parts(0),
        Areas::Parts(MAX_PIECES + 1),
        shares(""),
        shares("1 0"),
        shares("-2 1"),
        Areas::MaxArea(number("0")),
        Areas::MaxArea(number("1e-30")),
    ];
    let messages = wrong.iter().map(|areas| fast_area_partition(&frame(), areas).unwrap_err());
    insta::assert_snapshot!(messages.format("\n").to_string());
}

#[test]
fn plain_shapes() {
    let ell = polygon(&[&[[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]]);
    let partitions = [
        ("square in four", compact(&polygon(&[&[[0, 0], [2, 0], [2, 2], [0, 2]]]), &Areas::Parts(4))),
        ("L in three", compact(&ell, &Areas::Parts(3))),
        ("frame in two", compact(&frame(), &Areas::Parts(2))),
        ("L as 1 to 2, fast", fast_area_partition(&ell, &shares("1 2")).unwrap()),
    ];
    let text = |(name, partition): &(&str, Partition)| {
        format!("{name}\n{}", partition.pieces.iter().map(|piece| piece.ring.iter().join(" ")).join("\n"))
    };
    insta::assert_snapshot!(partitions.iter().map(text).join("\n\n"));
}

#[test]
fn pieces_keep_holes_only_on_request() {
    let tree =
        |(x, y): (i32, i32)| vec![[4 * x + 1, 4 * y + 1], [4 * x + 1, 4 * y + 2], [4 * x + 2, 4 * y + 1]];
    let fence = vec![[0, 0], [48, 0], [48, 32], [0, 32]];
    let rings = [fence].into_iter().chain((0..12).cartesian_product(0..8).map(tree)).collect_vec();
    let (orchard, areas) = (polygon(&rings.iter().map(Vec::as_slice).collect_vec()), Areas::Parts(3));
    assert_sound(&compact(&orchard, &areas), &areas);
    let holed = holed_area_partition(&orchard, &areas, &Budget::unlimited()).unwrap();
    holed.check().unwrap();
    assert!(holed.pieces.iter().all(|piece| piece.holes.len() > 20));
}
