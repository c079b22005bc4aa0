//! Drawings, whose curves are flattened and whose loops are joined.

use super::ReadError;
use super::collector::Harvest;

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

pub(super) fn read_svg(_text: &str, _harvest: &mut Harvest) -> Result<(), ReadError> {
    Err(ReadError::UnknownFormat)
}

pub(super) fn read_dxf(_text: &str, _harvest: &mut Harvest) -> Result<(), ReadError> {
    Err(ReadError::UnknownFormat)
}

pub(super) fn read_binary_dxf(_bytes: &[u8], _harvest: &mut Harvest) -> Result<(), ReadError> {
    Err(ReadError::UnknownFormat)
}
