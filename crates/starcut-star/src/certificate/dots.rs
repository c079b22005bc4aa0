//! Atoms so short that they stand for points. With only those as witnesses, the solver's bounds need no theorem.

use itertools::Itertools;
use starcut_dp::Boundary;
use starcut_kernel::{Number, Point};
use starcut_polygon::{Budget, CornerId, Interrupted};

/// A dot lies about so many decimal places into its atom, and is shorter than that by so many more.
const INSET_DIGITS: i32 = 4;
const LENGTH_DIGITS: i32 = 5;

/// The boundary with a dot just inside each end of each atom, and which of its atoms are those dots.
pub fn dotted<'a>(
    canonical: &Boundary<'a>,
    budget: &Budget,
) -> Result<(Boundary<'a>, Vec<bool>), Interrupted> {
    let polygon = canonical.triangulation().polygon();
    let (mut points, mut is_dot): (Vec<(CornerId, Point)>, _) = (Vec::new(), Vec::new());
    for edge in polygon.corners() {
        budget.check()?;
        let [from, to] = [edge, polygon.next(edge)].map(|corner| polygon.point(corner));
        let along: fn(&Point) -> Number = if from.cmp_x(to).is_eq() { Point::y } else { Point::x };
        let share = |atom: usize| (along(canonical.point(atom)) - along(from)) / (along(to) - along(from));
        let atoms = canonical.atoms_between(edge, polygon.next(edge));
        let shares = [0.into()].into_iter().chain(atoms.clone().skip(1).map(share)).chain([1.into()]);
        for (atom, (start, end)) in atoms.zip(shares.tuple_windows::<(Number, Number)>()) {
            let length_digits =
                ((&end - &start).floor_log2().unwrap_or(0) as f64 * std::f64::consts::LOG10_2).floor();
            let place = length_digits as i32 - INSET_DIGITS;
            let [unit, length] = [place, place - LENGTH_DIGITS].map(power_of_ten);
            // Insets that differ from atom to atom keep symmetric shapes from lining their dots up.
            let [early, late] = [7, 11].map(|period| &unit * Number::from(1 + atom % period));
            points.push((edge, canonical.point(atom).clone()));
            is_dot.push(false);
            for dot in [start.round_to_power_of_ten(place) + early, end.round_to_power_of_ten(place) - late] {
                points.extend([&dot, &(&dot + &length)].map(|share| (edge, from.towards(to, share))));
                is_dot.extend([true, false]);
            }
        }
    }
    Ok((Boundary::from_cycle(canonical.triangulation(), points), is_dot))
}

/// `exponent` is negative.
fn power_of_ten(exponent: i32) -> Number {
    (exponent..0).fold(Number::from(1), |power, _| power / Number::from(10))
}
