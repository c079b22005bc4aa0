//! Well-known binary, in either byte order, with the Z, M and SRID of ISO and of PostGIS.
//!
//! The `wkb` crate is of no use here: it has no curve types.

use starcut_kernel::Point;
use starcut_polygon::RingPart;

use super::sink::{Rings, Sink, THIRD_COORDINATE};
use super::{curve, doubles};
use crate::read::harvest::{About, Harvest};
use crate::read::syntax::Position;
use crate::{ItemError, MAX_CORNERS, MAX_NESTING, TextError};

/// The length of the byte order and the type, with which each geometry starts.
const HEAD: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Point,
    Line,
    Arcs,
    CompoundCurve,
    Polygon,
    CurvePolygon,
    Points,
    Lines,
    Surfaces,
}

#[derive(Clone, Copy)]
struct Head {
    kind: Kind,
    is_little_endian: bool,
    dimensions: usize,
    has_srid: bool,
}

impl Head {
    fn parse(bytes: &[u8]) -> Option<Self> {
        let &[order @ (0 | 1), ref code @ ..] = bytes.first_chunk::<HEAD>()? else { return None };
        let code = if order == 1 { u32::from_le_bytes(*code) } else { u32::from_be_bytes(*code) };
        let [has_z, has_m, has_srid] = [31, 30, 29].map(|bit| code >> bit & 1 == 1);
        let code = code & 0x1fff_ffff;
        let kind = match code % 1000 {
            1 => Kind::Point,
            2 => Kind::Line,
            3 | 17 => Kind::Polygon,
            4 => Kind::Points,
            5 | 11 => Kind::Lines,
            6 | 7 | 12 | 15 | 16 => Kind::Surfaces,
            8 => Kind::Arcs,
            9 => Kind::CompoundCurve,
            10 => Kind::CurvePolygon,
            _ => return None,
        };
        let more = [0, 1, 1, 2].get(code as usize / 1000)?;
        let dimensions = 2 + (usize::from(has_z) + usize::from(has_m)).max(*more);
        Some(Self { kind, is_little_endian: order == 1, dimensions, has_srid })
    }
}

/// If a geometry starts here: whether its type can have an area.
pub fn has_area(bytes: &[u8]) -> Option<bool> {
    Some(matches!(Head::parse(bytes)?.kind, Kind::Polygon | Kind::CurvePolygon | Kind::Surfaces))
}

/// Reads geometries that follow each other, up to the first broken one. `place` is theirs in a text file.
pub fn read(bytes: &[u8], place: Position, about: &About, harvest: &mut Harvest) -> Result<(), TextError> {
    let sink = Sink::new(harvest);
    let mut parser = Parser { bytes, at: 0, place, sink, scratch: String::new(), size: 0, fault: None };
    // A shell may have added a line end.
    while !bytes[parser.at..].trim_ascii_start().is_empty() {
        let earlier = parser.sink.harvest.count;
        let outcome = parser.geometry(0, about);
        if let Err(message) = &outcome {
            parser.sink.add(place.line, about, Err(place.error(message.clone()).into()));
        }
        parser.sink.harvest.join_after(earlier);
        if outcome.is_err() {
            break;
        }
    }
    parser.sink.finish()
}

/// Its calls fail where nothing further can be read.
struct Parser<'a> {
    bytes: &'a [u8],
    at: usize,
    place: Position,
    sink: Sink<'a>,
    scratch: String,
    /// The corners of the current polygon so far.
    size: usize,
    /// The first thing that is wrong with it.
    fault: Option<ItemError>,
}

impl<'a> Parser<'a> {
    fn geometry(&mut self, depth: usize, outer: &About) -> Result<(), String> {
        if depth >= MAX_NESTING {
            return Err(format!("geometries are nested more than {MAX_NESTING} deep"));
        }
        let (head, srid) = self.head()?;
        // PostGIS writes 0 for an unknown system.
        let own = srid.filter(|&srid| srid > 0 && depth == 0).map(|srid| {
            let mut about = outer.clone();
            about.metadata.crs = Some(format!("EPSG:{srid}"));
            about
        });
        let (about, line) = (own.as_ref().unwrap_or(outer), self.place.line);
        (self.size, self.fault) = (0, None);
        match head.kind {
            Kind::Point => {
                self.take(8 * head.dimensions)?;
                self.sink.skip(line, "a point geometry");
            }
            Kind::Line | Kind::Arcs | Kind::CompoundCurve => {
                self.curve(head)?;
                self.sink.skip(line, "a line geometry");
            }
            Kind::Polygon | Kind::CurvePolygon => {
                let rings = self.rings(head)?;
                match self.fault.take() {
                    Some(fault) => self.sink.add(line, about, Err(fault)),
                    None if rings.iter().all(Vec::is_empty) => self.sink.skip(line, "an empty geometry"),
                    None => {
                        if head.dimensions > 2 {
                            self.sink.skip(line, THIRD_COORDINATE);
                        }
                        self.sink.add(line, about, Ok(rings));
                    }
                }
            }
            Kind::Points | Kind::Lines | Kind::Surfaces => match self.count(head)? {
                0 => self.sink.skip(line, "an empty geometry"),
                parts => (0..parts).try_for_each(|_| self.geometry(depth + 1, about))?,
            },
        }
        Ok(())
    }

    fn rings(&mut self, head: Head) -> Result<Rings, String> {
        let mut rings = Vec::new();
        for index in 0..self.count(head)? {
            let ring = match head.kind {
                Kind::Polygon => self.points(head, index)?,
                _ => self.head().and_then(|(inner, _)| self.curve(inner))?,
            };
            if self.fault.is_none() {
                rings.push(ring);
            }
        }
        Ok(rings)
    }

    fn curve(&mut self, head: Head) -> Result<Vec<Point>, String> {
        if head.kind != Kind::CompoundCurve {
            return self.plain_curve(head);
        }
        let mut ring = Vec::new();
        for _ in 0..self.count(head)? {
            let (inner, _) = self.head()?;
            let outcome = curve::append(&mut ring, self.plain_curve(inner)?);
            self.or_fault(outcome);
        }
        Ok(ring)
    }

    fn plain_curve(&mut self, head: Head) -> Result<Vec<Point>, String> {
        match head.kind {
            Kind::Line => self.points(head, 0),
            Kind::Arcs => {
                let outcome = curve::straight(self.points(head, 0)?);
                Ok(self.or_fault(outcome))
            }
            _ => Err(format!("the WKB has another type where a curve belongs, before byte {}", self.at)),
        }
    }

    fn points(&mut self, head: Head, ring: usize) -> Result<Vec<Point>, String> {
        let (count, width) = (self.count(head)?, 8 * head.dimensions);
        let bytes = self.take(count.saturating_mul(width))?;
        // Empty rings take memory too.
        self.size += count.max(1);
        if self.size > MAX_CORNERS {
            self.fault.get_or_insert(ItemError::TooLarge);
        }
        if self.fault.is_some() {
            return Ok(Vec::new());
        }
        let double = if head.is_little_endian { f64::from_le_bytes } else { f64::from_be_bytes };
        let points = bytes.chunks_exact(width).enumerate().map(|(index, point)| {
            let (values, _) = point.as_chunks();
            doubles::point([values[0], values[1]].map(double), &mut self.scratch)
                .map_err(|message| format!("{}: {message}", RingPart::Corner { ring, index }))
        });
        let outcome = points.collect();
        Ok(self.or_fault(outcome))
    }

    fn or_fault<T: Default>(&mut self, outcome: Result<T, String>) -> T {
        outcome.unwrap_or_else(|message| {
            self.fault.get_or_insert_with(|| self.place.error(message).into());
            T::default()
        })
    }

    /// The start of a geometry, and its SRID.
    fn head(&mut self) -> Result<(Head, Option<i32>), String> {
        let start = self.at;
        let head = Head::parse(self.take(HEAD)?)
            .ok_or_else(|| format!("no type of WKB geometry starts at byte {}", start + 1))?;
        Ok((head, if head.has_srid { Some(self.count(head)? as i32) } else { None }))
    }

    fn count(&mut self, head: Head) -> Result<usize, String> {
        let bytes = self.take(4)?.as_chunks().0[0];
        Ok(if head.is_little_endian { u32::from_le_bytes(bytes) } else { u32::from_be_bytes(bytes) } as usize)
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8], String> {
        let taken = self.bytes[self.at..].get(..length);
        let taken = taken.ok_or_else(|| format!("the WKB is cut off after {} bytes", self.bytes.len()))?;
        self.at += length;
        Ok(taken)
    }
}
