//! The files that the programs read.

use std::ops::Range;
use std::path::PathBuf;

use anyhow::Result;
use starcut::Polygon;
use starcut_polygon::generate;

use crate::files::{self, polygon_wkt, target_folder};

/// A polygon in a file that every program reads.
pub struct Input {
    pub name: String,
    pub corners: usize,
    pub path: PathBuf,
}

impl Input {
    pub fn new(name: &str, polygon: &Polygon) -> Result<Self> {
        let path = Self::path(name);
        files::write(&path, &polygon_wkt(polygon))?;
        Ok(Self { name: name.to_owned(), corners: polygon.corner_count(), path })
    }

    /// Seeded polygons, one for each seed, in a file that is kept for the next run.
    pub fn generated(
        family: &str,
        make: fn(usize, u64) -> Polygon,
        corners: usize,
        seeds: Range<u64>,
    ) -> Result<Self> {
        let (name, path) =
            (format!("{family}, {corners} corners"), Self::path(&format!("{family} {corners} {seeds:?}")));
        if !path.exists() {
            files::write(&path, &seeds.map(|seed| polygon_wkt(&make(corners, seed))).collect::<String>())?;
        }
        Ok(Self { name, corners, path })
    }

    pub fn random(corners: usize, seed: u64) -> Result<Self> {
        Self::generated("random", generate::random, corners, seed..seed + 1)
    }

    fn path(name: &str) -> PathBuf {
        folder().join(name.replace(['/', ' ', '#'], "_") + ".wkt")
    }
}

pub fn folder() -> PathBuf {
    target_folder().join("bench")
}
