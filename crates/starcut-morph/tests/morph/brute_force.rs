//! The minimum without Steiner points, beside a search over every subset of corners as a piece.

use itertools::Itertools;
use starcut_kernel::orientation;
use starcut_morph::{CompatibleError, compatible_partition};
use starcut_polygon::{Budget, Polygon, Steiner};

use crate::seeded_pair;

/// Whether these corners form a simple, counter-clockwise piece in both, which one of them sees in both.
fn is_piece(pair: &[Polygon; 2], corners: &[usize]) -> bool {
    let rings = pair.each_ref().map(|one| corners.iter().map(|&at| one.points()[at].clone()).collect_vec());
    let sees_all = |center: usize| {
        rings.iter().all(|ring| {
            ring.iter().circular_tuple_windows().all(|(a, b)| !orientation(a, b, &ring[center]).is_right())
        })
    };
    (0..corners.len()).any(sees_all)
        && rings.iter().all(|ring| Polygon::new(ring.clone()).is_ok_and(|piece| piece.points() == ring))
}

fn fewest(pair: &[Polygon; 2]) -> Option<usize> {
    let count = pair[0].corner_count();
    let mut behind = vec![vec![Some(0); count]; count];
    for (low, high) in (2..count).flat_map(|span| (0..count - span).map(move |low| (low, low + span))) {
        let pieces = (low + 1..high).powerset().skip(1).map(|inner| [vec![low], inner, vec![high]].concat());
        let cost =
            |piece: &[usize]| piece.windows(2).map(|cut| behind[cut[0]][cut[1]]).sum::<Option<usize>>();
        behind[low][high] =
            pieces.filter_map(|piece| Some(1 + cost(&piece).filter(|_| is_piece(pair, &piece))?)).min();
    }
    behind[0][count - 1]
}

#[test]
fn the_minimum_agrees() {
    let mut answers = Vec::new();
    for seed in 0..4000 {
        let mut pair = seeded_pair(4 + seed as usize / 2 % 8, seed);
        if seed % 3 == 0 {
            // Unrelated polygons seldom have a partition into many pieces.
            let mut ring = pair[0].points().to_vec();
            let moved = seed as usize % ring.len();
            ring[moved] = pair[1].points()[0].clone();
            let near = Polygon::new(ring.clone()).ok().filter(|near| near.points() == ring);
            pair[1] = near.unwrap_or_else(|| pair[0].clone());
        }
        let found = match compatible_partition(&pair[0], &pair[1], Steiner::None, &Budget::unlimited()) {
            Ok(found) => {
                found.check().unwrap();
                assert!(found.a.is_optimal() && found.a.steiner_points().is_empty());
                Some(found.a.count())
            }
            Err(error) => {
                assert_eq!(error, CompatibleError::NeedsSteinerPoints);
                None
            }
        };
        assert_eq!(found, fewest(&pair), "seed {seed}");
        answers.push(found);
    }
    let counts = answers.into_iter().counts();
    assert!([None, Some(1), Some(2), Some(3)].iter().all(|answer| counts[answer] > 50), "{counts:?}");
}
