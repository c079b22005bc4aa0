//! Drawings, whose curves are flattened and whose loops are joined.

use super::ReadError;
use super::collector::{About, Harvest};
use crate::read::drawing::{self, Drawing, Shape};
use crate::{ItemError, Skipped};

pub(super) const BINARY_DXF: &[u8] = b"AutoCAD Binary DXF";

/// Whether `text` starts with the pairs of a code and a value that make up DXF.
pub(super) fn is_dxf(text: &str) -> bool {
    let mut lines = text.trim_start().lines().map(str::trim);
    loop {
        match (lines.next(), lines.next()) {
            (Some("999"), Some(_)) => {}
            (code, value) => return (code, value) == (Some("0"), Some("SECTION")),
        }
    }
}

pub(super) fn read_svg(text: &str, harvest: &mut Harvest) -> Result<(), ReadError> {
    gather(drawing::read_svg(text, harvest.options.tolerance.as_ref())?, harvest);
    Ok(())
}

pub(super) fn read_dxf(text: &str, harvest: &mut Harvest) -> Result<(), ReadError> {
    gather(drawing::read_dxf(text, harvest.options.tolerance.as_ref())?, harvest);
    Ok(())
}

pub(super) fn read_binary_dxf(bytes: &[u8], harvest: &mut Harvest) -> Result<(), ReadError> {
    gather(drawing::read_binary_dxf(bytes, harvest.options.tolerance.as_ref())?, harvest);
    Ok(())
}

fn gather(drawing: Drawing, harvest: &mut Harvest) {
    for Shape { name, line, metadata, rings } in drawing.shapes {
        harvest.add(line, &About { name, metadata }, rings.map_err(ItemError::from));
    }
    drawing.skipped.into_iter().for_each(|skipped| Skipped::merge(&mut harvest.skipped, skipped));
}
