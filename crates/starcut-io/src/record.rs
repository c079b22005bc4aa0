//! A partition, with what a file says about it.

use starcut_kernel::Point;
use starcut_polygon::{Partition, Problem};

use crate::Item;

/// One result: what the writers take and [`read_results`](crate::read_results) gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The polygon and its pieces.
    pub partition: Partition,
    /// The polygon's name.
    pub name: Option<String>,
    /// The polygon's place in its file, counted from 1. Invalid polygons leave gaps.
    pub number: Option<usize>,
    /// The largest [`Point::degree`] among the pieces' corners and centers. It is kept here because
    /// points that are read back no longer know how they were built.
    pub max_degree: u32,
}

impl Record {
    /// A result without a name or a number.
    pub fn new(partition: Partition) -> Self {
        let points = partition.pieces.iter().flat_map(|piece| piece.ring.iter().chain(&piece.center));
        let max_degree = points.map(Point::degree).max().unwrap_or(0);
        Self { partition, name: None, number: None, max_degree }
    }

    /// The result for a polygon of a file, with its name and number.
    pub fn for_item(item: &Item, partition: Partition) -> Self {
        Self { name: item.name.clone(), number: Some(item.number), ..Self::new(partition) }
    }

    /// The same result under this name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// How messages name the result at this place of a file, counted from 1: `result 3 "Chad"`.
    pub fn label(&self, place: usize) -> String {
        crate::label("result", place, self.name.as_deref())
    }

    /// The count in words: `4 star-shaped pieces`.
    pub fn describe_count(&self) -> String {
        let kind = match self.partition.problem {
            Problem::Star { .. } => "star-shaped ",
            _ => "",
        };
        let count = self.partition.count();
        format!("{count} {kind}piece{}", if count == 1 { "" } else { "s" })
    }

    /// What is known about the minimum: `proven minimum (boundary-bound)` or `lower bound 3`.
    pub fn describe_bound(&self) -> String {
        match self.partition.proof {
            Some(proof) => format!("proven minimum ({})", proof.name()),
            None => format!("lower bound {}, not proven minimum", self.partition.lower_bound),
        }
    }
}

impl From<Partition> for Record {
    fn from(partition: Partition) -> Self {
        Self::new(partition)
    }
}
