//! Writing results one by one, as they are found.

use std::io::{self, ErrorKind, Write};

use super::rounded::Rounded;
use super::{Format, dxf, geojson, html, result, svg, wkt};
use crate::{Item, Record};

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
    Subject(Box<svg::Subject>),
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
                let subject = svg::Subject::new(record, number);
                let warnings = subject.warnings().to_vec();
                (Content::Subject(Box::new(subject)), warnings)
            }
        };
        Rendered { format: self, content, warnings }
    }

    /// An entry for a polygon that has no result, with the `message` that says why. It is `None` unless the
    /// format has a place for that, as only HTML has.
    pub fn render_failure(self, item: &Item, message: &str) -> Option<Rendered> {
        let content = (self == Self::Html).then(|| Content::Text(vec![html::failure(item, message)]))?;
        Some(Rendered { format: self, content, warnings: Vec::new() })
    }

    /// The content of a file with these results.
    pub fn write(self, records: &[Record]) -> String {
        in_memory(|sink| {
            let mut writer = Writer::new(self, sink);
            records.iter().zip(1..).try_for_each(|(record, place)| writer.add(self.render(record, place)))?;
            writer.finish().map(drop)
        })
    }
}

/// What `write` writes. Writing to memory cannot fail, and every format is UTF-8.
pub(super) fn in_memory(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).ok().and_then(|()| String::from_utf8(bytes).ok()).unwrap_or_default()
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
    progress: Progress,
}

impl<W: Write> Writer<W> {
    /// A writer that writes nothing until a result is added or it is finished.
    pub fn new(format: Format, sink: W) -> Self {
        Self { format, sink, progress: Progress::default() }
    }

    /// Writes a result and flushes the sink. SVG and DXF are held back until [`Writer::finish`].
    ///
    /// # Errors
    /// Fails if the sink does, or if the result was rendered for another format.
    pub fn add(&mut self, rendered: Rendered) -> io::Result<()> {
        self.progress.add(self.format, rendered, &mut self.sink)
    }

    /// Writes the rest, flushes the sink and gives it back.
    ///
    /// # Errors
    /// Fails if the sink does.
    pub fn finish(mut self) -> io::Result<W> {
        self.progress.finish(self.format, &mut self.sink).map(|()| self.sink)
    }
}

/// All of a [`Writer`] that does not depend on its sink, and so is compiled once.
#[derive(Debug, Default)]
struct Progress {
    has_begun: bool,
    collection: geojson::Collection,
    entities: Vec<dxf::Entities>,
    subjects: Vec<svg::Subject>,
}

impl Progress {
    fn add(&mut self, format: Format, rendered: Rendered, mut sink: &mut dyn Write) -> io::Result<()> {
        if rendered.format != format {
            let [given, wanted] = [rendered.format, format].map(Format::name);
            return Err(io::Error::new(ErrorKind::InvalidInput, format!("cannot add {given} to {wanted}")));
        }
        match rendered.content {
            Content::Text(text) => {
                let [head, separator, _] = envelope(format);
                let before = if std::mem::replace(&mut self.has_begun, true) { separator } else { head };
                sink.write_all(before.as_bytes())?;
                text.iter().try_for_each(|stretch| sink.write_all(stretch.as_bytes()))?;
            }
            Content::Features(features) => self.collection.add(&features, &mut sink)?,
            Content::Entities(entities) => self.entities.push(entities),
            Content::Subject(subject) => self.subjects.push(*subject),
        }
        sink.flush()
    }

    fn finish(self, format: Format, mut sink: &mut dyn Write) -> io::Result<()> {
        let [head, _, tail] = envelope(format);
        match format {
            Format::GeoJson => self.collection.finish(&mut sink)?,
            Format::Dxf => dxf::write(&self.entities, sink)?,
            Format::Svg => sink.write_all(svg::draw(&self.subjects).as_bytes())?,
            _ => write!(sink, "{}{tail}", if self.has_begun { "" } else { head })?,
        }
        sink.flush()
    }
}

/// What stands before, between and after the results that are rendered as text.
fn envelope(format: Format) -> [&'static str; 3] {
    match format {
        Format::Json => result::ENVELOPE,
        Format::Html => [html::HEAD, "", html::TAIL],
        _ => [""; 3],
    }
}
