//! Writing results: the choice of format, streaming, and files that appear whole or not at all.

mod animation;
mod doubles;
mod dxf;
mod file;
mod format;
mod geojson;
mod html;
mod result;
mod rounded;
mod stream;
mod svg;
mod units;
mod wkt;

pub use animation::{Animation, RenderedAnimation};
pub use file::{OutputFile, write_file};
pub use format::{Format, to_dxf, to_geojson, to_html, to_json, to_svg, to_wkt};
pub use result::{Estimated, estimates_to_json};
pub use stream::{Rendered, Writer};
