//! Reading and writing files.

use std::fs::File;
use std::io::{self, Cursor, Read, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use starcut::io::{OutputFile, ReadOptions, Reader, read_points_with};

use crate::batch::Remarks;
use crate::errors::{FormatError, of_file};
use crate::helper;
use crate::keywords::{Keywords, list};
use crate::source::{Part, Shape};

/// The valid polygons of a file, given its path or its content, and whether the others are to be skipped.
#[pyfunction]
pub fn read_shapes(
    py: Python,
    file: &Bound<PyAny>,
    options: &Bound<PyDict>,
) -> PyResult<(Vec<Shape>, Remarks, bool)> {
    let keywords = Keywords::new("read", options)?;
    let (repairs, skips) = (keywords.flag("repair")?, keywords.skips()?);
    let layers = keywords.take("layer", "a name or a list of names", |value| {
        let name = |value: &Bound<PyAny>| value.extract::<String>().ok();
        name(value).map(|name| vec![name]).or_else(|| list(value, name))
    })?;
    let options = ReadOptions::default()
        .with_repair(repairs)
        .with_lon_lat(keywords.flag("lon_lat")?)
        .with_layers(layers.unwrap_or_default());
    let options = keywords
        .positive("tolerance")?
        .into_iter()
        .fold(keywords.text(options)?, ReadOptions::with_tolerance);
    keywords.finish()?;
    let (content, path) = match file.cast::<PyBytes>() {
        Ok(bytes) => (bytes.as_bytes().to_vec(), None),
        Err(_) => (Vec::new(), Some(file.extract::<PathBuf>()?)),
    };
    helper::run(py, move |stop| {
        let stream: Box<dyn Read> = match &path {
            Some(path) if path.is_dir() => {
                return Err(of_file(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"), path));
            }
            Some(path) => Box::new(File::open(path).map_err(|error| of_file(error, path))?),
            None => Box::new(Cursor::new(content)),
        };
        let mut reader = path.into_iter().fold(Reader::new(stream, options), Reader::with_path);
        let (mut shapes, mut remarks) = (Vec::new(), Remarks::default());
        for item in reader.by_ref().take_while(|_| !stop.load(Relaxed)) {
            let mut item = match item {
                Ok(item) => item,
                Err(error) => {
                    remarks.errors = vec![(0, String::new(), FormatError::new_err(error.to_string()))];
                    return Ok((Vec::new(), remarks, false));
                }
            };
            if let Some(repair) = item.repair.take() {
                remarks.warn(0, &item.to_string(), [repair]);
            }
            let mut part = Part::of_file(item.into(), repairs);
            match part.fault.take() {
                Some(error) => remarks.errors.push((0, part.label(), error)),
                None => shapes.push(Shape(part.item)),
            }
        }
        remarks.warn(0, "", reader.notes().cloned().chain(reader.skipped().iter().map(ToString::to_string)));
        Ok((shapes, remarks, skips))
    })
}

/// The points of a file's content as JSON with exact strings, and warnings.
#[pyfunction]
pub fn read_points(py: Python, content: &[u8], options: &Bound<PyDict>) -> PyResult<(String, Vec<String>)> {
    let keywords = Keywords::new("read_points", options)?;
    let (content, options) = (content.to_vec(), keywords.text(ReadOptions::default())?);
    keywords.finish()?;
    helper::run(py, move |_| {
        let mut list =
            read_points_with(content, &options).map_err(|error| FormatError::new_err(error.to_string()))?;
        list.notes.extend(list.skipped.iter().map(ToString::to_string));
        Ok((serde_json::json!(list.points).to_string(), list.notes))
    })
}

/// Writes a file whole or not at all.
#[pyfunction]
pub fn write_text(py: Python, path: PathBuf, text: String) -> PyResult<()> {
    helper::run(py, move |stop| {
        let write = || {
            let mut file = OutputFile::create(&path)?;
            file.write_all(text.as_bytes())?;
            if stop.load(Relaxed) { Ok(()) } else { file.commit() }
        };
        write().map_err(|error| of_file(error, &path))
    })
}
