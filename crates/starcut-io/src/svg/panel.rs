//! One partition with its caption.

use itertools::Itertools;
use starcut_kernel::Point;

use super::colours::{FILLS, choose_fills};
use super::markup::{INK, Length, MUTED_INK, Mark, centered_text, escaped_name, ring_path};
use super::view::View;
use crate::Record;
use starcut_polygon::seams::neighbours;

const LINE_HEIGHT: f64 = 20.0;
/// The room between the drawing and the first line of its caption.
const CAPTION_GAP: f64 = 14.0;

pub(super) struct Panel<'a> {
    record: &'a Record,
    view: View,
    /// The lines of the caption, each with its style.
    caption: Vec<(String, String)>,
    steiner_points: Vec<[f64; 2]>,
}

impl<'a> Panel<'a> {
    /// A drawing that fits a square of this `side`, with `title` above the count.
    pub fn new(record: &'a Record, side: u32, title: Option<&str>) -> Self {
        let view = View::new(&record.partition.polygon, side);
        let strong = format!("font-size=\"16\" font-weight=\"600\" fill=\"{INK}\"");
        let muted = format!("font-size=\"13\" fill=\"{MUTED_INK}\"");
        let mut caption = match title {
            Some(title) => vec![(strong, escaped_name(title)), (muted.clone(), record.describe_count())],
            None => vec![(strong, record.describe_count())],
        };
        caption.push((muted.clone(), record.describe_bound()));
        if let Some((axis, exponent)) = view.stretch {
            let factor = if exponent < 5 { 10u32.pow(exponent).to_string() } else { format!("1e{exponent}") };
            caption.push((muted, format!("drawn with {axis} stretched {factor} times")));
        }
        let steiner_points =
            record.partition.steiner_points().iter().map(|point| view.place(point)).collect();
        Self { record, view, caption, steiner_points }
    }

    pub fn drawing_size(&self) -> [f64; 2] {
        self.view.size
    }

    pub fn caption_height(&self) -> f64 {
        CAPTION_GAP + LINE_HEIGHT * self.caption.len() as f64
    }

    pub fn shows(&self, mark: Mark) -> bool {
        match mark {
            Mark::Center => self.record.partition.pieces.iter().any(|piece| piece.center.is_some()),
            Mark::SteinerPoint => !self.steiner_points.is_empty(),
        }
    }

    /// The drawing in the middle of the box at `corner` of this `size`, and the caption below it.
    pub fn draw(&self, corner: [f64; 2], size: [f64; 2]) -> String {
        let [x, y] = [0, 1].map(|axis| Length(corner[axis] + (size[axis] - self.view.size[axis]) / 2.0));
        let mut svg = format!("<g transform=\"translate({x} {y})\">\n{}</g>\n", self.drawing());
        let mut baseline = corner[1] + size[1] + CAPTION_GAP;
        for (style, line) in &self.caption {
            baseline += LINE_HEIGHT;
            svg += &centered_text([corner[0] + size[0] / 2.0, baseline], style, line);
        }
        svg
    }

    fn drawing(&self) -> String {
        let partition = &self.record.partition;
        // Lines and marks shrink as they crowd the panel.
        let side = self.view.size[0].max(self.view.size[1]);
        let mark_scale = (side / 80.0 / (partition.count() as f64).sqrt()).clamp(0.2, 1.0);
        let line_scale = (side / 25.0 / (partition.polygon.corner_count() as f64).sqrt()).clamp(0.3, 1.0);

        let mut svg =
            format!("<g class=\"pieces\" stroke=\"{INK}\" stroke-width=\"{}\">\n", Length(0.7 * line_scale));
        let mut centers = Vec::new();
        for (piece, fill) in partition.pieces.iter().zip(choose_fills(&neighbours(&partition.pieces))) {
            svg += &format!("<path fill=\"{}\" d=\"{}\"/>\n", FILLS[fill].area, self.path(&piece.ring));
            centers.extend(piece.center.iter().map(|center| (self.view.place(center), FILLS[fill].center)));
        }
        svg += &format!(
            "</g>\n<path class=\"outline\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"{}\" d=\"{}\"/>\n",
            Length(2.0 * line_scale),
            partition.polygon.rings().map(|ring| self.path(ring)).join("")
        );
        let steiner_points = self.steiner_points.iter().map(|&place| (place, Mark::SteinerPoint.colour()));
        svg + &Mark::SteinerPoint.draw(steiner_points, mark_scale) + &Mark::Center.draw(centers, mark_scale)
    }

    fn path(&self, ring: &[Point]) -> String {
        ring_path(&ring.iter().map(|point| self.view.place(point)).collect_vec())
    }
}
