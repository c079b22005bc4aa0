//! Collects the elements of a drawing, and then turns them into polygons.

use std::rc::Rc;

use itertools::Itertools;
use rstar::{AABB, Envelope};

use super::clip::Clip;
use super::contour::Contour;
use super::element::Element;
pub use super::element::{Paint, Source};
use super::flatten::Flattener;
use super::limits::{MAX_COORDINATE, MAX_POINTS};
use super::loops::Rings;
use super::reading::{Reading, is_worth_a_second_look};
use crate::read::harvest::Harvest;
use crate::vector::{Vector, minus};
use crate::{ItemError, Skipped, TextError};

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

        let mut reading = Reading::new(&self.elements, &flattener)?;
        let finer = flattener.finer();
        if is_worth_a_second_look(&self.elements, &finer)
            && let Ok(closer) = Reading::new(&self.elements, &finer)
        {
            reading.mend(closer);
        }
        let Reading { found, skipped, notes } = reading;
        for (kind, index) in skipped {
            Skipped::tally(&mut self.skipped, &kind, self.elements[index].source.place.line);
        }
        self.notes.extend(notes);

        for (index, rings) in found {
            let Source { place, about, clips } = &self.elements[index].source;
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
