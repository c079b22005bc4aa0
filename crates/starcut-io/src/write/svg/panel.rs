//! One partition with its caption.

use std::borrow::Cow;

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::kinds::Field;
use starcut_polygon::seams::matched_boundaries;
use starcut_tripod::Tripod;

use super::arrows::Arrow;
use super::colours::{FILLS, choose_fills};
use super::legend::Entry;
use super::marks::{Mark, cluster_bound, leg, seen_region, sight_line};
use super::markup::{INK, Length, MUTED_INK, centered_text, escaped_name, fine_ring_path, piece_path};
use super::view::View;
use crate::Record;
use crate::record::ShownCluster;

const LINE_HEIGHT: f64 = 20.0;
/// The room between the drawing and the first line of its caption.
const CAPTION_GAP: f64 = 14.0;
/// A fair guess for the small lines of a caption, since no font is known here.
const LETTER_WIDTH: f64 = 6.6;

pub(super) struct Panel<'a> {
    record: &'a Record,
    pub view: View,
    /// The lines of the caption, each with its style.
    caption: Vec<(String, String)>,
    tripods: Cow<'a, [Tripod]>,
    /// Without the tripod points, which have a mark of their own.
    steiner_points: Vec<[f64; 2]>,
    unused_centers: Vec<[f64; 2]>,
    arrows: Vec<Arrow>,
    clusters: Vec<ShownCluster>,
}

impl<'a> Panel<'a> {
    /// A drawing that fits the width and height of `room`, with `title` above the count.
    pub fn new(record: &'a Record, room: [u32; 2], title: Option<&str>) -> Self {
        let view = View::new(&record.partition.polygon, room, record.metadata.y_down);
        let strong = format!("font-size=\"16\" font-weight=\"600\" fill=\"{INK}\"");
        let muted = format!("font-size=\"13\" fill=\"{MUTED_INK}\"");
        let mut caption = match title {
            Some(title) => vec![(strong, escaped_name(title)), (muted.clone(), record.describe_count())],
            None => vec![(strong, record.describe_count())],
        };
        caption.push((muted.clone(), record.describe_bound()));
        caption.extend(
            record.describe_certificate().map(|line| (muted.clone(), format!("certificate: {line}"))),
        );
        caption.extend(record.describe_construction().map(|line| (muted.clone(), line)));
        caption.extend(view.describe_stretch().map(|line| (muted, line)));
        let tripods = record.tripods();
        let tripod_points = tripods.iter().map(|tripod| &tripod.point);
        let steiner_points = places_except(&view, record.partition.steiner_points(), tripod_points);
        let centers = record.partition.pieces.iter().flat_map(|piece| &piece.center);
        let given =
            if let Some(Field::Points(given)) = record.terms().field("centers") { given } else { &[] };
        let unused_centers = places_except(&view, given, centers);
        let is_monotone = record.terms().shape.is_monotone();
        let monotone = record.partition.pieces.iter().filter(|_| is_monotone);
        let arrows = monotone.filter_map(|piece| Arrow::inside(&view, piece)).collect();
        Self {
            record,
            view,
            caption,
            tripods,
            steiner_points,
            unused_centers,
            arrows,
            clusters: record.clusters(),
        }
    }

    /// The width of the drawing, or of the longest line about the result.
    pub fn width(&self) -> f64 {
        // The count may be set in a larger font.
        let letters =
            (1.3 * self.record.describe_count().len() as f64).max(self.record.describe_bound().len() as f64);
        self.view.size[0].max(LETTER_WIDTH * letters)
    }

    pub fn caption_height(&self) -> f64 {
        CAPTION_GAP + LINE_HEIGHT * self.caption.len() as f64
    }

    /// What the legend must explain.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        let entries = [
            (Entry::Center, self.record.partition.pieces.iter().any(|piece| piece.center.is_some())),
            (Entry::UnusedCenter, !self.unused_centers.is_empty()),
            (Entry::SteinerPoint, !self.steiner_points.is_empty()),
            (Entry::Tripod, !self.tripods.is_empty()),
            (Entry::SightLine, !self.tripods.is_empty()),
            (Entry::Direction, !self.arrows.is_empty()),
            (Entry::Witness, !self.clusters.is_empty()),
            (Entry::Seen, !self.clusters.is_empty()),
        ];
        entries.into_iter().filter_map(|(entry, is_shown)| is_shown.then_some(entry))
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
        let side = (self.view.size[0] * self.view.size[1]).sqrt();
        let mark_scale = (side / 70.0 / (partition.count() as f64).sqrt()).clamp(0.2, 1.0);
        let line_scale = (side / 22.0 / (partition.polygon.corner_count() as f64).sqrt()).clamp(0.3, 1.0);

        let mut svg =
            format!("<g class=\"pieces\" stroke=\"{INK}\" stroke-width=\"{}\">\n", Length(0.7 * line_scale));
        let mut centers = Vec::new();
        let looks = matched_boundaries(&partition.pieces)
            .into_iter()
            .zip(choose_fills(self.record, &partition.neighbours()));
        for (index, (piece, (rings, fill))) in partition.pieces.iter().zip(looks).enumerate() {
            let path = rings.into_iter().map(|ring| self.path(ring)).join("");
            svg += &piece_path(index, self.record.share_of(index), FILLS[fill].area, &path);
            centers.push(piece.center.as_ref().map(|center| (self.view.place(center), FILLS[fill].center)));
        }
        svg += &format!(
            "</g>\n<path class=\"outline\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"{}\" d=\"{}\"/>\n",
            Length(2.0 * line_scale),
            partition.polygon.rings().map(|ring| self.path(ring)).join("")
        );
        svg += &self.draw_witnesses(mark_scale);
        svg.extend(self.arrows.iter().map(Arrow::draw));
        svg += &Mark::UnusedCenter.draw(&self.unused_centers, mark_scale);
        svg += &self.draw_tripods(&centers, mark_scale);
        svg += &Mark::SteinerPoint.draw(&self.steiner_points, mark_scale);
        let centers = centers.into_iter().flatten().map(|(place, colour)| (place, Some(colour)));
        svg + &Mark::Center.draw_coloured(centers.collect(), mark_scale)
    }

    fn draw_witnesses(&self, scale: f64) -> String {
        let views =
            self.clusters.iter().flat_map(|cluster| &cluster.views).map(|view| self.path(view)).join("");
        let points =
            self.clusters.iter().flat_map(|cluster| &cluster.points).map(|point| self.view.place(point));
        let label = |cluster: &ShownCluster| {
            Some(cluster_bound(cluster.bound, self.view.place(cluster.points.first()?)))
        };
        let labels =
            self.clusters.iter().filter(|cluster| cluster.points.len() > 1).filter_map(label).join("");
        if views.is_empty() {
            views
        } else {
            seen_region(&views) + &Mark::Witness.draw(&points.collect_vec(), scale) + &labels
        }
    }

    /// `centers` has the place and colour of each piece's center.
    fn draw_tripods(&self, centers: &[Option<([f64; 2], &str)>], scale: f64) -> String {
        let mut svg = String::new();
        let points = self.tripods.iter().map(|tripod| self.view.place(&tripod.point)).collect_vec();
        for (tripod, &point) in self.tripods.iter().zip(&points) {
            for (&piece, support) in tripod.pieces.iter().zip(&tripod.supports) {
                let support = self.view.place(support);
                if let Some(&Some((center, colour))) = centers.get(piece) {
                    svg += &sight_line(center, support, colour, scale);
                }
                svg += &leg(support, point, scale);
            }
        }
        svg + &Mark::TripodPoint.draw(&points, scale)
    }

    fn path<'p>(&self, ring: impl IntoIterator<Item = &'p Point>) -> String {
        fine_ring_path(ring.into_iter().map(|point| self.view.place(point)))
    }
}

/// Where those `points` lie that are within the view and not `excluded`.
fn places_except<'a>(
    view: &View,
    points: impl IntoIterator<Item = &'a Point>,
    excluded: impl Iterator<Item = &'a Point>,
) -> Vec<[f64; 2]> {
    let excluded: HashSet<&Point> = excluded.collect();
    let places = points.into_iter().filter(|point| !excluded.contains(point)).map(|point| view.place(point));
    places.filter(|place| (0..2).all(|axis| (0.0..=view.size[axis]).contains(&place[axis]))).collect()
}
