//! A region in floating point, for ranking cuts.

use itertools::Itertools;
use starcut_kernel::rough::{Rough, offset, twice_area};
use starcut_kernel::{Number, orientation};

use super::region::Region;
use super::site::{Site, Vector, decimal_exponent, dot, power_of_ten_near};

pub(super) struct RoughRegion<'a> {
    pub exact: &'a Region,
    pub places: Vec<Rough>,
    pub next: Vec<usize>,
    pub previous: Vec<usize>,
    pub is_reflex: Vec<bool>,
    pub area: f64,
    /// The origin and unit of the places, where doubles cannot show the region as it is.
    scaling: Option<(Site, Number)>,
}

impl<'a> RoughRegion<'a> {
    pub fn new(region: &'a Region) -> Self {
        let corners = 0..region.corners.len();
        let next = corners.clone().map(|corner| region.next(corner)).collect_vec();
        let previous = corners.clone().map(|corner| region.previous(corner)).collect_vec();
        let turn = |at| orientation(region.point(previous[at]), region.point(at), region.point(next[at]));
        let is_reflex = corners.clone().map(|corner| turn(corner).is_right()).collect();
        let scaling = scaling(region);
        let mut this =
            Self { exact: region, places: Vec::new(), next, previous, is_reflex, area: 0.0, scaling };
        this.places = region.corners.iter().map(|site| this.place(site)).collect();
        let term = |corner| twice_area(this.places[0], this.places[corner], this.places[this.next[corner]]);
        this.area = corners.map(term).sum::<f64>() / 2.0;
        this
    }

    pub fn place(&self, site: &Site) -> Rough {
        match &self.scaling {
            None => site.point.approx(),
            Some((origin, unit)) => origin.to(site).map(|offset| (offset / unit).to_f64()),
        }
    }

    /// The exact `direction · point` for a rough `direction · place`, rounded to a millionth of `size`.
    pub fn exact_level(&self, direction: &Vector, level: f64, size: f64) -> Option<Number> {
        let exponent = libm::log10(size).floor().clamp(-300.0, 300.0) as i32 - 6;
        let level = Number::try_from(level).ok()?.round_to_power_of_ten(exponent);
        Some(match &self.scaling {
            None => level,
            Some((origin, unit)) => level * unit + dot(direction, &origin.xy),
        })
    }
}

fn scaling(region: &Region) -> Option<(Site, Number)> {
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
