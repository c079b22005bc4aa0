//! One kind of piece with its options, ready for any number of polygons.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use starcut::io::Record;
use starcut::{Options, Partition, Request, certify, estimate, solve};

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
        let job = Self {
            order: Order::new(kind, &keywords)?.into(),
            batch: Batch::new(&keywords)?,
            skips: keywords.skips()?,
            certifies: keeps_results && keywords.flag("certificate")?,
        };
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

    fn cut(&self, py: Python, sources: Vec<Source>) -> PyResult<(Records, Remarks)> {
        let (order, certifies) = (self.order.clone(), self.certifies);
        let work = move |part: &mut Part, _, options: &Options| {
            let partition = partition(&order, part, options)?;
            let mut record = Record::for_item(&part.item, partition);
            record.number = record.number.filter(|_| part.is_from_file);
            record.certificate = certifies.then(|| certify(&record.partition, options));
            let mut warnings = record.partition.warnings();
            warnings.extend(record.describe_shortfall());
            Ok((record, warnings))
        };
        let (records, remarks): (Vec<_>, _) =
            self.batch.run(py, (sources, self.skips), None, work, Vec::push)?;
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
        let work = move |part: &mut Part, source, options: &Options| {
            let partition = partition(&order, part, options)?;
            let (table, losses) = Table::of(&partition, source);
            Ok((table, [partition.warnings(), losses].concat()))
        };
        self.batch.run(py, (sources, self.skips), progress, work, Table::append)
    }

    fn estimate(&self, py: Python, sources: Vec<Source>) -> PyResult<(Vec<Estimate>, Remarks)> {
        let Request::Small(small) = self.order.request.clone() else {
            return Err(pyo3::exceptions::PyTypeError::new_err("only small() has estimates"));
        };
        let work = move |part: &mut Part, _, options: &Options| {
            let bounds = estimate(part.polygon()?, small.clone(), options).map_err(of_solver)?;
            let most = bounds.upper_bound.as_ref().map(ToString::to_string);
            Ok(((bounds.lower_bound.to_string(), most, bounds.expected.to_string()), Vec::new()))
        };
        self.batch.run(py, (sources, self.skips), None, work, Vec::push)
    }
}

fn partition(order: &Order, part: &mut Part, options: &Options) -> PyResult<Partition> {
    let polygon = part.polygon()?;
    solve(polygon, order.request_for(polygon), options).map_err(of_solver)
}
