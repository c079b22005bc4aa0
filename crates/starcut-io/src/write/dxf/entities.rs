//! What a result puts on each layer.

use hashbrown::HashMap;
use starcut_kernel::edges;

use super::groups::Groups;
use super::skeleton::{APPLICATION, CENTERS, CUTS, OUTLINE, PIECES};
use crate::write::doubles::{Place, bounds, rings};
use crate::write::rounded::Rounded;
use crate::write::scale::Scale;
use crate::{Metadata, Record};

const POLYLINE: &str = "LWPOLYLINE";

/// An entity that has no handle yet. Its unit, too, depends on the other results.
#[derive(Clone, Debug)]
pub(super) struct Entity {
    pub kind: &'static str,
    head: Groups,
    places: Vec<Place>,
    extended_data: Groups,
}

impl Entity {
    pub fn groups(&self, scale: Scale) -> Groups {
        let mut groups = self.head.clone();
        for (&place, index) in self.places.iter().zip(0..) {
            if self.kind == POLYLINE {
                groups.place(10, scale.apply(place));
            } else {
                groups.place(10 + index, scale.apply(place)).fixed(&format!("{} 0", 30 + index));
            }
        }
        groups.append(&self.extended_data);
        groups
    }
}

/// One result's share of a drawing.
#[derive(Clone, Debug)]
pub(in crate::write) struct Entities {
    pub(super) entities: Vec<Entity>,
    pub(super) extents: Option<[Place; 2]>,
    /// The code of its unit, if that alone gives its size.
    pub(super) unit: Option<u8>,
    pub(super) scale: Option<Scale>,
}

impl Entities {
    pub fn new(record: &Record, number: usize, rounded: &Rounded) -> Self {
        let pen = Pen { y_down: record.metadata.y_down };
        // Extended data: the polygon's name and number, and the pieces that the entity belongs to.
        let tag = |mut entity: Entity, pieces: &[usize]| {
            entity.extended_data.fixed(&format!("1001 {APPLICATION}"));
            if let Some(name) = &record.name {
                entity.extended_data.text(1000, name);
            }
            for number in std::iter::once(&number).chain(pieces) {
                entity.extended_data.fixed(&format!("1071 {number}"));
            }
            entity
        };
        let outline = rings(&record.partition.polygon);
        let mut entities = Vec::new();
        for (index, piece) in rounded.pieces.iter().enumerate() {
            entities.extend(piece.rings().map(|ring| tag(pen.polyline(PIECES, ring), &[index])));
        }
        entities.extend(outline.iter().map(|ring| tag(pen.polyline(OUTLINE, ring), &[])));
        entities.extend(cuts(rounded).into_iter().map(|(ends, pieces)| tag(pen.line(ends), &pieces)));
        for (index, piece) in rounded.pieces.iter().enumerate() {
            entities.extend(piece.center.map(|center| tag(pen.point(center), &[index])));
        }
        Self::with_unit(entities, pen.extents(outline.iter().flatten()), &record.metadata)
    }

    /// The frames of a morph, each on a layer of its own.
    pub fn of_frames(rings: &[&[Place]], metadata: &Metadata) -> Self {
        let pen = Pen { y_down: metadata.y_down };
        let polyline = |(ring, index): (_, usize)| pen.polyline(&format!("FRAME_{index:03}"), ring);
        let entities = rings.iter().copied().zip(0..).map(polyline).collect();
        Self::with_unit(entities, pen.extents(rings.iter().copied().flatten()), metadata)
    }

    fn with_unit(entities: Vec<Entity>, extents: Option<[Place; 2]>, metadata: &Metadata) -> Self {
        let unit = metadata.unit.filter(|_| metadata.unit_mm.is_none());
        Self { entities, extents, unit, scale: Scale::of(metadata) }
    }
}

/// Each edge between two pieces, once, with those pieces.
fn cuts(rounded: &Rounded) -> Vec<([Place; 2], [usize; 2])> {
    let key = |ends: [Place; 2]| ends.map(|place| place.map(f64::to_bits));
    let of_piece = |piece: usize| {
        rounded.pieces[piece].rings().flat_map(edges).map(move |(&from, &to)| ([from, to], piece))
    };
    let all = || (0..rounded.pieces.len()).flat_map(of_piece);
    let owners: HashMap<_, usize> = all().map(|(ends, piece)| (key(ends), piece)).collect();
    let cut = |([from, to], piece): ([Place; 2], usize)| {
        let other = *owners.get(&key([to, from]))?;
        (piece < other).then_some(([from, to], [piece, other]))
    };
    all().filter_map(cut).collect()
}

/// Draws entities with y upwards, as DXF has it.
struct Pen {
    y_down: bool,
}

impl Pen {
    fn extents<'a>(&self, places: impl Iterator<Item = &'a Place>) -> Option<[Place; 2]> {
        bounds(places.map(|&place| self.upright(place)))
    }

    fn polyline(&self, layer: &str, ring: &[Place]) -> Entity {
        let mut entity = self.entity(POLYLINE, layer, &format!("AcDbPolyline|90 {}|70 1", ring.len()), ring);
        // Cutter offsets go by the sense of a loop, which negating y turns round.
        if self.y_down {
            entity.places.reverse();
        }
        entity
    }

    fn line(&self, ends: [Place; 2]) -> Entity {
        self.entity("LINE", CUTS, "AcDbLine", &ends)
    }

    fn point(&self, center: Place) -> Entity {
        self.entity("POINT", CENTERS, "AcDbPoint", &[center])
    }

    fn entity(&self, kind: &'static str, layer: &str, class: &str, places: &[Place]) -> Entity {
        let mut head = Groups::default();
        head.fixed(&format!("100 AcDbEntity|8 {layer}|100 {class}"));
        let places = places.iter().map(|&place| self.upright(place)).collect();
        Entity { kind, head, places, extended_data: Groups::default() }
    }

    fn upright(&self, [x, y]: Place) -> Place {
        if self.y_down { [x, -y] } else { [x, y] }
    }
}
