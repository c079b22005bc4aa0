//! Hands polygons to the harvest, while they fit in memory.

use starcut_kernel::Point;

use crate::limits::MAX_HELD_BYTES;
use crate::read::harvest::{About, Harvest};
use crate::read::syntax::unplaced;
use crate::{ItemError, Skipped, TextError};

/// An outer ring and its holes.
pub type Rings = Vec<Vec<Point>>;

pub const THIRD_COORDINATE: &str = "the Z or M values of a polygon";

/// Each part of a feature gets a copy of its properties, so a small file could fill any memory.
pub struct Sink<'a> {
    pub harvest: &'a mut Harvest,
    held: usize,
    /// How many items the harvest had before.
    earlier: usize,
}

impl<'a> Sink<'a> {
    pub fn new(harvest: &'a mut Harvest) -> Self {
        Self { earlier: harvest.items.len(), harvest, held: 0 }
    }

    pub fn add(&mut self, line: usize, about: &About, rings: Result<Rings, ItemError>) {
        if self.is_full() {
            return;
        }
        let metadata = &about.metadata;
        let properties =
            metadata.properties.iter().map(|(key, value)| 80 + key.len() + value.as_json().len());
        let texts =
            [about.name.as_deref(), metadata.crs.as_deref(), metadata.id.as_ref().map(|id| id.as_json())];
        let corners = rings.iter().flatten().map(Vec::len).sum::<usize>();
        self.held +=
            800 + 48 * corners + properties.chain(texts.into_iter().flatten().map(str::len)).sum::<usize>();
        if !self.is_full() {
            self.harvest.add(line, about, rings);
        }
    }

    pub fn skip(&mut self, line: usize, kind: &str) {
        Skipped::tally(&mut self.harvest.skipped, kind, line);
    }

    pub fn is_full(&self) -> bool {
        self.held > MAX_HELD_BYTES
    }

    /// Fails if some polygon did not fit, and then takes back the others.
    pub fn finish(self) -> Result<(), TextError> {
        if !self.is_full() {
            return Ok(());
        }
        self.harvest.count -= self.harvest.items.drain(self.earlier..).count();
        let most = MAX_HELD_BYTES >> 20;
        Err(unplaced(format!("the polygons and their properties need more than {most} MiB; split the file")))
    }
}
