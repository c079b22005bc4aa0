//! `cargo xtask bench`: Starcut beside other libraries, whole process against whole process.

mod certificates;
mod fast;
mod holes;
mod input;
mod optimal;
mod pieces;
mod programs;
mod python;
mod run;
mod uniform;
mod widths;

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use crate::files::{self, testdata};
use input::Input;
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
    /// The exact commands on flattened curves and on polygons with holes, beside CGAL and i_triangle
    Shapes,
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
    /// `convex` and `star` with one or two holes, against the outer ring alone
    Holes,
    /// `area` and `small`, from 1,000 to 100,000 pieces
    Pieces,
    /// How wide the thinnest convex and star-shaped pieces are
    Widths,
    /// What `--certificate` costs in time and bytes, and how long `verify` then takes
    Certificates,
    /// A frame in Python beside the command line, and one small polygon beside pypolypart and poly-decomp
    Python,
}

pub fn run(arguments: &Arguments) -> Result<bool> {
    let programs = Programs::build()?;
    let (mut corpus, mut polygons) = (Vec::new(), Vec::new());
    for case in files::cases(&[arguments.corpus.clone().unwrap_or_else(testdata)])? {
        let Some(polygon) = case.polygon.ok().filter(|_| case.name.ends_with(".wkt")) else { continue };
        if polygon.hole_count() == 0 {
            corpus.push(Input::new(&case.name, &polygon)?);
        }
        polygons.push(polygon);
    }
    let is_wanted =
        |section: &&Section| arguments.sections.is_empty() || arguments.sections.contains(section);
    for section in Section::value_variants().iter().filter(is_wanted) {
        match section {
            Section::Optimal => optimal::on_random(&programs)?,
            Section::Shapes => optimal::on_curves_and_holes(&programs)?,
            Section::Corpus => optimal::on_corpus(&programs, &corpus)?,
            Section::Fast => fast::beside_convex_libraries(&programs, &corpus)?,
            Section::Million => fast::beside_triangulators(&programs)?,
            Section::Batch => optimal::in_batch(&programs)?,
            Section::Holes => holes::run(&programs, &polygons)?,
            Section::Certificates => certificates::run(&programs, &polygons)?,
            Section::Python => python::run(&programs, arguments.corpus.as_deref())?,
            Section::Widths => widths::run(&polygons)?,
            Section::Pieces => pieces::run(&programs)?,
            Section::Uniform => uniform::run(&programs, &corpus)?,
        }
    }
    Ok(true)
}
