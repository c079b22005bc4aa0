//! What a result puts on each layer.

use hashbrown::HashMap;
use itertools::Either;
use starcut_kernel::edges;

use super::groups::Groups;
use super::skeleton::{APPLICATION, CENTERS, CUTS, OUTLINE, PIECES};
use crate::write::doubles::{Place, bounds, rings};
use crate::write::rounded::Rounded;
use crate::{Metadata, Record};

/// An entity that has no handle yet.
#[derive(Clone, Debug)]
pub(super) struct Entity {
    pub kind: &'static str,
    pub groups: Groups,
}

/// One result's share of a drawing.
#[derive(Clone, Debug)]
pub(in crate::write) struct Entities {
    pub(super) entities: Vec<Entity>,
    pub(super) extents: Option<[Place; 2]>,
    pub(super) unit: Option<u8>,
}

impl Entities {
    pub fn new(record: &Record, number: usize, rounded: &Rounded) -> Self {
        let pen = Pen { y_down: record.metadata.y_down };
        // Extended data: the polygon's name and number, and the pieces that the entity belongs to.
        let tag = |mut entity: Entity, pieces: &[usize]| {
            entity.groups.fixed(&format!("1001 {APPLICATION}"));
            if let Some(name) = &record.name {
                entity.groups.text(1000, name);
            }
            for number in std::iter::once(&number).chain(pieces) {
                entity.groups.fixed(&format!("1071 {number}"));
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
        Self { entities, extents: pen.extents(outline.iter().flatten()), unit: record.metadata.unit }
    }

    /// The frames of a morph, each on a layer of its own.
    pub fn of_frames(rings: &[&[Place]], metadata: &Metadata) -> Self {
        let pen = Pen { y_down: metadata.y_down };
        let polyline = |(ring, index): (_, usize)| pen.polyline(&format!("FRAME_{index:03}"), ring);
        let entities = rings.iter().copied().zip(0..).map(polyline).collect();
        Self { entities, extents: pen.extents(rings.iter().copied().flatten()), unit: metadata.unit }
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
        let mut groups = Groups::default();
        groups.fixed(&format!("100 AcDbEntity|8 {layer}|100 AcDbPolyline|90 {}|70 1", ring.len()));
        // Cutter offsets go by the sense of a loop, which negating y turns round.
        let corners = if self.y_down { Either::Left(ring.iter().rev()) } else { Either::Right(ring.iter()) };
        for &corner in corners {
            groups.place(10, self.upright(corner));
        }
        Entity { kind: "LWPOLYLINE", groups }
    }

    fn line(&self, [from, to]: [Place; 2]) -> Entity {
        let mut groups = Groups::default();
        groups.fixed(&format!("100 AcDbEntity|8 {CUTS}|100 AcDbLine"));
        groups.place(10, self.upright(from)).fixed("30 0").place(11, self.upright(to)).fixed("31 0");
        Entity { kind: "LINE", groups }
    }

    fn point(&self, center: Place) -> Entity {
        let mut groups = Groups::default();
        groups.fixed(&format!("100 AcDbEntity|8 {CENTERS}|100 AcDbPoint"));
        groups.place(10, self.upright(center)).fixed("30 0");
        Entity { kind: "POINT", groups }
    }

    fn upright(&self, [x, y]: Place) -> Place {
        if self.y_down { [x, -y] } else { [x, y] }
    }
}
