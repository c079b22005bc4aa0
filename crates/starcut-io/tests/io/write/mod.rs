//! The writers, as their users meet them.

#[cfg(unix)]
pub mod chromium;
mod dxf;
mod files;
#[cfg(unix)]
mod film;
mod geojson;
mod json;
#[cfg(unix)]
mod page;
mod rounding;
mod samples;
mod stream;
mod svg;
mod true_size;
