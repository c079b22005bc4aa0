//! Outlines are found in drawings as people really draw them.

use std::f64::consts::PI;

use fastrand::Rng;
use starcut_io::Input;
use starcut_kernel::edges;
use starcut_polygon::{Polygon, generate};

use crate::drawings::dxf::{dxf, lines, square, square_of_lines};
use crate::drawings::{areas, fault, read, skipped};

type Place = [f64; 2];

fn rough_areas(input: &Input) -> Vec<f64> {
    input
        .items
        .iter()
        .map(|item| item.polygon.as_ref().map_or(f64::NAN, |polygon| polygon.area().to_f64()))
        .collect()
}

fn separate(all: &[[Place; 2]]) -> String {
    all.iter().map(|ends| lines(ends)).collect()
}

#[test]
fn parts_that_share_a_line_are_all_read() {
    assert_eq!(areas(&fault("abutting.dxf")), ["320"]);
    let annex = lines(&[[10., 2.], [15., 2.], [15., 8.], [10., 8.]]);
    for first in [square(0, 0, 10), square_of_lines(0., 0., 10.)] {
        assert_eq!(areas(&read(dxf(&(first + &annex)))), ["100", "30"]);
    }
    let apart = square_of_lines(0., 0., 10.) + &square_of_lines(10., 2., 5.);
    assert_eq!(areas(&read(dxf(&apart))), ["100", "25"]);
    let grid = (0..4).map(f64::from).flat_map(|at| [[[at, -0.1], [at, 3.1]], [[-0.1, at], [3.1, at]]]);
    assert_eq!(areas(&read(dxf(&separate(&grid.collect::<Vec<_>>())))), ["9"]);
}

#[test]
fn lines_may_overshoot_or_stop_short_of_each_other() {
    let hash = |low: f64, high: f64, more: f64| {
        let (from, to) = (low - more, high + more);
        separate(&[
            [[from, low], [to, low]],
            [[from, high], [to, high]],
            [[low, from], [low, to]],
            [[high, from], [high, to]],
        ])
    };
    assert_eq!(areas(&read(dxf(&(hash(0., 10., 1.) + &hash(4., 6., 0.3))))), ["96 with 1"]);
    let short = separate(&[
        [[-1., 0.], [11., 0.]],
        [[0., 0.005], [0., 9.995]],
        [[10., 0.], [10., 10.]],
        [[-1., 10.], [11., 10.]],
    ]);
    assert_eq!(areas(&read(dxf(&short))), ["100"]);
    let crossed = hash(0., 10., 1.) + &hash(4., 6., 0.3) + &lines(&[[-2., 5.], [12., 5.]]);
    assert_eq!(areas(&read(dxf(&crossed))), ["96 with 1"]);
}

#[test]
fn hatching_centre_lines_and_dimensions_enclose_nothing() {
    let plate = square(0, 0, 10) + &square(4, 4, 2);
    let lattice: Vec<_> =
        [1., 2., 8., 9.].into_iter().flat_map(|at| [[[at, 0.], [at, 10.]], [[0., at], [10., at]]]).collect();
    let dimension = [[[0., 10.], [0., 13.]], [[10., 10.], [10., 13.]], [[0., 12.], [10., 12.]]];
    let chance = [[[20., 0.], [40., 0.]], [[30., -9.], [30., 9.]], [[22., -9.], [40., 9.]]];
    for strays in [&lattice[..], &dimension, &chance] {
        let input = read(dxf(&(plate.clone() + &separate(strays))));
        assert!(
            areas(&input) == ["96 with 1"] && !input.skipped.is_empty(),
            "{strays:?}: {:?}",
            areas(&input)
        );
    }
}

#[test]
fn tiny_loops_at_corners_are_dropped_and_reported() {
    let input = fault("corner-loop.svg");
    assert_eq!(
        (areas(&input), skipped(&input)),
        (vec!["30000".into()], vec!["1 × the tiny loops or spikes of an outline".into()])
    );
    let slot = "M20 19.9V26.1L19.9 26H23.1L23 26.1V19.9L23.1 20H19.9Z";
    let sheet =
        format!("<svg viewBox='0 0 50 50'><path fill='none' stroke='red' d='M0 0H50V50H0Z {slot}'/></svg>");
    assert_eq!(areas(&read(sheet)), ["2482 with 1"]);
    let in_parts = "M0 0H20V10H10C9.9 10 10 9.9 10 10M0 0V20H10V10";
    assert_eq!(areas(&read(format!("<svg><path fill='none' stroke='red' d='{in_parts}'/></svg>"))), ["300"]);
}

#[test]
fn curves_are_followed_more_closely_where_a_gap_is_narrow() {
    let input = fault("hole-lost.dxf");
    let found = rough_areas(&input);
    assert!(
        (found[0] - 7799.0).abs() < 10.0 && found[1..] == [10_000.0] && input.notes.is_empty(),
        "{found:?}"
    );
    let circle =
        |x: f64, y: f64, r: f64| format!("M{} {y}a{r} {r} 0 0 0 {1} 0a{r} {r} 0 0 0 -{1} 0Z", x - r, 2.0 * r);
    let filled = format!(
        "<svg><path fill-rule='evenodd' d='{}{}'/><path d='M3000 0h9v9z'/></svg>",
        circle(0., 0., 50.),
        circle(44.1, 8.8, 4.2)
    );
    let input = read(filled);
    assert!(
        areas(&input)[0].ends_with("with 1") && (rough_areas(&input)[0] - PI * (2500.0 - 17.64)).abs() < 10.0
    );
}

#[test]
fn frames_crossing_parts_and_closed_gaps_are_named() {
    let notes = |entities: String| read(dxf(&entities)).notes.join("; ");
    assert!(
        notes(square(0, 0, 100) + &square(10, 10, 9) + &square(12, 12, 2)).contains("frame of the sheet")
    );
    assert_eq!(notes(square(0, 0, 100) + &square(10, 10, 9)), "");
    assert!(notes(square(0, 0, 4) + &square(2, 2, 4)).contains("outlines cross"));
    let gap = lines(&[[0., 0.], [10., 0.], [10., 10.], [0., 0.005]]);
    assert!(notes(gap).starts_with("closed 1 gap between the ends of lines; the widest is 0.005"));
}

/// The edges of a polygon, split, doubled, overshooting, shuffled, and with each end moved by up to `jitter`.
fn messy(polygon: &Polygon, jitter: f64, overshoot: f64, rng: &mut Rng) -> Vec<[Place; 2]> {
    let mut all = Vec::new();
    for (from, to) in polygon.rings().flat_map(edges) {
        let ([a, b], extra) = ([from.to_f64(), to.to_f64()], overshoot / from.rough_distance(to));
        let at = |share: f64| [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]));
        for _ in 0..1 + usize::from(rng.u8(..4) == 0) {
            let stops = [&[][..], &[0.5], &[0.25, 0.625]][rng.usize(..3)];
            let stops = [&[-extra][..], stops, &[1.0 + extra]].concat();
            all.extend(stops.windows(2).map(|pair| [at(pair[0]), at(pair[1])]));
        }
    }
    for ends in &mut all {
        ends.iter_mut().flatten().for_each(|value| *value += jitter * (2.0 * rng.f64() - 1.0));
        ends.rotate_left(rng.usize(..2));
    }
    rng.shuffle(&mut all);
    all
}

#[test]
fn messy_lines_give_the_polygons_that_they_were_made_from() {
    let rounds = std::env::var("STARCUT_FUZZ_ROUNDS").map_or(40, |rounds| rounds.parse().unwrap());
    let mut wrong = Vec::new();
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let steps =
            generate::orthogonal(12, seed).map_points(generate::affine([[12, 0, 0], [0, 12, 0]])).unwrap();
        let [x, y] = steps.points().iter().min().unwrap().to_f64().map(|value| value as i32);
        let hole = [[4, 4], [4, 8], [8, 5]].map(|[dx, dy]| [x + dx, y + dy].into()).to_vec();
        let pierced = Polygon::from_rings(steps.rings().map(<[_]>::to_vec).chain([hole]).collect()).unwrap();
        let slanted =
            generate::on_grid(12, 9, seed).map_points(generate::affine([[10, 0, 0], [0, 10, 0]])).unwrap();
        for (polygon, overshoot) in [(&pierced, 0.0), (&slanted, 0.0), (&pierced, 0.5), (&slanted, 0.3)] {
            for jitter in [0.0, 1e-6, 3e-3] {
                let file = dxf(&separate(&messy(polygon, jitter, overshoot, &mut rng)));
                let Ok(input) = starcut_io::read_polygons(&file) else {
                    wrong.push((seed, polygon.hole_count(), overshoot, jitter, 0.0, Vec::new()));
                    continue;
                };
                let holes = input.items[0].polygon.as_ref().map(Polygon::hole_count);
                // At a sharp corner, the ends of overshooting lines come within the tolerance, and are joined.
                let slack = if overshoot > 0.0 && polygon == &slanted { 5.0 } else { 1e-9 + 500.0 * jitter };
                let is_close = |area: f64| (area - polygon.area().to_f64()).abs() <= slack;
                if !matches!(rough_areas(&input)[..], [area] if is_close(area) && holes == Ok(polygon.hole_count()))
                {
                    wrong.push((
                        seed,
                        polygon.hole_count(),
                        overshoot,
                        jitter,
                        polygon.area().to_f64(),
                        rough_areas(&input),
                    ));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{} of {}: {wrong:?}", wrong.len(), 12 * rounds);
}
