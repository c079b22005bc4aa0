//! Writing results: the choice of format, streaming, and files that appear whole or not at all.

mod animation;
mod doubles;
mod dxf;
mod file;
mod format;
mod geojson;
mod html;
mod morph;
mod result;
mod rounded;
mod scale;
mod stream;
mod svg;
mod wkt;

pub use animation::Animation;
pub use file::{OutputFile, write_file};
pub use format::Format;
pub use morph::RenderedAnimation;
pub use result::{Estimated, estimates_to_json};
pub use rounded::{Rounded, RoundedPiece};
pub use stream::{Rendered, Writer};

use crate::Record;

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
///
/// With several results it opens on all polygons in their places. [`Format::render_failure`] adds those without one.
pub fn to_html(records: &[Record]) -> String {
    Format::Html.write(records)
}
