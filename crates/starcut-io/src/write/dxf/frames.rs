//! The frames of a morph, each on a layer of its own.

use itertools::Itertools;

use super::entities::{Entities, Entity};
use super::groups::Groups;
use crate::Metadata;
use crate::write::doubles::{Place, bounds};

pub(in crate::write) fn drawing<'a>(rings: impl Iterator<Item = &'a [Place]>, metadata: &Metadata) -> String {
    // In DXF, y grows upwards. Negating it turns a ring round, so that is undone too.
    let upright = |ring: &[Place]| match metadata.y_down {
        true => ring.iter().rev().map(|&[x, y]| [x, -y]).collect_vec(),
        false => ring.to_vec(),
    };
    let rings = rings.map(upright).collect_vec();
    let polyline = |(index, ring): (usize, &Vec<Place>)| {
        let mut groups = Groups::default();
        groups.fixed(&format!("100 AcDbEntity|8 FRAME_{index:03}|100 AcDbPolyline|90 {}|70 1", ring.len()));
        for &corner in ring {
            groups.place(10, corner);
        }
        Entity { kind: "LWPOLYLINE", groups }
    };
    let entities = rings.iter().enumerate().map(polyline).collect();
    let extents = bounds(rings.iter().flatten().copied());
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = super::write(&[Entities { entities, extents, unit: metadata.unit }], &mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}
