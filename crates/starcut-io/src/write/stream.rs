//! Writing results one by one, as they are found.

use std::io::{self, ErrorKind, Write};

use super::{Format, dxf, html, rounded};
use crate::{Record, result, svg};

/// One result, made ready for a [`Writer`] by [`Format::render`].
#[derive(Clone, Debug)]
pub struct Rendered {
    format: Format,
    content: Content,
    warnings: Vec<String>,
}

#[derive(Clone, Debug)]
enum Content {
    /// Its part of the file.
    Text(String),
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
        let content = match self {
            Self::Json => Content::Text(result::entry(record)),
            Self::GeoJson => Content::Text(rounded::features(record, place)),
            Self::Wkt => Content::Text(rounded::line(record)),
            Self::Svg => Content::Sketch(Box::new(svg::Sketch::new(record, place))),
            Self::Dxf => Content::Text(dxf::entities(record)),
            Self::Html => Content::Text(html::entry(record, place)),
        };
        let spoiled =
            if self.rounds() { rounded::pieces_spoiled_by_rounding(&record.partition) } else { Vec::new() };
        let warn = |piece| format!("piece {piece} is not a valid polygon once rounded; json is exact");
        Rendered { format: self, content, warnings: spoiled.iter().map(warn).collect() }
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
    sketches: Vec<svg::Sketch>,
}

impl<W: Write> Writer<W> {
    /// A writer that writes nothing until a result is added or it is finished.
    pub fn new(format: Format, sink: W) -> Self {
        Self { format, sink, has_begun: false, sketches: Vec::new() }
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
                let [head, separator, _] = self.frame();
                let before = if std::mem::replace(&mut self.has_begun, true) { separator } else { head };
                self.sink.write_all(before.as_bytes())?;
                self.sink.write_all(text.as_bytes())?;
            }
            Content::Sketch(sketch) => self.sketches.push(*sketch),
        }
        self.sink.flush()
    }

    /// Writes the rest, flushes the sink and gives it back.
    pub fn finish(mut self) -> io::Result<W> {
        let [head, _, tail] = self.frame();
        if !self.has_begun {
            self.sink.write_all(head.as_bytes())?;
        }
        if self.format == Format::Svg {
            self.sink.write_all(svg::picture(&self.sketches).as_bytes())?;
        }
        self.sink.write_all(tail.as_bytes())?;
        self.sink.flush()?;
        Ok(self.sink)
    }

    /// What stands before, between and after the results.
    fn frame(&self) -> [&'static str; 3] {
        match self.format {
            Format::Json => ["{\"version\": 1, \"results\": [", ", ", "]}\n"],
            Format::GeoJson => ["{\"type\":\"FeatureCollection\",\"features\":[\n", ",\n", "\n]}\n"],
            Format::Wkt | Format::Svg => ["", "", ""],
            Format::Dxf => ["0\nSECTION\n2\nENTITIES\n", "", "0\nENDSEC\n0\nEOF\n"],
            Format::Html => ["<!doctype html>\n<meta charset=\"utf-8\">\n", "", ""],
        }
    }
}
