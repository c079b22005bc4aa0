//! DXF of AutoCAD 2000, the oldest version with units and light polylines.
//!
//! The groups are written here and not by the `dxf` crate, which cuts every number to 12 decimal
//! places. That would round the pieces a second time, and flatten small ones.

mod entities;
mod groups;
mod skeleton;

use std::io::{self, Write};
use std::iter::repeat;

use itertools::Itertools;

use super::doubles::bounds;
use super::scale::Scale;
use crate::units::MILLIMETRE;
pub(super) use entities::Entities;
use groups::Groups;

/// Writes the file. Its header depends on all results.
pub(super) fn write(results: &[Entities], sink: &mut dyn Write) -> io::Result<()> {
    let shared_unit = results.iter().map(|result| result.unit).all_equal_value().ok().flatten();
    // A scale without a code, or several, can only be held by converting.
    let converts =
        shared_unit.is_none() && !results.is_empty() && results.iter().all(|result| result.scale.is_some());
    let unit = if converts { Some(MILLIMETRE) } else { shared_unit };
    let scale = |result: &Entities| result.scale.filter(|_| converts).unwrap_or(Scale::ONE);
    let corners =
        results.iter().filter_map(|result| Some(result.extents?.map(|corner| scale(result).apply(corner))));
    let extents = bounds(corners.flatten()).unwrap_or([[0.0; 2], [1.0; 2]]);
    let entities = || results.iter().flat_map(|result| result.entities.iter().zip(repeat(scale(result))));
    let next_handle = skeleton::FIRST_FREE_HANDLE + entities().count();

    sink.write_all(skeleton::before_entities(unit, extents, next_handle).as_bytes())?;
    for ((entity, scale), handle) in entities().zip(skeleton::FIRST_FREE_HANDLE..) {
        let mut head = Groups::default();
        head.fixed(&format!("0 {}|5 {handle:X}|330 {}", entity.kind, skeleton::MODEL_SPACE));
        sink.write_all(head.as_bytes())?;
        sink.write_all(entity.groups(scale).as_bytes())?;
    }
    sink.write_all(skeleton::after_entities().as_bytes())
}
