//! The members of a result that say what was asked for.

use itertools::Itertools;
use serde::de::DeserializeOwned;
use serde_json::json;
use starcut_kernel::{Number, Point};
use starcut_polygon::Problem;
use starcut_polygon::kinds::{Fields, Kind};

use super::values::{boolean, each, points, variant, whole_number};
use crate::read::syntax::{Flaw, Node};

pub(super) fn read(result: &Node) -> Result<Problem, Flaw> {
    let name = result.require("problem")?;
    let minimize = result.get("minimize").map(|node| variant(node, "\"count\" or \"ink\"")).transpose()?;
    let steiner = result.get("steiner").map(|node| variant(node, "\"anywhere\", \"boundary\" or \"none\""));
    let (minimize, steiner) = (minimize.unwrap_or_default(), steiner.transpose()?);
    let kind = Kind::ALL.into_iter().find(|kind| name.text() == Some(kind.name())).ok_or_else(|| {
        let [others @ .., last] = Kind::ALL.map(Kind::name);
        name.expected(&format!(
            "a problem that this version can check ({} or {last})",
            others.iter().join(", ")
        ))
    })?;
    let problem = Problem::from_fields(kind, steiner, minimize, &Members(result))?;
    let terms = problem.terms();
    let is_dropped = |key| result.get(key).is_some() && terms.field(key).is_none();
    let (key, message) = if steiner.is_some_and(|steiner| steiner != terms.steiner) {
        ("steiner", format!("must be {} for this problem", json!(terms.steiner)))
    } else if minimize != terms.minimize.unwrap_or_default() {
        ("minimize", "must be \"count\" for this problem".to_owned())
    } else if is_dropped("max_vertices") {
        ("max_vertices", "is only for convex pieces".to_owned())
    } else if is_dropped("centers") {
        ("centers", "needs `steiner` to be \"anywhere\", and star-shaped pieces".to_owned())
    } else {
        drop(terms);
        return Ok(problem);
    };
    Err(result.require(key)?.flaw(format!("`{key}` {message}")))
}

struct Members<'a, 'text>(&'a Node<'text>);

impl Fields for Members<'_, '_> {
    type Error = Flaw;

    fn has(&self, key: &str) -> bool {
        self.0.get(key).is_some()
    }

    fn count(&self, key: &str, least: usize) -> Result<usize, Flaw> {
        let node = self.0.require(key)?;
        match whole_number(node) {
            count if least == 0 || count.as_ref().is_ok_and(|&count| count >= least) => count,
            _ => Err(node.expected(&format!("a whole number, at least {least}"))),
        }
    }

    fn count_of_each_piece(&self, key: &str) -> Result<Vec<usize>, Flaw> {
        each("piece", self.0.require("pieces")?.list("a list of pieces")?, |piece| {
            whole_number(piece.require(key)?)
        })
    }

    fn flag(&self, key: &str) -> Result<bool, Flaw> {
        boolean(self.0.require(key)?)
    }

    fn name<T: DeserializeOwned>(&self, key: &str, wanted: &str) -> Result<T, Flaw> {
        variant(self.0.require(key)?, wanted)
    }

    fn number(&self, key: &str) -> Result<Number, Flaw> {
        self.0.require(key)?.number()
    }

    fn numbers(&self, key: &str) -> Result<Vec<Number>, Flaw> {
        self.0.require(key)?.list(&format!("a list of {key}"))?.iter().map(Node::number).collect()
    }

    fn point(&self, key: &str) -> Result<Point, Flaw> {
        self.0.require(key)?.pair()
    }

    fn points(&self, key: &str) -> Result<Vec<Point>, Flaw> {
        points(self.0.require(key)?)
    }

    fn error(&self, message: &str) -> Flaw {
        self.0.flaw(message)
    }
}
