//! One kind of piece with its options, ready for any number of polygons.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use starcut::io::Record;
use starcut::{Options, Request, certify, estimate};

use crate::batch::{Batch, Remarks};
use crate::errors::of_solver;
use crate::keywords::Keywords;
use crate::records::Records;
use crate::request::Order;
use crate::source::{Part, Source};
use crate::table::Table;

#[pyclass(frozen, module = "starcut._native")]
pub struct Job {
    order: Arc<Order>,
    batch: Batch,
    skips: bool,
    certifies: bool,
}

/// The lower bound, the upper bound and the expected count, as digits.
type Estimate = (String, Option<String>, String);

#[pymethods]
impl Job {
    /// Only whole results have a place for a certificate.
    #[new]
    fn new(kind: &str, options: &Bound<PyDict>, keeps_results: bool) -> PyResult<Self> {
        let keywords = Keywords::new(kind, options)?;
        let mut batch = Batch::new(&keywords)?;
        let order = Order::new(kind, &keywords, &batch.options)?;
        batch.per_feature = order.per_feature;
        batch.minds_degrees &= matches!(order.request, Request::Area(_) | Request::Small(_));
        let certifies = keeps_results && keywords.flag("certificate")?;
        let job = Self { order: order.into(), batch, skips: keywords.skips()?, certifies };
        keywords.finish().map(|()| job)
    }

    #[getter]
    fn skips(&self) -> bool {
        self.skips
    }

    #[getter]
    fn mark(&self) -> Option<&str> {
        self.order.mark
    }

    #[getter]
    fn per_feature(&self) -> bool {
        self.order.per_feature
    }

    fn cut(&self, py: Python, sources: Vec<Source>) -> PyResult<(Records, Remarks)> {
        let (order, certifies) = (self.order.clone(), self.certifies);
        let work = move |parts: &[Part], _, options: &Options| {
            let (mut records, mut warnings) = (Vec::new(), Vec::new());
            for (part, partition) in parts.iter().zip(order.cut(parts, options)?) {
                let mut record = Record::for_item(&part.item, partition);
                record.number = record.number.filter(|_| part.is_from_file);
                record.certificate = certifies.then(|| certify(&record.partition, options));
                warnings.extend(record.partition.warnings().into_iter().chain(record.describe_shortfall()));
                records.push(record);
            }
            Ok((records, warnings))
        };
        let (records, remarks): (Vec<Record>, _) =
            self.batch.run(py, (sources, self.skips), None, work, Vec::extend)?;
        Ok((Records::from_iter(records), remarks))
    }

    /// Keeps only the rounded pieces, which take far less memory.
    fn tabulate(
        &self,
        py: Python,
        sources: Vec<Source>,
        progress: Option<Bound<PyAny>>,
    ) -> PyResult<(Table, Remarks)> {
        let order = self.order.clone();
        let work = move |parts: &[Part], source, options: &Options| {
            let (mut table, mut warnings) = (Table::default(), Vec::new());
            for partition in order.cut(parts, options)? {
                warnings.extend(partition.warnings());
                warnings.extend(table.push(&partition, source));
            }
            Ok((table, warnings))
        };
        self.batch.run(py, (sources, self.skips), progress, work, Table::append)
    }

    fn estimate(&self, py: Python, sources: Vec<Source>) -> PyResult<(Vec<Estimate>, Remarks)> {
        let Request::Small(small) = self.order.request.clone() else {
            return Err(pyo3::exceptions::PyTypeError::new_err("only small() has estimates"));
        };
        let work = move |parts: &[Part], _, options: &Options| {
            let bounds = estimate(parts[0].polygon()?, small.clone(), options).map_err(of_solver)?;
            let most = bounds.upper_bound.as_ref().map(ToString::to_string);
            Ok(((bounds.lower_bound.to_string(), most, bounds.expected.to_string()), Vec::new()))
        };
        self.batch.run(py, (sources, self.skips), None, work, Vec::push)
    }
}
