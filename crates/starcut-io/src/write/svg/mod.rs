//! Pictures of partitions.

mod arrows;
mod camera;
mod colours;
pub(crate) mod film;
mod legend;
mod marks;
mod markup;
mod panel;
mod sheet;
mod view;

use itertools::Itertools;

use crate::Record;
pub(crate) use arrows::Arrow;
pub(crate) use colours::{FILLS, choose_fills};
use panel::Panel;
use sheet::Part;
pub(crate) use view::View;

const MARGIN: f64 = 32.0;
/// The narrowest column, however thin its drawings are.
const NARROWEST: f64 = 320.0;
const LEGEND_HEIGHT: f64 = 30.0;

/// A result that waits for its place in a picture.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    record: Record,
    number: usize,
    part: Option<Part>,
}

impl Subject {
    pub fn new(record: &Record, number: usize) -> Self {
        Self { record: record.clone(), number, part: Part::new(record, number) }
    }

    /// What rounding costs on a sheet. A picture is not meant to be exact.
    pub fn warnings(&self) -> &[String] {
        self.part.as_ref().map_or(&[], |part| &part.rounded.warnings)
    }
}

/// A sheet at true size if all results come from one drawing, and otherwise a picture.
pub(crate) fn draw(subjects: &[Subject]) -> String {
    let parts: Option<Vec<&Part>> = subjects.iter().map(|subject| subject.part.as_ref()).collect();
    parts.and_then(|parts| sheet::draw(&parts)).unwrap_or_else(|| picture(subjects))
}

/// The results, side by side in a grid.
fn picture<'a>(subjects: &'a [Subject]) -> String {
    let is_grid = subjects.len() > 1;
    let room = if is_grid { [320, 320] } else { [900, 640] };
    let panel = |subject: &'a Subject| {
        let numbered = is_grid.then(|| format!("polygon {}", subject.number));
        Panel::new(&subject.record, room, subject.record.name.as_deref().or(numbered.as_deref()))
    };
    let panels = subjects.iter().map(panel).collect_vec();
    let columns = column_count(panels.len());
    let entries = panels.iter().flat_map(Panel::entries).sorted().dedup().collect_vec();
    let narrowest = NARROWEST.max(legend::width(&entries) / columns as f64);
    let column_width = panels.iter().map(Panel::width).fold(narrowest, f64::max);

    let mut body = String::new();
    let mut top = MARGIN;
    for row in panels.chunks(columns) {
        let drawing_height = row.iter().map(|panel| panel.view.size[1]).fold(0.0, f64::max);
        for (column, panel) in row.iter().enumerate() {
            let left = MARGIN + column as f64 * (column_width + MARGIN);
            body += &panel.draw([left, top], [column_width, drawing_height]);
        }
        top += drawing_height + row.iter().map(Panel::caption_height).fold(0.0, f64::max) + MARGIN;
    }
    let width = (MARGIN + columns as f64 * (column_width + MARGIN)).ceil();
    body += &legend::draw(&entries, [width / 2.0, top - 8.0]);
    card([width, (top - 12.0 + LEGEND_HEIGHT).ceil()], &body)
}

/// One row for up to three panels, and then about a square.
fn column_count(panels: usize) -> usize {
    if panels <= 3 { panels.max(1) } else { (panels - 1).isqrt() + 1 }
}

fn card([width, height]: [f64; 2], body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\" \
         font-family=\"system-ui, 'Segoe UI', Helvetica, Arial, sans-serif\">\n\
         <rect x=\"0.5\" y=\"0.5\" width=\"{}\" height=\"{}\" rx=\"12\" fill=\"#fdfcfa\" stroke=\"#dde1e6\"/>\n\
         {body}</svg>\n",
        width - 1.0,
        height - 1.0
    )
}
