//! A page for a browser.

use crate::{Record, svg};

pub(super) fn entry(record: &Record, place: usize) -> String {
    svg::picture(&[svg::Sketch::new(record, place)])
}
