//! Cutting a tiny piece from a corner.

use itertools::Itertools;
use starcut_kernel::rough::{self, offset, twice_area};
use starcut_kernel::{Number, orientation};

use super::cut::{Chord, Cut};
use super::rough_region::RoughRegion;
use super::site::{cross, dot, power_of_ten_near};

/// A cut with twice the area `due` in a triangle on its left, for areas too small for floats to find.
pub(super) fn corner_cut(rough: &RoughRegion, due: &Number) -> Option<Cut> {
    let region = rough.exact;
    let sides = |corner: usize| [rough.previous[corner], rough.next[corner]];
    // By its cotangent, how far an angle is from that of a nearly equilateral triangle.
    let skew = |corner: usize| {
        let (at, [a, b]) = (rough.places[corner], sides(corner).map(|end| rough.places[end]));
        (rough::dot(offset(at, a), offset(at, b)) / twice_area(at, a, b).abs() - 0.5).abs().to_bits()
    };
    let is_convex = |&corner: &usize| {
        let [before, after] = sides(corner).map(|end| region.point(end));
        orientation(before, region.point(corner), after).is_left()
    };
    let cut_off = |corner: usize| {
        let at = &region.corners[corner];
        let [back, on] = sides(corner).map(|end| at.to(&region.corners[end]));
        // The product of the shares of both edges that the triangle takes. Its legs are about equal.
        let product = due / cross(&on, &back);
        let fourth_power = &product * &product * dot(&on, &on) / dot(&back, &back);
        let back_share = power_of_ten_near(fourth_power.floor_log2()? / 4 + 2);
        let on_share = product / &back_share;
        if (&back_share).max(&on_share) >= &Number::from(1) {
            return None;
        }
        let ends =
            [(corner, at.moved(&on, &on_share)), (rough.previous[corner], at.moved(&back, &back_share))];
        let cut = Cut { chords: vec![Chord::new(region, ends)] };
        (cut.is_clear(region) && cut.twice_left_area(region).as_ref() == Some(due)).then_some(cut)
    };
    region.cycle(0).filter(is_convex).sorted_by_key(|&corner| skew(corner)).take(8).find_map(cut_off)
}
