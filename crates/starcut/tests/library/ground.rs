//! Longitudes and latitudes, measured again by GeographicLib.

use geographiclib_rs::{Geodesic, InverseGeodesic, PolygonArea, Winding};
use starcut::{
    Area, Areas, CheckError, Convex, Error, Fit, Objective, Options, Partition, Piece, Point, Polygon,
    PolygonError, Problem, Small, Star, Uniform, certify, confirm, estimate, share_out, solve,
};
use starcut_kernel::{Number, edges, extents};
use starcut_polygon::generate;

fn on_ground() -> Options {
    Options::default().with_time_limit(None).with_lon_lat(true)
}

/// The corners, with each edge split into so many parts.
fn traced(ring: &[Point], parts: u32) -> Vec<[f64; 2]> {
    let along = |(from, to): (&Point, &Point)| {
        let [from, to] = [from, to].map(Point::to_f64);
        (0..parts)
            .map(move |part| starcut_kernel::rough::between(from, to, f64::from(part) / f64::from(parts)))
    };
    edges(ring).flat_map(along).collect()
}

fn geodesic_area(piece: &Piece, parts: u32) -> f64 {
    let ellipsoid = Geodesic::wgs84();
    let of_ring = |ring| {
        let mut polygon = PolygonArea::new(&ellipsoid, Winding::CounterClockwise);
        traced(ring, parts)
            .into_iter()
            .for_each(|[longitude, latitude]| polygon.add_point(latitude, longitude));
        polygon.compute(true).1
    };
    piece.rings().map(of_ring).sum()
}

fn metres(from: [f64; 2], to: [f64; 2]) -> f64 {
    Geodesic::wgs84().inverse(from[1], from[0], to[1], to[0])
}

#[track_caller]
fn assert_near(found: f64, due: f64, share: f64) {
    assert!((found - due).abs() <= share * due, "{found} is not {due}");
}

/// A seeded polygon that fills a box: a field, a country, one across the equator, and two that reach a pole.
fn placed(seed: u64) -> Polygon {
    let boxes = [
        ["8.1", "47.2", "0.01", "0.004"],
        ["170", "45", "60", "30"],
        ["-80", "-20", "30", "35"],
        ["-100", "-90", "170", "20"],
        ["3", "89.99", "150", "0.01"],
    ];
    let [west, south, width, height] =
        boxes[seed as usize % boxes.len()].map(|text| text.parse::<Number>().unwrap());
    let shape = generate::with_holes(&generate::on_grid(9, 11, seed), seed as usize % 2, seed);
    let [[left, right], [low, high]] = extents(shape.points()).unwrap();
    let place = |at: &Point| {
        Point::new(
            &west + &width * (at.x() - &left) / (&right - &left),
            &south + &height * (at.y() - &low) / (&high - &low),
        )
    };
    shape.map_points(place).unwrap()
}

#[test]
fn shares_are_true_whichever_way_an_edge_is_read() {
    for seed in 0..15 {
        let weights = (0..[3, 10, 2][seed as usize % 3]).map(|share| 1 + share % 3).collect::<Vec<i32>>();
        let request = Area::new(Areas::Shares(weights.iter().map(|&weight| weight.into()).collect()));
        let request = [request.clone(), request.clone().keep_holes(), request.clone(), request.fast()]
            [seed as usize % 4]
            .clone();
        let partition = solve(&placed(seed), request, &on_ground()).unwrap();
        let unit = partition.area_of(&Piece::from(&partition.polygon)).to_f64()
            / f64::from(weights.iter().sum::<i32>());
        for (piece, &weight) in partition.pieces.iter().zip(&weights) {
            [1, 3]
                .into_iter()
                .for_each(|parts| assert_near(geodesic_area(piece, parts), unit * f64::from(weight), 2e-4));
        }
    }
}

#[test]
fn no_plot_is_above_a_hectare_and_none_is_spare() {
    let plots = solve(&placed(0), Area::new(Areas::MaxArea(10_000.into())), &on_ground()).unwrap();
    let areas: Vec<f64> = plots.pieces.iter().map(|plot| geodesic_area(plot, 1)).collect();
    assert!(areas.iter().all(|&area| area <= 10_000.0) && plots.is_optimal());
    assert_eq!(plots.count() as f64, (areas.iter().sum::<f64>() / 10_000.0).ceil());
}

#[test]
fn with_no_time_the_areas_still_hold() {
    let options = on_ground().with_time_limit(std::time::Duration::ZERO);
    let rushed = solve(&placed(1), Area::new(Areas::Parts(12)), &options).unwrap();
    let due = rushed.area_of(&Piece::from(&rushed.polygon)).to_f64() / 12.0;
    rushed.pieces.iter().for_each(|piece| assert_near(geodesic_area(piece, 1), due, 2e-4));
}

#[test]
fn a_sliver_gets_few_corners() {
    let sliver = [[33.9, 9.4], [34.0, 8.6], [33.900_000_000_000_1, 9.4]];
    let halves = solve(&sliver, Area::new(Areas::Parts(2)), &on_ground()).unwrap();
    assert!(halves.steiner_points().len() < 5000);
}

#[test]
fn an_area_that_leaves_no_room_takes_a_piece_more_and_claims_no_proof() {
    let field = solve(&placed(0), Area::new(Areas::Parts(1)), &on_ground()).unwrap();
    let third = field.area_of(&field.pieces[0]) / Number::from(3);
    let plots = solve(&placed(0), Area::new(Areas::MaxArea(third)), &on_ground()).unwrap();
    assert_eq!((plots.count(), plots.lower_bound, plots.proof), (4, 3, None));
}

#[test]
fn small_pieces_fit_on_the_ground_and_the_bounds_hold() {
    for (seed, fit) in (0..10).zip(Fit::ALL.into_iter().cycle()) {
        let polygon = placed(seed);
        let side = starcut_polygon::ground::area(polygon.rings()).sqrt();
        let size = (side
            * [0.6, 0.35, 1.8][usize::from(fit == Fit::Disk) + 2 * usize::from(fit == Fit::Perimeter)])
        .round();
        let request = Small::new(fit, size as i64);
        let partition = solve(&polygon, request.clone(), &on_ground()).unwrap();
        for piece in &partition.pieces {
            let points = traced(&piece.ring, 2);
            let reach = |from| points.iter().map(|&to| metres(from, to)).fold(0.0, f64::max);
            let diameter = || {
                points.iter().step_by(points.len().div_ceil(12)).map(|&from| reach(from)).fold(0.0, f64::max)
            };
            let found = match fit {
                Fit::Disk => reach(piece.center.as_ref().unwrap().to_f64()),
                Fit::Perimeter => edges(&points).map(|(&from, &to)| metres(from, to)).sum(),
                Fit::AlignedSquare | Fit::Square => diameter() / std::f64::consts::SQRT_2,
                _ => diameter(),
            };
            assert!(found <= size, "seed {seed}: {found} is above {size}");
        }
        let bounds = estimate(&polygon, request, &on_ground()).unwrap();
        let count = Number::from(partition.count());
        assert!(
            bounds.lower_bound <= count && bounds.upper_bound.is_none_or(|most| count <= most),
            "seed {seed}"
        );
        assert!(partition.count() <= 5 * partition.lower_bound, "seed {seed}");
        assert!(confirm(&partition, &certify(&partition, &on_ground()), &on_ground()).is_ok());
    }
}

#[test]
fn a_road_is_proven_to_need_its_squares() {
    let road = [[8.0, 60.0], [8.017, 60.0], [8.017, 60.0001], [8.0, 60.0001]];
    let mut pages = solve(&road, Small::new(Fit::AlignedSquare, 100), &on_ground()).unwrap();
    assert_eq!((pages.count(), pages.is_optimal()), (10, true));
    pages.problem = Problem::Small { fit: Fit::AlignedSquare, size: 94.into() }.with_lon_lat(true);
    assert!(matches!(pages.check(), Err(CheckError::TooLarge { .. })));
}

#[test]
fn one_place_has_one_area_however_it_is_written() {
    let area = |rings: &[&[[i32; 2]]]| {
        let rings: Vec<_> = rings.iter().map(|ring| ring.to_vec()).collect();
        let halves = solve(&rings, Area::new(Areas::Parts(2)), &on_ground()).unwrap();
        halves.pieces.iter().map(|half| geodesic_area(half, 1)).sum::<f64>()
    };
    let plain = area(&[&[[8, 10], [12, 10], [12, 14], [8, 14]], &[[11, 11], [11, 12], [9, 12]]]);
    for [west, east, left, right] in
        [[178, -178, 179, -179], [358, 2, 359, 1], [178, 182, 179, -179], [-182, -178, 179, 181]]
    {
        let outer = [[west, 10], [east, 10], [east, 14], [west, 14]];
        assert_near(area(&[&outer, &[[right, 11], [right, 12], [left, 12]]]), plain, 1e-4);
    }
    let cap = |latitude: i32| area(&[&[[-180, latitude], [180, latitude], [180, 90], [-180, 90]]]);
    let (around, inner) = ([[0, -80], [120, -80], [-120, -80]], [[10, -85], [-110, -85], [130, -85]]);
    assert_near(area(&[&around]), cap(80), 1e-4);
    assert_near(area(&[&[[-180, 80], [-60, 80], [60, 80], [180, 80]]]), cap(80), 1e-4);
    assert_near(area(&[&around, &inner]), cap(80) - cap(85), 1e-4);
    assert_near(area(&[&inner, &around]), cap(80) - cap(85), 1e-4);
    let overhanging = [[0, -82], [-20, -75], [120, -80], [-120, -80], [-30, -80]];
    assert_near(area(&[&inner, &overhanging]), area(&[&overhanging]) - cap(85), 1e-4);
    assert_near(area(&[&around.map(|[x, _]| [x, 10]), &inner]), cap(-10) - cap(85), 1e-4);
}

#[test]
fn what_cannot_be_degrees_is_refused() {
    let error = |ring: &[[i32; 2]]| solve(ring, Convex::new(), &on_ground()).unwrap_err();
    assert!(matches!(error(&[[0, 0], [1, 0], [0, 91]]), Error::Polygon(PolygonError::NotDegrees { .. })));
    let astray = vec![vec![[0, 80], [120, 80], [-120, 80]], vec![[5, 70], [6, 70], [5, 71]]];
    let outside = solve(&astray, Convex::new(), &on_ground());
    assert!(matches!(outside, Err(Error::Polygon(PolygonError::HoleOutside { .. }))));
    let spiral = [[-200, 0], [-50, 0], [100, 0], [200, 0], [200, 1], [100, 1], [-50, 1], [-200, 1]];
    assert_eq!(error(&spiral), Error::Polygon(PolygonError::AroundTheGlobe));
}

#[test]
fn lengths_are_metres() {
    let letter_l = [[0.0, 60.0], [0.03, 60.0], [0.03, 60.01], [0.01, 60.01], [0.01, 60.02], [0.0, 60.02]];
    let least = solve(&letter_l, Convex::new().minimize(Objective::Ink), &on_ground()).unwrap();
    assert_near(least.ink().to_f64(), metres([0.0, 60.0], [0.01, 60.01]), 1e-6);
    assert_near(least.thinnest().unwrap().1.to_f64(), metres([0.0, 60.01], [0.01, 60.01]), 1e-3);
    assert!(!least.is_optimal());

    let bent = [[0.0, 60.0], [0.01, 60.0], [0.0101, 60.005], [0.01, 60.01], [0.0, 60.01]];
    let corners = |distance: i32| {
        let options = on_ground().with_simplify(Number::from(distance));
        solve(&bent, Convex::new(), &options).unwrap().polygon.corner_count()
    };
    assert_eq!([5, 6].map(corners), [5, 4]);
}

#[test]
fn passes_run_along_the_side_that_is_long_on_the_ground() {
    let field = [[0.0, 60.0], [0.015, 60.0], [0.015, 60.01], [0.0, 60.01]];
    let direction = |options| solve(&field, Uniform::new(), options).unwrap().pieces.remove(0).direction;
    assert_eq!(
        [&Options::default(), &on_ground()].map(direction),
        [[0, 1], [1, 0]].map(|way| Some(way.into()))
    );
}

#[test]
fn centers_and_islands_are_found_across_the_antimeridian() {
    let lit =
        solve(&[[179, 0], [-179, 0], [-179, 1], [179, 1]], Star::new().centers([[-179, 1]]), &on_ground());
    assert_eq!(lit.unwrap().pieces[0].center, Some([181, 1].into()));

    let islands = [179, -100, -180, -98].map(|west| [[west, 0], [west + 1, 0], [west + 1, 1], [west, 1]]);
    let halves = share_out(islands, Area::new(Areas::Parts(2)), &on_ground()).unwrap();
    let shares: Vec<_> = halves.iter().filter_map(Partition::shares).collect();
    assert!(shares[0].len() == 1 && shares[0] == shares[2] && shares[1] == shares[3], "{shares:?}");
}
