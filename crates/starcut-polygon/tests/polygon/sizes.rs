//! Splitting polygons, and the checks of areas, sizes and pieces with holes.

use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Areas, CheckError, Partition, Piece, Polygon, Problem, generate, split};

fn ring(corners: &[[i32; 2]]) -> Vec<Point> {
    corners.iter().copied().map(Point::from).collect()
}

fn holds(fit: Fit, size: &str, piece: &Piece) -> bool {
    Bound::new(fit, &size.parse().unwrap()).holds(piece)
}

fn anything_goes(polygon: &Polygon, pieces: Vec<Piece>) -> Partition {
    Partition::new(Problem::Area(Areas::MaxArea(polygon.area())), polygon.clone(), pieces)
}

#[test]
fn each_bound_is_exact_at_its_tie() {
    let mut piece = Piece::new(ring(&[[0, 0], [4, 3], [1, 7], [-3, 4]]));
    (piece.center, piece.direction) = (Some([0, 3].into()), Some([-8, -6].into()));
    let triangle =
        Piece::star(ring(&[[0, 0], [4, 0], [0, 3]]), Point::new(2, "1.5".parse::<Number>().unwrap()));
    let dart = Piece::new(ring(&[[-3, 0], [0, 4], [3, 0], [0, 5]]));
    for (fit, piece, tie, just_below) in [
        (Fit::AlignedSquare, &piece, "7", "6.99999999999999999999"),
        (Fit::Square, &piece, "5", "4.99999999999999999999"),
        (Fit::Perimeter, &piece, "20", "19.99999999999999999999"),
        (Fit::Disk, &triangle, "2.5", "2.49999999999999999999"),
        (Fit::Diameter, &dart, "6", "5.99999999999999999999"),
        (Fit::Geodesic, &dart, "10", "9.99999999999999999999"),
    ] {
        assert!(holds(fit, tie, piece) && !holds(fit, just_below, piece), "{fit:?}");
    }
}

#[test]
fn the_diameter_is_that_of_the_furthest_pair() {
    for seed in 0..1500 {
        let piece = Piece::from(&generate::on_grid(3 + seed as usize % 9, 4 + seed as u32 % 9, seed));
        let square =
            piece.ring.iter().array_combinations().map(|[a, b]| a.squared_distance(b)).max().unwrap();
        let [above, below] =
            ["1.000001", "0.999999"].map(|share| square.sqrt_approx(60) * share.parse::<Number>().unwrap());
        assert!(
            Bound::new(Fit::Diameter, &above).holds(&piece)
                && !Bound::new(Fit::Diameter, &below).holds(&piece),
            "{piece:?}"
        );
    }
}

#[test]
fn any_cuts_split_a_polygon_into_valid_pieces() {
    let mut random = Rng::with_seed(1);
    let mut kinds = [0; 2];
    for seed in 0..1500 {
        let polygon = generate::with_holes(&generate::on_grid(7, 9, seed), 3, seed);
        let cuts = (0..seed % 7)
            .map(|_| [0; 2].map(|_| Point::from([0; 2].map(|_| random.i32(-1..10)))))
            .collect_vec();
        let pieces = split(&polygon.rings().map(<[Point]>::to_vec).collect_vec(), &cuts).unwrap();
        pieces
            .iter()
            .filter(|piece| !piece.holes.is_empty())
            .for_each(|piece| kinds[usize::from(piece.touches_itself)] += 1);
        assert_eq!(anything_goes(&polygon, pieces).check().err(), None, "{polygon:?} {cuts:?}");
    }
    assert!(kinds.iter().all(|&count| count > 20), "{kinds:?}");
}

#[test]
fn a_piece_may_touch_itself_only_if_it_says_so_and_winds_once() {
    let square = Polygon::new([[0, 0], [2, 0], [2, 2], [0, 2]]).unwrap();
    let [low, high] =
        [[[0, 0], [2, 0], [1, 1]], [[2, 2], [0, 2], [1, 1]]].map(|corners| Piece::new(ring(&corners)));
    let check = |corners: &[[i32; 2]], touches_itself| {
        let mut wings = Piece::new(ring(corners));
        wings.touches_itself = touches_itself;
        anything_goes(&square, vec![wings, low.clone(), high.clone()]).check().err()
    };
    let wings = [[0, 0], [1, 1], [2, 0], [2, 2], [1, 1], [0, 2]];
    assert_eq!(check(&wings, true), None);
    assert!(matches!(check(&wings, false), Some(CheckError::NotSimple { .. })));
    assert_eq!(check(&[[0, 0], [2, 2], [2, 0], [0, 2]], true), Some(CheckError::NotARegion { piece: 0 }));
    let with_spike = [[0, 0], [1, 1], [1, 0], [1, 1], [2, 0], [2, 2], [1, 1], [0, 2]];
    assert_eq!(check(&with_spike, true), Some(CheckError::NotARegion { piece: 0 }));
}

#[test]
fn areas_are_held_to_their_shares_in_order() {
    let strip = Polygon::new([[0, 0], [3, 0], [3, 1], [0, 1]]).unwrap();
    let pieces = split(&[strip.points().to_vec()], &[[[1, 0], [1, 1]].map(Point::from)]).unwrap();
    let check = |areas| {
        Partition::new(Problem::Area(areas), strip.clone(), pieces.clone())
            .check()
            .map(|_| ())
            .map_err(|error| error.to_string())
    };
    assert_eq!(check(Areas::Shares(vec![5.into(), 10.into()])), Ok(()));
    assert_eq!(
        check(Areas::Shares(vec![2.into(), 1.into()])),
        Err("piece 0 has the area 1, and not 2".to_owned())
    );
    assert_eq!(check(Areas::Parts(3)), Err("there are 2 pieces, but 3 were asked for".to_owned()));
    assert!(check(Areas::MaxArea(2.into())).is_ok() && check(Areas::MaxArea(1.into())).is_err());
}

#[test]
fn the_check_and_the_solvers_test_agree_on_either_side_of_the_least_size() {
    for (seed, fit) in (0..90).cartesian_product(Fit::ALL) {
        let polygon = match seed % 9 {
            0 => generate::random(120, seed),
            _ => generate::on_grid(4 + seed as usize % 11, 7, seed),
        };
        let mut piece = Piece::from(&polygon);
        (piece.center, piece.direction) = (Some([3, 2].into()), Some([3, -4].into()));
        // Whole sizes meet the ties of a small grid.
        let (mut below, mut above) = (0u64, 1 << 40);
        while below + 1 < above {
            let middle = below.midpoint(above);
            *(if Bound::new(fit, &middle.into()).holds(&piece) { &mut above } else { &mut below }) = middle;
        }
        let passes = |size: u64| {
            let problem = Problem::Small { fit, size: size.into() };
            Partition::new(problem, polygon.clone(), vec![piece.clone()]).check().is_ok()
        };
        assert!(passes(above) && !passes(below), "seed {seed}, {fit:?}");
    }
}
