//! Drawings: files that hold strokes and curves, in which the polygons have to be found.
//!
//! A format's reader turns each element into exact [`contour`]s and adds them to a [`sketch`]. Once
//! the size of the whole is known, the sketch flattens the curves, fills what is filled, and hands
//! bare outlines to [`loops`] to be joined and nested.

mod affine;
mod clip;
mod contour;
mod curve;
mod dxf;
mod element;
mod flatten;
mod limits;
mod literals;
mod loops;
mod reading;
mod sketch;
mod svg;

pub(crate) use self::dxf::{BINARY_DXF, is_dxf, read_binary_dxf, read_dxf};
pub(crate) use self::svg::read_svg;
