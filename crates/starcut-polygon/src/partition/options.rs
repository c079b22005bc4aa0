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

/// The value of an option, as a result writes it.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Field<'a> {
    Count(usize),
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
    fn name<T: DeserializeOwned>(&self, key: &str, wanted: &str) -> Result<T, Self::Error>;
    fn number(&self, key: &str) -> Result<Number, Self::Error>;
    fn numbers(&self, key: &str) -> Result<Vec<Number>, Self::Error>;
    fn point(&self, key: &str) -> Result<Point, Self::Error>;
    fn points(&self, key: &str) -> Result<Vec<Point>, Self::Error>;
    fn error(&self, message: &str) -> Self::Error;
}
