//! The polygons of a stream, one after the other.

use std::io::Read;
use std::path::PathBuf;

use super::binary::{Binary, Records};
use super::blocks::{Block, Scanner};
use super::collector::Collector;
use super::{counted, foreign, geojson, hex, json, table, tuples, wkt};
use crate::read::drawing::{is_dxf, read_dxf, read_svg};
use crate::read::harvest::{About, Harvest};
use crate::read::maps::markup;
use crate::read::mask::netpbm;
use crate::read::syntax::json::Parser;
use crate::read::syntax::wkt::{Tokens, is_wkt, starts_with_geometry};
use crate::read::syntax::{Decoder, Flaw, Position, Text, unplaced};
use crate::read::table::names_axes;
use crate::words::excerpt;
use crate::{Item, MAX_TEXT_BYTES, ReadError, ReadOptions, Skipped};

/// How much of a feature collection is held back, in case its `crs` comes after its features.
const LOOK_AHEAD: usize = 4 << 20;

#[derive(Default)]
enum Stage {
    #[default]
    Start,
    Streaming(Scanner),
    Records(Box<Records>),
    Done,
}

/// Reads the polygons of a stream, in order. The format is told from the content:
///
/// | Format | What is read |
/// | --- | --- |
/// | WKT, WKB | Polygons, surfaces with straight edges and collections, also as a column of a table |
/// | Shapefile, KML, GML | Polygons with their properties, also in a ZIP archive or KMZ |
/// | GeoJSON | Geometries, features and collections, also one to a line |
/// | JSON | Lists of points or of rings, objects that hold them, CG:SHOP instances; the same with tuples |
/// | SVG, DXF | Closed shapes and loops |
/// | PNG, PGM | The outlines of what is opaque, or else of what is light |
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
    path: Option<PathBuf>,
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

    /// Names the file that the source reads, so that the `.dbf` and the other files of a Shapefile are found.
    #[must_use]
    pub fn with_path(mut self, path: impl Into<PathBuf>) -> Self {
        self.progress.path = Some(path.into());
        self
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
        let scanner = match &mut self.stage {
            Stage::Streaming(scanner) => scanner,
            Stage::Records(records) => {
                if !records.advance(&mut self.harvest)? {
                    self.stage = Stage::Done;
                }
                return Ok(());
            }
            Stage::Start | Stage::Done => return self.start(source),
        };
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
        if let Some(format) = Binary::of(source, &mut self.decoder)? {
            let decoder = std::mem::take(&mut self.decoder);
            let records = format.read(source, decoder, self.path.as_deref(), &mut self.harvest)?;
            self.stage = records.map_or(Stage::Done, |records| Stage::Records(Box::new(records)));
            return Ok(());
        }
        // Looking again only when the text has doubled keeps this linear.
        let mut looked_at = 0;
        while self.has_more {
            self.fill(source)?;
            if self.buffer.len() > 2 * looked_at || self.buffer.len() < 1 << 16 || !self.has_more {
                looked_at = self.buffer.len();
                if self.buffer.starts_with('<') {
                    continue;
                } else if starts_like_json(&self.buffer) {
                    self.stage = Stage::Streaming(Scanner::new(true));
                } else if starts_with_geometry(&self.buffer) && !tuples::may_be_call(&self.buffer) {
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
        return read_xml(content, harvest);
    } else if is_dxf(&content) {
        return Ok(read_dxf(&content, &harvest.options)?.finish(harvest)?);
    } else if let Some(header) =
        netpbm::Header::parse(content.as_bytes()).filter(|header| !header.is_binary())
    {
        return Ok(header.read(content.as_bytes(), harvest).map_err(unplaced)?);
    } else if foreign::is_binary(&content) {
        return Err(ReadError::UnknownFormat);
    } else if let Some(refusal) = foreign::by_lines(&content) {
        return Err(refusal);
    }
    let text = &Text::new(content, Position::line(1));
    match read_plain(&mut Collector { text, harvest }) {
        Ok(true) => Ok(()),
        Ok(false) => Err(ReadError::UnknownFormat),
        Err(flaw) => Err(text.locate(flaw).into()),
    }
}

fn read_xml(content: String, harvest: &mut Harvest) -> Result<(), ReadError> {
    if let Some(language) = markup::language(&content) {
        return Ok(markup::read(content, language, &|_| false, harvest)?);
    }
    match markup::root(&content) {
        Some((_, root)) if !content.contains("<svg") && !content.contains(":svg") => {
            let root = excerpt(root);
            Err(unplaced(format!("the format is unknown: <{root}> starts no SVG, KML or GML")).into())
        }
        _ => Ok(read_svg(content, &harvest.options)?.finish(harvest)?),
    }
}

/// Reads text that has no mark of its format, and tells whether it has any.
fn read_plain(collector: &mut Collector) -> Result<bool, Flaw> {
    let content = collector.text.as_str();
    let json_start = json_after_title(content);
    if json_start.is_none() && tuples::read(collector)? {
        return Ok(true);
    }
    if is_wkt(content) && content.contains('(') {
        if !table::read_with_geometries(table::Notation::Wkt, collector) {
            wkt::read(Tokens::new(content, 0), &About::default(), collector);
        }
    } else if let Some(start) = json_start {
        collector.skip(0, "text before the JSON");
        json::read(start, collector)?;
    } else if is_hex(content) {
        if !table::read_with_geometries(table::Notation::Hex, collector) {
            hex::read_all(collector);
        }
    } else {
        return Ok(counted::read(collector) || table::read(collector)?);
    }
    Ok(true)
}

/// A table of corners may have the WKB of each as a further column.
fn is_hex(text: &str) -> bool {
    let mut kinds = hex::words(text).filter_map(hex::has_area).peekable();
    kinds.peek().is_some() && (!names_axes(text) || kinds.any(|has_area| has_area))
}

/// Where JSON starts, after a few lines of other text.
fn json_after_title(text: &str) -> Option<usize> {
    let mut starts = text.match_indices('\n').take(10).map(|(at, _)| at + 1);
    let inside = |at: usize| text[at..].trim_start().strip_prefix(['[', '{']);
    starts.find(|&at| inside(at).is_some_and(|rest| rest.trim_start().starts_with(['[', '{', '"'])))
}
