//! The exact results of some polygons.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use starcut::io::{Format, Record, Writer, read_results};
use starcut::{Verification, verify_all};

use crate::batch::Remarks;
use crate::errors::{FormatError, VerificationError};
use crate::keywords::{self, Keywords};
use crate::table::Table;
use crate::{helper, wkb};

#[pyclass(frozen, eq, module = "starcut._native")]
#[derive(Clone, PartialEq)]
pub struct Records(Arc<[Arc<Record>]>);

impl FromIterator<Record> for Records {
    fn from_iter<I: IntoIterator<Item = Record>>(records: I) -> Self {
        Self(records.into_iter().map(Arc::new).collect())
    }
}

#[pymethods]
impl Records {
    /// Those of a JSON result.
    #[new]
    fn new(py: Python, json: &[u8]) -> PyResult<Self> {
        let json = json.to_vec();
        helper::run(py, |_| {
            read_results(json).map(Self::from_iter).map_err(|error| FormatError::new_err(error.to_string()))
        })
    }

    fn __getnewargs__(&self, py: Python) -> PyResult<(Vec<u8>,)> {
        Ok((self.render(py, Format::Json.name())?.0.into_bytes(),))
    }

    #[staticmethod]
    fn join(all: Vec<Bound<Self>>) -> Self {
        Self(all.iter().flat_map(|records| records.get().0.iter().cloned()).collect())
    }

    fn split(&self) -> Vec<Self> {
        self.0.iter().map(|record| Self([record.clone()].into())).collect()
    }

    /// For each polygon: its count, its lower bound, and whether it is optimal.
    fn claims(&self) -> Vec<(usize, usize, bool)> {
        let partitions = self.0.iter().map(|record| &record.partition);
        partitions
            .map(|partition| (partition.count(), partition.lower_bound, partition.is_optimal()))
            .collect()
    }

    fn describe(&self, py: Python) -> PyResult<Vec<String>> {
        let line = |record: &Arc<Record>| format!("{}, {}", record.describe_count(), record.describe_bound());
        let records = self.0.clone();
        helper::run(py, move |_| Ok(records.iter().map(line).collect()))
    }

    /// Whether the pieces have centers, and whether they have directions.
    fn marks(&self) -> (bool, bool) {
        let pieces = || self.0.iter().filter_map(|record| record.partition.pieces.first());
        (pieces().all(|piece| piece.center.is_some()), pieces().all(|piece| piece.direction.is_some()))
    }

    /// The polygons that were cut, as WKB.
    fn polygons(&self, py: Python) -> PyResult<Vec<Vec<u8>>> {
        let records = self.0.clone();
        helper::run(py, move |_| {
            Ok(records.iter().map(|record| wkb::of_exact(record.partition.polygon.rings())).collect())
        })
    }

    fn tabulate(&self, py: Python) -> PyResult<(Table, Remarks)> {
        let records = self.clone();
        helper::run(py, move |_| {
            let (mut all, mut remarks) = (Table::default(), Remarks::default());
            for (index, record) in records.0.iter().enumerate() {
                remarks.warn(index, &records.label(index), all.push(&record.partition, index));
            }
            Ok((all, remarks))
        })
    }

    fn render(&self, py: Python, format: &str) -> PyResult<(String, Remarks)> {
        let (records, format) = (self.clone(), keywords::format(format)?);
        helper::run(py, move |_| {
            let (mut writer, mut remarks) = (Writer::new(format, Vec::new()), Remarks::default());
            for (index, record) in records.0.iter().enumerate() {
                let rendered = format.render(record, index + 1);
                remarks.warn(index, &records.label(index), rendered.warnings().to_vec());
                writer.add(rendered)?;
            }
            Ok((String::from_utf8(writer.finish()?)?, remarks))
        })
    }

    /// What was checked, and whether all results are proven minimum.
    fn verify(&self, py: Python, options: &Bound<PyDict>) -> PyResult<(Vec<String>, bool)> {
        let keywords = Keywords::new("verify", options)?;
        let needs_proof = keywords.flag("require_proof")?;
        let (options, context) = (keywords.limits()?, keywords.context()?);
        keywords.finish()?;
        let records = self.0.clone();
        helper::run(py, move |stop| {
            let _job = context.enter();
            let records: Vec<Record> = records.iter().map(|record| Record::clone(record)).collect();
            let (mut sentences, mut are_proven) = (Vec::new(), true);
            verify_all(&records, &options.with_cancellation(stop), |index, outcome| {
                let label = records[index].label(index + 1);
                let refusal = |why: String| VerificationError::new_err(format!("{label}: {why}"));
                let Verification { checked, lack, .. } =
                    outcome.map_err(|error| refusal(error.to_string()))?;
                let before = if records.len() > 1 { format!("{label}: ") } else { String::new() };
                sentences.extend(checked.iter().map(|sentence| format!("{before}{sentence}")));
                are_proven &= lack.is_none();
                lack.filter(|_| needs_proof)
                    .map_or(Ok(()), |lack| Err(refusal(format!("not proven minimum: {lack}"))))
            })?;
            Ok((sentences, are_proven))
        })
    }
}

impl Records {
    fn label(&self, index: usize) -> String {
        if self.0.len() > 1 { self.0[index].label(index + 1) } else { String::new() }
    }
}
