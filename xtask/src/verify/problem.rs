//! The problems that `verify` can pose, and which reference values speak of each.

use starcut::Objective::{Count, Ink};
use starcut::{Error, Options, Partition, Polygon, Steiner};

use crate::expected::Expected;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Problem {
    Star,
    StarCorners,
    StarInk,
    StarFast,
    Convex,
    ConvexInk,
    ConvexFast,
    Spiral,
    SpiralInk,
    Monotone,
    MonotoneInk,
    Uniform,
    UniformBoundary,
    UniformAnywhere,
    UniformFast,
}

impl Problem {
    pub fn solve(self, polygon: &Polygon, options: &Options) -> Result<Partition, Error> {
        match self {
            Self::Star => starcut::star(polygon, options),
            Self::StarCorners => starcut::corner_star(polygon, Count, options),
            Self::StarInk => starcut::corner_star(polygon, Ink, options),
            Self::StarFast => starcut::fast_star(polygon, options),
            Self::Convex => starcut::convex(polygon, Count, None, options),
            Self::ConvexInk => starcut::convex(polygon, Ink, None, options),
            Self::ConvexFast => starcut::fast_convex(polygon, None, options),
            Self::Spiral => starcut::spiral(polygon, Count, options),
            Self::SpiralInk => starcut::spiral(polygon, Ink, options),
            Self::Monotone => starcut::monotone(polygon, Count, options),
            Self::MonotoneInk => starcut::monotone(polygon, Ink, options),
            Self::Uniform => starcut::uniform(polygon, Steiner::None, None, options),
            Self::UniformBoundary => starcut::uniform(polygon, Steiner::Boundary, None, options),
            Self::UniformAnywhere => starcut::uniform(polygon, Steiner::Anywhere, None, options),
            Self::UniformFast => starcut::fast_uniform(polygon, Steiner::None, None, options),
        }
    }

    /// The part of a row that applies to this problem.
    pub fn expected(self, row: Expected) -> Expected {
        match self {
            Self::Star => Expected { convex_cgal: None, ..row },
            Self::Convex => Expected { convex_cgal: row.convex_cgal, ..Expected::default() },
            _ => Expected::default(),
        }
    }
}
