//! Pieces of bounded size, from all methods together.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, Partition, Piece, Polygon, generate};
use starcut_small::{SizeError, estimate_count, small_partition};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn solve(polygon: &Polygon, fit: Fit, size: &Number) -> Partition {
    let partition = small_partition(polygon, fit, size, &Budget::unlimited()).unwrap();
    assert_eq!(partition.check().err(), None, "{fit:?} {size} {polygon:?}");
    partition
}

fn rectangle(width: i32, height: i32) -> Polygon {
    Polygon::new([[0, 0], [width, 0], [width, height], [0, height]]).unwrap()
}

/// A size that the piece has at least, in doubles and by brute force.
fn least_size(piece: &Piece, fit: Fit) -> f64 {
    let ring = piece.ring.iter().map(Point::to_f64).collect_vec();
    let most = |measure: fn(f64, f64) -> f64| {
        ring.iter().array_combinations().map(|[a, b]| measure(a[0] - b[0], a[1] - b[1])).fold(0.0, f64::max)
    };
    match fit {
        Fit::AlignedSquare => most(|dx, dy| dx.abs().max(dy.abs())),
        Fit::Square => most(f64::hypot) / 2f64.sqrt(),
        Fit::Disk => most(f64::hypot) / 2.0,
        Fit::Perimeter => {
            ring.iter().circular_tuple_windows().map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).sum()
        }
        _ => most(f64::hypot),
    }
}

#[test]
fn seeded_polygons_get_small_pieces_between_the_estimates_bounds() {
    for (seed, fit) in (0..72).zip(Fit::ALL.into_iter().cycle()) {
        let polygon = match seed / 6 % 3 {
            0 => generate::on_grid(14, 9, seed),
            1 => generate::orthogonal(25, seed),
            _ => generate::with_holes(&generate::on_grid(7, 9, seed), 3, seed),
        };
        let size = Number::from(1 + seed / 18) * Number::from(if fit == Fit::Perimeter { 4 } else { 1 });
        let partition = solve(&polygon, fit, &size);
        assert!(partition.pieces.iter().all(|piece| least_size(piece, fit) <= size.to_f64() * (1.0 + 1e-12)));
        let estimate = estimate_count(&polygon, fit, &size, &Budget::unlimited()).unwrap();
        assert_eq!(estimate.lower_bound, partition.lower_bound.into());
        assert_eq!(
            estimate.upper_bound.map(|most| most >= partition.count().into()),
            (polygon.hole_count() == 0).then_some(true)
        );
    }
}

#[test]
fn exact_fits_are_found_and_proven() {
    let tilted = rectangle(3, 1).map_points(generate::affine([[4, -3, 0], [3, 4, 0]])).unwrap();
    for (polygon, fit, size, count) in [
        (rectangle(10, 10), Fit::AlignedSquare, "1", 100),
        (rectangle(1, 2), Fit::Square, "1/3", 18),
        (rectangle(6, 8), Fit::Disk, "5", 1),
        (rectangle(6, 8), Fit::Diameter, "10", 1),
        (rectangle(6, 8), Fit::Diameter, "9.99999999999999999999", 2),
        (rectangle(6, 8), Fit::Perimeter, "28", 1),
        (tilted, Fit::Square, "15", 1),
    ] {
        let partition = solve(&polygon, fit, &number(size));
        assert_eq!((partition.count(), partition.is_optimal()), (count, true), "{fit:?} {size}");
    }
}

#[test]
fn an_island_takes_at_most_half_as_many_again_as_its_area_needs() {
    let island = generate::coastline(60, 1);
    for (fit, size) in Fit::ALL.into_iter().zip(["3.3", "3.3", "1.85", "3.7", "3.7", "11.6"]) {
        let partition = solve(&island, fit, &number(size));
        assert!(partition.lower_bound > 200 && 2 * partition.count() <= 3 * partition.lower_bound, "{fit:?}");
    }
}

#[test]
fn the_count_is_the_same_at_any_scale_and_place() {
    let polygon = generate::on_grid(12, 9, 1);
    for fit in Fit::ALL {
        let count = |scale: Number, shift: Number| {
            let moved = polygon
                .map_points(|at| Point::new(at.x() * &scale + &shift, at.y() * &scale - &shift))
                .unwrap();
            solve(&moved, fit, &(scale * Number::from(5))).count()
        };
        let counts = [("1", "0"), ("1e-400", "7"), ("1e400", "0")]
            .map(|(scale, shift)| count(number(scale), number(shift)));
        assert!(counts.iter().all_equal(), "{fit:?} {counts:?}");
    }
}

#[test]
fn no_time_at_all_still_gives_small_pieces() {
    let budget = Budget::unlimited().with_time_limit(std::time::Duration::ZERO);
    for fit in Fit::ALL {
        let partition = small_partition(&generate::on_grid(30, 20, 2), fit, &4.into(), &budget).unwrap();
        assert_eq!(partition.check().err(), None);
    }
}

#[test]
fn a_hopeless_size_is_refused_with_its_estimate() {
    let attempt =
        |size| small_partition(&rectangle(2, 3), Fit::AlignedSquare, &number(size), &Budget::unlimited());
    assert_eq!(attempt("0"), Err(SizeError::NotPositive));
    assert_eq!(
        attempt("1e-3").unwrap_err().to_string(),
        "this size would give about 6002500 pieces, and the limit is 1000000"
    );
    let estimate =
        estimate_count(&rectangle(2, 3), Fit::AlignedSquare, &number("1e-20"), &Budget::unlimited());
    assert_eq!(estimate.unwrap().lower_bound, number("6e40"));
}

#[test]
fn a_letter_in_disks() {
    let ell = Polygon::new([[0, 0], [9, 0], [9, 2], [2, 2], [2, 7], [0, 7]]).unwrap();
    let line =
        |piece: &Piece| format!("{} around {}", piece.ring.iter().join(" "), piece.center.as_ref().unwrap());
    insta::assert_snapshot!(solve(&ell, Fit::Disk, &2.into()).pieces.iter().map(line).join("\n"));
}
