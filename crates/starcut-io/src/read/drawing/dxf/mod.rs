//! DXF: places the entities of model space, and of the blocks that it inserts, in a sketch.

mod binary;
mod curves;
mod document;
mod figures;
mod hatch;
mod numbers;
mod objects;
mod records;
mod spline;

use std::rc::Rc;

use rstar::{AABB, Envelope};
use starcut_polygon::FillRule;

pub(crate) use self::binary::BINARY_DXF;
use self::document::{Block, Document, Entity};
use self::figures::{Figure, Insert};
use self::records::DxfRecord;
pub(crate) use self::records::is_dxf;
use super::affine::Affine;
use super::clip::Clip;
use super::contour::Contour;
use super::limits::{MAX_ELEMENTS, MAX_POINTS};
use super::sketch::{Paint, Sketch, Source};
use crate::read::harvest::About;
use crate::read::syntax::Position;
use crate::vector::{Vector, distance, minus, plus};
use crate::words::excerpt;
use crate::{JsonText, MAX_NESTING, Metadata, ReadOptions, TextError};

/// Reads the outlines of a DXF file in its text form.
pub(crate) fn read_dxf(text: &str, options: &ReadOptions) -> Result<Sketch, TextError> {
    read(&mut records::from_text(text), options)
}

/// Reads the outlines of a binary DXF file. It has no lines, so each is given as 0.
pub(crate) fn read_binary_dxf(bytes: &[u8], options: &ReadOptions) -> Result<Sketch, TextError> {
    read(&mut binary::records(bytes, options.encoding)?.into_iter(), options)
}

fn read(
    records: &mut dyn Iterator<Item = DxfRecord<'_>>,
    options: &ReadOptions,
) -> Result<Sketch, TextError> {
    let document = Document::new(records, &options.layers)?;
    let mut walk = Walk {
        document: &document,
        sketch: Sketch::new(),
        open: Vec::new(),
        clips: Vec::new(),
        entities: 0,
        points: 0,
    };
    let top = Context { map: Affine::identity(), layer: "0", line_type: "" };
    walk.refuse_blow_up(&document.model, 1, "0")?;
    walk.entities(&document.model, &top)?;
    if let Some(line) = document.cut_off_at {
        let error = Position::line(line).error("the file ends in the middle of its entities");
        walk.sketch.fail(walk.source(line, "0"), error);
    }
    Ok(walk.sketch)
}

/// What the entities of a block get from the `INSERT` that places it.
struct Context<'a> {
    map: Affine,
    layer: &'a str,
    line_type: &'a str,
}

struct Walk<'a> {
    document: &'a Document,
    sketch: Sketch,
    /// The blocks that are being placed.
    open: Vec<&'a Block>,
    /// Their clips, each with its box.
    clips: Vec<(Rc<Clip>, AABB<Vector>)>,
    /// The counts so far, with copies.
    entities: usize,
    points: usize,
}

impl<'a> Walk<'a> {
    /// Counts without any geometry, so that blocks that multiply beyond reason are refused at once.
    fn refuse_blow_up(&mut self, list: &'a [Entity], copies: usize, outer: &str) -> Result<(), TextError> {
        for entity in list {
            let refuse = |message: String| Err(Position::line(entity.line).error(message));
            let layer = entity.layer_within(outer);
            self.entities = self.entities.saturating_add(copies);
            if self.entities > MAX_ELEMENTS {
                let limits = format!("{MAX_ELEMENTS} entities or {MAX_POINTS} points");
                return refuse(format!("the drawing has more than {limits}"));
            }
            match &entity.figure {
                _ if self.document.hides(entity, layer).is_some() => {}
                Ok(figure @ (Figure::Contour(_) | Figure::Hatch(_))) => {
                    let points = figure.contours().iter().map(|contour| contour.steps.len()).sum();
                    self.points = self.points.saturating_add(copies.saturating_mul(points));
                    if self.points > MAX_POINTS {
                        return refuse(format!("the drawing has more than {MAX_POINTS} points"));
                    }
                }
                Ok(Figure::Insert(insert)) => {
                    let block = self.document.block(&insert.block);
                    let Some(block) = block.filter(|block| !self.is_open(block)) else { continue };
                    if self.open.len() == MAX_NESTING {
                        return refuse(format!("blocks are nested more than {MAX_NESTING} deep"));
                    }
                    let of_clip = self.boundary(insert).flatten().map_or(0, |boundary| boundary.steps.len());
                    self.entities = self
                        .entities
                        .saturating_add(copies.saturating_mul(insert.copies()).saturating_mul(of_clip));
                    self.open.push(block);
                    self.refuse_blow_up(&block.entities, copies.saturating_mul(insert.copies()), layer)?;
                    self.open.pop();
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// An error ends the whole file.
    fn entities(&mut self, entities: &'a [Entity], context: &Context) -> Result<(), TextError> {
        for entity in entities {
            let layer = entity.layer_within(context.layer);
            let line_type = self.document.line_type(entity, layer, context.line_type);
            if let Some(kind) = self.document.hides(entity, layer) {
                self.sketch.skip(kind, entity.line);
                continue;
            }
            match &entity.figure {
                Err(error) => self.sketch.fail(self.source(entity.line, layer), error.clone()),
                Ok(Figure::Skipped(kind)) => self.sketch.skip(kind, entity.line),
                Ok(Figure::Contour(_)) if is_annotation(line_type) => {
                    self.sketch.skip("a centre, hidden or phantom line", entity.line);
                }
                Ok(figure @ (Figure::Contour(_) | Figure::Hatch(_))) => {
                    let placed: Vec<_> = figure
                        .contours()
                        .iter()
                        .map(|contour| contour.clone().transformed(&context.map))
                        .collect();
                    let paint =
                        if matches!(figure, Figure::Hatch(_)) { Paint::Hatch } else { Paint::Outline };
                    // A line of an outline must stay, since the outline is found first and clipped then.
                    let is_whole = placed.iter().all(|contour| contour.closed);
                    match is_whole
                        && self.clips.iter().any(|(_, bounds)| !bounds.intersects(&rough_box(&placed)))
                    {
                        true => self.sketch.skip("a shape that is clipped away", entity.line),
                        false => self.sketch.add(self.source(entity.line, layer), paint, placed)?,
                    }
                }
                Ok(Figure::Insert(insert)) => {
                    let inner = Context { map: context.map.clone(), layer, line_type };
                    self.insert(insert, entity.line, &inner)?;
                }
            }
        }
        Ok(())
    }

    fn insert(&mut self, insert: &Insert, line: usize, context: &Context) -> Result<(), TextError> {
        let name = excerpt(&insert.block);
        match self.document.block(&insert.block) {
            None => self.sketch.skip(&format!("the missing block `{name}`"), line),
            Some(block) if block.entities.is_empty() => {
                self.sketch.skip(&format!("the empty or external block `{name}`"), line);
            }
            Some(block) if self.is_open(block) => {
                let error = Position::line(line).error(format!("the block `{name}` contains itself"));
                self.sketch.fail(self.source(line, context.layer), error);
            }
            Some(block) => {
                let (boundary, depth) = (self.boundary(insert), self.clips.len());
                match boundary {
                    Some(Some(_)) => self.sketch.skip(
                        "what lies outside the clip of a block, but for its holes in other parts",
                        line,
                    ),
                    Some(None) => self.sketch.skip(
                        "a clip of a block that is inverted or broken, so all of the block is read",
                        line,
                    ),
                    None => {}
                }
                self.open.push(block);
                for placement in insert.placements(&block.base) {
                    let copy = Context { map: context.map.after(&placement), ..*context };
                    if let Some(boundary) = boundary.flatten() {
                        let placed = vec![boundary.clone().transformed(&copy.map)];
                        let bounds = rough_box(&placed);
                        self.clips.push((Rc::new(Clip::new(vec![(placed, FillRule::EvenOdd)])), bounds));
                    }
                    self.entities(&block.entities, &copy)?;
                    self.clips.truncate(depth);
                }
                self.open.pop();
            }
        }
        Ok(())
    }

    fn boundary(&self, insert: &Insert) -> Option<Option<&'a Contour>> {
        self.document.objects.boundary(insert.extension.as_ref()?)
    }

    fn is_open(&self, block: &Block) -> bool {
        self.open.iter().any(|&open| std::ptr::eq(open, block))
    }

    fn source(&self, line: usize, layer: &str) -> Source {
        let properties = vec![("layer".to_owned(), JsonText::string(layer))];
        let metadata = Metadata { properties, unit: self.document.unit, ..Metadata::default() };
        let clips = self.clips.iter().map(|(clip, _)| clip.clone()).collect();
        Source { clips, ..Source::new(Position::line(line), About { metadata, ..About::default() }) }
    }
}

fn rough_box(contours: &[Contour]) -> AABB<Vector> {
    let landmarks: Vec<Vector> = contours.iter().flat_map(Contour::landmarks).collect();
    // An arc may bulge past its landmarks, by less than their spread.
    let bounds = AABB::from_points(&landmarks);
    let is_curved = contours.iter().flat_map(|contour| &contour.steps).any(|step| step.curve.is_some());
    let margin = if is_curved { distance(bounds.lower(), bounds.upper()) / 4.0 } else { 0.0 };
    AABB::from_corners(minus(bounds.lower(), [margin; 2]), plus(bounds.upper(), [margin; 2]))
}

/// By drafting convention these line types never show an edge to be cut. A bolt circle would
/// otherwise become a hole.
fn is_annotation(line_type: &str) -> bool {
    ["CENTER", "CENTRE", "HIDDEN", "PHANTOM", "DASHDOT"].iter().any(|word| line_type.contains(word))
}
