//! Reads polygons ahead of the solvers, on a thread that may be left waiting on a silent pipe.

use std::io::{self, Read};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, TrySendError};
use std::thread;
use std::time::Duration;

use crate::io::{Item, ReadError, ReadOptions, Reader};
use anyhow::{Context, Result};
use starcut_polygon::parallel::{Pause, Turn};

use crate::cli::source::Source;
use crate::cli::{console, interrupt};

/// How many polygons, and how many corners in all, may wait for a solver.
const ITEMS_AHEAD: usize = 1024;
const CORNERS_AHEAD: u64 = 1 << 20;
const POLL: Duration = Duration::from_millis(20);
/// The rest of a reader that is far enough ahead, so that it is not woken for each small polygon.
const NAP: Duration = Duration::from_millis(2);

/// How the input ended.
struct End {
    /// What was skipped or assumed.
    warnings: Vec<String>,
    error: Option<ReadError>,
}

enum Message {
    Item(Box<Item>),
    End(End),
}

pub struct Feed {
    messages: Receiver<Message>,
    corners_ahead: Arc<AtomicU64>,
    /// `None` until every polygon has been handed out.
    end: Option<End>,
    /// Whether a polygon in degrees calls for a warning, and whether there was one.
    minds_degrees: bool,
    has_degrees: bool,
}

impl Feed {
    pub fn open(source: &Source, options: ReadOptions) -> Result<Self> {
        let (stream, size) = source.open()?;
        let path = source.path().map(ToOwned::to_owned);
        let (sender, messages) = mpsc::sync_channel(ITEMS_AHEAD);
        let corners_ahead = Arc::new(AtomicU64::new(0));
        let ahead = corners_ahead.clone();
        let read = move || {
            let bytes = AtomicU64::new(0);
            let reader = Reader::new(Metered { stream, bytes: &bytes }, options);
            let mut reader = path.into_iter().fold(reader, Reader::with_path);
            // It parses only in its turn, so that `-j` counts this thread.
            let in_turn = || {
                let _turn = Turn::take();
                reader.next()
            };
            let error = std::iter::from_fn(in_turn).find_map(|item| {
                let item = match item {
                    Ok(item) => item,
                    Err(error) => return Some(Some(error)),
                };
                let share_read = size.map_or(1.0, |size| bytes.load(Relaxed) as f64 / size as f64);
                console::expect_polygons((item.number as f64 / share_read.min(1.0)) as u64);
                while ahead.load(Relaxed) > CORNERS_AHEAD {
                    thread::sleep(POLL);
                }
                ahead.fetch_add(corners(&item), Relaxed);
                let Err(TrySendError::Full(message) | TrySendError::Disconnected(message)) =
                    sender.try_send(Message::Item(Box::new(item)))
                else {
                    return None;
                };
                thread::sleep(NAP);
                sender.send(message).err().map(|_| None)
            });
            let warnings = reader.notes().cloned().chain(reader.skipped().iter().map(ToString::to_string));
            let _ = sender.send(Message::End(End { warnings: warnings.collect(), error: error.flatten() }));
        };
        thread::Builder::new().stack_size(8 << 20).spawn(read).context("cannot start a thread")?;
        Ok(Self { messages, corners_ahead, end: None, minds_degrees: false, has_degrees: false })
    }

    /// For a job that measures in the plane: also warns if the input says that it is in degrees.
    pub fn minding_degrees(self, minds_degrees: bool) -> Self {
        Self { minds_degrees, ..self }
    }

    /// The polygons of the next feature, unless the input ends before its last.
    pub fn next_feature(&mut self) -> Option<Vec<Item>> {
        let mut items = vec![self.next()?];
        while !items[items.len() - 1].ends_feature() {
            items.push(self.next()?);
        }
        Some(items)
    }

    /// Says what was skipped or assumed. Where no polygon was found, the error says it.
    pub fn warn(&self, source: &Source, total: usize) {
        for warning in self.end.iter().filter(|_| total > 0).flat_map(|end| &end.warnings) {
            console::warning(format_args!("{source}: {warning}"));
        }
        if self.has_degrees {
            console::warning(format_args!(
                "{source}: its format says that it is in longitudes and latitudes, so areas and sizes are in degrees \
                 and not true on the ground; --lon-lat measures in metres"
            ));
        }
    }

    /// Fails unless the whole input was read.
    pub fn finish(self, source: &Source) -> Result<()> {
        let end = self.end.with_context(|| format!("{source}: reading stopped before the end"))?;
        end.error.map_or(Ok(()), Err).with_context(|| source.to_string())
    }

    /// The exit status, once `total` polygons were handed out and `solved` of them have a result.
    pub fn status(self, source: &Source, solved: usize, total: usize) -> Result<ExitCode> {
        if self.end.is_none() {
            let done = console::counted(total, "polygon");
            console::error(format_args!("{source}: stopped after {done}; the rest have no result"));
            return Ok(ExitCode::from(if interrupt::is_stopped() { interrupt::STATUS } else { 1 }));
        }
        self.finish(source)?;
        Ok(ExitCode::from(u8::from(solved < total)))
    }
}

impl Iterator for Feed {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        loop {
            match self.messages.recv_timeout(POLL) {
                Ok(Message::End(end)) => self.end = Some(end),
                _ if interrupt::is_stopped() => {}
                Ok(Message::Item(item)) => {
                    self.corners_ahead.fetch_sub(corners(&item), Relaxed);
                    self.has_degrees = self.has_degrees || self.minds_degrees && item.seems_lon_lat();
                    return Some(*item);
                }
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => {}
            }
            return None;
        }
    }
}

fn corners(item: &Item) -> u64 {
    item.polygon.as_ref().map_or(0, |polygon| polygon.corner_count() as u64)
}

/// Counts the bytes that are read, from which the number of polygons is estimated.
struct Metered<'a> {
    stream: Box<dyn Read + Send>,
    bytes: &'a AtomicU64,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A silent pipe must not hold up the solvers.
        let _pause = Pause::begin();
        self.stream.read(buffer).inspect(|&count| _ = self.bytes.fetch_add(count as u64, Relaxed))
    }
}
