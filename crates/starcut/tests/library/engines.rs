//! Pieces for Box2D, given to Box2D itself.

use std::fs;
use std::time::Duration;

use starcut::*;
use starcut_kernel::edges;
use starcut_kernel::rough::distance_to_segment;
use starcut_polygon::generate;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// The polygon with its longer side of this size, to the micrometre or finer.
fn sized(polygon: &Polygon, size: &str) -> Polygon {
    let [width, height] = starcut_kernel::extents(polygon.points()).unwrap().map(|[low, high]| high - low);
    let factor = (number(size) / width.max(height)).round_to_digits(7);
    polygon.map_points(|at| Point::new(at.x() * &factor, at.y() * &factor)).unwrap()
}

/// How far the corners of one outline, and the middles of its edges, are from the other.
fn stray(one: &Polygon, other: &Polygon) -> f64 {
    let points =
        one.rings().flat_map(edges).flat_map(|(from, to)| [from.approx(), from.midpoint(to).approx()]);
    let distances = |at| {
        other.rings().flat_map(edges).map(move |(a, b)| distance_to_segment(at, [a.approx(), b.approx()]))
    };
    points.map(|at| distances(at).fold(f64::INFINITY, f64::min)).fold(0.0, f64::max)
}

#[track_caller]
fn assert_taken(partition: &Partition, units_per_metre: f32) {
    for ring in partition.to_f64() {
        let corners = Vec::from_iter(ring.iter().map(|at| at.map(|value| value as f32 / units_per_metre)));
        let taken =
            boxdd::Polygon::from_points(corners.iter().copied(), 0.0).map(|shape| shape.vertices().len());
        assert_eq!(taken, Some(corners.len()), "{corners:?}");
    }
}

/// The pieces, once Box2D has taken them all. They are within 4 cm unless they say what is lost.
#[track_caller]
fn for_box2d(polygon: &Polygon, request: Convex) -> Partition {
    let partition =
        solve(polygon, request.engine(Engine::Box2d), &Options::default().with_time_limit(None)).unwrap();
    assert_taken(&partition, 1.0);
    if places(&partition)[1] == 0 {
        assert!(
            stray(polygon, &partition.polygon).max(stray(&partition.polygon, polygon)) <= 0.04,
            "{polygon:?}"
        );
    }
    partition
}

/// How many were widened, and how many lost.
fn places(partition: &Partition) -> [usize; 2] {
    let Problem::ForEngine { widened, lost, .. } = &partition.problem else { panic!() };
    [widened.len(), lost.len()]
}

fn wkt(rings: &str) -> Polygon {
    io::read_polygon(format!("POLYGON ({rings})")).unwrap()
}

#[test]
fn curves_glyphs_and_sprites_lose_nothing() {
    let round = for_box2d(&sized(&generate::regular(240), "3"), Convex::new());
    assert_eq!((round.count(), round.is_optimal(), places(&round)), (5, true, [0, 0]));
    for folder in ["smooth", "glyphs", "sprites"] {
        for file in fs::read_dir(format!("{}/../../testdata/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap() {
            let polygon = io::read_polygon(fs::read(file.unwrap().path()).unwrap()).unwrap();
            assert_eq!(places(&for_box2d(&sized(&polygon, "5"), Convex::new()))[1], 0);
        }
    }
}

#[test]
fn seeded_polygons_near_the_limits_are_taken() {
    let mut totals = [0, 0];
    for seed in 0..240 {
        let polygon = match seed % 4 {
            0 => generate::random(30, seed),
            1 => generate::with_holes(&generate::on_grid(12, 9, seed), 3, seed),
            2 => generate::orthogonal(40, seed),
            _ => generate::wavy(100, seed),
        };
        let polygon = sized(&polygon, ["0.003", "0.05", "0.1", "0.3", "2"][seed as usize % 5]);
        let request = Convex::new().max_vertices([8, 3, 5][seed as usize % 3]);
        let [widened, lost] =
            places(&for_box2d(&polygon, if seed % 7 == 0 { request } else { request.fast() }));
        totals = [totals[0] + widened, totals[1] + lost];
    }
    assert!(totals[0] > 0 && totals[1] > 0, "the cases are too easy");
}

#[test]
fn long_walls_stay_where_they_are() {
    let letter_h = wkt("(0 0, .1 0, .1 5, 5 5, 5 0, 5.1 0, 5.1 10, 5 10, 5 5.1, .1 5.1, .1 10, 0 10, 0 0)");
    assert_eq!(for_box2d(&letter_h, Convex::new()).count(), 3);
    let turn = |at: &Point| {
        let [x, y] = at.to_f64();
        Point::try_from([x * 0.5_f64.cos() - y * 0.5_f64.sin(), x * 0.5_f64.sin() + y * 0.5_f64.cos()])
            .unwrap()
    };
    let turned = letter_h.map_points(turn).unwrap();
    assert_eq!(for_box2d(&turned, Convex::new()).polygon.area(), turned.area());
}

#[test]
fn a_thin_neck_is_widened_and_a_pinhole_closed() {
    let neck = "(0 0, 2 0, 2 1, 4 1, 4 0, 6 0, 6 2, 4 2, 4 1.005, 2 1.005, 2 2, 0 2, 0 0)";
    let partition = for_box2d(&wkt(&format!("{neck}, (1 1, 1.002 1, 1 1.002, 1 1)")), Convex::new());
    assert_eq!((places(&partition), partition.polygon.hole_count()), ([2, 1], 0));
    assert!(partition.warnings()[1].starts_with("too thin for Box2D to keep, and cut off or closed, at (1"));
}

#[test]
fn hairlines_with_sharp_bends_never_grow_into_areas() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        let tips = Vec::from_iter((0..8).map(|_| [rng.i32(0..2000), rng.i32(0..2000)]));
        let stroke = |pair: &[[i32; 2]]| {
            let corners = [(0, 1), (0, -1), (1, -1), (1, 1)].map(|(end, side)| {
                let [dx, dy] = [0, 1].map(|axis| (pair[1][axis] - pair[0][axis]).signum());
                let outwards = 2 * end as i32 - 1;
                [pair[end][0] + outwards * dx - side * dy, pair[end][1] + outwards * dy + side * dx]
            });
            corners.map(Point::from).to_vec()
        };
        let net =
            sized(&fill(&Vec::from_iter(tips.windows(2).map(stroke)), FillRule::NonZero).unwrap()[0], "2");
        let kept = for_box2d(&net, Convex::new().fast());
        let mut centers =
            kept.pieces.iter().map(|piece| piece.ring[0].midpoint(&piece.ring[1]).midpoint(&piece.ring[2]));
        let is_near = |at: Point| {
            net.rings()
                .flat_map(edges)
                .any(|(a, b)| distance_to_segment(at.approx(), [a.approx(), b.approx()]) < 0.1)
        };
        assert!(centers.all(is_near), "{net:?}");
    }
}

#[test]
fn other_units_far_places_and_no_time_are_served() {
    let blob = sized(&generate::wavy(200, 1), "96");
    for shift in [0, 300_000] {
        let moved = blob.map_points(|at| Point::new(at.x() + Number::from(shift), at.y())).unwrap();
        for limit in [None, Some(Duration::ZERO)] {
            let request = Convex::new().engine(Engine::Box2d).units_per_metre(32);
            let partition = solve(&moved, request, &Options::default().with_time_limit(limit)).unwrap();
            assert_taken(&partition, 32.0);
            assert!(stray(&moved, &partition.polygon) <= 0.04 * 32.0);
        }
    }
}

#[test]
fn the_limits_end_the_mending_of_thousands_of_needles() {
    let circle = sized(&generate::regular(3000), "100");
    let inner = |at: &Point| at.towards(&Point::new(0, 0), &number("0.9"));
    let ring = circle.points().chunks(2).flat_map(|pair| [pair[0].clone(), inner(&pair[1])]);
    let options = Options::default().with_time_limit(Duration::ZERO);
    let outcome = solve(
        &Polygon::new(ring).unwrap(),
        Convex::new().engine(Engine::Box2d).units_per_metre(10),
        &options,
    );
    assert_eq!(outcome.unwrap_err(), EngineError::Interrupted.into());
}

#[test]
fn what_cannot_be_served_is_refused() {
    let error = |polygon: &Polygon, request| solve(polygon, request, &Options::default()).unwrap_err();
    let (small, box2d) = (generate::on_grid(5, 5, 0), || Convex::new().engine(Engine::Box2d));
    assert_eq!(error(&generate::regular(5), box2d()), EngineError::TooFar(Engine::Box2d).into());
    assert_eq!(error(&small, box2d().units_per_metre(0)), EngineError::Units.into());
    assert_eq!(error(&small, box2d().minimize(Objective::Ink)), Conflict::EngineInk.into());
    assert_eq!(error(&small, Convex::new().units_per_metre(2)), Conflict::UnitsWithoutEngine.into());
}
