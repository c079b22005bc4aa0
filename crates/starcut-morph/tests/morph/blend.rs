//! Morphs start and end on their inputs, and tell where they cross themselves.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_morph::{Morph, MorphError, MorphSettings, morph};
use starcut_polygon::{Budget, Polygon, generate};

use crate::{letters, seeded_pair};

fn frames(a: &Polygon, b: &Polygon, count: usize) -> Result<Morph, MorphError> {
    morph(a, b, MorphSettings::default().with_frames(count), &Budget::unlimited())
}

#[test]
fn the_ends_are_the_inputs_and_every_fault_is_listed() {
    let mut faults = 0;
    for seed in 0..60 {
        let [a, b] = seeded_pair(4 + seed as usize / 3, seed);
        let morph = frames(&a, &b, 7).unwrap();
        assert_eq!([morph.frames[0].ring(), morph.frames[6].ring()], [a.points(), b.points()]);
        for frame in &morph.frames {
            let is_valid = Polygon::new(frame.ring().to_vec()).is_ok_and(|own| own.points() == frame.ring());
            assert_eq!(frame.fault().is_none(), is_valid);
        }
        faults += morph.faults().count();
    }
    assert!(faults > 0, "unrelated random polygons do cross on the way");
}

#[test]
fn unequal_counts_are_aligned() {
    let (a, b) = (generate::room(3, 1), generate::orthogonal(9, 2));
    let morph = frames(&a, &b, 3).unwrap();
    assert!(morph.aligned);
    for (frame, input) in [(&morph.frames[0], a), (&morph.frames[2], b)] {
        assert!(input.points().iter().all(|corner| frame.ring().contains(corner)));
        assert_eq!(Polygon::new(frame.ring().to_vec()).unwrap().area(), input.area());
    }
}

/// Corners that move in lines would all meet in one point.
#[test]
fn half_a_turn_keeps_the_area() {
    let a = generate::random(30, 5);
    let b = a.map_points(generate::affine([[-1, 0, 0], [0, -1, 0]])).unwrap();
    for frame in frames(&a, &b, 9).unwrap().frames {
        let area = Polygon::new(frame.ring().to_vec()).unwrap().area();
        assert!(((area / a.area()).to_f64() - 1.0).abs() < 1e-6);
    }
}

#[test]
fn the_number_of_frames_is_limited() {
    let [a, b] = letters();
    for count in [0, 1, 1001] {
        assert_eq!(frames(&a, &b, count), Err(MorphError::Frames(count)));
    }
}

#[test]
fn the_middle_of_two_letters() {
    let [a, b] = letters();
    let rounded = |corner: &Point| format!("{:.3?}", corner.to_f64());
    insta::assert_snapshot!(frames(&a, &b, 3).unwrap().frames[1].ring().iter().map(rounded).join("\n"));
}
