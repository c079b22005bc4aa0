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
}

/// Work on one polygon, given the index of its source. It gives a value and warnings.
pub trait Work<T>:
    Fn(&mut Part, usize, &Options) -> PyResult<(T, Vec<String>)> + Send + Sync + 'static
{
}
impl<T, F: Fn(&mut Part, usize, &Options) -> PyResult<(T, Vec<String>)> + Send + Sync + 'static> Work<T>
    for F
{
}

enum Task {
    Cut(Part),
    Warn(Vec<String>),
    Fail(PyErr),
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
        Ok(Self { options, reading: keywords.repair()?, context: keywords.context()? })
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
        let mut tasks =
            sources.into_iter().enumerate().flat_map(numbered).take_while(|_| !stop.load(Relaxed));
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
                skipped.into_iter().chain(content.parts.into_iter().map(Task::Cut)).collect()
            }
            Err(error) => vec![Task::Fail(error)],
        }
    }

    fn perform<T>(&self, source: usize, task: Task, work: &impl Work<T>) -> Outcome<T> {
        let mut outcome = Outcome { source, label: String::new(), value: None, warnings: Vec::new() };
        match task {
            Task::Warn(warnings) => outcome.warnings = warnings,
            Task::Fail(error) => outcome.value = Some(Err(error)),
            Task::Cut(mut part) => {
                outcome.warnings.extend(part.item.repair.clone());
                let done = guarded(|| work(&mut part, source, &self.options));
                outcome.value = Some(done.map(|(value, warnings)| {
                    outcome.warnings.extend(warnings);
                    value
                }));
                outcome.label = part.label();
            }
        }
        outcome
    }
}
