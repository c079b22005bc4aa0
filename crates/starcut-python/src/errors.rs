//! The exceptions of `_errors.py`, and which of them an error becomes.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::{PyErr, PyResult, import_exception};
use starcut::{CompatibleError, Error, MorphError};

import_exception!(starcut._errors, FormatError);
import_exception!(starcut._errors, GeometryError);
import_exception!(starcut._errors, InternalError);
import_exception!(starcut._errors, NoPartitionError);
import_exception!(starcut._errors, VerificationError);

pub fn of_solver(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::FailedCheck(_) | Error::FailedPairCheck(_) => InternalError::new_err(message),
        Error::Compatible(CompatibleError::CornerCounts { .. }) => {
            GeometryError::new_err(format!("{message}; align=True adds points until they correspond"))
        }
        Error::Polygon(_)
        | Error::Island { .. }
        | Error::Compatible(CompatibleError::Holes(_))
        | Error::Morph(MorphError::Compatible(CompatibleError::Holes(_))) => GeometryError::new_err(message),
        Error::Conflict(_) | Error::TooFewVertices(_) | Error::Direction(_) => PyValueError::new_err(message),
        _ => NoPartitionError::new_err(message),
    }
}

/// The subclass of `OSError` that `open` would raise, with the file's name.
pub fn of_file(error: io::Error, path: &Path) -> PyErr {
    let message = error.to_string();
    match error.raw_os_error().filter(|_| cfg!(unix)) {
        Some(number) => {
            let words = message.trim_end_matches(&format!(" (os error {number})")).to_owned();
            PyOSError::new_err((number, words, path.as_os_str().to_owned()))
        }
        None => io::Error::new(error.kind(), format!("{}: {message}", path.display())).into(),
    }
}

/// Turns a panic into an ordinary exception.
pub fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref().copied()).unwrap_or("it gave no reason");
        Err(InternalError::new_err(format!("this is a bug in Starcut: {text}")))
    })
}
