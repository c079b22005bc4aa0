//! Reading and writing. All tests share one binary, which is quicker to build.

mod drawings;
mod dxf_input;
mod kinds;
mod maps;
mod masks;
mod outlines;
mod points;
mod read;
mod results;
mod streams;
#[cfg(unix)]
mod svg_browser;
mod svg_input;
mod svg_styles;
mod tables;
mod tripods;
mod write;
