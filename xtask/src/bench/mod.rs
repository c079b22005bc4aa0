//! `cargo xtask bench`: Starcut beside other libraries, whole process against whole process.

mod programs;
mod run;
mod uniform;

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;
use starcut::Polygon;
use starcut_polygon::generate;

use crate::files::{self, polygon_wkt, target_folder, testdata};
use programs::Programs;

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
    /// `uniform` beside CGAL's y-monotone partition
    Uniform,
}

/// A polygon in a file that every program reads.
struct Input {
    name: String,
    corners: usize,
    path: PathBuf,
}

impl Input {
    fn new(name: &str, polygon: &Polygon) -> Result<Self> {
        let path = folder().join(name.replace(['/', ' ', '#'], "_") + ".wkt");
        files::write(&path, &polygon_wkt(polygon))?;
        Ok(Self { name: name.to_owned(), corners: polygon.corner_count(), path })
    }

    fn random(corners: usize, seed: u64) -> Result<Self> {
        Self::new(&format!("random {corners}, seed {seed}"), &generate::random(corners, seed))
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
            Section::Uniform => uniform::run(&programs, &corpus)?,
        }
    }
    Ok(true)
}
