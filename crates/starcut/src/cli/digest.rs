//! Messages that may come for each of many polygons: the first few in full, and then counts by cause.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::cli::console::{self, counted};
use crate::cli::source::Source;

/// How many errors are printed in full, and how many warnings.
const MOST_IN_FULL: usize = 10;
const MOST_CAUSES: usize = 8;

pub struct Digest {
    /// What each line starts with.
    prefix: String,
    shows_all: bool,
    warnings: Tally,
    errors: Tally,
}

impl Digest {
    pub fn new(source: Option<&Source>, shows_all: bool) -> Self {
        let prefix = source.map(|source| format!("{source}: ")).unwrap_or_default();
        Self { prefix, shows_all, warnings: Tally::default(), errors: Tally::default() }
    }

    /// `label` names the polygon, unless `text` does.
    pub fn warning(&mut self, label: Option<&str>, text: &str) {
        if self.shows_all || self.warnings.admits(label, text) {
            console::warning(format_args!("{}{}", self.prefix, labelled(label, text)));
        }
    }

    pub fn error(&mut self, label: &str, text: &str) {
        if self.shows_all || self.errors.admits(Some(label), text) {
            console::error(format_args!("{}{label}: {text}", self.prefix));
        }
    }

    /// Prints the counts, if any message was held back.
    pub fn finish(self) {
        let prefix = &self.prefix;
        if let Some(summary) = self.warnings.summary("warning") {
            console::warning(format_args!("{prefix}{summary}"));
        }
        if let Some(summary) = self.errors.summary("error") {
            console::error(format_args!("{prefix}{summary}"));
        }
    }
}

#[derive(Default)]
struct Tally {
    count: usize,
    causes: HashMap<String, Cause>,
}

struct Cause {
    count: usize,
    /// Its first message, and the place of that among all.
    example: String,
    place: usize,
}

impl Tally {
    /// Counts a message, and tells whether it is among the first few.
    fn admits(&mut self, label: Option<&str>, text: &str) -> bool {
        self.count += 1;
        let first = || Cause { count: 0, example: labelled(label, text), place: self.count };
        self.causes.entry(gist(text)).or_insert_with(first).count += 1;
        self.count <= MOST_IN_FULL
    }

    fn summary(self, noun: &str) -> Option<String> {
        if self.count <= MOST_IN_FULL {
            return None;
        }
        let mut causes = Vec::from_iter(self.causes.into_values());
        causes.sort_unstable_by_key(|cause| (Reverse(cause.count), cause.place));
        let (all, width) = (counted(self.count, noun), self.count.to_string().len());
        let mut text =
            format!("{all} in all; --all-messages prints more than the first {MOST_IN_FULL}. By cause:");
        let rare = causes.split_off(causes.len().min(MOST_CAUSES));
        for Cause { count, example, .. } in causes {
            text += &format!("\n  {count:width$} like {example}");
        }
        if !rare.is_empty() {
            let count: usize = rare.iter().map(|cause| cause.count).sum();
            text += &format!("\n  {count:width$} with {}", counted(rare.len(), "other cause"));
        }
        Some(text)
    }
}

fn labelled(label: Option<&str>, text: &str) -> String {
    label.map_or_else(|| text.to_owned(), |label| format!("{label}: {text}"))
}

/// What messages with the same cause have in common, whichever crate worded them: the stems of their first clause,
/// without quotations, numbers, and the words that change with a place or a count.
fn gist(text: &str) -> String {
    const FICKLE: [&str; 9] =
        ["about", "hole", "itself", "more", "outer", "ring", "that", "themselves", "those"];
    const STEM: usize = 4;
    let unquoted: String = text.split('`').step_by(2).flat_map(|part| part.split('"').step_by(2)).collect();
    let clause = unquoted.split(';').next().unwrap_or_default();
    let words = clause.split(|letter: char| !letter.is_ascii_alphabetic());
    words.filter(|word| !FICKLE.contains(word)).filter_map(|word| word.get(..STEM)).collect()
}
