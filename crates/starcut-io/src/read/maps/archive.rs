//! The maps in a ZIP archive: KMZ, and zipped Shapefiles and GML.

use std::collections::VecDeque;
use std::io::Read;

use flate2::bufread::DeflateDecoder;
use hashbrown::HashMap;
use itertools::Itertools;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::markup::{self, Language};
use super::shapefile::{COMPANIONS, Companions, Shapefile};
use crate::read::harvest::Harvest;
use crate::read::syntax::{Decoder, unplaced};
use crate::words::excerpt;
use crate::{MAX_TEXT_BYTES, ReadError, TextError};

/// The most maps, and files that go with them, in one archive.
const MAX_FILES: usize = 10_000;

struct Member {
    name: String,
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
}

pub struct Archive {
    zip: ZipSliceArchive<Vec<u8>>,
    /// By their paths in lower case.
    members: HashMap<String, Member>,
    /// The paths of the maps that are not read yet.
    maps: VecDeque<String>,
    current: Option<Shapefile>,
}

impl Archive {
    pub fn new(bytes: Vec<u8>, harvest: &mut Harvest) -> Result<Self, ReadError> {
        let damaged = |error| unplaced(format!("the ZIP archive is damaged or cut off: {error}"));
        let zip = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let (mut members, mut maps, mut total) = (HashMap::new(), VecDeque::new(), 0u64);
        for entry in zip.entries() {
            let entry = entry.map_err(damaged)?;
            let name = String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/");
            let path = name.to_lowercase();
            let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
            let is_map = matches!(extension, "shp" | "kml" | "gml");
            // macOS adds a file of its own for each.
            if path.starts_with("._") || path.contains("/._") || !is_map && !COMPANIONS.contains(&extension) {
                continue;
            }
            let member = Member { name, place: entry.wayfinder(), method: entry.compression_method() };
            if members.insert(path.clone(), member).is_some() {
                return Err(unplaced(format!("the ZIP archive holds `{}` twice", excerpt(&path))).into());
            }
            maps.extend(is_map.then_some(path));
            total = total.saturating_add(entry.uncompressed_size_hint().max(entry.compressed_size_hint()));
            if total > MAX_TEXT_BYTES as u64 || members.len() > MAX_FILES {
                let most = MAX_TEXT_BYTES >> 20;
                let limit = format!(
                    "the maps in the ZIP archive unpack to more than {most} MiB or {MAX_FILES} files"
                );
                return Err(unplaced(limit).into());
            }
        }
        if maps.is_empty() {
            let format = "a ZIP archive without a Shapefile, KML or GML, such as XLSX or ODS";
            return Err(ReadError::Unsupported { format, instead: "CSV or GeoJSON" });
        }
        let layers =
            maps.iter().filter(|path| *path != "doc.kml").map(|path| &members[path].name).collect_vec();
        if let [first, second, ..] = layers[..] {
            let (count, first, second) = (layers.len(), excerpt(first), excerpt(second));
            harvest.notes.push(format!(
                "all {count} maps in the archive are read, starting with {first} and {second}"
            ));
        }
        Ok(Self { zip, members, maps, current: None })
    }

    /// Reads some more, and tells whether anything was left.
    pub fn advance(&mut self, harvest: &mut Harvest) -> Result<bool, ReadError> {
        if let Some(shapefile) = &mut self.current {
            if shapefile.advance(harvest)? {
                return Ok(true);
            }
            self.current = None;
        }
        let Some(path) = self.maps.pop_front() else { return Ok(false) };
        let outcome = self.open(&path, harvest);
        outcome.map(|()| true).map_err(|error| unplaced(format!("{}: {error}", excerpt(&path))).into())
    }

    fn open(&mut self, path: &str, harvest: &mut Harvest) -> Result<(), ReadError> {
        let bytes = self.unpack(path)?.unwrap_or_default();
        if let Some(stem) = path.strip_suffix("shp") {
            let mut companions = Companions::default();
            for (content, extension) in companions.iter_mut().zip(COMPANIONS) {
                *content = self.unpack(&format!("{stem}{extension}"))?;
            }
            self.current = Some(Shapefile::new(bytes, companions, harvest)?);
            return Ok(());
        }
        let (mut decoder, mut text, mut rest) =
            (Decoder::new(harvest.options.encoding), String::new(), &bytes[..]);
        while decoder.read_into(&mut rest, &mut text)? {}
        drop(bytes);
        harvest.notes.append(&mut decoder.notes);
        let language = if path.ends_with("kml") { Language::Kml } else { Language::Gml };
        let is_read_too =
            |link: &str| self.members.contains_key(&link.trim_start_matches("./").to_lowercase());
        Ok(markup::read(text, language, &is_read_too, harvest)?)
    }

    fn unpack(&self, path: &str) -> Result<Option<Vec<u8>>, TextError> {
        let Some(member) = self.members.get(path) else { return Ok(None) };
        let damaged =
            |error: &dyn std::fmt::Display| unplaced(format!("it is damaged or encrypted: {error}"));
        let entry = self.zip.get_entry(member.place).map_err(|error| damaged(&error))?;
        let stream: Box<dyn Read> = match member.method {
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(entry.data())),
            _ => {
                return Err(unplaced(
                    "it is encrypted, or packed with another method than Deflate; unpack it",
                ));
            }
        };
        // The sum of the stated lengths is within the limit, and a file that is longer fails its check.
        let length = member.place.uncompressed_size_hint();
        let mut bytes = Vec::with_capacity(length as usize + 1);
        entry
            .verifying_reader(stream.take(length + 1))
            .read_to_end(&mut bytes)
            .map_err(|error| damaged(&error))?;
        Ok(Some(bytes))
    }
}
