//! The frames of a morph.

use std::sync::Arc;

use pyo3::prelude::*;
use starcut::io::{Animation, Metadata};
use starcut::{Frame, Point};

use crate::errors::FormatError;
use crate::{helper, keywords, wkb};

/// The names of the first shape and of the last, and what is known of their coordinates.
type About = ([Option<String>; 2], Metadata);

#[pyclass(frozen, module = "starcut._native")]
pub struct Film(pub Arc<(Vec<Frame>, About)>);

#[pymethods]
impl Film {
    /// The reverse of `__getnewargs__`.
    #[new]
    fn new(py: Python, json: String) -> PyResult<Self> {
        helper::run(py, move |_| {
            let (rings, about): (Vec<Vec<Point>>, About) =
                serde_json::from_str(&json).map_err(|error| FormatError::new_err(error.to_string()))?;
            Ok(Self((rings.into_iter().map(Frame::new).collect(), about).into()))
        })
    }

    fn __getnewargs__(&self, py: Python) -> PyResult<(String,)> {
        let film = self.0.clone();
        helper::run(py, move |_| {
            Ok((serde_json::json!([Vec::from_iter(film.0.iter().map(Frame::ring)), film.1]).to_string(),))
        })
    }

    /// For each frame its WKB, and why it is no polygon.
    fn frames(&self, py: Python) -> PyResult<Vec<(Vec<u8>, Option<String>)>> {
        let frame = |frame: &Frame| (wkb::of_exact([frame.ring()]), frame.fault().map(ToString::to_string));
        let film = self.0.clone();
        helper::run(py, move |_| Ok(film.0.iter().map(frame).collect()))
    }

    /// The text, and warnings.
    fn render(&self, py: Python, format: &str) -> PyResult<(String, Vec<String>)> {
        let (film, format) = (self.0.clone(), keywords::format(format)?);
        helper::run(py, move |_| {
            let mut animation = Animation::new(&film.0);
            (animation.names, animation.metadata) = film.1.clone();
            let rendered = animation.render(format);
            Ok((rendered.text, rendered.warnings))
        })
    }
}
