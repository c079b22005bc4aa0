//! The options of problems, and how results hold them.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use starcut_kernel::{Number, Point};

/// Where the corners of pieces may lie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Steiner {
    /// Anywhere in the polygon.
    #[default]
    Anywhere,
    /// Only on its boundary.
    Boundary,
    /// Only at corners of the polygon.
    None,
}

/// What is made as small as possible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The number of pieces.
    #[default]
    Count,
    /// The total length of the cuts.
    Ink,
}

/// What the areas of a stored result share out.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Per {
    Polygon,
    Feature,
}

/// The areas that pieces must have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Areas {
    /// This many pieces of equal area.
    Parts(usize),
    /// A piece for each of these positive numbers, in their order and in proportion to them.
    Shares(Vec<Number>),
    /// The fewest pieces of at most this area.
    MaxArea(Number),
}

/// One polygon of a feature whose polygons are shared out together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Island {
    /// The areas of the feature's shares.
    pub areas: Areas,
    /// Its place in the feature, from 0.
    pub index: usize,
    /// How many islands the feature has.
    pub count: usize,
    /// For each of its pieces, the share that it is part of, from 0.
    pub shares: Vec<usize>,
}

impl Island {
    /// Island `index` of `count`.
    pub fn new(areas: Areas, index: usize, count: usize, shares: Vec<usize>) -> Self {
        Self { areas, index, count, shares }
    }
}

/// The value of an option, as a result writes it.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Field<'a> {
    Count(usize),
    /// An option that is set.
    Flag,
    Name(&'static str),
    Number(&'a Number),
    Numbers(&'a [Number]),
    Point(&'a Point),
    Points(&'a [Point]),
}

/// The options in a stored result. Each reading call fails if its key is missing or of another type.
#[allow(missing_docs, clippy::missing_errors_doc)]
pub trait Fields {
    type Error;

    fn has(&self, key: &str) -> bool;
    fn count(&self, key: &str, least: usize) -> Result<usize, Self::Error>;
    /// A count that each piece has.
    fn count_of_each_piece(&self, key: &str) -> Result<Vec<usize>, Self::Error>;
    fn flag(&self, key: &str) -> Result<bool, Self::Error>;
    fn name<T: DeserializeOwned>(&self, key: &str, wanted: &str) -> Result<T, Self::Error>;
    fn number(&self, key: &str) -> Result<Number, Self::Error>;
    fn numbers(&self, key: &str) -> Result<Vec<Number>, Self::Error>;
    fn point(&self, key: &str) -> Result<Point, Self::Error>;
    fn points(&self, key: &str) -> Result<Vec<Point>, Self::Error>;
    fn error(&self, message: &str) -> Self::Error;
}
