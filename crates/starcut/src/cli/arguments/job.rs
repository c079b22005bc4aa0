//! The arguments that all commands which cut polygons share.

use std::path::PathBuf;

use crate::io::{DecimalMark, Format, ReadOptions, UnknownEncoding};
use crate::{Number, Options};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};

use super::limits::{Limits, Threads};
use crate::cli::digest::Digest;
use crate::cli::source::Source;

const INPUT: &str = "Input";
const OUTPUT: &str = "Output";

#[derive(Args)]
pub struct Job {
    /// A map, a drawing, a mask or a list of points; - for standard input
    ///
    /// GeoJSON, WKT, WKB, Shapefile (the .shp, or zipped), KML, KMZ, GML, SVG, DXF, PNG, PGM, CSV,
    /// lists in JSON or of tuples, or .pol.
    ///
    /// The format is told from the content. A file may hold many polygons. A number means exactly
    /// the decimal that is written.
    #[arg(value_name = "IN", value_hint = ValueHint::FilePath)]
    pub input: Source,

    #[command(flatten)]
    pub output: Output,

    /// Add a proof of the lower bound, which `verify` checks; pictures show its witnesses
    ///
    /// Finding it has the time limit anew. A result says so if its proof falls short of its bound.
    #[arg(long, help_heading = OUTPUT)]
    pub certificate: bool,

    #[command(flatten)]
    pub reading: Reading,

    #[command(flatten)]
    pub limits: Limits,

    #[command(flatten)]
    pub threads: Threads,

    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Args)]
pub struct Messages {
    /// Print every error and warning, and not the first few and then counts by cause
    #[arg(long, help_heading = OUTPUT)]
    all_messages: bool,
}

impl Messages {
    pub fn digest(&self, source: Option<&Source>) -> Digest {
        Digest::new(source, self.all_messages)
    }
}

#[derive(Args)]
pub struct Output {
    /// Write to FILE, whole or not at all, in the format that its extension names
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = OUTPUT)]
    pub output: Option<PathBuf>,

    /// The output format, whatever the extension
    ///
    /// json is exact, and `verify` reads it. geojson, wkt and dxf hold the pieces rounded to doubles.
    /// svg is a picture, and html a page to explore. Without this and --output, a terminal gets a
    /// summary and a pipe gets json.
    #[arg(long, ignore_case = true, value_parser = format_parser(), help_heading = OUTPUT)]
    pub format: Option<Format>,
}

#[derive(Args)]
pub struct Reading {
    /// Split rings that cross or touch themselves into valid polygons, and say what changed
    #[arg(long, help_heading = INPUT)]
    pub repair: bool,

    /// Take x and y for longitude and latitude on WGS 84, and measure in metres on the ground
    ///
    /// Areas, sizes and lengths, given or reported, are then in metres. The pieces stay in degrees. A ring
    /// may cross the antimeridian or circle a pole; its longitudes then go on beyond 180.
    #[arg(long, help_heading = INPUT)]
    pub lon_lat: bool,

    /// First drop corners, so that the outline moves by at most D and stays valid
    ///
    /// Rings do not cross, and holes stay holes. The result's polygon is what was cut.
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = parse_distance, help_heading = INPUT)]
    simplify: Option<Number>,

    /// How far flattened curves may stray, in the drawing's units [default: follows its size]
    ///
    /// For SVG and DXF. The ends of lines and arcs that are this close are joined.
    #[arg(long, value_name = "DISTANCE", allow_negative_numbers = true, value_parser = parse_positive, help_heading = INPUT)]
    tolerance: Option<Number>,

    /// Read only this layer of a DXF or SVG drawing; may be repeated
    #[arg(long = "layer", value_name = "NAME", help_heading = INPUT)]
    layers: Vec<String>,

    /// The code page of a file that is not Unicode, such as windows-1250 [default: a guess]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding, help_heading = INPUT)]
    encoding: Option<ReadOptions>,

    /// The decimal mark of a table whose numbers leave it open, as 1,234 does
    #[arg(long, value_name = "MARK", value_parser = decimal_mark_parser(), help_heading = INPUT)]
    decimal_mark: Option<DecimalMark>,
}

impl Job {
    pub fn options(&self) -> Options {
        self.reading.added_to(self.limits.options())
    }
}

impl Reading {
    /// What the solvers must know of the input.
    pub fn added_to(&self, options: Options) -> Options {
        options.with_simplify(self.simplify.clone()).with_lon_lat(self.lon_lat)
    }

    pub fn options(&self) -> ReadOptions {
        let options = self
            .encoding
            .clone()
            .unwrap_or_default()
            .with_repair(self.repair)
            .with_layers(&self.layers)
            .with_lon_lat(self.lon_lat);
        let options = self.tolerance.clone().into_iter().fold(options, ReadOptions::with_tolerance);
        self.decimal_mark.into_iter().fold(options, ReadOptions::with_decimal_mark)
    }
}

pub fn parse_positive(text: &str) -> Result<Number, String> {
    match text.trim().parse::<Number>() {
        Ok(number) if number > Number::default() => Ok(number),
        Ok(_) => Err("expected a number above 0".to_owned()),
        Err(error) => Err(error.to_string()),
    }
}

fn parse_distance(text: &str) -> Result<Number, String> {
    let number = text.trim().parse::<Number>().map_err(|error| error.to_string())?;
    Some(number)
        .filter(|number| *number >= Number::default())
        .ok_or("expected a number, at least 0".to_owned())
}

fn parse_encoding(label: &str) -> Result<ReadOptions, UnknownEncoding> {
    ReadOptions::default().with_encoding(label)
}

fn decimal_mark_parser() -> impl TypedValueParser<Value = DecimalMark> {
    let marks = PossibleValuesParser::new(["point", "comma"]);
    marks.map(|name| if name == "comma" { DecimalMark::Comma } else { DecimalMark::Point })
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()));
    names.try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}
