//! ESRI's Shapefile, one record after the other.
//!
//! The `shapefile` and `dbase` crates are of no use here: they round the numbers of the table to doubles, and
//! reserve whatever memory a file asks for.

mod dbf;
mod nesting;
mod prj;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use itertools::Itertools;

use self::dbf::Table;
use super::doubles;
use super::sink::{Rings, Sink, THIRD_COORDINATE};
use crate::read::harvest::{About, Harvest};
use crate::read::syntax::unplaced;
use crate::{ItemError, MAX_CORNERS, MAX_TEXT_BYTES, Metadata, TextError};

pub const MAGIC: &[u8] = b"\0\0\x27\x0a";
/// The extensions of the files that go with a `.shp`.
pub const COMPANIONS: [&str; 4] = ["shx", "dbf", "cpg", "prj"];
const HEADER: usize = 100;

/// The content of each of the [`COMPANIONS`] that is there.
pub type Companions = [Option<Vec<u8>>; 4];

/// The files beside the `.shp` at this path.
pub fn companions_of(path: &Path) -> Result<Companions, TextError> {
    let mut found = Companions::default();
    for (content, extension) in found.iter_mut().zip(COMPANIONS) {
        let paths =
            [extension.to_owned(), extension.to_uppercase()].map(|ending| path.with_extension(ending));
        if let Some(path) = paths.iter().find(|path| path.is_file()) {
            let refusal = |error| unplaced(format!("cannot read {}: {error}", path.display()));
            *content = Some(whole_file(path).map_err(refusal)?);
        }
    }
    Ok(found)
}

fn whole_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    if length > MAX_TEXT_BYTES as u64 {
        return Err(io::Error::other(format!("it is longer than {} MiB", MAX_TEXT_BYTES >> 20)));
    }
    let mut bytes = Vec::with_capacity(length as usize);
    file.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub struct Shapefile {
    shp: Vec<u8>,
    /// An edit may leave records out of order, or dead ones between them, and only this tells.
    index: Option<Vec<u8>>,
    table: Option<Table>,
    crs: Option<String>,
    /// How many records are read, and where they would end if they stood in order.
    count: usize,
    end: usize,
}

impl Shapefile {
    pub fn new(
        shp: Vec<u8>,
        [index, dbf, cpg, prj]: Companions,
        harvest: &mut Harvest,
    ) -> Result<Self, TextError> {
        if !shp.starts_with(MAGIC) || shp.len() < HEADER {
            return Err(unplaced("the header of the Shapefile is damaged or cut off"));
        }
        // An index starts with the place of the first record, where a `.shp` has its number.
        if index.as_ref().is_none_or(|index| *index == shp) && words_at(&shp, HEADER) == Some(HEADER) {
            return Err(unplaced("this is the index of a Shapefile; give the .shp beside it"));
        }
        if dbf.is_none() {
            harvest.notes.push("the Shapefile comes without its .dbf, so it has no properties".to_owned());
        }
        let table = dbf.map(|dbf| Table::new(dbf, cpg.as_deref(), harvest)).transpose().map_err(unplaced)?;
        let index = index.filter(|index| {
            index.starts_with(MAGIC) && index.len() > HEADER && words_at(index, 24) == Some(index.len())
        });
        let crs = prj.and_then(|prj| prj::crs(&String::from_utf8_lossy(&prj)));
        Ok(Self { shp, index, table, crs, count: 0, end: HEADER })
    }

    /// Reads one more record, and tells whether there was one.
    pub fn advance(&mut self, harvest: &mut Harvest) -> Result<bool, TextError> {
        let start = match &self.index {
            Some(index) => words_at(index, HEADER + 8 * self.count),
            None => (self.end < words_at(&self.shp, 24).unwrap_or(0) || self.has_more_than_padding())
                .then_some(self.end),
        };
        let Some(start) = start else {
            if let Some(rows) = self.table.as_ref().map(Table::len).filter(|&rows| rows != self.count) {
                let shapes = self.count;
                harvest.notes.push(format!("the .shp has {shapes} records, but its .dbf has {rows}"));
            }
            return Ok(false);
        };
        self.count += 1;
        let content = words_at(&self.shp, start.saturating_add(4))
            .and_then(|length| self.shp[start + 8..].get(..length))
            .ok_or_else(|| unplaced(format!("the Shapefile is cut off in record {}", self.count)))?;
        self.end += 8 + content.len();
        if self.end > self.shp.len() {
            return Err(unplaced("the .shx is damaged: its records overlap; remove it"));
        }
        let mut sink = Sink::new(harvest);
        self.record(content, &mut sink);
        sink.finish().map(|()| true)
    }

    fn has_more_than_padding(&self) -> bool {
        words_at(&self.shp, self.end) == Some(2 * (self.count + 1))
    }

    fn record(&self, content: &[u8], sink: &mut Sink) {
        let row = self.count - 1;
        let parts = match count_at(content, 0) {
            _ if self.table.as_ref().is_some_and(|table| table.is_deleted(row)) => {
                return sink.skip(0, "a record that is marked as deleted");
            }
            Some(0) => return sink.skip(0, "a feature without geometry"),
            Some(1 | 8 | 11 | 18 | 21 | 28) => return sink.skip(0, "a point geometry"),
            Some(3 | 13 | 23) => return sink.skip(0, "a line geometry"),
            Some(31) => return sink.skip(0, "a multipatch, which is a surface in space"),
            Some(kind @ (5 | 15 | 25)) => {
                if kind != 5 {
                    sink.skip(0, THIRD_COORDINATE);
                }
                self.rings(content).and_then(|rings| nesting::polygons(rings).map_err(|why| self.fault(why)))
            }
            _ => Err(self.fault("its type of shape is unknown")),
        };
        let properties = self.table.as_ref().map(|table| table.row(row)).unwrap_or_default();
        let about = About::named_by(Metadata { properties, crs: self.crs.clone(), ..Metadata::default() });
        let earlier = sink.harvest.count;
        match parts {
            Ok(parts) if parts.is_empty() => sink.skip(0, "an empty geometry"),
            Ok(parts) => parts.into_iter().for_each(|rings| sink.add(0, &about, Ok(rings))),
            Err(error) => sink.add(0, &about, Err(error)),
        }
        sink.harvest.join_after(earlier);
    }

    /// After the type and a box come the numbers of rings and points, where each ring starts, and the points.
    fn rings(&self, content: &[u8]) -> Result<Rings, ItemError> {
        let too_short = || self.fault("it is too short for its rings and points");
        let (rings, points) = count_at(content, 36).zip(count_at(content, 40)).ok_or_else(too_short)?;
        let (starts, rest) = content[44..].split_at_checked(rings.saturating_mul(4)).ok_or_else(too_short)?;
        let (values, _) = rest.get(..points.saturating_mul(16)).ok_or_else(too_short)?.as_chunks::<8>();
        if points.max(rings) > MAX_CORNERS {
            return Err(ItemError::TooLarge);
        }
        let starts = starts.as_chunks().0.iter().map(|&start| u32::from_le_bytes(start) as usize);
        let bounds = starts.chain([points]).collect_vec();
        if bounds[0] != 0 || !bounds.is_sorted() {
            return Err(self.fault("its rings do not follow each other"));
        }
        let mut scratch = String::new();
        let mut ring = |bounds: &[usize]| {
            let (pairs, _) = values[2 * bounds[0]..2 * bounds[1]].as_chunks();
            pairs.iter().map(|pair| doubles::point(pair.map(f64::from_le_bytes), &mut scratch)).collect()
        };
        let filled = bounds.windows(2).filter(|bounds| bounds[0] < bounds[1]);
        filled.map(&mut ring).collect::<Result<_, String>>().map_err(|why| self.fault(&why))
    }

    fn fault(&self, why: &str) -> ItemError {
        unplaced(format!("record {}: {why}", self.count)).into()
    }
}

/// A length or an offset in bytes, which the format counts in pairs of them.
fn words_at(bytes: &[u8], at: usize) -> Option<usize> {
    Some((u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize).saturating_mul(2))
}

fn count_at(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}
