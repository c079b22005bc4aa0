//! A region in floating point, for ranking cuts.

use itertools::Itertools;
use starcut_kernel::{Number, orientation};

use super::region::Region;
use super::site::{Site, Vector, decimal_exponent, dot, power_of_ten_near};

pub(super) type Place = [f64; 2];

pub(super) struct Shadow {
    pub places: Vec<Place>,
    pub next: Vec<usize>,
    pub previous: Vec<usize>,
    pub is_reflex: Vec<bool>,
    pub area: f64,
    /// The origin and unit of the places, where doubles cannot show the region as it is.
    frame: Option<(Site, Number)>,
}

impl Shadow {
    pub fn new(region: &Region) -> Self {
        let corners = 0..region.corners.len();
        let next = corners.clone().map(|corner| region.next(corner)).collect_vec();
        let previous = corners.clone().map(|corner| region.previous(corner)).collect_vec();
        let turn = |at| orientation(region.point(previous[at]), region.point(at), region.point(next[at]));
        let is_reflex = corners.clone().map(|corner| turn(corner).is_right()).collect();
        let mut shadow =
            Self { places: Vec::new(), next, previous, is_reflex, area: 0.0, frame: frame(region) };
        shadow.places = region.corners.iter().map(|site| shadow.place(site)).collect();
        let from_first = |corner: usize| offset(shadow.places[0], shadow.places[corner]);
        let term = |corner| {
            let ([ax, ay], [bx, by]) = (from_first(corner), from_first(shadow.next[corner]));
            ax * by - ay * bx
        };
        shadow.area = corners.map(term).sum::<f64>() / 2.0;
        shadow
    }

    pub fn place(&self, site: &Site) -> Place {
        match &self.frame {
            None => site.point.approx(),
            Some((origin, unit)) => origin.to(site).map(|offset| (offset / unit).to_f64()),
        }
    }

    /// The exact `direction · point` for a rough `direction · place`, rounded to a millionth of `size`.
    pub fn exact_level(&self, direction: &Vector, level: f64, size: f64) -> Option<Number> {
        let exponent = libm::log10(size).floor().clamp(-300.0, 300.0) as i32 - 6;
        let level = Number::try_from(level).ok()?.round_to_power_of_ten(exponent);
        Some(match &self.frame {
            None => level,
            Some((origin, unit)) => level * unit + dot(direction, &origin.xy),
        })
    }
}

fn frame(region: &Region) -> Option<(Site, Number)> {
    let origin = &region.corners[0];
    let first = origin.point.approx();
    let offsets = region.corners.iter().flat_map(|site| offset(first, site.point.approx()));
    let extent = offsets.fold(0.0, |most, offset| offset.abs().max(most));
    if (1e-30..1e30).contains(&extent) && first[0].abs().max(first[1].abs()) < 1e5 * extent {
        return None;
    }
    let exponent =
        region.corners.iter().flat_map(|site| origin.to(site)).filter_map(|x| x.floor_log2()).max()?;
    // A rounded origin keeps the levels short.
    let rounding = decimal_exponent(exponent);
    let origin = Site::new([0, 1].map(|axis| origin.xy[axis].round_to_power_of_ten(rounding)));
    Some((origin, power_of_ten_near(exponent)))
}

pub(super) fn offset(from: Place, to: Place) -> Place {
    [to[0] - from[0], to[1] - from[1]]
}

pub(super) fn distance(from: Place, to: Place) -> f64 {
    let [x, y] = offset(from, to);
    (x * x + y * y).sqrt()
}

pub(super) fn distance_to_segment(place: Place, [from, to]: [Place; 2]) -> f64 {
    let ([x, y], [dx, dy]) = (offset(from, place), offset(from, to));
    let share = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    distance([x, y], [share * dx, share * dy])
}
