//! With Steiner points, every pair has a partition.

use std::time::Duration;

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_morph::{CompatibleError, PairError, compatible_partition};
use starcut_polygon::{Budget, Steiner, generate};

use crate::{checked_pair, letters, seeded_pair};

#[test]
fn they_are_used_only_where_needed() {
    for seed in 0..300 {
        let pair = seeded_pair(4 + seed as usize / 2 % 17, seed);
        let found = checked_pair(&pair).a;
        match compatible_partition(&pair[0], &pair[1], Steiner::None, &Budget::unlimited()) {
            Ok(plain) => assert_eq!(found.pieces, plain.a.pieces, "seed {seed}"),
            Err(_) => assert!(!found.steiner_points().is_empty(), "seed {seed}"),
        }
    }
}

#[test]
fn large_pairs_stay_below_the_quadratic_bound() {
    for (corners, seed) in [(50, 1), (100, 2), (120, 3), (200, 4)] {
        assert!(checked_pair(&seeded_pair(corners, seed)).a.count() <= (corners - 2).pow(2));
    }
}

#[test]
fn crossed_snakes_need_quadratically_many_pieces() {
    let counts = [3, 6, 12].map(|bends| {
        let count = checked_pair(&generate::crossed_snakes(bends)).a.count();
        assert!(((bends / 3).pow(2)..=(8 * bends + 2).pow(2)).contains(&count));
        count
    });
    assert!(counts.windows(2).all(|step| step[1] > 5 * step[0] / 2), "{counts:?}");
}

#[test]
fn no_time_at_all_still_gives_a_partition() {
    let ([a, b], none) = (seeded_pair(40, 2), Budget::unlimited().with_time_limit(Duration::ZERO));
    compatible_partition(&a, &b, Steiner::Anywhere, &none).unwrap().check().unwrap();
    assert_eq!(compatible_partition(&a, &b, Steiner::None, &none), Err(CompatibleError::Interrupted));
}

#[test]
fn valid_sides_that_do_not_correspond_are_rejected() {
    let pair = checked_pair(&seeded_pair(12, 2));
    let mut turned = pair.clone();
    turned.b.pieces[0].ring.rotate_left(1);
    assert_eq!(turned.check().unwrap_err(), PairError::Centers(0));
    turned.a.pieces[0].ring.rotate_left(1);
    turned.check().unwrap();
    let mut swapped = pair;
    swapped.b.pieces.swap(0, 1);
    assert!(matches!(swapped.check(), Err(PairError::RingLengths(0) | PairError::TwoPartners { .. })));
}

#[test]
fn the_pieces_of_two_letters() {
    let pair = checked_pair(&letters());
    let ring = |ring: &[Point]| ring.iter().join(" ");
    let pieces = pair.a.pieces.iter().zip(&pair.b.pieces);
    insta::assert_snapshot!(
        pieces.map(|(a, b)| format!("{}\n{}", ring(&a.ring), ring(&b.ring))).join("\n\n")
    );
}
