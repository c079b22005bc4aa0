//! Pieces at their true size and in their own places, for a drawing program or a cutter.

use itertools::Itertools;

use super::colours::{FILLS, choose_fills};
use super::marks::WITNESS;
use super::markup::{INK, escaped, piece_path};
use crate::Record;
use crate::write::doubles::{Decimal, Place, bounds, place};
use crate::write::rounded::Rounded;
use crate::write::scale::Scale;

/// The sizes, in millimetres, of parts that are of use at their true size. Others get a picture.
const PART_SIZES: std::ops::RangeInclusive<f64> = 1.0..=5000.0;
/// Renderers use single precision, so a sheet that lies more of its own sizes away is moved to the origin.
const FARTHEST: f64 = 100.0;

/// One result's share of a sheet.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub rounded: Rounded,
    title: String,
    fills: Vec<usize>,
    shares: Vec<usize>,
    witnesses: Vec<Place>,
    extents: [Place; 2],
    scale: Option<Scale>,
    y_down: bool,
}

impl Part {
    /// The part, if its input was a drawing whose scale is known.
    pub fn new(record: &Record, number: usize) -> Option<Self> {
        let (scale, y_down) = (Scale::of(&record.metadata), record.metadata.y_down);
        if scale.is_none() && !y_down {
            return None;
        }
        let extents = bounds(record.partition.polygon.points().iter().map(place))?;
        let size = longer_side(extents);
        let fits = (size as f32).is_normal()
            && (y_down || true_size(extents, scale).is_some_and(|size| size <= *PART_SIZES.end()));
        let name = record.name.clone().unwrap_or_else(|| format!("polygon {number}"));
        fits.then(|| Self {
            rounded: Rounded::new(&record.partition),
            title: format!("{}: {}, {}", escaped(&name), record.describe_count(), record.describe_bound()),
            fills: choose_fills(record, &record.partition.neighbours()),
            shares: record.partition.shares().unwrap_or_default().to_vec(),
            witnesses: record.clusters().iter().flat_map(|cluster| &cluster.points).map(place).collect(),
            extents,
            scale,
            y_down,
        })
    }

    fn draw(&self, on_page: impl Fn(Place) -> Place, line_width: f64) -> String {
        let pair = |&place: &Place| on_page(place).map(Decimal).iter().join(",");
        let (mut pieces, mut centers) = (String::new(), String::new());
        for (index, (piece, &fill)) in self.rounded.pieces.iter().zip(&self.fills).enumerate() {
            let path = piece.rings().map(|ring| format!("M{}Z", ring.iter().map(pair).join(" "))).join("");
            if !path.is_empty() {
                pieces += &piece_path(index, self.shares.get(index).copied(), FILLS[fill].area, &path);
            }
            // A stroke of no length shows as a dot, and gives a cutter nothing to cut out.
            let dot =
                |center| format!("<path stroke=\"{}\" d=\"M{}h0\"/>\n", FILLS[fill].center, pair(center));
            centers.extend(piece.center.as_ref().map(dot));
        }
        let [line, dot] = [line_width, 8.0 * line_width].map(|width| width as f32);
        let witnesses =
            self.witnesses.iter().map(|at| format!("<path stroke=\"{WITNESS}\" d=\"M{}h0\"/>\n", pair(at)));
        let group = |(class, dots): (&str, String)| {
            format!(
                "<g class=\"{class}\" fill=\"none\" stroke-width=\"{dot}\" stroke-linecap=\"round\">\n{dots}</g>\n"
            )
        };
        let dots = [("centers", centers), ("witnesses", witnesses.collect())].into_iter();
        let dots = dots.filter(|(_, dots)| !dots.is_empty()).map(group).join("");
        format!(
            "<g>\n<title>{}</title>\n<g class=\"pieces\" stroke=\"{INK}\" stroke-width=\"{line}\">\n{pieces}</g>\n{dots}</g>\n",
            self.title
        )
    }
}

/// The sheet with these parts, if they share their coordinates.
pub(super) fn draw(parts: &[&Part]) -> Option<String> {
    let (scale, y_down) = parts.iter().map(|part| (part.scale, part.y_down)).all_equal_value().ok()?;
    // A speck beside real parts does not cost them their size.
    let is_handy =
        |part: &&Part| true_size(part.extents, scale).is_some_and(|size| PART_SIZES.contains(&size));
    if !y_down && !parts.iter().any(is_handy) {
        return None;
    }
    let extents = bounds(parts.iter().flat_map(|part| part.extents))?;
    let size = longer_side(extents);
    let origin = extents[0].map(|low| if low.abs() > FARTHEST * size { low } else { 0.0 });
    let on_page = |[x, y]: Place| [x - origin[0], if y_down { y - origin[1] } else { origin[1] - y }];

    let [low, high] = bounds(extents.map(on_page))?;
    let margin = size / 64.0;
    let [left, top] = low.map(|low| Decimal(low - margin));
    let sides = [0, 1].map(|axis| high[axis] - low[axis] + 2.0 * margin);
    let [width, height] = match scale {
        Some(scale) => scale.apply(sides).map(|side| format!("{}mm", Decimal(side))),
        None => sides.map(|side| Decimal(side).to_string()),
    };
    let stretch = if scale.is_none_or(Scale::is_uniform) { "" } else { " preserveAspectRatio=\"none\"" };
    let [across, down] = sides.map(Decimal);
    let line_width = |part: &Part| {
        let piece_size = longer_side(part.extents) / (part.fills.len().max(1) as f64).sqrt();
        (size / 700.0).min(piece_size / 70.0)
    };
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"{left} {top} {across} {down}\"{stretch} stroke-linejoin=\"round\">\n{}</svg>\n",
        parts.iter().map(|part| part.draw(on_page, line_width(part))).join("")
    ))
}

/// The longer side in millimetres.
fn true_size(extents: [Place; 2], scale: Option<Scale>) -> Option<f64> {
    scale.map(|scale| longer_side(extents.map(|corner| scale.apply(corner))))
}

fn longer_side([low, high]: [Place; 2]) -> f64 {
    (high[0] - low[0]).max(high[1] - low[1])
}
