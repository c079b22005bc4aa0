//! The choice among output formats.

use std::path::Path;

use super::Writer;
use crate::Record;

/// A format in which results can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The exact result: [`to_json`].
    Json,
    /// A feature for each piece: [`to_geojson`].
    GeoJson,
    /// A line for each polygon: [`to_wkt`].
    Wkt,
    /// A picture: [`to_svg`].
    Svg,
    /// A drawing for CAD and CAM: [`to_dxf`].
    Dxf,
    /// A page to explore: [`to_html`].
    Html,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Json, Self::GeoJson, Self::Wkt, Self::Svg, Self::Dxf, Self::Html];

    /// The format's name, which is also its file extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::GeoJson => "geojson",
            Self::Wkt => "wkt",
            Self::Svg => "svg",
            Self::Dxf => "dxf",
            Self::Html => "html",
        }
    }

    /// The format of this name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that the extension of `path` names.
    pub fn from_path(path: &Path) -> Option<Self> {
        Self::from_name(path.extension()?.to_str()?)
    }

    /// The content of a file with these results.
    pub fn write(self, records: &[Record]) -> String {
        let mut writer = Writer::new(self, Vec::new());
        let mut rendered = records.iter().zip(1..).map(|(record, place)| self.render(record, place));
        // Writing to memory cannot fail, and every format is UTF-8.
        let bytes = rendered.try_for_each(|result| writer.add(result)).and_then(|()| writer.finish());
        bytes.ok().and_then(|bytes| String::from_utf8(bytes).ok()).unwrap_or_default()
    }
}

/// The exact JSON result, with each ring, piece and tripod on a line of its own.
pub fn to_json(records: &[Record]) -> String {
    Format::Json.write(records)
}

/// A GeoJSON feature collection with a feature for each piece, rounded to doubles.
///
/// Each feature has the `id` and the properties of its polygon, and then ours, such as `piece`, `center`
/// and `neighbours`. Where the polygon already has a key, ours gets the prefix `starcut_`.
pub fn to_geojson(records: &[Record]) -> String {
    Format::GeoJson.write(records)
}

/// A line of WKT for each result, with its pieces rounded to doubles.
///
/// Each line is a `GEOMETRYCOLLECTION`, since the parts of a valid `MULTIPOLYGON` share no edge.
pub fn to_wkt(records: &[Record]) -> String {
    Format::Wkt.write(records)
}

/// A picture of the results, side by side in a grid: pieces, centers, directions, Steiner points,
/// tripods and bounds.
///
/// Each polygon is scaled to its own panel. The picture lies on a light card, so it reads the same on a
/// dark page. It uses no ids, styles or scripts, and can be inlined in HTML.
///
/// Results that come from a drawing, with a [unit](crate::Metadata::unit) or with
/// [y down](crate::Metadata::y_down), give a sheet instead: the pieces and their centers at their true
/// size and in their own places, without captions.
pub fn to_svg(records: &[Record]) -> String {
    Format::Svg.write(records)
}

/// A DXF drawing with layers for the pieces, the outline, the cuts and the centers, rounded to doubles.
pub fn to_dxf(records: &[Record]) -> String {
    Format::Dxf.write(records)
}

/// A web page with pan, zoom and the details of each piece. It needs no other file and no network.
pub fn to_html(records: &[Record]) -> String {
    Format::Html.write(records)
}
