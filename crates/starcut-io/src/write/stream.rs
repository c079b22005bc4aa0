//! Writing results one by one, as they are found.

use std::io::{self, ErrorKind, Write};

use super::rounded::Rounded;
use super::{Format, dxf, geojson, html, result, svg, wkt};
use crate::Record;

/// One result, made ready for a [`Writer`] by [`Format::render`].
#[derive(Clone, Debug)]
pub struct Rendered {
    format: Format,
    content: Content,
    warnings: Vec<String>,
}

#[derive(Clone, Debug)]
enum Content {
    /// Its part of the file, in stretches that threads have written.
    Text(Vec<String>),
    Features(geojson::Features),
    /// The header of a drawing depends on all of its entities.
    Entities(dxf::Entities),
    /// The layout of a picture depends on all of its panels.
    Sketch(Box<svg::Sketch>),
}

impl Rendered {
    /// What the format loses of this result, such as the shape of a piece once it is rounded.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Format {
    /// Does the heavy work for one result, on any thread. `place` counts from 1, and stands in for the
    /// polygon's number if the record has none.
    pub fn render(self, record: &Record, place: usize) -> Rendered {
        let number = record.number.unwrap_or(place);
        let from_rounded = |write: &dyn Fn(&Rounded) -> Content| {
            let rounded = Rounded::new(&record.partition);
            (write(&rounded), rounded.warnings)
        };
        let (content, warnings) = match self {
            Self::Json => (Content::Text(result::entry(record)), Vec::new()),
            Self::Html => (Content::Text(vec![html::entry(record, number)]), Vec::new()),
            Self::Wkt => from_rounded(&|pieces| Content::Text(wkt::line(pieces))),
            Self::GeoJson => {
                from_rounded(&|pieces| Content::Features(geojson::Features::new(record, number, pieces)))
            }
            Self::Dxf => {
                from_rounded(&|pieces| Content::Entities(dxf::Entities::new(record, number, pieces)))
            }
            Self::Svg => {
                let sketch = svg::Sketch::new(record, number);
                let warnings = sketch.warnings().to_vec();
                (Content::Sketch(Box::new(sketch)), warnings)
            }
        };
        Rendered { format: self, content, warnings }
    }
}

/// Writes results to a sink in the order in which they are added.
///
/// ```
/// use starcut_io::{Format, Record, Writer, read_polygon};
/// use starcut_polygon::{Objective, Partition, Piece, Problem};
///
/// let triangle = read_polygon("POLYGON ((0 0, 2 0, 0 1, 0 0))")?;
/// let pieces = vec![Piece::new(triangle.points().to_vec())];
/// let record = Record::new(Partition::new(Problem::Spiral { minimize: Objective::Count }, triangle, pieces));
///
/// let mut writer = Writer::new(Format::Wkt, Vec::new());
/// writer.add(Format::Wkt.render(&record, 1))?;
/// assert_eq!(writer.finish()?, b"GEOMETRYCOLLECTION (POLYGON ((0 0, 2 0, 0 1, 0 0)))\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Writer<W: Write> {
    format: Format,
    sink: W,
    has_begun: bool,
    collection: geojson::Collection,
    entities: Vec<dxf::Entities>,
    sketches: Vec<svg::Sketch>,
}

impl<W: Write> Writer<W> {
    /// A writer that writes nothing until a result is added or it is finished.
    pub fn new(format: Format, sink: W) -> Self {
        Self {
            format,
            sink,
            has_begun: false,
            collection: Default::default(),
            entities: Vec::new(),
            sketches: Vec::new(),
        }
    }

    /// Writes a result and flushes the sink. SVG and DXF are held back until [`Writer::finish`].
    ///
    /// It fails for a result that was rendered for another format.
    pub fn add(&mut self, rendered: Rendered) -> io::Result<()> {
        if rendered.format != self.format {
            let [given, wanted] = [rendered.format, self.format].map(Format::name);
            return Err(io::Error::new(ErrorKind::InvalidInput, format!("cannot add {given} to {wanted}")));
        }
        match rendered.content {
            Content::Text(text) => {
                let [head, separator, _] = self.envelope();
                let before = if std::mem::replace(&mut self.has_begun, true) { separator } else { head };
                self.sink.write_all(before.as_bytes())?;
                text.iter().try_for_each(|stretch| self.sink.write_all(stretch.as_bytes()))?;
            }
            Content::Features(features) => self.collection.add(&features, &mut self.sink)?,
            Content::Entities(entities) => self.entities.push(entities),
            Content::Sketch(sketch) => self.sketches.push(*sketch),
        }
        self.sink.flush()
    }

    /// Writes the rest, flushes the sink and gives it back.
    pub fn finish(mut self) -> io::Result<W> {
        let [head, _, tail] = self.envelope();
        match self.format {
            Format::GeoJson => self.collection.finish(&mut self.sink)?,
            Format::Dxf => dxf::write(&self.entities, &mut self.sink)?,
            Format::Svg => self.sink.write_all(svg::draw(&self.sketches).as_bytes())?,
            _ if self.has_begun => self.sink.write_all(tail.as_bytes())?,
            _ => write!(self.sink, "{head}{tail}")?,
        }
        self.sink.flush()?;
        Ok(self.sink)
    }

    /// What stands before, between and after the results that are rendered as text.
    fn envelope(&self) -> [&'static str; 3] {
        match self.format {
            Format::Json => result::ENVELOPE,
            Format::Html => [html::HEAD, "", html::TAIL],
            _ => [""; 3],
        }
    }
}
