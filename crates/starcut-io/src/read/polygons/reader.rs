//! The polygons of a stream, one after the other.

use std::io::{self, Read};

use super::blocks::{Block, Scanner};
use super::collector::{About, Collector, Harvest};
use super::{ReadError, counted, drawings, geojson, table, wkt};
use crate::read::syntax::json::Parser;
use crate::read::syntax::wkt::{Tokens, is_wkt, starts_with_geometry};
use crate::read::syntax::{DecodeError, Decoder, Flaw, Text};
use crate::{Item, MAX_TEXT_BYTES, ReadOptions, Skipped};

/// How much of a feature collection is held back, in case its `crs` comes after its features.
const LOOK_AHEAD: usize = 4 << 20;

/// The starts of files that people may hope to open, with what they are and what to save instead.
const FOREIGN: [(&[u8], &str, &str); 8] = [
    (b"PK\x03\x04", "a ZIP archive, such as XLSX, ODS or KMZ", "CSV or GeoJSON"),
    (b"\xd0\xcf\x11\xe0", "an old Office file, such as XLS", "CSV"),
    (b"\x1f\x8b", "compressed with gzip", "an uncompressed file"),
    (b"\0\0\x27\x0a", "a shapefile", "GeoJSON"),
    (b"SQLite format", "a GeoPackage or another SQLite file", "GeoJSON"),
    (b"AC10", "a DWG drawing", "DXF"),
    (b"%PDF-", "a PDF document", "SVG"),
    (b"\x89PNG", "a PNG image", "a traced SVG"),
];

enum Stage {
    Start,
    Wkt(Scanner),
    Json(Scanner),
    Done,
}

/// Reads the polygons of a stream, in order. The format is told from the content:
///
/// | Format | What is read |
/// | --- | --- |
/// | WKT | Polygons, multipolygons and collections, also as a column of a table |
/// | GeoJSON | Geometries, features and collections, also one to a line |
/// | JSON | Lists of points or of rings, objects that hold them, CG:SHOP instances |
/// | SVG, DXF | Closed shapes and loops |
/// | A table | Corners, one to a row |
/// | Counted lists | Art gallery `.pol` files, and the files of PolyPartition |
///
/// WKT and GeoJSON are parsed one geometry or feature at a time, so they may be of any length. A bad
/// polygon is an [`Item`] that holds an error. A [`ReadError`] is the last thing that is yielded.
///
/// ```
/// use starcut_io::{ReadOptions, Reader};
///
/// let bow_tie = "x;y\n0;0\n4,5;2\n4,5;0\n0;2\n";
/// let reader = Reader::new(bow_tie.as_bytes(), ReadOptions::default().with_repair(true));
/// assert_eq!(reader.filter(|item| item.as_ref().is_ok_and(|item| item.polygon.is_ok())).count(), 2);
/// ```
pub struct Reader<R> {
    decoder: Decoder<R>,
    stage: Stage,
    /// Decoded text, of which `used` bytes are parsed.
    buffer: String,
    used: usize,
    has_more: bool,
    /// The lines and columns before the text that is not parsed yet.
    place: [usize; 2],
    /// The `crs` of the feature collection that is being read, and the length of its features so far.
    collection: Option<(Option<String>, usize)>,
    harvest: Harvest,
    error: Option<ReadError>,
}

impl<R: Read> Reader<R> {
    /// A reader of `source`, which need not be buffered.
    pub fn new(source: R, options: ReadOptions) -> Self {
        Self {
            decoder: Decoder::new(source, options.encoding),
            stage: Stage::Start,
            buffer: String::new(),
            used: 0,
            has_more: true,
            place: [0; 2],
            collection: None,
            harvest: Harvest { options, ..Harvest::default() },
            error: None,
        }
    }

    /// What was passed over so far, one entry for each kind.
    pub fn skipped(&self) -> &[Skipped] {
        &self.harvest.skipped
    }

    /// What had to be assumed so far, such as a code page.
    pub fn notes(&self) -> impl Iterator<Item = &String> {
        self.decoder.notes.iter().chain(&self.harvest.notes)
    }

    fn advance(&mut self) -> Result<(), ReadError> {
        let (Stage::Wkt(scanner) | Stage::Json(scanner)) = &mut self.stage else { return self.start() };
        match scanner.next_block(&self.buffer[self.used..]) {
            Some((length, block)) => self.parse(length, block),
            None if self.has_more => self.fill(),
            None => {
                let block = scanner.block;
                let outcome = self.parse(self.buffer.len() - self.used, block);
                self.stage = Stage::Done;
                match self.collection.take() {
                    Some(_) if self.harvest.items.back().is_none_or(|item| item.polygon.is_ok()) => {
                        let end = Text::new(String::new(), self.place);
                        Err(end.locate(Flaw::expected(0, "the `]` that ends the features", "")).into())
                    }
                    _ => outcome,
                }
            }
        }
    }

    fn fill(&mut self) -> Result<(), ReadError> {
        self.buffer.drain(..std::mem::take(&mut self.used));
        if self.buffer.len() > MAX_TEXT_BYTES {
            return Err(ReadError::TooLarge);
        }
        self.has_more = self.decoder.read_into(&mut self.buffer).map_err(|error| match error {
            DecodeError::Binary => ReadError::UnknownFormat,
            DecodeError::Io(error) => unreadable(error),
        })?;
        Ok(())
    }

    /// Tells the format, and reads the whole file unless it can be streamed.
    fn start(&mut self) -> Result<(), ReadError> {
        self.stage = Stage::Done;
        let magic = self.decoder.peek(drawings::BINARY_DXF.len()).map_err(unreadable)?;
        if let Some(&(_, format, instead)) = FOREIGN.iter().find(|(start, ..)| magic.starts_with(start)) {
            return Err(ReadError::Unsupported { format, instead });
        }
        if magic.starts_with(drawings::BINARY_DXF) {
            return match self.decoder.peek(MAX_TEXT_BYTES + 1).map_err(unreadable)? {
                bytes if bytes.len() > MAX_TEXT_BYTES => Err(ReadError::TooLarge),
                bytes => drawings::read_binary_dxf(bytes, &mut self.harvest),
            };
        }
        // Looking again only when the text has doubled keeps this linear.
        let mut looked_at = 0;
        while self.has_more {
            self.fill()?;
            if self.buffer.len() > 2 * looked_at || self.buffer.len() < 1 << 16 || !self.has_more {
                looked_at = self.buffer.len();
                if starts_like_json(&self.buffer) {
                    self.stage = Stage::Json(Scanner::new(true));
                } else if starts_with_geometry(&self.buffer) {
                    self.stage = Stage::Wkt(Scanner::new(false));
                } else {
                    continue;
                }
                return Ok(());
            }
        }
        read_whole(&Text::new(std::mem::take(&mut self.buffer), [0; 2]), &mut self.harvest)
    }

    fn parse(&mut self, length: usize, block: Block) -> Result<(), ReadError> {
        let text = Text::new(self.buffer[self.used..][..length].to_owned(), self.place);
        (self.used, self.place) = (self.used + length, text.end());
        let mut collector = Collector { text: &text, harvest: &mut self.harvest };
        // The head and the tail of a collection are completed to a document without features.
        let crs_in = |document: String, added: usize| match Parser::new(&document, 0).only_document() {
            Ok(collection) => Ok(geojson::crs_of(&collection)),
            Err(flaw) => {
                Err(text.locate(Flaw { offset: flaw.offset.saturating_sub(added).min(length), ..flaw }))
            }
        };
        match (block, &mut self.collection) {
            _ if matches!(self.stage, Stage::Wkt(_)) => {
                wkt::read(Tokens::new(text.as_str()), &About::default(), &mut collector);
            }
            (Block::Head, _) => self.collection = Some((crs_in(format!("{}]}}", text.as_str()), 0)?, 0)),
            (Block::Features, Some((crs, so_far))) => {
                *so_far += length;
                geojson::read_features(crs.as_deref(), &mut collector);
            }
            (Block::Tail, _) => {
                let was_held = self.is_holding_back();
                self.collection = None;
                match crs_in(format!("{{\"\":[{}", text.as_str()), 5)? {
                    Some(crs) if was_held => self.harvest.items.iter_mut().for_each(|item| {
                        item.metadata.crs.get_or_insert_with(|| crs.clone());
                    }),
                    Some(_) => Skipped::tally(
                        &mut self.harvest.skipped,
                        "a `crs` after the features",
                        text.line_at(0),
                    ),
                    None => {}
                }
            }
            _ => match geojson::read(0, &mut collector) {
                Err(flaw) if collector.harvest.count > 0 => {
                    let start = length - text.as_str().trim_start().len();
                    collector.fail(start, &About::default(), flaw);
                }
                outcome => outcome.map_err(|flaw| text.locate(flaw))?,
            },
        }
        Ok(())
    }

    fn is_holding_back(&self) -> bool {
        matches!(self.collection, Some((None, ..LOOK_AHEAD)))
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Item, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !matches!(self.stage, Stage::Done) && (self.harvest.items.is_empty() || self.is_holding_back())
        {
            if let Err(error) = self.advance() {
                (self.stage, self.error) = (Stage::Done, Some(error));
            } else if matches!(self.stage, Stage::Done) && self.harvest.count == 0 {
                self.error = Some(ReadError::NoPolygon(self.harvest.skipped.clone()));
            }
        }
        self.harvest.items.pop_front().map(Ok).or_else(|| self.error.take().map(Err))
    }
}

fn starts_like_json(text: &str) -> bool {
    matches!(Parser::new(text, 0).peek(), Some('{' | '['))
}

/// The formats that are only known, or only make sense, as a whole.
fn read_whole(text: &Text, harvest: &mut Harvest) -> Result<(), ReadError> {
    let content = text.as_str();
    if Parser::new(content, 0).peek().is_none() {
        return Err(ReadError::Empty);
    } else if content.trim_start().starts_with('<') {
        return drawings::read_svg(content, harvest);
    } else if drawings::is_dxf(content) {
        return drawings::read_dxf(content, harvest);
    }
    let mut collector = Collector { text, harvest };
    if is_wkt(content) && content.contains('(') {
        if !table::read_with_geometries(&mut collector) {
            wkt::read(Tokens::new(content), &About::default(), &mut collector);
        }
    } else if let Some(start) = json_after_title(content) {
        collector.skip(0, "text before the JSON");
        geojson::read(start, &mut collector).map_err(|flaw| text.locate(flaw))?;
    } else if !counted::read(&mut collector)
        && !table::read(&mut collector).map_err(|flaw| text.locate(flaw))?
    {
        return Err(ReadError::UnknownFormat);
    }
    Ok(())
}

/// Where JSON starts, after a few lines of other text.
fn json_after_title(text: &str) -> Option<usize> {
    let mut starts = text.match_indices('\n').take(10).map(|(at, _)| at + 1);
    starts.find(|&at| {
        text[at..]
            .trim_start()
            .strip_prefix(['[', '{'])
            .is_some_and(|rest| rest.trim_start().starts_with(['[', '{', '"']))
    })
}

fn unreadable(error: io::Error) -> ReadError {
    ReadError::Io(error.to_string())
}
