//! `cargo xtask bench`: Starcut beside other libraries, whole process against whole process.

mod fast;
mod optimal;
mod pieces;
mod programs;
mod run;
mod uniform;

use std::ops::Range;
use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;
use starcut::Polygon;
use starcut_polygon::generate;

use crate::files::{self, polygon_wkt, target_folder, testdata};
use programs::Programs;
pub use run::Timed;

#[derive(clap::Args)]
pub struct Arguments {
    /// What to measure [default: all]
    sections: Vec<Section>,
    /// The folder of real outlines [default: testdata]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Section {
    /// `convex` and `star` beside CGAL's optimal convex partition, and from 1,000 to 10,000 corners
    Optimal,
    /// `convex` beside CGAL on every outline of 100 corners or more
    Corpus,
    /// `convex --fast` beside parry2d and i_triangle
    Fast,
    /// The fast modes on a million corners, beside triangulators
    Million,
    /// A batch on one core and on two
    Batch,
    /// `uniform` beside CGAL's y-monotone partition
    Uniform,
    /// `area` and `small`, from 1,000 to 100,000 pieces
    Pieces,
}

/// A polygon in a file that every program reads.
struct Input {
    name: String,
    corners: usize,
    path: PathBuf,
}

impl Input {
    fn new(name: &str, polygon: &Polygon) -> Result<Self> {
        let path = Self::path(name);
        files::write(&path, &polygon_wkt(polygon))?;
        Ok(Self { name: name.to_owned(), corners: polygon.corner_count(), path })
    }

    /// Seeded polygons, one for each seed, in a file that is kept for the next run.
    fn generated(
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

    fn random(corners: usize, seed: u64) -> Result<Self> {
        Self::generated("random", generate::random, corners, seed..seed + 1)
    }

    fn path(name: &str) -> PathBuf {
        folder().join(name.replace(['/', ' ', '#'], "_") + ".wkt")
    }
}

fn folder() -> PathBuf {
    target_folder().join("bench")
}

pub fn run(arguments: &Arguments) -> Result<bool> {
    let programs = Programs::build()?;
    let mut corpus = Vec::new();
    for case in files::cases(&[arguments.corpus.clone().unwrap_or_else(testdata)])? {
        if let Some(polygon) =
            case.polygon.ok().filter(|polygon| polygon.hole_count() == 0 && case.name.ends_with(".wkt"))
        {
            corpus.push(Input::new(&case.name, &polygon)?);
        }
    }
    let is_wanted =
        |section: &&Section| arguments.sections.is_empty() || arguments.sections.contains(section);
    for section in Section::value_variants().iter().filter(is_wanted) {
        match section {
            Section::Optimal => optimal::on_random(&programs)?,
            Section::Corpus => optimal::on_corpus(&programs, &corpus)?,
            Section::Fast => fast::beside_convex_libraries(&programs, &corpus)?,
            Section::Million => fast::beside_triangulators(&programs)?,
            Section::Batch => optimal::in_batch(&programs)?,
            Section::Pieces => pieces::run(&programs)?,
            Section::Uniform => uniform::run(&programs, &corpus)?,
        }
    }
    Ok(true)
}
