//! The construction on its own, against its stated bounds.

use std::time::Duration;

use crate::construction_support::*;
use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Areas, Budget, Interrupted, Partition, Piece, Polygon, Problem, generate};
use starcut_small::construction::{
    ConstructionError, Estimate, boundary_bound, boundary_pieces, construct, estimate, factor,
};

fn assert_valid(polygon: &Polygon, bound: &Bound, pieces: &[Piece]) {
    let problem = Problem::Small { fit: bound.fit(), size: bound.size().clone() };
    if let Err(error) = Partition::new(problem, polygon.clone(), pieces.to_vec()).check() {
        panic!("{error}: {bound:?} {polygon:?}");
    }
}

/// The pieces, which are valid, between the bounds, and within the factor of the proven lower bound.
fn checked(polygon: &Polygon, bound: &Bound) -> (Vec<Piece>, Estimate) {
    let pieces = construct(polygon, bound, &Budget::unlimited()).unwrap();
    let bounds = estimate(polygon, bound, &Budget::unlimited()).unwrap();
    assert_valid(polygon, bound, &pieces);
    let context = format!("{} pieces, {bounds:?} {bound:?} {polygon:?}", pieces.len());
    assert!((&bounds.lower_bound..=&bounds.upper_bound).contains(&&pieces.len().into()), "{context}");
    assert!(pieces.len() as f64 <= factor(bound.fit()) * bounds.lower_bound.to_f64(), "{context}");
    // Ties can lower the optimum, so the upper bound answers to a slightly smaller size.
    let smaller = Bound::new(bound.fit(), &(bound.size() * number("0.999997")));
    let fewest = estimate(polygon, &smaller, &Budget::unlimited()).unwrap().lower_bound;
    assert!(bounds.upper_bound.to_f64() <= factor(bound.fit()) * fewest.to_f64(), "{context}");
    (pieces, bounds)
}

#[test]
fn seeded_polygons_keep_to_the_bounds() {
    for ((polygon, size), fit) in (0..24).flat_map(seeded).cartesian_product(Fit::ALL) {
        checked(&polygon, &comparable(fit, size));
    }
}

#[test]
fn boundary_pieces_and_regions_tile_the_polygon() {
    for ((polygon, size), fit) in (24..32).flat_map(seeded).cartesian_product(Fit::ALL) {
        let bound = comparable(fit, size);
        let (pieces, regions) = boundary_pieces(&polygon, &bound, &Budget::unlimited()).unwrap();
        assert!(pieces.len() <= polygon.corner_count() && pieces.iter().all(|piece| bound.holds(piece)));
        let any_area = Problem::Area(Areas::MaxArea(polygon.area()));
        Partition::new(any_area, polygon, [pieces, regions].concat()).check().unwrap();
    }
}

#[test]
fn rectangles_are_bounded_on_both_sides_by_their_tiles() {
    // The sizes that a tile of 3 by 4 has, exactly.
    let sizes = ["4", "4", "2.5", "5", "5", "14"].map(number);
    for ((fit, size), [columns, rows]) in
        Fit::ALL.into_iter().zip(sizes).cartesian_product([[1, 1], [2, 1], [1, 2], [30, 1], [1, 30], [9, 7]])
    {
        let (pieces, bounds) = checked(&rectangle(3 * columns, 4 * rows), &bound(fit, size));
        assert!(bounds.lower_bound <= Number::from(columns * rows));
        assert!(columns * rows > 1 || pieces.len() == 1);
    }
}

#[test]
fn the_area_counts_where_the_boundary_is_short() {
    let (pieces, bounds) = checked(&rectangle(40, 40), &bound(Fit::AlignedSquare, 1));
    assert_eq!(bounds.lower_bound, Number::from(1600));
    // The paper's estimate, 13/2 for each interval, is below the optimum.
    assert!(6.5 * bounds.intervals.to_f64() < 1600.0 && pieces.len() < 1610);
}

#[test]
fn each_spiral_is_one_piece_for_one_fit_and_many_for_the_other() {
    for turns in [2, 12] {
        let (square, round) = (square_spiral(turns), round_spiral(turns));
        assert_eq!(checked(&square, &bound(Fit::AlignedSquare, SPIRAL_WIDTH)).0.len(), 1);
        assert_eq!(checked(&round, &bound(Fit::Diameter, SPIRAL_WIDTH)).0.len(), 1);
        assert!(checked(&square, &bound(Fit::Diameter, SPIRAL_WIDTH)).1.lower_bound >= turns.into());
        assert!(checked(&round, &bound(Fit::AlignedSquare, 7071)).1.lower_bound >= turns.into());
        for (fit, size) in Fit::ALL.into_iter().cartesian_product([3000, 9900]) {
            checked(&square, &comparable(fit, size));
            checked(&round, &comparable(fit, size));
        }
    }
}

#[test]
fn the_sample_spirals_are_the_generated_ones() {
    for (name, spiral) in [("square", square_spiral(13)), ("round", round_spiral(4))] {
        let path = format!("{}/../../testdata/shapes/{name}-spiral.wkt", env!("CARGO_MANIFEST_DIR"));
        let closed = spiral.points().iter().chain(&spiral.points()[..1]);
        let text = format!("POLYGON (({}))", closed.map(|at| format!("{} {}", at.x(), at.y())).join(", "));
        assert_eq!(std::fs::read_to_string(path).unwrap().trim(), text);
    }
}

#[test]
fn teeth_do_not_cost_a_piece_each() {
    for (polygon, fit) in [saw(150, 20, 400), comb(150, 20, 400)].iter().cartesian_product(Fit::ALL) {
        let (pieces, _) = checked(polygon, &comparable(fit, 200));
        assert!(pieces.len() < 40 && pieces.iter().all(|piece| !piece.touches_itself), "{fit:?}");
    }
}

#[test]
fn teeth_just_as_high_as_the_size_hang_together_by_points() {
    let (pieces, _) = checked(&saw(150, 200, 400), &bound(Fit::AlignedSquare, 200));
    assert!(pieces.len() < 15 && pieces.iter().any(|piece| piece.touches_itself));
}

#[test]
fn square_teeth_just_as_high_as_the_size_stay_within_the_upper_bound() {
    let (polygon, bound) = (comb(30, 200, 400), bound(Fit::AlignedSquare, 200));
    let pieces = construct(&polygon, &bound, &Budget::unlimited()).unwrap();
    assert_valid(&polygon, &bound, &pieces);
    assert!(estimate(&polygon, &bound, &Budget::unlimited()).unwrap().upper_bound >= pieces.len().into());
}

#[test]
fn thickening_fits_into_the_narrowest_gap() {
    let (above, top) = (number("5") + number("1e-40"), number("10"));
    let teeth = (0..=6).map(|x| Point::new(x, if x % 2 == 0 { 5 } else { 4 }));
    let ceiling =
        [Point::new(60, 0), Point::new(60, top), Point::new(6, above.clone()), Point::new(0, above)];
    let polygon = Polygon::new(teeth.chain(ceiling)).unwrap();
    for fit in Fit::ALL {
        checked(&polygon, &comparable(fit, 8));
    }
}

#[test]
fn scale_and_place_change_nothing() {
    let polygon = generate::on_grid(30, 20, 1);
    for ([scale, shift], fit) in [["1e-300", "0"], ["1e400", "0"], ["1e-30", "1e30"], ["1/3", "-1/7"]]
        .map(|texts| texts.map(number))
        .into_iter()
        .cartesian_product(Fit::ALL)
    {
        let moved = polygon.map_points(|at| Point::new(at.x() * &scale + &shift, at.y() * &scale + &shift));
        let plain = comparable(fit, 6);
        let (pieces, bounds) = checked(&moved.unwrap(), &bound(fit, plain.size() * &scale));
        let (plain_pieces, plain_bounds) = checked(&polygon, &plain);
        assert_eq!((pieces.len(), bounds), (plain_pieces.len(), plain_bounds));
    }
}

#[test]
fn huge_counts_are_estimated_and_refused() {
    let (polygon, budget) = (generate::on_grid(30, 20, 2), Budget::unlimited());
    for (fit, size) in Fit::ALL.into_iter().cartesian_product(["1e-15", "1e-400"]) {
        let bound = bound(fit, number(size));
        let bounds = estimate(&polygon, &bound, &budget).unwrap();
        assert!(bounds.lower_bound > number("1e30"));
        assert!((&bounds.upper_bound / &bounds.lower_bound).to_f64() <= factor(fit));
        assert!((&bounds.intervals / &bounds.boundary_bound).to_f64() < 2.001);
        assert_eq!(
            construct(&polygon, &bound, &budget),
            Err(ConstructionError::TooManyPieces(bounds.upper_bound))
        );
        assert!(boundary_pieces(&polygon, &bound, &budget).unwrap().0.iter().all(|piece| bound.holds(piece)));
    }
}

#[test]
fn every_ring_adds_to_the_boundary_bound() {
    // A frame of 36 unit tiles.
    let rings = [[[0, 0], [10, 0], [10, 10], [0, 10]], [[1, 1], [9, 1], [9, 9], [1, 9]]];
    let frame = Polygon::from_rings(rings.map(|ring| ring.map(Point::from).to_vec()).to_vec()).unwrap();
    for (fit, size) in Fit::ALL.into_iter().zip(["1", "1", "0.71", "1.42", "1.42", "4"]) {
        let [both, outer] = [&frame, &rectangle(10, 10)]
            .map(|polygon| boundary_bound(polygon, &bound(fit, number(size)), &Budget::unlimited()).unwrap());
        assert!(outer < both && both <= Number::from(36), "{fit:?}");
    }
}

#[test]
fn holes_bad_sizes_and_spent_budgets_are_errors() {
    let (square, unlimited) = (rectangle(100, 100), Budget::unlimited());
    for (polygon, size, budget, error) in [
        (&generate::with_holes(&square, 1, 0), 9, &unlimited, ConstructionError::Holes),
        (&square, 0, &unlimited, ConstructionError::NotPositive),
        (&square, -1, &unlimited, ConstructionError::NotPositive),
        (&square, 9, &Budget::unlimited().with_time_limit(Duration::ZERO), Interrupted.into()),
    ] {
        let bound = bound(Fit::Disk, size);
        assert_eq!(estimate(polygon, &bound, budget).unwrap_err(), error);
        assert_eq!(boundary_pieces(polygon, &bound, budget).unwrap_err(), error);
        assert_eq!(construct(polygon, &bound, budget).unwrap_err(), error);
    }
}
