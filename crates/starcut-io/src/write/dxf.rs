//! DXF for CAD and CAM programs.

use starcut_polygon::seams::matched_rings;

use crate::Record;

/// A closed polyline for each piece.
pub(super) fn entities(record: &Record) -> String {
    let mut text = String::new();
    for ring in matched_rings(&record.partition.pieces) {
        text += &format!("0\nLWPOLYLINE\n8\nPIECES\n90\n{}\n70\n1\n", ring.len());
        text.extend(ring.iter().map(|point| point.to_f64()).map(|[x, y]| format!("10\n{x}\n20\n{y}\n")));
    }
    text
}
