//! A sheet with a row of frames for each pair, to judge morphs by eye.

use starcut::{Fault, Frame, Point};

const CELL: f64 = 100.0;
const ROW: f64 = CELL + 16.0;
/// Each film shows this many frames.
const SHOWN: usize = 7;

/// Films side by side, under their name. A frame with a fault is red, and its crossing is ringed.
pub fn row(name: &str, films: &[Vec<Frame>]) -> String {
    let name = name.replace('&', "&amp;").replace('<', "&lt;");
    let shown = films.iter().flat_map(|film| (0..SHOWN).map(|at| &film[at * (film.len() - 1) / (SHOWN - 1)]));
    let cells: String = shown.zip(0..).map(|(frame, column)| cell(frame, f64::from(column) * CELL)).collect();
    format!("<text y=\"12\" font-size=\"11\">{name}</text>\n{cells}")
}

pub fn sheet(rows: &[String]) -> String {
    let (width, height) = (2.0 * SHOWN as f64 * CELL, rows.len() as f64 * ROW);
    let placed =
        |(row, index)| format!("<g transform=\"translate(0 {})\">{row}</g>\n", f64::from(index) * ROW);
    let body: String = rows.iter().zip(0..).map(placed).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\">\n{body}</svg>\n"
    )
}

fn cell(frame: &Frame, left: f64) -> String {
    let values = |axis: usize| frame.ring().iter().map(move |point| point.to_f64()[axis]);
    let low = [0, 1].map(|axis| values(axis).fold(f64::MAX, f64::min));
    let high = [0, 1].map(|axis| values(axis).fold(f64::MIN, f64::max));
    let scale = 0.9 * CELL / (high[0] - low[0]).max(high[1] - low[1]);
    let place = |point: &Point| {
        let [x, y] = [0, 1].map(|axis| (point.to_f64()[axis] - (low[axis] + high[axis]) / 2.0) * scale);
        [left + CELL / 2.0 + x, ROW - CELL / 2.0 - y]
    };
    let corners: Vec<String> =
        frame.ring().iter().map(place).map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
    let fill = if frame.fault().is_some() { "#f4a293" } else { "#8fc1ec" };
    let mut cell = format!(
        "<path d=\"M{}Z\" fill=\"{fill}\" stroke=\"black\" stroke-width=\"0.5\"/>\n",
        corners.join(" ")
    );
    if let Some(Fault::Crossing(at)) = frame.fault() {
        let [x, y] = place(at);
        cell += &format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"4\" fill=\"none\" stroke=\"red\"/>\n");
    }
    cell
}
