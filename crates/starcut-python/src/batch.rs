//! The polygons of many sources on all cores, each with limits of its own.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use pyo3::prelude::*;
use starcut::io::ReadOptions;
use starcut::{Number, Options, map_in_order};
use starcut_polygon::parallel::{Context, Turn};

use crate::errors::guarded;
use crate::helper::{self, Stop};
use crate::keywords::{Keywords, number};
use crate::source::{Part, Source};

const IN_DEGREES: &str = "its file is in longitudes and latitudes, so areas and sizes are in degrees and not true \
                          on the ground; lon_lat=True measures in metres";

/// What is to be said about sources. Each entry has the index of one, and the label of a polygon in it.
#[derive(Default, IntoPyObject)]
pub struct Remarks {
    pub warnings: Vec<(usize, String, String)>,
    pub errors: Vec<(usize, String, PyErr)>,
}

impl Remarks {
    pub fn warn(&mut self, source: usize, label: &str, texts: impl IntoIterator<Item = String>) {
        self.warnings.extend(texts.into_iter().map(|text| (source, label.to_owned(), text)));
    }
}

/// The keywords that every function has which cuts.
#[derive(Clone)]
pub struct Batch {
    pub options: Options,
    pub reading: ReadOptions,
    pub context: Context,
    /// Whether the islands of a feature are cut together.
    pub per_feature: bool,
    /// Whether a file that says that it is in degrees calls for a warning.
    pub minds_degrees: bool,
}

/// Work on valid polygons that belong together, given the index of their source. It gives a value and warnings.
pub trait Work<T>:
    Fn(&[Part], usize, &Options) -> PyResult<(T, Vec<String>)> + Send + Sync + 'static
{
}
impl<T, F: Fn(&[Part], usize, &Options) -> PyResult<(T, Vec<String>)> + Send + Sync + 'static> Work<T> for F {}

enum Task {
    /// One polygon, or the islands of a feature.
    Cut(Vec<Part>),
    Warn(Vec<String>),
    Fail(PyErr),
}

impl Task {
    /// Whether this is a further one of these `islands`. Each shape of a file is a source of its own.
    fn joins(&self, islands: &[Part], has_same_source: bool) -> bool {
        let (Self::Cut(parts), Some(last)) = (self, islands.last()) else { return false };
        parts[0].follows(last) && (has_same_source || parts[0].is_from_file && last.is_from_file)
    }
}

struct Outcome<T> {
    source: usize,
    label: String,
    value: Option<PyResult<T>>,
    warnings: Vec<String>,
}

impl Batch {
    pub fn new(keywords: &Keywords) -> PyResult<Self> {
        let distance = |value: &Bound<PyAny>| number(value).filter(|distance| *distance >= Number::default());
        let options = keywords.limits()?.with_simplify(keywords.take(
            "simplify",
            "a number of at least 0",
            distance,
        )?);
        let lon_lat = keywords.switch("lon_lat")?;
        Ok(Self {
            options: options.with_lon_lat(lon_lat == Some(true)),
            reading: ReadOptions::default()
                .with_repair(keywords.flag("repair")?)
                .with_lon_lat(lon_lat == Some(true)),
            context: keywords.context()?,
            per_feature: false,
            minds_degrees: lon_lat.is_none(),
        })
    }

    /// Does the `work` on each polygon, and `add`s the values in order. Unless it `skips`, the first error ends it.
    /// `progress` is called with the number of sources that are done.
    pub fn run<T: Send + 'static, All: Default + Send + 'static>(
        &self,
        py: Python,
        (sources, skips): (Vec<Source>, bool),
        progress: Option<Bound<PyAny>>,
        work: impl Work<T>,
        add: fn(&mut All, T),
    ) -> PyResult<(All, Remarks)> {
        let (mut batch, done) = (self.clone(), Arc::new(AtomicUsize::new(0)));
        let counter = done.clone();
        let watch = || progress.iter().try_for_each(|show| show.call1((done.load(Relaxed),)).map(drop));
        helper::run_watched(py, watch, move |stop| {
            let _job = batch.context.enter();
            batch.options = batch.options.with_cancellation(stop.clone());
            let (mut all, mut remarks) = (All::default(), Remarks::default());
            batch.each(sources, &stop, &work, |Outcome { source, label, value, warnings }| {
                counter.store(source, Relaxed);
                remarks.warn(source, &label, warnings);
                match value {
                    Some(Ok(value)) => add(&mut all, value),
                    Some(Err(error)) => remarks.errors.push((source, label, error)),
                    None => {}
                }
                skips || remarks.errors.is_empty()
            });
            Ok((all, remarks))
        })
    }

    /// Goes on as long as `deliver` says so.
    fn each<T: Send>(
        &self,
        sources: Vec<Source>,
        stop: &Stop,
        work: &impl Work<T>,
        mut deliver: impl FnMut(Outcome<T>) -> bool,
    ) {
        let numbered = |(index, source)| self.tasks(source).into_iter().map(move |task| (index, task));
        let mut singles = sources.into_iter().enumerate().flat_map(numbered).peekable();
        let next = || {
            let (index, mut task) = singles.next()?;
            while let Task::Cut(islands) = &mut task
                && self.per_feature
                && let Some((_, Task::Cut(more))) =
                    singles.next_if(|(later, next)| next.joins(islands, *later == index))
            {
                islands.extend(more);
            }
            Some((index, task))
        };
        let mut tasks = std::iter::from_fn(next).take_while(|_| !stop.load(Relaxed));
        let perform = |(source, task)| self.perform(source, task, work);
        let first: Vec<_> = tasks.by_ref().take(2).collect();
        if first.len() < 2 {
            let _turn = Turn::take();
            return first.into_iter().for_each(|task| _ = deliver(perform(task)));
        }
        let go_on = |outcome| deliver(outcome).then_some(()).ok_or_else(|| stop.store(true, Relaxed));
        let _ = map_in_order(first.into_iter().chain(tasks), None, perform, go_on);
    }

    fn tasks(&self, source: Source) -> Vec<Task> {
        let _turn = Turn::take();
        match guarded(|| source.read(&self.reading)) {
            Ok(content) => {
                let skipped = (!content.skipped.is_empty()).then_some(Task::Warn(content.skipped));
                skipped
                    .into_iter()
                    .chain(content.parts.into_iter().map(|part| Task::Cut(vec![part])))
                    .collect()
            }
            Err(error) => vec![Task::Fail(error)],
        }
    }

    fn perform<T>(&self, source: usize, task: Task, work: &impl Work<T>) -> Outcome<T> {
        let mut outcome = Outcome { source, label: String::new(), value: None, warnings: Vec::new() };
        match task {
            Task::Warn(warnings) => outcome.warnings = warnings,
            Task::Fail(error) => outcome.value = Some(Err(error)),
            Task::Cut(mut parts) => {
                let fault = parts.iter_mut().find_map(|part| Some((part.fault.take()?, part.label())));
                outcome.label = fault.as_ref().map_or_else(|| parts[0].label(), |(_, label)| label.clone());
                outcome.warnings.extend(parts.iter().filter_map(|part| part.item.repair.clone()));
                if self.minds_degrees && parts[0].is_from_file && parts[0].item.seems_lon_lat() {
                    outcome.warnings.push(IN_DEGREES.to_owned());
                }
                let done = fault
                    .map_or_else(|| guarded(|| work(&parts, source, &self.options)), |(error, _)| Err(error));
                outcome.value = Some(done.map(|(value, warnings)| {
                    outcome.warnings.extend(warnings);
                    value
                }));
            }
        }
        outcome
    }
}
