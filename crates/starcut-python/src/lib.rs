//! `starcut._native`, on which the Python package in `python/starcut` stands. `_native.pyi` there lists its items.
//!
//! Geometry comes in as WKB or JSON, through the readers of the command line, and goes out as WKB.

mod batch;
mod errors;
mod files;
mod film;
mod helper;
mod job;
mod keywords;
mod pair;
mod records;
mod request;
mod source;
mod table;
mod wkb;

use alloc_metrics::MetricAlloc;
use mimalloc::MiMalloc;

/// It counts by thread, so that the memory limit of a polygon sees nothing else that the process holds.
#[global_allocator]
static ALLOCATOR: MetricAlloc<MiMalloc> = MetricAlloc::new(MiMalloc);

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::process::ExitCode;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::files::{read_points, read_shapes, write_text};
    #[pymodule_export]
    use crate::film::Film;
    #[pymodule_export]
    use crate::job::Job;
    #[pymodule_export]
    use crate::pair::{compatible, morph};
    #[pymodule_export]
    use crate::records::Records;
    #[pymodule_export]
    use crate::source::Shape;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, and returns its exit status.
    #[pyfunction]
    fn command(py: Python, words: Vec<OsString>) -> PyResult<u8> {
        let status = crate::helper::run(py, |_| Ok(starcut::cli::run(words)))?;
        // An `ExitCode` does not tell its number.
        Ok((0..=u8::MAX).find(|&number| ExitCode::from(number) == status).unwrap_or(1))
    }
}
