//! Regions outside which an element does not show.

use std::cell::OnceCell;
use std::rc::Rc;

use starcut_kernel::Point;
use starcut_polygon::{FillRule, Polygon, intersection};

use super::contour::Contour;
use super::flatten::Flattener;
use super::limits::MAX_POINTS;
use super::loops::{Rings, has_area};

/// The union of some filled shapes, in the coordinates of the output. Many elements may share it.
pub struct Clip {
    pub shapes: Vec<(Vec<Contour>, FillRule)>,
    /// For each shape, the clips that cut it in turn. The list may end early.
    within: Vec<Vec<Rc<Self>>>,
    region: OnceCell<Result<Rings, String>>,
}

impl Clip {
    pub fn new(shapes: Vec<(Vec<Contour>, FillRule)>) -> Self {
        Self { shapes, within: Vec::new(), region: OnceCell::new() }
    }

    /// Cuts each shape by clips of its own.
    pub fn within(self, within: Vec<Vec<Rc<Self>>>) -> Self {
        Self { within, ..self }
    }

    /// What is left of a valid polygon. One that lies wholly inside keeps its corners and their order.
    pub fn apply(&self, rings: Rings, flattener: &Flattener) -> Result<Vec<Rings>, String> {
        let region = self.region(flattener)?;
        let Ok(polygon) = Polygon::from_rings(rings.clone()) else { return Ok(vec![rings]) };
        let left = intersection(&rings_of(&polygon), region).map_err(|error| error.to_string())?;
        Ok(if left.len() == 1 && left[0].area() == polygon.area() {
            vec![rings]
        } else {
            left.iter().map(rings_of).collect()
        })
    }

    fn region(&self, flattener: &Flattener) -> Result<&Rings, String> {
        self.region.get_or_init(|| self.flattened(flattener)).as_ref().map_err(String::clone)
    }

    fn flattened(&self, flattener: &Flattener) -> Result<Rings, String> {
        let contours = self.shapes.iter().flat_map(|(contours, _)| contours);
        if contours.map(|contour| flattener.points_needed(contour)).sum::<Result<usize, _>>()? > MAX_POINTS {
            return Err(format!("a clip needs more than {MAX_POINTS} points; raise the tolerance"));
        }
        let mut all = Vec::new();
        for (index, (contours, rule)) in self.shapes.iter().enumerate() {
            let polygons = filled(contours, *rule, flattener)?.into_iter().flat_map(Polygon::from_rings);
            let mut rings: Rings = polygons.flat_map(|polygon| rings_of(&polygon)).collect();
            for clip in self.within.get(index).into_iter().flatten() {
                let left =
                    intersection(&rings, clip.region(flattener)?).map_err(|error| error.to_string())?;
                rings = left.iter().flat_map(rings_of).collect();
            }
            all.extend(rings);
        }
        Ok(all)
    }
}

/// The polygons that some contours fill.
pub fn filled(contours: &[Contour], rule: FillRule, flattener: &Flattener) -> Result<Vec<Rings>, String> {
    let ends_in_curve = |contour: &Contour| contour.steps.last().is_some_and(|step| step.curve.is_some());
    let rings = contours.iter().map(|contour| flattener.ring(contour, ends_in_curve(contour)));
    let rings: Rings = rings.filter(|ring| has_area(ring)).collect();
    // A simple ring keeps its corners and their order, which matters where two files correspond.
    if rings.len() == 1 && Polygon::from_rings(rings.clone()).is_ok() {
        return Ok(vec![rings]);
    }
    Ok(starcut_polygon::fill(&rings, rule).map_err(|error| error.to_string())?.iter().map(rings_of).collect())
}

fn rings_of(polygon: &Polygon) -> Rings {
    polygon.rings().map(<[Point]>::to_vec).collect()
}
