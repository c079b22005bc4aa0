//! The polygons of one Python object.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use serde_json::json;
use starcut::io::{Item, ItemError, ReadError, ReadOptions, Reader, TextError, read_polygons};
use starcut::{Polygon, PolygonError};

use crate::errors::{FormatError, GeometryError};
use crate::{helper, wkb};

/// A valid polygon of a file, with what the file says about it.
#[pyclass(frozen, module = "starcut._native")]
pub struct Shape(pub Arc<Item>);

#[pymethods]
impl Shape {
    /// The reverse of `__getnewargs__`. Only a reader can make an item, so the rings go through one.
    #[new]
    fn new(py: Python, json: String, about: String) -> PyResult<Self> {
        let restore = move || {
            let mut item = read_polygons(json).ok()?.items.pop()?;
            (item.number, item.feature, item.line, item.name, item.metadata, item.was_clockwise) =
                serde_json::from_str(&about).ok()?;
            Some(Self(item.into()))
        };
        helper::run(py, |_| restore().ok_or_else(|| FormatError::new_err("this is no pickled shape")))
    }

    fn __getnewargs__(&self) -> PyResult<(String, String)> {
        let Item { number, feature, line, name, metadata, was_clockwise, .. } = &*self.0;
        let rings = json!(valid(&self.0, &[], false)?.rings().collect::<Vec<_>>());
        // GeoJSON says that it is in degrees, and a bare list does not.
        let json =
            if self.0.seems_lon_lat() { json!({"type": "Polygon", "coordinates": rings}) } else { rings };
        Ok((json.to_string(), json!([number, feature, line, name, metadata, was_clockwise]).to_string()))
    }

    fn wkb(&self) -> PyResult<Vec<u8>> {
        Ok(wkb::of_exact(valid(&self.0, &[], false)?.rings()))
    }

    fn label(&self) -> String {
        self.0.to_string()
    }

    fn name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    fn crs(&self) -> Option<&str> {
        self.0.metadata.crs.as_deref()
    }

    /// The values are JSON.
    fn properties(&self) -> Vec<(&str, &str)> {
        self.0.metadata.properties.iter().map(|(key, value)| (key.as_str(), value.as_json())).collect()
    }
}

pub enum Source {
    Missing,
    /// WKB or JSON.
    Encoded(Vec<u8>),
    Shape(Arc<Item>),
}

impl FromPyObject<'_, '_> for Source {
    type Error = PyErr;

    fn extract(object: Borrowed<PyAny>) -> PyResult<Self> {
        Ok(match object.cast::<PyBytes>() {
            Ok(bytes) => Self::Encoded(bytes.as_bytes().to_vec()),
            Err(_) if object.is_none() => Self::Missing,
            Err(_) => Self::Shape(object.cast::<Shape>()?.get().0.clone()),
        })
    }
}

/// One polygon of a source, or why it is none.
pub struct Part {
    pub item: Arc<Item>,
    pub fault: Option<PyErr>,
    pub is_from_file: bool,
    /// Whether messages must tell it from others.
    is_named: bool,
}

impl Part {
    pub fn of_file(item: Arc<Item>, was_repair_tried: bool) -> Self {
        Self { fault: valid(&item, &[], was_repair_tried).err(), item, is_from_file: true, is_named: true }
    }

    /// How messages name it within its source. It is empty for the only one.
    pub fn label(&self) -> String {
        if self.is_named { self.item.to_string() } else { String::new() }
    }

    pub fn polygon(&self) -> PyResult<&Polygon> {
        valid(&self.item, &[], false)
    }

    /// Whether it is a later island of the same feature.
    pub fn follows(&self, other: &Self) -> bool {
        self.item.feature == other.item.feature && self.item.number > other.item.number
    }
}

/// What a source holds.
#[derive(Default)]
pub struct Content {
    pub parts: Vec<Part>,
    /// What was passed over, apart from empty geometries.
    pub skipped: Vec<String>,
}

impl Source {
    pub fn read(self, options: &ReadOptions) -> PyResult<Content> {
        let bytes = match self {
            Self::Missing => return Ok(Content::default()),
            Self::Shape(item) => {
                return Ok(Content { parts: vec![Part::of_file(item, false)], skipped: Vec::new() });
            }
            Self::Encoded(bytes) => bytes,
        };
        let mut reader = Reader::new(bytes.as_slice(), options.clone());
        let items = match reader.by_ref().collect() {
            Ok(items) => items,
            Err(ReadError::NoPolygon(_)) => Vec::new(),
            Err(ReadError::Text(error)) => return Err(GeometryError::new_err(unplaced(&error, &bytes))),
            Err(error) => return Err(GeometryError::new_err(error.to_string())),
        };
        let (is_named, was_repair_tried) = (items.len() > 1, *options == options.clone().with_repair(true));
        let part = |mut item: Item| {
            item.line = 0;
            let fault = valid(&item, &bytes, was_repair_tried).err();
            Part { item: item.into(), fault, is_from_file: false, is_named }
        };
        let is_loss =
            |kind: &&String| !["an empty geometry", "a feature without geometry"].contains(&kind.as_str());
        let kinds = reader.skipped().iter().map(|skipped| &skipped.kind).filter(is_loss);
        Ok(Content {
            parts: items.into_iter().map(part).collect(),
            skipped: kinds.map(|kind| format!("skipped {kind}")).collect(),
        })
    }
}

/// `encoded` is what the item was read from, unless that was a file.
fn valid<'a>(item: &'a Item, encoded: &[u8], was_repair_tried: bool) -> PyResult<&'a Polygon> {
    item.polygon.as_ref().map_err(|error| {
        GeometryError::new_err(match error {
            ItemError::Text(error) if !encoded.is_empty() => unplaced(error, encoded),
            ItemError::Shape(PolygonError::NotDegrees { .. }) => {
                format!("{error}; give lon_lat=False for a plane, or swap x and y")
            }
            ItemError::Shape(PolygonError::AroundTheGlobe) => error.to_string(),
            ItemError::Shape(_) if !was_repair_tried => format!("{error}; repair=True may mend it"),
            _ => error.to_string(),
        })
    })
}

/// The caller never saw the one line of `json` that stands for its lists, so a column becomes their indices.
pub fn unplaced(error: &TextError, json: &[u8]) -> String {
    // One for each open bracket; `None` for an object.
    let mut indices: Vec<Option<usize>> = Vec::new();
    let (mut is_quoted, mut is_escaped) = (false, false);
    for byte in json.iter().take(error.column.saturating_sub(1)).filter(|_| error.line > 0) {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'[' => indices.push(Some(0)),
            b'{' => indices.push(None),
            b']' | b'}' => _ = indices.pop(),
            b',' => indices.last_mut().into_iter().flatten().for_each(|index| *index += 1),
            _ => {}
        }
    }
    let innermost = indices.rsplit(Option::is_none).next().unwrap_or_default();
    match innermost.iter().flatten().map(|index| format!("[{index}]")).collect::<String>() {
        path if path.is_empty() => error.message.clone(),
        path => format!("at {path}: {}", error.message),
    }
}
