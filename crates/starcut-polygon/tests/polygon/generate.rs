//! The generators keep their promises.

use crate::support;
use itertools::Itertools;
use starcut_kernel::Number;
use starcut_polygon::{Polygon, generate};

fn reflex_count(polygon: &Polygon) -> usize {
    polygon.corners().filter(|&corner| polygon.is_reflex(corner)).count()
}

#[test]
fn the_seed_decides_the_polygon() {
    let on_grid = |corners, seed| generate::on_grid(corners, 9, seed);
    for generator in [generate::random, generate::orthogonal, generate::room, on_grid] {
        assert_eq!(generator(30, 1), generator(30, 1));
        assert_ne!(generator(30, 1), generator(30, 2));
    }
}

#[test]
fn grids_take_any_size_even_when_full() {
    for (corners, side, seed) in itertools::iproduct!(0..40, 0..7, 0..8) {
        let polygon = generate::on_grid(corners, side, seed);
        let side = side.max(2);
        assert_eq!(polygon.corner_count(), corners.clamp(3, (side * side) as usize));
        let mut coordinates = polygon.points().iter().flat_map(|point| point.approx());
        assert!(coordinates.all(|value| (0.0..f64::from(side)).contains(&value)));
    }
}

#[test]
fn orthogonal_polygons_have_the_area_asked_for_and_only_right_angles() {
    for cells in 0..150 {
        let polygon = generate::orthogonal(cells, cells as u64);
        assert_eq!(polygon.area(), Number::from(cells.max(1)));
        assert_eq!(polygon.corner_count(), 2 * reflex_count(&polygon) + 4);
        assert!(support::edges(polygon.points()).all(|(a, b)| a.cmp_x(b).is_eq() || a.cmp_y(b).is_eq()));
    }
}

#[test]
fn rooms_have_spikes_with_a_reflex_foot() {
    assert_eq!(generate::room(0, 0).corner_count(), 3);
    for spikes in 4..60 {
        let room = generate::room(spikes, spikes as u64);
        assert_eq!(room.corner_count(), 3 * spikes);
        assert!((spikes..=2 * spikes).contains(&reflex_count(&room)));
    }
}

#[test]
fn holes_are_added_and_some_touch() {
    let all = support::polygons_with_holes(60).collect_vec();
    assert!(all.iter().filter(|polygon| polygon.hole_count() >= 3).count() > 30);
    assert!(all.iter().filter(|polygon| !polygon.points().iter().all_unique()).count() > 15);
}

#[test]
fn variants_differ_but_keep_the_shape() {
    let polygon = generate::with_holes(&generate::random(20, 1), 2, 1);
    for (name, variant) in generate::variants(&polygon, 1) {
        assert_ne!(variant, polygon, "{name}");
        assert_eq!(reflex_count(&variant), reflex_count(&polygon), "{name}");
        assert_eq!(variant.hole_count(), 2, "{name}");
    }
}
