//! The polygons of a stream, one after the other.

use std::io::Read;

use super::blocks::{Block, Scanner};
use super::collector::Collector;
use super::{counted, geojson, json, table, wkt};
use crate::read::drawing::{BINARY_DXF, is_dxf, read_binary_dxf, read_dxf, read_svg};
use crate::read::harvest::{About, Harvest};
use crate::read::syntax::json::Parser;
use crate::read::syntax::wkt::{Tokens, is_wkt, starts_with_geometry};
use crate::read::syntax::{Decoder, Flaw, Position, Text};
use crate::{Item, MAX_TEXT_BYTES, ReadError, ReadOptions, Skipped};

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

#[derive(Default)]
enum Stage {
    #[default]
    Start,
    Streaming(Scanner),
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
    source: R,
    progress: Progress,
}

/// All of a [`Reader`] that does not depend on its source, and so is compiled once.
#[derive(Default)]
struct Progress {
    decoder: Decoder,
    stage: Stage,
    /// Decoded text, of which `used` bytes are parsed.
    buffer: String,
    used: usize,
    has_more: bool,
    /// Where the text starts that is not parsed yet.
    place: Position,
    /// The `crs` of the feature collection that is being read, and the length of its features so far.
    collection: Option<(Option<String>, usize)>,
    harvest: Harvest,
    error: Option<ReadError>,
}

impl<R: Read> Reader<R> {
    /// A reader of `source`, which need not be buffered.
    pub fn new(source: R, options: ReadOptions) -> Self {
        let (decoder, harvest) = (Decoder::new(options.encoding), Harvest { options, ..Harvest::default() });
        let place = Position::line(1);
        Self { source, progress: Progress { decoder, harvest, has_more: true, place, ..Progress::default() } }
    }

    /// What was passed over so far, one entry for each kind.
    pub fn skipped(&self) -> &[Skipped] {
        &self.progress.harvest.skipped
    }

    /// What had to be assumed so far, such as a code page.
    pub fn notes(&self) -> impl Iterator<Item = &String> {
        self.progress.decoder.notes.iter().chain(&self.progress.harvest.notes)
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Item, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.progress.next(&mut self.source)
    }
}

impl Progress {
    fn next(&mut self, source: &mut dyn Read) -> Option<Result<Item, ReadError>> {
        while !matches!(self.stage, Stage::Done) && (self.harvest.items.is_empty() || self.is_holding_back())
        {
            if let Err(error) = self.advance(source) {
                (self.stage, self.error) = (Stage::Done, Some(error));
            } else if matches!(self.stage, Stage::Done) && self.harvest.count == 0 {
                self.error = Some(ReadError::NoPolygon(self.harvest.skipped.clone()));
            }
        }
        self.harvest.items.pop_front().map(Ok).or_else(|| self.error.take().map(Err))
    }

    fn advance(&mut self, source: &mut dyn Read) -> Result<(), ReadError> {
        let Stage::Streaming(scanner) = &mut self.stage else { return self.start(source) };
        match scanner.next_block(&self.buffer[self.used..]) {
            Some((length, block)) => self.parse(length, block),
            None if self.has_more => self.fill(source),
            None => {
                let block = scanner.block;
                let outcome = self.parse(self.buffer.len() - self.used, block);
                self.stage = Stage::Done;
                match self.collection.take() {
                    Some(_) if self.harvest.items.back().is_none_or(|item| item.polygon.is_ok()) => {
                        let flaw = Flaw::expected(0, "the `]` that ends the features", "");
                        Err(self.place.error(flaw.message).into())
                    }
                    _ => outcome,
                }
            }
        }
    }

    fn fill(&mut self, source: &mut dyn Read) -> Result<(), ReadError> {
        self.buffer.drain(..std::mem::take(&mut self.used));
        if self.buffer.len() > MAX_TEXT_BYTES {
            return Err(ReadError::TooLarge);
        }
        self.has_more = self.decoder.read_into(source, &mut self.buffer)?;
        Ok(())
    }

    /// Tells the format, and reads the whole file unless it can be streamed.
    fn start(&mut self, source: &mut dyn Read) -> Result<(), ReadError> {
        self.stage = Stage::Done;
        let magic = self.decoder.peek(source, BINARY_DXF.len())?;
        if let Some(&(_, format, instead)) = FOREIGN.iter().find(|(start, ..)| magic.starts_with(start)) {
            return Err(ReadError::Unsupported { format, instead });
        }
        if magic.starts_with(BINARY_DXF) {
            return match self.decoder.peek(source, MAX_TEXT_BYTES + 1)? {
                bytes if bytes.len() > MAX_TEXT_BYTES => Err(ReadError::TooLarge),
                bytes => Ok(read_binary_dxf(bytes, &self.harvest.options)?.finish(&mut self.harvest)?),
            };
        }
        // Looking again only when the text has doubled keeps this linear.
        let mut looked_at = 0;
        while self.has_more {
            self.fill(source)?;
            if self.buffer.len() > 2 * looked_at || self.buffer.len() < 1 << 16 || !self.has_more {
                looked_at = self.buffer.len();
                if starts_like_json(&self.buffer) {
                    self.stage = Stage::Streaming(Scanner::new(true));
                } else if starts_with_geometry(&self.buffer) {
                    self.stage = Stage::Streaming(Scanner::new(false));
                } else {
                    continue;
                }
                return Ok(());
            }
        }
        read_whole(std::mem::take(&mut self.buffer), &mut self.harvest)
    }

    fn parse(&mut self, length: usize, block: Block) -> Result<(), ReadError> {
        let text = Text::new(self.buffer[self.used..][..length].to_owned(), self.place);
        (self.used, self.place) = (self.used + length, text.end());
        let was_held = self.is_holding_back();
        let mut collector = Collector { text: &text, harvest: &mut self.harvest };
        let locate = |offset: usize, message| text.position(offset.min(length)).error(message);
        // The head and the tail of a collection are completed to a document without features.
        let crs_in = |document: String, added: usize| {
            let crs = Parser::new(&document, 0).only_document().map(|whole| geojson::crs_of(&whole));
            crs.map_err(|flaw| locate(flaw.offset.saturating_sub(added), flaw.message))
        };
        match (block, &mut self.collection) {
            _ if matches!(self.stage, Stage::Streaming(Scanner { is_json: false, .. })) => {
                wkt::read(Tokens::new(text.as_str(), 0), &About::default(), &mut collector);
            }
            (Block::Head, _) => self.collection = Some((crs_in(format!("{}]}}", text.as_str()), 0)?, 0)),
            (Block::Features, Some((crs, so_far))) => {
                *so_far += length;
                geojson::read_features(crs.as_deref(), &mut collector);
            }
            (Block::Tail, _) => {
                self.collection = None;
                match crs_in(format!("{{\"\":[{}", text.as_str()), 5)? {
                    Some(crs) if was_held => collector.harvest.items.iter_mut().for_each(|item| {
                        item.metadata.crs.get_or_insert_with(|| crs.clone());
                    }),
                    Some(_) => collector.skip(0, "a `crs` after the features"),
                    None => {}
                }
            }
            _ => match json::read(0, &mut collector) {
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

fn starts_like_json(text: &str) -> bool {
    matches!(Parser::new(text, 0).peek(), Some('{' | '['))
}

/// The formats that are only known, or only make sense, as a whole.
fn read_whole(content: String, harvest: &mut Harvest) -> Result<(), ReadError> {
    if Parser::new(&content, 0).peek().is_none() {
        return Err(ReadError::Empty);
    } else if content.trim_start().starts_with('<') {
        return Ok(read_svg(content, &harvest.options)?.finish(harvest)?);
    } else if is_dxf(&content) {
        return Ok(read_dxf(&content, &harvest.options)?.finish(harvest)?);
    }
    let text = &Text::new(content, Position::line(1));
    let content = text.as_str();
    let mut collector = Collector { text, harvest };
    if is_wkt(content) && content.contains('(') {
        if !table::read_with_geometries(&mut collector) {
            wkt::read(Tokens::new(content, 0), &About::default(), &mut collector);
        }
    } else if let Some(start) = json_after_title(content) {
        collector.skip(0, "text before the JSON");
        json::read(start, &mut collector).map_err(|flaw| text.locate(flaw))?;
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
    let inside = |at: usize| text[at..].trim_start().strip_prefix(['[', '{']);
    starts.find(|&at| inside(at).is_some_and(|rest| rest.trim_start().starts_with(['[', '{', '"'])))
}
