//! The seeded polygons of a campaign.

use fastrand::Rng;
use starcut::{Point, Polygon};
use starcut_oracle::{
    crossing_beams, pierced_grid, pinwheel_core, planted, planted_with_holes, random_centers,
};
use starcut_polygon::generate;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Family {
    Rooms,
    Pinwheels,
    Grids,
    Random,
    Orthogonal,
    Cores,
    Beams,
    Planted,
    Spots,
    Pierced,
    Holed,
}

impl Family {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// A polygon to try. Its family and its seed decide it.
pub struct Draw {
    pub family: Family,
    pub seed: u64,
    pub polygon: Polygon,
    /// Sets of given centers to try it with.
    pub center_sets: Vec<Vec<Point>>,
    /// Centers that are known to admit a partition.
    pub planted: Option<Vec<Point>>,
}

impl Draw {
    pub fn new(family: Family, seed: u64) -> Self {
        // The generators start from the plain seed; sizes must not follow their first draws.
        let mut rng = Rng::with_seed(seed).fork();
        let mut size = |low: u32, high: u32| rng.u32(low..=high) as usize;
        let (polygon, own_centers) = match family {
            Family::Rooms => (generate::room(size(4, 14), seed), Vec::new()),
            Family::Pinwheels => (generate::pinwheel(seed), Vec::new()),
            Family::Grids => (generate::on_grid(size(6, 20), size(5, 8) as u32, seed), Vec::new()),
            Family::Random => (generate::random(size(6, 30), seed), Vec::new()),
            Family::Orthogonal => (generate::orthogonal(size(5, 30), seed), Vec::new()),
            Family::Cores => pinwheel_core(seed),
            Family::Beams => crossing_beams(seed),
            Family::Planted => planted(size(1, 5), seed),
            Family::Spots => planted(size(5, 8), seed),
            Family::Pierced => (pierced_grid(size(9, 14), seed), Vec::new()),
            Family::Holed => planted_with_holes(size(1, 4), size(1, 4), seed),
        };
        let counts = [size(2, 3), size(4, 5)];
        let mut center_sets = counts.map(|count| random_centers(&polygon, count, rng.u64(..))).to_vec();
        let planted =
            matches!(family, Family::Planted | Family::Spots | Family::Holed).then(|| own_centers.clone());
        center_sets.extend((!own_centers.is_empty()).then_some(own_centers));
        Self { family, seed, polygon, center_sets, planted }
    }

    pub fn name(&self) -> String {
        format!("{}-{}", self.family.name(), self.seed)
    }
}
