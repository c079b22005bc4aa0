//! The check of convex, spiral and monotone pieces, and the length of cuts.

use starcut_kernel::{Number, Point};
use starcut_polygon::{CheckError, Objective, Partition, Piece, Polygon, Problem, Proof};

const SQUARE: &str = "0 0, 4 0, 4 4, 0 4";
const LETTER_U: &str = "0 0, 9 0, 9 9, 6 9, 6 3, 4 3, 3 3, 3 9, 0 9";
const SPIRAL: Problem = Problem::Spiral { minimize: Objective::Count };
const MONOTONE: Problem = Problem::Monotone { minimize: Objective::Count };

fn convex(max_vertices: Option<usize>) -> Problem {
    Problem::Convex { minimize: Objective::Count, max_vertices }
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn ring(text: &str) -> Vec<Point> {
    let pairs = text.split(", ").map(|pair| pair.split_once(' ').unwrap());
    pairs.map(|(x, y)| Point::new(number(x), number(y))).collect()
}

fn cut(problem: Problem, outline: &str, pieces: &[&str]) -> Partition {
    let pieces = pieces.iter().map(|piece| Piece::monotone(ring(piece), [1, 0].into()));
    Partition::new(problem, Polygon::new(ring(outline)).unwrap(), pieces.collect())
}

/// What the check says of `outline` as one piece, which must not depend on where its ring starts.
fn fault(problem: Problem, outline: &str, direction: Option<[i32; 2]>) -> Option<CheckError> {
    let mut partition = cut(problem, outline, &[outline]);
    partition.pieces[0].direction = direction.map(Point::from);
    let fault = partition.check().err();
    for _ in ring(outline) {
        partition.pieces[0].ring.rotate_left(1);
        assert_eq!(partition.check().is_err(), fault.is_some(), "{partition:?}");
    }
    fault
}

#[test]
fn convex_pieces_may_be_straight_but_never_reflex() {
    assert_eq!(fault(convex(None), "0 0, 2 0, 4 0, 4 4, 0 4", None), None);
    let dented = fault(convex(None), "0 0, 2 1e-90, 4 0, 4 4, 0 4", None);
    assert_eq!(dented, Some(CheckError::NotConvex { piece: 0, at: ring("2 1e-90").remove(0) }));
}

#[test]
fn a_ring_that_winds_twice_is_not_convex() {
    let pentagram = cut(convex(None), "0 0, 4 0, 5 3, 2 5, -1 3", &["0 0, 5 3, -1 3, 4 0, 2 5"]);
    assert!(matches!(pentagram.check(), Err(CheckError::NotSimple { .. })));
}

#[test]
fn the_cap_counts_only_corners_that_bend() {
    let outline = "0 0, 2 0, 4 0, 4 4, 0 4";
    assert_eq!(fault(convex(Some(4)), outline, None), None);
    let too_many = CheckError::TooManyCorners { piece: 0, corners: 4, max_vertices: 3 };
    assert_eq!(fault(convex(Some(3)), outline, None), Some(too_many));
}

#[test]
fn a_spiral_has_one_chain_of_reflex_corners() {
    assert_eq!(fault(SPIRAL, SQUARE, None), None);
    assert_eq!(fault(SPIRAL, LETTER_U, None), None);
    let hourglass = fault(SPIRAL, "0 0, 4 0, 3 2, 4 4, 0 4, 1 2", None);
    assert_eq!(hourglass, Some(CheckError::NotSpiral { piece: 0, at: [1, 2].into() }));
}

#[test]
fn a_monotone_piece_is_judged_in_its_own_direction() {
    for direction in [[1, 0], [-7, 0]] {
        assert_eq!(fault(MONOTONE, LETTER_U, Some(direction)), None);
    }
    for direction in [[0, 1], [1_000_000, 1], [1_000_000, -1]] {
        let fault = fault(MONOTONE, LETTER_U, Some(direction));
        assert!(
            matches!(&fault, Some(CheckError::NotMonotone { at, .. }) if at.y() == 3.into()),
            "{fault:?}"
        );
    }
    for direction in [None, Some([0, 0])] {
        assert_eq!(fault(MONOTONE, SQUARE, direction), Some(CheckError::NoDirection { piece: 0 }));
    }
}

#[test]
fn steiner_points_are_refused() {
    for problem in [convex(None), SPIRAL, MONOTONE, Problem::StarByInk] {
        let mut partition = cut(problem, SQUARE, &["0 0, 2 0, 0 4", "2 0, 4 0, 4 4, 0 4"]);
        partition.pieces.iter_mut().for_each(|piece| piece.center = Some([2, 0].into()));
        assert_eq!(partition.check(), Err(CheckError::SteinerPoint { piece: 0, at: [2, 0].into() }));
    }
}

#[test]
fn only_least_ink_is_proven_above_the_lower_bound() {
    let check = |minimize, proof| {
        let mut partition = cut(Problem::Spiral { minimize }, SQUARE, &["0 0, 4 0, 4 4", "0 0, 4 4, 0 4"]);
        partition.proof = Some(proof);
        partition.check()
    };
    assert!(check(Objective::Ink, Proof::DynamicProgram).is_ok());
    for refused in [
        check(Objective::Count, Proof::DynamicProgram),
        check(Objective::Ink, Proof::SinglePiece),
        check(Objective::Ink, Proof::AngleBound),
    ] {
        assert!(matches!(refused, Err(CheckError::UnfoundedProof { .. })));
    }
}

#[test]
fn ink_has_seventeen_digits_at_any_magnitude() {
    for exponent in ["", "e-700", "e700"] {
        for (side, diagonal) in
            [("1", "1.4142135623730950"), ("8", "11.313708498984760"), ("7", "9.8994949366116653")]
        {
            let scaled = |text: &str| text.replace('s', &format!("{side}{exponent}"));
            let [square, lower, upper] = ["0 0, s 0, s s, 0 s", "0 0, s 0, s s", "0 0, s s, 0 s"].map(scaled);
            let ink = cut(SPIRAL, &square, &[&lower, &upper]).ink();
            assert_eq!(ink, number(&format!("{diagonal}{exponent}")));
        }
    }
}

#[test]
fn ink_counts_each_cut_once_and_no_boundary() {
    assert_eq!(cut(SPIRAL, LETTER_U, &[LETTER_U]).ink(), number("0"));
    let t_junction = ["0 0, 4 0, 4 1, 0 1", "0 1, 2 1, 2 4, 0 4", "2 1, 4 1, 4 4, 2 4"];
    assert_eq!(cut(SPIRAL, SQUARE, &t_junction).ink(), number("7"));
    let halves = ["-1e50 0, 0 0, 0 1e-50", "0 0, 1e50 0, 0 1e-50"];
    assert_eq!(cut(SPIRAL, "-1e50 0, 1e50 0, 0 1e-50", &halves).ink(), number("1e-50"));
}
