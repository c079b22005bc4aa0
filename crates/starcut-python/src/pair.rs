//! The functions of two polygons.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use starcut::io::{Item, Record};
use starcut::{Compatible, DEFAULT_FRAMES, MAX_FRAMES, MorphSettings, Options, Polygon};
use starcut_polygon::parallel::Turn;

use crate::batch::{Batch, Remarks};
use crate::errors::{GeometryError, of_solver};
use crate::film::Film;
use crate::helper;
use crate::keywords::Keywords;
use crate::records::Records;
use crate::request::ANYWHERE_OR_NONE;
use crate::source::{Part, Source};

const NAMES: [&str; 2] = ["A", "B"];

struct Side {
    item: Arc<Item>,
    polygon: Polygon,
}

#[pyfunction]
pub fn compatible(
    py: Python,
    sources: [Source; 2],
    options: &Bound<PyDict>,
) -> PyResult<(Option<Records>, Remarks)> {
    let keywords = Keywords::new("compatible", options)?;
    let steiner = keywords.choice("steiner", &ANYWHERE_OR_NONE)?.unwrap_or_default();
    with_sides(py, sources, keywords, move |sides @ [a, b], aligns, options| {
        let given = [a.polygon.clone(), b.polygon.clone()];
        let [a, b] = if aligns { starcut::align(&given[0], &given[1])? } else { given };
        Ok(records(starcut::compatible(&a, &b, steiner, options)?, sides))
    })
}

/// The frames, the partitions that they go through, and whether the correspondence was chosen.
type Blend = (Film, Records, bool);

#[pyfunction]
pub fn morph(
    py: Python,
    sources: [Source; 2],
    options: &Bound<PyDict>,
) -> PyResult<(Option<Blend>, Remarks)> {
    let keywords = Keywords::new("morph", options)?;
    let frames = keywords.count("frames", &format!("from 2 to {MAX_FRAMES}"), 2..=MAX_FRAMES)?;
    let settings = MorphSettings::default().with_frames(frames.unwrap_or(DEFAULT_FRAMES));
    with_sides(py, sources, keywords, move |sides @ [a, b], aligns, options| {
        let morph = starcut::morph(&a.polygon, &b.polygon, settings.with_align(aligns), options)?;
        let about = ([a, b].map(|side| side.item.name.clone()), a.item.metadata.clone());
        Ok((Film((morph.frames, about).into()), records(morph.pair, sides), morph.aligned))
    })
}

/// There is no value if a source is at fault.
fn with_sides<T: Send + 'static>(
    py: Python,
    sources: [Source; 2],
    keywords: Keywords,
    work: impl FnOnce(&[Side; 2], bool, &Options) -> Result<T, starcut::Error> + Send + 'static,
) -> PyResult<(Option<T>, Remarks)> {
    let (batch, aligns) = (Batch::new(&keywords)?, keywords.flag("align")?);
    keywords.finish()?;
    helper::run(py, move |stop| {
        let _job = batch.context.enter();
        let _turn = Turn::take();
        let (mut sides, mut remarks) = (Vec::new(), Remarks::default());
        for (index, source) in sources.into_iter().enumerate() {
            match side(source, &batch) {
                Ok((side, warnings)) => {
                    sides.push(side);
                    remarks.warn(index, "", warnings);
                }
                Err(error) => remarks.errors.push((index, String::new(), error)),
            }
        }
        let Ok(sides) = <[Side; 2]>::try_from(sides) else { return Ok((None, remarks)) };
        let [a, b] = &sides;
        let goes_by_number = !aligns && a.polygon.corner_count() == b.polygon.corner_count();
        if goes_by_number && a.item.was_clockwise != b.item.was_clockwise {
            let text = "it alone runs clockwise, so its corners are counted backwards from its first; \
                        align=True chooses a correspondence instead";
            remarks.warn(b.item.was_clockwise.into(), "", [text.to_owned()]);
        }
        let value = work(&sides, aligns, &batch.options.with_cancellation(stop)).map_err(of_solver)?;
        Ok((Some(value), remarks))
    })
}

fn side(source: Source, batch: &Batch) -> PyResult<(Side, Vec<String>)> {
    let mut content = source.read(&batch.reading)?;
    let [mut part] = <[Part; 1]>::try_from(content.parts)
        .map_err(|parts| GeometryError::new_err(format!("expected one polygon, found {}", parts.len())))?;
    part.fault.take().map_or(Ok(()), Err)?;
    content.skipped.extend(part.item.repair.clone());
    Ok((Side { polygon: part.polygon()?.clone(), item: part.item }, content.skipped))
}

fn records(Compatible { a, b }: Compatible, sides: &[Side; 2]) -> Records {
    let record = |(index, partition): (usize, _)| {
        let mut record = Record::for_item(&sides[index].item, partition);
        record.number = Some(index + 1);
        record.name.get_or_insert_with(|| NAMES[index].to_owned());
        record
    };
    [a, b].into_iter().enumerate().map(record).collect()
}
