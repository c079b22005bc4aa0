//! The parts of a file that matter: its unit, layers, blocks and entities.

use hashbrown::HashMap;
use itertools::Itertools;

use super::figures::{Figure, figure};
use super::numbers::exact;
use super::objects::Objects;
use super::records::DxfRecord;
use crate::TextError;
use crate::read::drawing::affine::Xy;
use crate::read::syntax::Position;
use crate::words::excerpt;

#[derive(Default)]
pub struct Document {
    pub model: Vec<Entity>,
    pub unit: Option<u8>,
    pub objects: Objects,
    /// The layers to read, in upper case, or none for all that show.
    chosen: Vec<String>,
    /// The line at which the file ends, if that is among its entities.
    pub cut_off_at: Option<usize>,
    /// Names are not case-sensitive, so these keys are in upper case.
    layers: HashMap<String, Layer>,
    blocks: HashMap<String, Block>,
}

struct Layer {
    is_off: bool,
    is_frozen: bool,
    line_type: String,
}

pub struct Block {
    pub base: Xy,
    pub entities: Vec<Entity>,
}

pub struct Entity {
    pub line: usize,
    pub figure: Result<Figure, TextError>,
    layer: String,
    /// In upper case.
    line_type: Option<String>,
    is_on_paper: bool,
    is_invisible: bool,
}

impl Entity {
    fn new(records: &[DxfRecord]) -> Self {
        let record = &records[0];
        Self {
            line: record.line,
            figure: figure(records),
            layer: record.name(8).unwrap_or_else(|| "0".to_owned()),
            line_type: record.name(6).map(|name| name.to_uppercase()),
            is_on_paper: record.integer(67) == 1,
            is_invisible: record.integer(60) == 1,
        }
    }

    /// Inside a block, the layer 0 stands for the layer of the `INSERT`.
    pub fn layer_within<'a>(&'a self, outer: &'a str) -> &'a str {
        if self.layer == "0" { outer } else { &self.layer }
    }
}

impl Document {
    pub fn new(
        records: &mut dyn Iterator<Item = DxfRecord<'_>>,
        layers: &[String],
    ) -> Result<Self, TextError> {
        let mut document =
            Self { chosen: layers.iter().map(|name| name.to_uppercase()).collect(), ..Self::default() };
        let (mut section, mut has_entities, mut last_line) = (String::new(), false, 1);
        let (mut block, mut list): (Option<DxfRecord>, _) = (None, Vec::new());
        let mut records = records.inspect(|record| last_line = record.last_line()).peekable();
        while let Some(record) = records.next() {
            if matches!(&*record.kind, "SECTION" | "ENDSEC" | "EOF" | "BLOCK" | "ENDBLK") {
                match block.take() {
                    Some(header) => document.add_block(&header, std::mem::take(&mut list)),
                    None => document.model.append(&mut list),
                }
            }
            match (&*record.kind, section.as_str()) {
                ("SECTION", _) => {
                    section = record.value(2).unwrap_or("").to_ascii_uppercase();
                    has_entities |= section == "ENTITIES";
                    document.unit = document.unit.or_else(|| unit(&record));
                }
                ("ENDSEC" | "EOF", _) => section.clear(),
                ("LAYER", "TABLES") => document.add_layer(&record),
                (_, "OBJECTS") => document.objects.add(&record),
                ("BLOCK", _) => block = Some(record),
                ("ENDBLK" | "SEQEND", _) => {}
                (_, "BLOCKS") if block.is_none() => {}
                (kind, "BLOCKS" | "ENTITIES") => {
                    let is_polyline = kind == "POLYLINE";
                    let belongs =
                        |next: &DxfRecord| is_polyline && matches!(&*next.kind, "VERTEX" | "SEQEND");
                    let mut parts = vec![record];
                    parts.extend(records.peeking_take_while(belongs).filter(|part| part.kind == "VERTEX"));
                    list.push(Entity::new(&parts));
                }
                _ => {}
            }
        }
        if !has_entities {
            return Err(Position::line(last_line).error("the file ends without an ENTITIES section"));
        }
        if section == "ENTITIES" {
            // The last entity may lack some of its groups, and would be read with wrong values.
            list.pop();
            document.model.append(&mut list);
            document.cut_off_at = Some(last_line);
        }
        document.refuse_unknown(layers)?;
        Ok(document)
    }

    fn refuse_unknown(&self, chosen: &[String]) -> Result<(), TextError> {
        const MOST_LISTED: usize = 20;
        let entities = self.blocks.values().flat_map(|block| &block.entities).chain(&self.model);
        let used = entities
            .filter(|_| !chosen.is_empty())
            .map(|entity| &entity.layer)
            .sorted()
            .dedup()
            .collect_vec();
        let is_unused = |name: &&String| used.iter().all(|layer| layer.to_uppercase() != name.to_uppercase());
        let Some(unknown) = chosen.iter().find(is_unused) else { return Ok(()) };
        let listed = used.iter().take(MOST_LISTED).map(|name| format!("`{}`", excerpt(name))).join(", ");
        let rest = if used.len() > MOST_LISTED { ", and more" } else { "" };
        Err(Position::line(0)
            .error(format!("nothing is on the layer `{}`; in use are {listed}{rest}", excerpt(unknown))))
    }

    pub fn block(&self, name: &str) -> Option<&Block> {
        self.blocks.get(&name.to_uppercase())
    }

    /// What the entity is reported as, if it does not show in model space.
    ///
    /// What a block has on layers of its own follows those, unless the layer of its `INSERT` is frozen.
    pub fn hides(&self, entity: &Entity, layer: &str) -> Option<&'static str> {
        let is_insert = matches!(entity.figure, Ok(Figure::Insert(_)));
        if entity.is_on_paper {
            Some("an entity in paper space")
        } else if entity.is_invisible {
            Some("an invisible entity")
        } else if !self.chosen.is_empty() && self.chosen.contains(&layer.to_uppercase()) {
            None
        } else if !self.chosen.is_empty() && !is_insert {
            Some("an entity on a layer that was not chosen")
        } else if layer.eq_ignore_ascii_case("Defpoints") && !is_insert {
            Some("an entity on the layer Defpoints")
        } else {
            let Layer { is_off, is_frozen, .. } = *self.layer(layer)?;
            (is_frozen || is_off && !is_insert).then_some("an entity on a layer that is off or frozen")
        }
    }

    pub fn line_type<'a>(&'a self, entity: &'a Entity, layer: &str, of_insert: &'a str) -> &'a str {
        match entity.line_type.as_deref() {
            None | Some("BYLAYER") => self.layer(layer).map_or("", |layer| &layer.line_type),
            Some("BYBLOCK") => of_insert,
            Some(own) => own,
        }
    }

    fn layer(&self, name: &str) -> Option<&Layer> {
        self.layers.get(&name.to_uppercase())
    }

    fn add_layer(&mut self, record: &DxfRecord) {
        let [name, line_type] = [2, 6].map(|code| record.name(code).unwrap_or_default().to_uppercase());
        // A negative colour switches a layer off.
        let (is_off, is_frozen) = (record.integer(62) < 0, record.integer(70) & 1 != 0);
        self.layers.insert(name, Layer { is_off, is_frozen, line_type });
    }

    fn add_block(&mut self, header: &DxfRecord, entities: Vec<Entity>) {
        let base = [10, 20].map(|code| header.value(code).and_then(exact).unwrap_or_default());
        self.blocks.insert(header.name(2).unwrap_or_default().to_uppercase(), Block { base, entities });
    }
}

fn unit(header: &DxfRecord) -> Option<u8> {
    let variable = header.groups.windows(2).find(|pair| pair[0].code == 9 && pair[0].value == "$INSUNITS")?;
    variable[1].value.parse().ok().filter(|code| (1..=24).contains(code))
}
