//! Writing results: the choice of format, streaming, and files that appear whole or not at all.

mod animation;
mod dxf;
mod file;
mod format;
mod geojson;
mod html;
pub(crate) mod rounded;
mod stream;
pub(crate) mod units;
mod wkt;

pub use animation::{Animation, RenderedAnimation};
pub use file::{OutputFile, write_file};
pub use format::{Format, to_dxf, to_geojson, to_html, to_json, to_svg, to_wkt};
pub use stream::{Rendered, Writer};
