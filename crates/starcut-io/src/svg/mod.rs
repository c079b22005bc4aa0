//! Pictures of partitions.

mod colours;
mod markup;
mod panel;
mod view;

use crate::Record;
use markup::{Length, MUTED_INK, Mark};
use panel::Panel;

const MARGIN: f64 = 32.0;
/// The narrowest column that holds a caption.
const NARROWEST: f64 = 320.0;
const LEGEND_HEIGHT: f64 = 30.0;

/// A picture of the results, side by side in a grid: pieces, centers, Steiner points and bounds.
///
/// The y axis points up, and each polygon is scaled to its own panel. The picture lies on a light
/// card, so it reads the same on a dark page. It uses no ids, styles or scripts, and can be inlined
/// in HTML.
pub fn to_svg(records: &[Record]) -> String {
    let is_grid = records.len() > 1;
    let panels: Vec<Panel> = (records.iter().zip(1..))
        .map(|(record, place)| {
            let numbered = is_grid.then(|| format!("polygon {}", record.number.unwrap_or(place)));
            Panel::new(
                record,
                if is_grid { 320 } else { 640 },
                record.name.as_deref().or(numbered.as_deref()),
            )
        })
        .collect();
    let columns = column_count(panels.len());
    let column_width = panels.iter().map(|panel| panel.drawing_size()[0]).fold(NARROWEST, f64::max);

    let mut body = String::new();
    let mut top = MARGIN;
    for row in panels.chunks(columns) {
        let drawing_height = row.iter().map(|panel| panel.drawing_size()[1]).fold(0.0, f64::max);
        for (column, panel) in row.iter().enumerate() {
            let left = MARGIN + column as f64 * (column_width + MARGIN);
            body += &panel.draw([left, top], [column_width, drawing_height]);
        }
        top += drawing_height + row.iter().map(Panel::caption_height).fold(0.0, f64::max) + MARGIN;
    }
    let width = (MARGIN + columns as f64 * (column_width + MARGIN)).ceil();
    body += &legend(&panels, [width / 2.0, top - 8.0]);
    card([width, (top - 12.0 + LEGEND_HEIGHT).ceil()], &body)
}

/// One row for up to three panels, and then about a square.
fn column_count(panels: usize) -> usize {
    if panels <= 3 { panels.max(1) } else { (panels - 1).isqrt() + 1 }
}

/// A row of the marks in use, centered on `middle`.
fn legend(panels: &[Panel], middle: [f64; 2]) -> String {
    // No font is known here, so a label's width is an estimate.
    let width = |mark: &Mark| 36.0 + 6.4 * mark.name().len() as f64;
    let mut marks = vec![Mark::Center, Mark::SteinerPoint];
    marks.retain(|&mark| panels.iter().any(|panel| panel.shows(mark)));

    let mut svg = format!("<g class=\"legend\" font-size=\"12\" fill=\"{MUTED_INK}\">\n");
    let mut left = middle[0] - marks.iter().map(width).sum::<f64>() / 2.0;
    for mark in marks {
        svg += &mark.draw([([left + 15.0, middle[1]], mark.colour())], 0.85);
        let [x, y] = [left + 26.0, middle[1] + 4.0].map(Length);
        svg += &format!("<text x=\"{x}\" y=\"{y}\">{}</text>\n", mark.name());
        left += width(&mark);
    }
    svg + "</g>\n"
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
