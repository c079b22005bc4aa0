//! Keyword arguments, checked by name. Those that nobody takes are refused.

use std::num::NonZeroUsize;
use std::ops::RangeBounds;
use std::time::Duration;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use starcut::io::{DecimalMark, Format, ReadOptions};
use starcut::{DEFAULT_MEMORY_LIMIT, DEFAULT_TIME_LIMIT, Number, Options};
use starcut_polygon::parallel::Context;

pub struct Keywords<'py> {
    /// What messages call the function.
    function: String,
    left: Bound<'py, PyDict>,
}

impl<'py> Keywords<'py> {
    pub fn new(function: &str, given: &Bound<'py, PyDict>) -> PyResult<Self> {
        Ok(Self { function: function.to_owned(), left: given.copy()? })
    }

    /// Fails if a keyword was not taken.
    pub fn finish(self) -> PyResult<()> {
        let Some((key, _)) = self.left.iter().next() else { return Ok(()) };
        Err(self.misuse(&format!("got an unexpected keyword argument '{key}'")))
    }

    pub fn misuse(&self, what: &str) -> PyErr {
        PyTypeError::new_err(format!("{}() {what}", self.function))
    }

    /// The value of `key`, unless it is absent or `None`.
    pub fn take<T>(
        &self,
        key: &str,
        expected: &str,
        convert: impl FnOnce(&Bound<'py, PyAny>) -> Option<T>,
    ) -> PyResult<Option<T>> {
        let Some(value) = self.left.get_item(key)? else { return Ok(None) };
        self.left.del_item(key)?;
        let refusal = || PyValueError::new_err(format!("{key} must be {expected}, not {value:?}"));
        (!value.is_none()).then(|| convert(&value).ok_or_else(refusal)).transpose()
    }

    pub fn switch(&self, key: &str) -> PyResult<Option<bool>> {
        self.take(key, "True or False", |value| value.extract().ok())
    }

    pub fn flag(&self, key: &str) -> PyResult<bool> {
        Ok(self.switch(key)? == Some(true))
    }

    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> PyResult<Option<T>> {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("'{name}'")).collect();
        self.take(key, &names.join(" or "), |value| {
            let given = value.extract::<&str>().ok()?;
            choices.iter().find(|(name, _)| *name == given).map(|&(_, choice)| choice)
        })
    }

    pub fn count(&self, key: &str, words: &str, range: impl RangeBounds<usize>) -> PyResult<Option<usize>> {
        let expected = format!("a whole number {words}");
        self.take(key, &expected, |value| value.extract().ok().filter(|count| range.contains(count)))
    }

    pub fn positive(&self, key: &str) -> PyResult<Option<Number>> {
        self.take(key, "a number above 0", positive)
    }

    /// Here `None` lifts the limit, and so does one that is too large to represent.
    fn limit<T>(&self, key: &str, unit: &str, default: T, of: fn(f64) -> Option<T>) -> PyResult<Option<T>> {
        if !self.left.contains(key)? {
            return Ok(Some(default));
        }
        let expected = format!("a number of {unit}, or None");
        Ok(self.take(key, &expected, |value| value.extract().ok().filter(|&most| most >= 0.0))?.and_then(of))
    }

    /// `time_limit` and `memory_limit`.
    pub fn limits(&self) -> PyResult<Options> {
        let duration = |seconds| Duration::try_from_secs_f64(seconds).ok();
        let bytes = |mebibytes| Some((mebibytes * f64::from(1 << 20)) as usize);
        Ok(Options::default()
            .with_time_limit(self.limit("time_limit", "seconds", DEFAULT_TIME_LIMIT, duration)?)
            .with_memory_limit(self.limit("memory_limit", "mebibytes", DEFAULT_MEMORY_LIMIT, bytes)?))
    }

    /// `threads`, and a count of memory that sees nothing else in the process.
    pub fn context(&self) -> PyResult<Context> {
        let count = self.count("threads", "from 1 to 1024", 1..=1024)?.and_then(NonZeroUsize::new);
        let context = Context::current().with_meter(|| alloc_metrics::thread_metrics().allocated_bytes);
        Ok(count.into_iter().fold(context, Context::with_threads))
    }

    /// Whether bad polygons are to be skipped.
    pub fn skips(&self) -> PyResult<bool> {
        Ok(self.choice("errors", &[("raise", false), ("skip", true)])? == Some(true))
    }

    /// `encoding` and `decimal_mark`, on top of `options`.
    pub fn text(&self, options: ReadOptions) -> PyResult<ReadOptions> {
        let options = match self.take("encoding", "a name", |value| value.extract::<String>().ok())? {
            Some(name) => {
                options.with_encoding(&name).map_err(|error| PyValueError::new_err(error.to_string()))?
            }
            None => options,
        };
        let mark =
            self.choice("decimal_mark", &[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)])?;
        Ok(mark.into_iter().fold(options, ReadOptions::with_decimal_mark))
    }
}

/// What Python prints for it, exactly. For a float that is the shortest decimal that reads back as it.
pub fn number(value: &Bound<PyAny>) -> Option<Number> {
    value.str().ok()?.to_str().ok()?.trim().parse().ok()
}

pub fn positive(value: &Bound<PyAny>) -> Option<Number> {
    number(value).filter(|number| *number > Number::default())
}

/// The entries of anything that has some, but for a string.
pub fn list<T>(value: &Bound<PyAny>, convert: fn(&Bound<PyAny>) -> Option<T>) -> Option<Vec<T>> {
    let entries = value.try_iter().ok().filter(|_| !value.is_instance_of::<PyString>())?;
    entries.map(|entry| convert(&entry.ok()?)).collect()
}

pub fn format(name: &str) -> PyResult<Format> {
    Format::from_name(name).ok_or_else(|| {
        let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
        PyValueError::new_err(format!("the format must be one of {}, not '{name}'", names.join(", ")))
    })
}

pub fn when<T>(flag: bool, value: T, option: fn(T) -> T) -> T {
    if flag { option(value) } else { value }
}
