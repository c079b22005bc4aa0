//! DXF of AutoCAD 2000, the oldest version with units and light polylines.
//!
//! The groups are written here and not by the `dxf` crate, which cuts every number to 12 decimal
//! places. That would round the pieces a second time, and flatten small ones.

mod entities;
mod groups;
mod skeleton;

use std::io::{self, Write};

use itertools::Itertools;

use super::doubles::bounds;
pub(super) use entities::Entities;
use groups::Groups;

/// Writes the file. Its header depends on all results.
pub(super) fn write(results: &[Entities], sink: &mut dyn Write) -> io::Result<()> {
    let extents =
        bounds(results.iter().flat_map(|result| result.extents).flatten()).unwrap_or([[0.0; 2], [1.0; 2]]);
    let unit = results.iter().map(|result| result.unit).all_equal_value().ok().flatten();
    let entities = || results.iter().flat_map(|result| &result.entities);
    let next_handle = skeleton::FIRST_FREE_HANDLE + entities().count();

    sink.write_all(skeleton::before_entities(unit, extents, next_handle).as_bytes())?;
    for (entity, handle) in entities().zip(skeleton::FIRST_FREE_HANDLE..) {
        let mut head = Groups::default();
        head.fixed(&format!("0 {}|5 {handle:X}|330 {}", entity.kind, skeleton::MODEL_SPACE));
        sink.write_all(head.as_bytes())?;
        sink.write_all(entity.groups.as_bytes())?;
    }
    sink.write_all(skeleton::after_entities().as_bytes())
}
