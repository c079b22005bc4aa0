//! The polygons of a drawing's elements, at one fineness of its curves.

use itertools::Itertools;
use starcut_kernel::{Point, twice_area};
use starcut_polygon::{FillRule, Polygon, Triangulation};

use super::clip::filled;
use super::element::{Element, Paint};
use super::flatten::Flattener;
use super::loops::{Linework, Rings, covered};
use crate::TextError;

/// With more points than this, finer curves would take too long.
const MOST_FINE_POINTS: usize = 600_000;

/// A polygon or a failure, with the index of its element.
type Found = (usize, Result<Rings, TextError>);

#[derive(Default)]
pub struct Reading {
    /// In the order of the file.
    pub found: Vec<Found>,
    /// What was passed over, and in which element.
    pub skipped: Vec<(String, usize)>,
    pub notes: Vec<String>,
}

impl Reading {
    /// An error ends the whole file.
    pub fn new(elements: &[Element], flattener: &Flattener) -> Result<Self, TextError> {
        let (Self { mut found, mut skipped, mut notes }, mut hatches) = (Self::default(), Vec::new());
        let (mut linework, mut skip) =
            (Linework::new(flattener), |kind: &str, index| skipped.push((kind.to_owned(), index)));
        for (index, Element { source, paint, contours }) in elements.iter().enumerate() {
            let (contours, rule, is_stroked) = match (contours, *paint) {
                (Err(error), _) => {
                    found.push((index, Err(error.clone())));
                    continue;
                }
                (Ok(contours), Paint::Outline) => {
                    linework.add(index, contours);
                    continue;
                }
                (Ok(contours), Paint::Hatch) => (contours, FillRule::EvenOdd, false),
                (Ok(contours), Paint::Filled { rule, is_stroked }) => (contours, rule, is_stroked),
            };
            match filled(contours, rule, flattener) {
                Err(message) => found.push((index, Err(source.place.error(message)))),
                Ok(polygons) if polygons.is_empty() && is_stroked => linework.add(index, contours),
                Ok(polygons) if polygons.is_empty() => skip("a shape without area", index),
                Ok(polygons) if matches!(paint, Paint::Hatch) => {
                    hatches.extend(polygons.into_iter().map(|rings| (index, rings)))
                }
                Ok(polygons) => found.extend(polygons.into_iter().map(|rings| (index, Ok(rings)))),
            }
        }
        let outlined = linework.polygons(&mut skip, &mut notes).map_err(|index| {
            elements[index].source.place.error("too many loops overlap to tell which lies inside which")
        })?;
        let samples = hatches
            .iter()
            .filter(|_| !outlined.is_empty())
            .map(|(_, rings)| inner_point(rings))
            .collect_vec();
        let mut is_covered = covered(&samples, &outlined).into_iter();
        for (index, _) in hatches.extract_if(.., |_| is_covered.next() == Some(true)) {
            skip("a hatch inside an outline", index);
        }
        found.extend(outlined.into_iter().chain(hatches).map(|(index, rings)| (index, Ok(rings))));
        found.sort_by_key(|&(index, _)| index);
        Ok(Self { found, skipped, notes })
    }

    /// Coarse curves may cut across a narrow gap, so that a hole is lost or a part falls apart. The elements that finer
    /// ones make whole take their polygons from the `closer` reading.
    pub fn mend(&mut self, closer: Self) {
        let by_element = |found: Vec<Found>| found.into_iter().into_group_map_by(|&(index, _)| index);
        let (mut own, mut theirs) = (by_element(std::mem::take(&mut self.found)), by_element(closer.found));
        let mut is_mended = false;
        for index in own.keys().copied().sorted().collect_vec() {
            let [coarse, fine] = [&mut own, &mut theirs].map(|all| all.remove(&index).unwrap_or_default());
            let is_better = is_more_whole(&fine, &coarse);
            is_mended |= is_better;
            self.found.extend(if is_better { fine } else { coarse });
        }
        if is_mended {
            (self.skipped, self.notes) = (closer.skipped, closer.notes);
        }
    }
}

/// Whether the `fine` polygons of an element are fewer, or as many with more holes, or valid where the others are not.
fn is_more_whole(fine: &[Found], coarse: &[Found]) -> bool {
    let rings = |found: &[Found]| found.iter().flat_map(|(_, rings)| rings).map(Vec::len).sum::<usize>();
    let is_valid = |found: &[Found]| {
        found.iter().all(|(_, rings)| rings.clone().is_ok_and(|rings| Polygon::from_rings(rings).is_ok()))
    };
    let is_tidier = (fine.len(), rings(coarse)) < (coarse.len(), rings(fine));
    (is_tidier || fine.len() == coarse.len() && !is_valid(coarse)) && is_valid(fine)
}

/// Whether there are curves, and few enough to be flattened by the `finer` one.
pub fn is_worth_a_second_look(elements: &[Element], finer: &Flattener) -> bool {
    let contours = || elements.iter().flat_map(|element| &element.contours).flatten();
    contours().flat_map(|contour| &contour.steps).any(|step| step.curve.is_some())
        && contours()
            .map(|contour| finer.points_needed(contour))
            .sum::<Result<usize, _>>()
            .is_ok_and(|all| all <= MOST_FINE_POINTS)
}

/// The middle of the largest triangle of a polygon, which is well inside it.
fn inner_point(rings: &Rings) -> Point {
    let Ok(polygon) = Polygon::from_rings(rings.clone()) else { return rings[0][0].clone() };
    let triangulation = Triangulation::new(&polygon);
    let triangles = triangulation.triangles().map(|triangle| triangulation.triangle_points(triangle));
    let largest = triangles.max_by_key(|&[a, b, c]| twice_area(a, b, c));
    largest.map_or_else(|| rings[0][0].clone(), |[a, b, c]| a.midpoint(&b.midpoint(c)))
}
