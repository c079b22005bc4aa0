//! Collects the elements of a drawing, and then turns them into polygons.

use std::rc::Rc;

use itertools::Itertools;
use rstar::{AABB, Envelope};
use starcut_polygon::FillRule;

use super::clip::{Clip, filled};
use super::contour::Contour;
use super::flatten::Flattener;
use super::limits::{MAX_COORDINATE, MAX_POINTS};
use super::loops::{Linework, Rings};
use crate::read::harvest::{About, Harvest};
use crate::read::syntax::Position;
use crate::vector::{Vector, minus};
use crate::{ItemError, Skipped, TextError};

/// What the polygons of an element are told by.
pub struct Source {
    pub place: Position,
    pub about: About,
    /// They show only inside all of these.
    pub clips: Vec<Rc<Clip>>,
}

impl Source {
    pub fn new(place: Position, about: About) -> Self {
        Self { place, about, clips: Vec::new() }
    }
}

#[derive(Clone, Copy)]
pub enum Paint {
    /// The element is a region by itself. If that is empty, a stroke still makes it an outline.
    Filled { rule: FillRule, is_stroked: bool },
    /// The element joins with other outlines.
    Outline,
}

struct Element {
    source: Source,
    paint: Paint,
    contours: Result<Vec<Contour>, TextError>,
}

pub struct Sketch {
    elements: Vec<Element>,
    skipped: Vec<Skipped>,
    /// What had to be assumed.
    pub notes: Vec<String>,
    bounds: AABB<Vector>,
    steps: usize,
}

impl Sketch {
    pub fn new() -> Self {
        Self {
            elements: Vec::new(),
            skipped: Vec::new(),
            notes: Vec::new(),
            bounds: AABB::new_empty(),
            steps: 0,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.elements.is_empty()
    }

    /// Adds contours in the coordinates of the output. An error ends the whole file.
    pub fn add(&mut self, source: Source, paint: Paint, contours: Vec<Contour>) -> Result<(), TextError> {
        self.steps += contours.iter().map(|contour| contour.steps.len()).sum::<usize>();
        if self.steps > MAX_POINTS {
            return Err(source.place.error(format!("the drawing has more than {MAX_POINTS} points")));
        }
        let landmarks: Vec<Vector> = contours.iter().flat_map(Contour::landmarks).collect();
        if landmarks.iter().flatten().all(|value| value.abs() <= MAX_COORDINATE) {
            self.bounds.merge(&AABB::from_points(&landmarks));
            self.elements.push(Element { source, paint, contours: Ok(contours) });
        } else {
            let error = source.place.error(format!("a coordinate is beyond ±{MAX_COORDINATE:e}"));
            self.fail(source, error);
        }
        Ok(())
    }

    /// Adds an element that cannot be read.
    pub fn fail(&mut self, source: Source, error: TextError) {
        self.elements.push(Element { source, paint: Paint::Outline, contours: Err(error) });
    }

    pub fn skip(&mut self, kind: &str, line: usize) {
        // Kinds are named after things in the file, so a broken one could have any number of them.
        const MOST_KINDS: usize = 50;
        let has_room = self.skipped.len() < MOST_KINDS || self.skipped.iter().any(|known| known.kind == kind);
        Skipped::tally(&mut self.skipped, if has_room { kind } else { "something else" }, line);
    }

    /// Adds the polygons to an empty harvest, in the order of the file.
    pub fn finish(mut self, harvest: &mut Harvest) -> Result<(), TextError> {
        let [width, height] = minus(self.bounds.upper(), self.bounds.lower());
        let flattener = Flattener::new(harvest.options.tolerance.as_ref(), width.max(height));
        self.refuse_too_many_points(&flattener)?;

        let mut linework = Linework::new(&flattener);
        let mut found: Vec<(usize, Result<Rings, TextError>)> = Vec::new();
        let mut sources = Vec::with_capacity(self.elements.len());
        for (index, Element { source, paint, contours }) in self.elements.into_iter().enumerate() {
            match (contours, paint) {
                (Err(error), _) => found.push((index, Err(error))),
                (Ok(contours), Paint::Outline) => linework.add(index, &contours),
                (Ok(contours), Paint::Filled { rule, is_stroked }) => {
                    match filled(&contours, rule, &flattener) {
                        Err(message) => found.push((index, Err(source.place.error(message)))),
                        Ok(polygons) if !polygons.is_empty() => {
                            found.extend(polygons.into_iter().map(|rings| (index, Ok(rings))));
                        }
                        Ok(_) if is_stroked => linework.add(index, &contours),
                        Ok(_) => Skipped::tally(&mut self.skipped, "a shape without area", source.place.line),
                    }
                }
            }
            sources.push(source);
        }
        let mut skip =
            |kind: &str, index: usize| Skipped::tally(&mut self.skipped, kind, sources[index].place.line);
        let polygons = linework.polygons(&mut skip).map_err(|index| {
            sources[index].place.error("too many loops overlap to tell which lies inside which")
        })?;
        found.extend(polygons.into_iter().map(|(index, rings)| (index, Ok(rings))));
        found.sort_by_key(|&(index, _)| index);

        for (index, rings) in found {
            let Source { place, about, clips } = &sources[index];
            let cut = |left: Vec<Rings>, clip: &Rc<Clip>| {
                left.into_iter()
                    .map(|rings| clip.apply(rings, &flattener))
                    .flatten_ok()
                    .collect::<Result<_, _>>()
            };
            match rings.and_then(|rings| {
                clips.iter().try_fold(vec![rings], cut).map_err(|message| place.error(message))
            }) {
                Ok(left) if left.is_empty() => {
                    Skipped::tally(&mut self.skipped, "a shape that is clipped away", place.line)
                }
                Ok(left) => left.into_iter().for_each(|rings| harvest.add(place.line, about, Ok(rings))),
                Err(error) => harvest.add(place.line, about, Err(ItemError::from(error))),
            }
        }
        harvest.skipped = self.skipped;
        harvest.notes.append(&mut self.notes);
        Ok(())
    }

    /// Counts before any point is made, so that a tiny tolerance is refused at once.
    fn refuse_too_many_points(&mut self, flattener: &Flattener) -> Result<(), TextError> {
        let mut total = 0;
        for Element { source, contours, .. } in &mut self.elements {
            // A clip counts for each element, since each is cut by all of it.
            let of_clips =
                source.clips.iter().flat_map(|clip| &clip.shapes).flat_map(|(contours, _)| contours);
            let needed =
                contours.iter().flatten().chain(of_clips).map(|contour| flattener.points_needed(contour));
            match needed.sum::<Result<usize, String>>() {
                Ok(points) => total += points,
                Err(message) => *contours = Err(source.place.error(message)),
            }
            if total > MAX_POINTS {
                let message = format!("the drawing needs more than {MAX_POINTS} points; raise the tolerance");
                return Err(source.place.error(message));
            }
        }
        Ok(())
    }
}
