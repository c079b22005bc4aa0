//! The boundary bound against a search over all non-crossing partitions.

use std::ops::Range;

use itertools::Itertools;
use starcut_dp::{BoundaryTable, Circuit, runs};
use starcut_polygon::Budget;

fn random_views(size: usize, rng: &mut fastrand::Rng) -> Vec<Vec<usize>> {
    let density = rng.usize(2..7);
    (0..rng.usize(1..7)).map(|_| (0..size).filter(|_| rng.usize(..10) < density).collect()).collect()
}

fn as_runs(views: &[Vec<usize>]) -> impl Iterator<Item = Vec<Range<usize>>> {
    views.iter().map(|view| runs(view.iter().copied()))
}

fn alternate(a: &[usize], b: &[usize]) -> bool {
    let labelled = a.iter().map(|&item| (item, 0)).chain(b.iter().map(|&item| (item, 1)));
    labelled.sorted().map(|(_, label)| label).dedup().count() > 3
}

/// The fewest groups when `items` join `groups` or start new ones. The first `pinned` groups may
/// only use the first views, one each.
fn brute_force(items: &[usize], groups: &mut Vec<Vec<usize>>, views: &[Vec<usize>], pinned: usize) -> usize {
    let Some((&item, rest)) = items.split_first() else { return groups.len() };
    groups.push(vec![item]);
    let mut fewest = brute_force(rest, groups, views, pinned);
    groups.pop();
    for place in 0..groups.len() {
        groups[place].push(item);
        let allowed = if place < pinned { &views[place..=place] } else { views };
        let is_seen = allowed.iter().any(|view| groups[place].iter().all(|item| view.contains(item)));
        if is_seen && !groups.iter().array_combinations().any(|[a, b]| alternate(a, b)) {
            fewest = fewest.min(brute_force(rest, groups, views, pinned));
        }
        groups[place].pop();
    }
    fewest
}

#[test]
fn every_interval_gets_the_fewest_groups() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let size = rng.usize(1..10);
        let views = random_views(size, &mut rng);
        let mut table = BoundaryTable::new(size, as_runs(&views).collect(), &Budget::unlimited()).unwrap();
        for [start, end] in (0..=size).array_combinations() {
            let items = (start..end).collect_vec();
            let fewest = brute_force(&items, &mut Vec::new(), &views, 0);
            assert_eq!(table.fewest(start..end), fewest, "{views:?} on {start}..{end}");
            assert!(table.are_enough(fewest, start..end) && !table.are_enough(fewest - 1, start..end));

            let groups = table.groups(start..end);
            let members =
                groups.iter().map(|group| group.items.iter().cloned().flatten().collect_vec()).collect_vec();
            assert_eq!((groups.len(), members.concat().into_iter().sorted().collect_vec()), (fewest, items));
            assert!(!members.iter().array_combinations().any(|[a, b]| alternate(a, b)));
            for (group, members) in groups.iter().zip(&members) {
                let is_seen = |center: starcut_dp::CenterId| {
                    members.iter().all(|item| views[center.index()].contains(item))
                };
                assert!(group.center.map_or(members.len() == 1, is_seen));
            }
        }
    }
}

#[test]
fn a_circuit_goes_round_and_can_force_a_center() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let size = rng.usize(2..10);
        let views = random_views(size, &mut rng);
        let mut circuit = Circuit::new(size, as_runs(&views), &Budget::unlimited()).unwrap();
        for [start, end] in (0..=size).array_combinations() {
            let outside = (0..start).chain(end..size).collect_vec();
            assert_eq!(circuit.outside(start..end), brute_force(&outside, &mut Vec::new(), &views, 0));
        }
        let forced = brute_force(&(0..size).collect_vec(), &mut vec![Vec::new()], &views, 1);
        assert_eq!(circuit.fewest_with(&runs(views[0].iter().copied())), forced, "{views:?}");
    }
}
