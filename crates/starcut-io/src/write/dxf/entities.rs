//! What a result puts on each layer.

use hashbrown::HashMap;
use itertools::Itertools;

use super::groups::Groups;
use super::skeleton::{APPLICATION, CENTERS, CUTS, OUTLINE, PIECES};
use crate::Record;
use crate::write::doubles::{Place, bounds, rings};
use crate::write::rounded::Rounded;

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
        let pen = Pen { record, number };
        let outline = rings(&record.partition.polygon);
        let mut entities = Vec::new();
        for (index, piece) in rounded.pieces.iter().enumerate() {
            entities.extend(piece.rings().map(|ring| pen.tag(pen.polyline(PIECES, ring), &[index])));
        }
        entities.extend(outline.iter().map(|ring| pen.tag(pen.polyline(OUTLINE, ring), &[])));
        entities.extend(cuts(rounded).into_iter().map(|(ends, pieces)| pen.tag(pen.line(ends), &pieces)));
        for (index, piece) in rounded.pieces.iter().enumerate() {
            entities.extend(piece.center.map(|center| pen.tag(pen.point(center), &[index])));
        }
        let extents = bounds(outline.iter().flatten().map(|&place| pen.upright(place)));
        Self { entities, extents, unit: record.metadata.unit }
    }
}

/// Each edge between two pieces, once, with those pieces.
fn cuts(rounded: &Rounded) -> Vec<([Place; 2], [usize; 2])> {
    let key = |ends: [Place; 2]| ends.map(|place| place.map(f64::to_bits));
    let edges = || {
        rounded.pieces.iter().enumerate().flat_map(|(index, piece)| {
            let edges = piece.rings().flat_map(|ring| ring.iter().copied().circular_tuple_windows());
            edges.map(move |(from, to)| ([from, to], index))
        })
    };
    let owners: HashMap<_, usize> = edges().map(|(ends, piece)| (key(ends), piece)).collect();
    let cut = |([from, to], piece): ([Place; 2], usize)| {
        owners
            .get(&key([to, from]))
            .filter(|&&other| piece < other)
            .map(|&other| ([from, to], [piece, other]))
    };
    edges().filter_map(cut).collect()
}

struct Pen<'a> {
    record: &'a Record,
    number: usize,
}

impl Pen<'_> {
    /// In DXF, y grows upwards.
    fn upright(&self, [x, y]: Place) -> Place {
        if self.record.metadata.y_down { [x, -y] } else { [x, y] }
    }

    fn polyline(&self, layer: &str, ring: &[Place]) -> Entity {
        let mut groups = Groups::default();
        groups.fixed(&format!("100 AcDbEntity|8 {layer}|100 AcDbPolyline|90 {}|70 1", ring.len()));
        let mut corners = ring.iter().map(|&place| self.upright(place)).collect_vec();
        if self.record.metadata.y_down {
            // Cutter offsets go by the sense of a loop, which negating y has turned round.
            corners.reverse();
        }
        for corner in corners {
            groups.place(10, corner);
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

    /// Adds extended data: the polygon's name and number, and the pieces that the entity belongs to.
    fn tag(&self, mut entity: Entity, pieces: &[usize]) -> Entity {
        entity.groups.fixed(&format!("1001 {APPLICATION}"));
        if let Some(name) = &self.record.name {
            entity.groups.text(1000, name);
        }
        for number in std::iter::once(&self.number).chain(pieces) {
            entity.groups.fixed(&format!("1071 {number}"));
        }
        entity
    }
}
