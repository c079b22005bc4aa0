//! The oracle on cases whose answers are known without it.

use starcut_kernel::Point;
use starcut_oracle::{SteinerSet, TooMuchWork, contains, fewest_pieces, planted, random_centers, sees};
use starcut_polygon::{Polygon, generate};

fn sighted(polygon: &Polygon, centers: &[Point]) -> Option<usize> {
    fewest_pieces(polygon, centers, SteinerSet::Sighted, u64::MAX).unwrap()
}

fn letter_u() -> Polygon {
    Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]]).unwrap()
}

#[test]
fn sight_may_graze_the_boundary_but_not_leave_through_corners() {
    let can_see = |eye: [i32; 2], target: [i32; 2]| sees(&letter_u(), &eye.into(), &target.into());
    assert!(can_see([0, 3], [9, 3]) && can_see([0, 6], [6, 0]) && can_see([3, 9], [3, 9]));
    assert!(!can_see([3, 9], [6, 9]) && !can_see([3, 5], [6, 5]) && !can_see([0, 0], [6, 6]));
    assert!(!can_see([4, 9], [5, 9]) && !can_see([0, 0], [10, 0]));
    assert!(contains(&letter_u(), &[3, 1].into()) && !contains(&letter_u(), &[3, 10].into()));
}

#[test]
fn spare_repeated_and_outer_centers_do_not_count() {
    let centers = [[4, 1], [4, 6], [3, 3], [3, 3], [9, 0]].map(Point::from);
    assert_eq!(sighted(&letter_u(), &centers), Some(2));
    assert_eq!(sighted(&letter_u(), &centers[..4]), None);
    assert_eq!(sighted(&letter_u(), &[]), None);
}

#[test]
fn beams_that_cross_need_a_center_where_they_do() {
    let spike_right = [[20, 10], [40, 10], [20, 11]];
    let spike_up = [[11, 20], [10, 40], [10, 20]];
    let ring = [&[[0, 0], [20, 0]][..], &spike_right, &[[20, 20]], &spike_up, &[[0, 20]]].concat();
    let room = Polygon::new(ring).unwrap();
    let count =
        |centers: &[[i32; 2]]| sighted(&room, &centers.iter().map(|&xy| xy.into()).collect::<Vec<_>>());
    assert_eq!(count(&[[5, 10], [10, 5]]), None);
    assert_eq!(count(&[[15, 10], [10, 5]]), Some(2));
    assert_eq!(count(&[[5, 10], [10, 5], [10, 10]]), Some(1));
}

#[test]
fn three_shadows_must_leave_no_hole() {
    let ring = [[4, 0], [12, -4], [14, 4], [0, 4], [4, 16], [-4, 12], [-4, -4], [-16, -12], [-10, -14]];
    let pinwheel = Polygon::new(ring).unwrap();
    let centers = |shift| [[11, shift], [0, 11], [-11, -11]].map(Point::from);
    assert_eq!([1, 0, -1].map(|shift| sighted(&pinwheel, &centers(shift))), [Some(3), Some(3), None]);
    assert_eq!(sighted(&pinwheel, &[&centers(-1)[..], &[[1, 1].into()]].concat()), Some(4));
}

#[test]
fn tripod_chains_are_exactly_tight() {
    for depth in 1..=2 {
        let centers = generate::tripod_chain_centers(depth);
        assert_eq!(sighted(&generate::tripod_chain(depth), &centers), Some(2 * depth + 1));
        assert_eq!(sighted(&generate::tripod_chain_too_tight(depth), &centers), None);
    }
}

#[test]
fn points_off_the_sight_lines_change_nothing() {
    let mut partitioned = 0;
    for seed in 0..30 {
        let polygon = generate::on_grid(8, 6, seed);
        let centers = random_centers(&polygon, 2 + seed as usize % 2, seed);
        let count = sighted(&polygon, &centers);
        assert_eq!(fewest_pieces(&polygon, &centers, SteinerSet::Full, u64::MAX), Ok(count), "seed {seed}");
        partitioned += usize::from(count > Some(1));
    }
    assert!(partitioned >= 10, "only {partitioned} cases took several pieces");
}

#[test]
fn the_work_cap_ends_the_search() {
    let centers = [[1, 1], [8, 2]].map(Point::from);
    assert_eq!(fewest_pieces(&letter_u(), &centers, SteinerSet::Full, 1000), Err(TooMuchWork));
}

#[test]
fn planted_centers_admit_a_partition() {
    let mut all_needed = 0;
    for seed in 0..20 {
        let (polygon, centers) = planted(1 + seed as usize % 2, seed);
        let count = sighted(&polygon, &centers).unwrap_or_else(|| panic!("seed {seed}"));
        all_needed += usize::from(count == centers.len() && count >= 3);
    }
    assert!(all_needed >= 10, "only {all_needed} cases needed all their centers");
}
