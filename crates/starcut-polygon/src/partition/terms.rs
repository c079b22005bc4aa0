//! What the check, the readers and the writers need to know of a problem, whatever its kind.

use std::borrow::Cow;

use super::options::{Field, Objective, Steiner};
use crate::{CheckError, Piece, Polygon};

/// What a piece names beside its ring, to show that it is of its kind.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Mark {
    None,
    Center,
    Direction,
}

/// What a piece must be on its own, whatever the options.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The exact test of the piece with this index.
    pub test: fn(usize, &Piece) -> Result<(), CheckError>,
    /// What each piece names.
    pub mark: Mark,
    /// What one piece is, and what several are. `None` if any connected region will do.
    pub predicate: Option<[&'static str; 2]>,
}

impl Shape {
    /// Whether a piece may have holes, or touch itself.
    pub fn is_any_region(self) -> bool {
        self.predicate.is_none()
    }

    /// Whether a piece is all seen from its center.
    pub fn is_star(self) -> bool {
        self.mark == Mark::Center && !self.is_any_region()
    }

    /// Whether a piece is monotone in its direction.
    pub fn is_monotone(self) -> bool {
        self.mark == Mark::Direction && !self.is_any_region()
    }
}

/// A test of all pieces, which gives a sentence about what it has shown.
type Test<'a> = Box<dyn Fn(&Polygon, &[Piece]) -> Result<String, CheckError> + Send + Sync + 'a>;

/// The name, options, wording and tests of a problem.
pub struct Terms<'a> {
    /// The name of its kind.
    pub name: &'static str,
    /// Where the corners of pieces may lie.
    pub steiner: Steiner,
    /// What is minimised, where there is a choice.
    pub minimize: Option<Objective>,
    /// The other options, with their keys in a result.
    pub fields: Vec<(&'static str, Field<'a>)>,
    /// What each piece is.
    pub shape: Shape,
    /// Whether results list tripods.
    pub has_tripods: bool,
    /// Whether results name their thinnest piece.
    pub reports_width: bool,
    /// What follows the count. In braces stand `pieces`, `in direction`, or the key of an option.
    pub caption: Cow<'static, str>,
    /// What a proof or a bound is limited to, after a space.
    pub scope: &'static str,
    /// What a batch says of its results that have a proof.
    pub claim: &'static str,
    /// What to say if the count is given, so that there is no bound to speak of.
    pub in_place_of_bound: Option<&'static str>,
    /// Whether rounded pieces must keep just their own corners, also where a neighbour has one inside an edge.
    pub keeps_corners: bool,
    /// What the user should know of how the polygon was changed.
    pub warnings: Vec<String>,
    /// What the test of the shape shows, unless `test` says it.
    pub(super) checked: &'static str,
    /// What the options ask of pieces that have their shape.
    pub(super) test: Option<Test<'a>>,
}

impl<'a> Terms<'a> {
    pub(super) fn with_field(mut self, key: &'static str, value: Field<'a>) -> Self {
        self.fields.push((key, value));
        self
    }

    pub(super) fn with_test(
        self,
        test: impl Fn(&Polygon, &[Piece]) -> Result<String, CheckError> + Send + Sync + 'a,
    ) -> Self {
        Self { test: Some(Box::new(test)), ..self }
    }

    /// The option with this key, if it is given.
    pub fn field(&self, key: &str) -> Option<Field<'a>> {
        self.fields.iter().find(|field| field.0 == key).map(|field| field.1)
    }
}
