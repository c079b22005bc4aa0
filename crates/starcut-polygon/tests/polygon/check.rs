//! The check accepts every tiling by stars, and nothing else.

use crate::support::{
    edges, is_inside, is_on, polygon, polygons_with_holes, ring, sees, signed_area, simple_polygons,
    stretches,
};
use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Number, Point, orientation};
use starcut_polygon::{
    CheckError, Partition, Piece, Polygon, Problem, Proof, Steiner, Triangulation, generate,
};

const SQUARE: &str = "0 0, 4 0, 4 4, 0 4";

fn partition(polygon: &Polygon, pieces: Vec<Piece>) -> Partition {
    Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon.clone(), pieces)
}

/// A partition from text; each piece is `ring @ center`.
fn written(outline: &str, pieces: &[&str]) -> Partition {
    let piece = |text: &&str| {
        let (corners, center) = text.split_once('@').unwrap();
        Piece::star(ring(corners), ring(center).remove(0))
    };
    partition(&polygon(outline), pieces.iter().map(piece).collect())
}

fn triangle(corners: [&Point; 3]) -> Piece {
    Piece::star(corners.map(Point::clone).to_vec(), corners[0].clone())
}

fn triangles(polygon: &Polygon) -> Vec<Piece> {
    let mesh = Triangulation::new(polygon);
    mesh.triangles().map(|id| triangle(mesh.corners(id).map(|corner| polygon.point(corner)))).collect()
}

/// Cuts some triangles from a corner to the far side, which leaves T-junctions on that side.
fn cut_further(pieces: &mut Vec<Piece>, rng: &mut Rng) {
    for _ in 0..pieces.len() {
        let mut ring = pieces.swap_remove(rng.usize(..pieces.len())).ring;
        ring.rotate_left(rng.usize(..3));
        let foot = ring[1].towards(&ring[2], &(Number::from(rng.i32(1..3)) / Number::from(3)));
        pieces.extend([triangle([&ring[0], &ring[1], &foot]), triangle([&foot, &ring[2], &ring[0]])]);
    }
}

#[test]
fn tilings_pass_and_any_lost_or_doubled_piece_fails() {
    let mut rng = Rng::with_seed(1);
    for polygon in simple_polygons(200).chain(polygons_with_holes(90)) {
        let mut pieces = triangles(&polygon);
        let on_corners =
            Partition::new(Problem::Star { steiner: Steiner::None }, polygon.clone(), pieces.clone());
        assert_eq!(on_corners.check().err(), None, "{polygon:?}");
        cut_further(&mut pieces, &mut rng);
        assert_eq!(partition(&polygon, pieces.clone()).check().err(), None, "{polygon:?}");

        let chosen = rng.usize(..pieces.len());
        let at = pieces[chosen].ring.iter().min().unwrap().clone();
        let doubled = [pieces.as_slice(), &pieces[chosen..=chosen]].concat();
        let overlap = CheckError::Overlap { pieces: [chosen, pieces.len()], at: at.clone() };
        assert_eq!(partition(&polygon, doubled).check(), Err(overlap));
        pieces.remove(chosen);
        assert_eq!(partition(&polygon, pieces).check(), Err(CheckError::Gap { at }));
    }
}

/// Triangles tile a convex polygon that holds them if their areas add up and no two share any.
#[test]
fn triangles_of_the_right_total_area_pass_only_if_they_are_apart() {
    let outline = polygon("0 0, 2 0, 2 2, 0 2");
    let grid = (0..9).map(|index| Point::from([index % 3, index / 3])).collect_vec();
    let separates = |one: &Piece, other: &Piece| {
        edges(&one.ring).any(|(a, b)| other.ring.iter().all(|point| !orientation(a, b, point).is_left()))
    };
    let all = grid.iter().permutations(3).map(|corners| triangle([corners[0], corners[1], corners[2]]));
    let large = all.filter(|piece| piece.ring.iter().position_min() == Some(0));
    let large =
        large.map(|piece| (signed_area(&piece.ring), piece)).filter(|(area, _)| *area >= Number::from(1));
    let large = large.collect_vec();
    let (mut passed, mut failed) = (0, 0);
    for chosen in (2..=4).flat_map(|count| large.iter().combinations(count)) {
        if chosen.iter().map(|(area, _)| area.clone()).sum::<Number>() != outline.area() {
            continue;
        }
        let pieces = chosen.iter().map(|(_, piece)| piece.clone()).collect_vec();
        let apart =
            pieces.iter().combinations(2).all(|two| separates(two[0], two[1]) || separates(two[1], two[0]));
        assert_eq!(partition(&outline, pieces.clone()).check().is_ok(), apart, "{pieces:?}");
        *(if apart { &mut passed } else { &mut failed }) += 1;
    }
    assert!(passed > 20 && failed > 1_000, "{passed} passed, {failed} failed");
}

#[test]
fn a_center_passes_exactly_if_it_sees_the_whole_boundary() {
    let mut passed = 0;
    for seed in 0..300 {
        let outline = generate::on_grid(4 + seed as usize % 5, 5, seed);
        let corners = outline.points();
        let probes =
            edges(corners).flat_map(|(a, b)| stretches(a, b, &[])).chain(corners.to_vec()).collect_vec();
        for center in (0..25).map(|index| Point::from([index % 5, index / 5])) {
            let is_in = is_on(corners, &center) || is_inside(corners, &center);
            let sees_all = is_in && probes.iter().all(|probe| sees(corners, &center, probe));
            let result = partition(&outline, vec![Piece::star(corners.to_vec(), center.clone())]).check();
            assert_eq!(result.is_ok(), sees_all, "{center} in {outline:?}");
            passed += usize::from(sees_all);
        }
    }
    assert!(passed > 500);
}

#[test]
fn wrong_pieces_fail_though_their_areas_add_up() {
    let cases: [(&str, &str, &[&str]); 9] = [
        ("overlapping", SQUARE, &["0 0, 4 0, 4 4 @ 3 1", "0 0, 4 0, 0 4 @ 1 1"]),
        ("missing", SQUARE, &["1 0, 4 0, 4 4, 1 4 @ 2 2", "3 0, 4 0, 4 4, 3 4 @ 3 2"]),
        ("outside", SQUARE, &["-1 0, 3 0, 3 4, -1 4 @ 2 2"]),
        ("in the hole", "0 0, 4 0, 4 4, 0 4 | 1 1, 1 2, 2 2, 2 1", &["0 0, 4 0, 4 3, 3 3, 3 4, 0 4 @ 1 1"]),
        (
            "not a star",
            "0 0, 9 0, 9 9, 6 9, 6 3, 3 3, 3 9, 0 9",
            &["0 0, 9 0, 9 9, 6 9, 6 3, 3 3, 3 9, 0 9 @ 1 1"],
        ),
        ("self-crossing", SQUARE, &["0 0, 4 0, 0 4, 4 4 @ 2 2", "0 0, 4 0, 4 4, 0 4 @ 2 2"]),
        ("wound twice", "0 0, 8 0, 8 4, 0 4", &["0 0, 4 0, 4 4, 0 4, 0 0, 4 0, 4 4, 0 4 @ 2 2"]),
        ("pentagram", "0 0, 10.5 0, 10.5 1, 0 1", &["0 3, 4 0, 3 5, 1 0, 5 3 @ 2.5 2"]),
        (
            "edges that cancel, but one piece is clockwise",
            SQUARE,
            &["0 0, 6 0, 6 4, 0 4 @ 2 2", "4 0, 4 4, 6 4, 6 0 @ 5 2"],
        ),
    ];
    let describe = |(name, outline, pieces): (&str, &str, &[&str])| {
        let wrong = written(outline, pieces);
        let area: Number = wrong.pieces.iter().map(|piece| signed_area(&piece.ring)).sum();
        assert_eq!(area, wrong.polygon.area(), "{name}");
        format!("{name}: {}", wrong.check().unwrap_err())
    };
    insta::assert_snapshot!(cases.map(describe).join("\n"));
}

#[test]
fn malformed_pieces_fail() {
    let error = |pieces: &[&str]| written(SQUARE, pieces).check().unwrap_err();
    let (whole, at) = ("0 0, 4 0, 4 4, 0 4 @ 2 2", Point::from([0, 0]));
    assert_eq!(error(&[]), CheckError::Gap { at: at.clone() });
    assert_eq!(error(&[whole, "1 1 @ 1 1"]), CheckError::NoArea { piece: 1 });
    assert_eq!(error(&[whole, "0 0, 1 1, 2 2 @ 1 1"]), CheckError::NoArea { piece: 1 });
    assert_eq!(error(&["0 0, 4 0, 4 4, 0 4, 0 0 @ 2 2"]), CheckError::RepeatedPoint { piece: 0, at });
    let pinched = ["0 0, 4 0, 2 2, 4 4, 0 4, 2 2 @ 2 2", "4 0, 4 4, 2 2 @ 2 2", "0 4, 0 0, 2 2 @ 2 2"];
    assert!(matches!(error(&pinched), CheckError::NotSimple { piece: 0, .. }));

    let mut stripped = written(SQUARE, &[whole]);
    stripped.pieces[0].center = None;
    assert_eq!(stripped.check(), Err(CheckError::NoCenter { piece: 0 }));
    stripped.pieces[0].ring.clear();
    assert_eq!(stripped.check(), Err(CheckError::NoArea { piece: 0 }));
}

#[test]
fn steiner_points_need_permission() {
    let mut halves = written(SQUARE, &["0 0, 4 0, 4 4 @ 3 1", "0 0, 2 2, 4 4, 0 4 @ 1 3"]);
    assert!(halves.check().is_ok());
    halves.problem = Problem::Star { steiner: Steiner::None };
    assert_eq!(halves.check(), Err(CheckError::SteinerPoint { piece: 1, at: Point::from([2, 2]) }));
}

#[test]
fn claims_must_fit_the_count() {
    let mut halves = written(SQUARE, &["0 0, 4 0, 4 4 @ 3 1", "0 0, 4 4, 0 4 @ 1 3"]);
    let (bound, single) = (Some(Proof::BoundaryBound), Some(Proof::SinglePiece));
    let claims = [
        (0, None, false),
        (1, None, true),
        (3, None, false),
        (1, bound, false),
        (2, single, false),
        (2, bound, true),
    ];
    for (lower_bound, proof, fits) in claims {
        (halves.lower_bound, halves.proof) = (lower_bound, proof);
        assert_eq!(halves.check().is_ok(), fits, "{lower_bound}, {proof:?}");
    }
    insta::assert_snapshot!(halves.check().unwrap().checked.join("\n"));
}
