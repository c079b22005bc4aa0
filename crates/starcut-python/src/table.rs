//! Pieces in doubles, as columns that numpy takes whole.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};
use starcut::Partition;
use starcut::io::Rounded;

use crate::wkb;

/// Python gets the pieces as a list of WKB, and the rest as bytes in the machine's order.
#[derive(Default)]
pub struct Table {
    wkb: Vec<u8>,
    lengths: Vec<usize>,
    /// For each piece two doubles: its center or its direction, or else NaN.
    marks: Vec<u8>,
    /// For each polygon four 64-bit integers: its source, its count, its lower bound, and 1 if it is optimal.
    polygons: Vec<u8>,
    /// For each piece that has a share, that as a 64-bit integer.
    shares: Vec<u8>,
}

impl Table {
    /// Adds the rows of one polygon, and tells what rounding has lost.
    pub fn push(&mut self, partition: &Partition, source: usize) -> Vec<String> {
        let Rounded { pieces, warnings, .. } = Rounded::new(partition);
        for piece in pieces {
            let start = self.wkb.len();
            wkb::push(&mut self.wkb, &piece.parts);
            self.lengths.push(self.wkb.len() - start);
            let mark = piece.center.or(piece.direction).unwrap_or([f64::NAN; 2]);
            self.marks.extend(mark.map(f64::to_ne_bytes).as_flattened());
        }
        let row = [source, partition.count(), partition.lower_bound, partition.is_optimal().into()];
        self.polygons.extend(row.map(|value| (value as i64).to_ne_bytes()).as_flattened());
        self.shares
            .extend(partition.shares().into_iter().flatten().flat_map(|&share| (share as i64).to_ne_bytes()));
        warnings
    }

    pub fn append(&mut self, other: Self) {
        self.wkb.extend(other.wkb);
        self.lengths.extend(other.lengths);
        self.marks.extend(other.marks);
        self.polygons.extend(other.polygons);
        self.shares.extend(other.shares);
    }
}

impl<'py> IntoPyObject<'py> for Table {
    type Target = pyo3::types::PyTuple;
    type Output = Bound<'py, Self::Target>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let mut end = 0;
        let pieces = self.lengths.iter().map(|length| {
            end += length;
            PyBytes::new(py, &self.wkb[end - length..end])
        });
        (PyList::new(py, pieces)?, self.marks, self.polygons, self.shares).into_pyobject(py)
    }
}
