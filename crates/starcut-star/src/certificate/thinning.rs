//! Fewer witnesses with the same bound, so that a checker has less to do and a picture less to show.

use std::cmp::Reverse;

use itertools::Itertools;
use starcut_polygon::{Budget, Interrupted, Triangulation};

use super::clusters::{largest_sets, priced};
use crate::bounds::Bounds;
use crate::colouring::Groups;
use crate::colouring::places::{Room, Sight};
use crate::holes::cover::Round;
use crate::witnesses::Witnesses;

/// The steps in which fewer witnesses must show the bound, for the others to be dropped.
const TRIAL_STEPS: u64 = 1_000_000;

/// The heaviest marks of a `round` that still give its bound, or else the `goal`; and that bound.
pub fn heaviest(round: &Round, goal: usize, budget: &Budget) -> Result<(Vec<usize>, usize), Interrupted> {
    let by_weight =
        (0..round.weights.len()).sorted_by_key(|&rank| Reverse(round.weights[rank].1)).collect_vec();
    let bound_of = |ranks: &[usize]| {
        let ranks = ranks.iter().copied().sorted().collect_vec();
        let places = |set: &Vec<u32>| {
            set.iter()
                .filter_map(|&rank| Some(ranks.binary_search(&(rank as usize)).ok()? as u32))
                .sorted()
                .collect()
        };
        priced(&round.tours.of(&ranks), &largest_sets(round.sets.iter().map(places)), budget)
            .map(|(bound, _)| bound)
    };
    let bound = if round.lower_bound >= goal { goal } else { bound_of(&by_weight)?.min(goal) };
    let needed = needed(by_weight, 2 * bound, |ranks| bound_of(ranks).is_ok_and(|own| own >= bound));
    Ok((needed.into_iter().map(|rank| round.weights[rank].0).collect(), bound))
}

/// Some of the `witnesses`, which cannot be split into fewer than `bound` groups that keep apart.
pub fn uncolourable<'a>(
    triangulation: &Triangulation,
    room: &Room,
    witnesses: &'a [Sight],
    bound: usize,
    budget: &Budget,
) -> Vec<&'a Sight> {
    needed(witnesses.iter().collect(), bound, |sights| {
        let capped = budget.clone().with_step_limit(TRIAL_STEPS);
        let mut groups = Groups::new(triangulation, room);
        sights.iter().all(|&sight| groups.add(sight.clone(), &capped).is_ok())
            && groups.within(bound - 1, &capped).is_ok_and(|found| found.is_none())
    })
}

/// Some of the `witnesses`, whose crossing bound is still `bound`.
pub fn crossing(witnesses: &Witnesses<'_>, bound: usize, budget: &Budget) -> Vec<usize> {
    needed(witnesses.atoms().to_vec(), bound, |atoms| {
        let mut matter = vec![false; witnesses.boundary.size()];
        atoms.iter().for_each(|&atom| matter[atom] = true);
        let capped = budget.clone().with_step_limit(TRIAL_STEPS);
        let (mut few, mut bounds) = (witnesses.within(matter), Bounds::to_exceed(bound - 1, &capped));
        while !few.are_enough() && !bounds.meet() && few.crossing_round(&mut bounds).is_ok() {}
        bounds.meet()
    })
}

/// Drops ever shorter stretches of `items`, the last first, while the rest `are_enough` and more than `few`.
fn needed<T: Clone>(mut items: Vec<T>, few: usize, are_enough: impl Fn(&[T]) -> bool) -> Vec<T> {
    /// Longer lists are not tried item by item.
    const MOST_STRETCHES: usize = 64;
    let mut length = items.len();
    while length > 1 && items.len() > few && items.len() <= MOST_STRETCHES * length / 2 {
        length = length.div_ceil(2);
        for end in (1..=items.len()).rev().step_by(length) {
            let rest = [&items[..end.saturating_sub(length)], &items[end..]].concat();
            if items.len() > few && !rest.is_empty() && are_enough(&rest) {
                items = rest;
            }
        }
    }
    items
}
