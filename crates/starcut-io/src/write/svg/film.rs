//! A morph that plays there and back, in SMIL.

use itertools::Itertools;

use super::camera::Footage;
use super::markup::{INK, MUTED_INK, centered_text, escaped_name};
use super::{FILLS, MARGIN, card};
use crate::Animation;
use crate::words::counted;

/// The side of the stage in pixels, and the units of a path in one pixel.
const STAGE: f64 = 400.0;
const FINENESS: f64 = 5.0;
/// The seconds for the way there and back, and the share of them spent resting at each end.
const SECONDS: u32 = 6;
const REST: f64 = 0.1;

/// The outline, over a track that shows how far it has come.
pub(crate) fn picture(animation: &Animation) -> String {
    let footage = Footage::new(animation.frames, (STAGE * FINENESS) as i64, animation.metadata.y_down);
    let paths = footage.rings.iter().map(|ring| path(ring)).collect_vec();
    let [from, to] = names(animation);
    let (left, right, track) = (MARGIN, MARGIN + STAGE, 2.0 * MARGIN + STAGE);
    let [blue, yellow, red, ..] = FILLS.map(|fill| fill.area);
    let places = (0..paths.len()).map(|index| left + STAGE * index as f64 / (paths.len().max(2) - 1) as f64);

    let mut body = format!("<title>{from} to {to}</title>\n");
    body += &format!(
        "<path transform=\"translate({left} {left}) scale({})\" fill=\"{blue}\" stroke=\"{INK}\" \
         stroke-width=\"{}\" d=\"{}\">\n{}{}</path>\n",
        1.0 / FINENESS,
        1.5 * FINENESS,
        paths.first().map_or("", String::as_str),
        there_and_back("d", &paths),
        there_and_back("fill", &[blue, red, yellow]),
    );
    body += &format!("<path d=\"M{left},{track}H{right}\" stroke=\"#dde1e6\" stroke-width=\"2\"/>\n");
    body += &format!(
        "<circle cx=\"{left}\" cy=\"{track}\" r=\"5\" fill=\"{INK}\">\n{}</circle>\n",
        there_and_back("cx", &places.map(|x| format!("{x:.1}")).collect_vec())
    );
    for (x, anchor, name) in [(left, "start", &from), (right, "end", &to)] {
        body += &format!(
            "<text x=\"{x}\" y=\"{}\" text-anchor=\"{anchor}\" font-size=\"12\" fill=\"{INK}\">{name}</text>\n",
            track + 24.0
        );
    }
    let style = format!("font-size=\"11\" fill=\"{MUTED_INK}\"");
    body += &centered_text([left + STAGE / 2.0, track + 44.0], &style, &caption(animation, footage.follows));
    card([right + MARGIN, track + 62.0], &body)
}

/// The picture on a page of its own.
pub(crate) fn page(animation: &Animation) -> String {
    let [from, to] = names(animation);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{from} to {to}</title>\n<style>\n:root {{ color-scheme: light dark }}\n\
         body {{ margin: 0; height: 100vh; display: grid; place-items: center }}\n\
         svg {{ width: 94vw; height: 94vh }}\n</style>\n</head>\n<body>\n{}</body>\n</html>\n",
        picture(animation)
    )
}

fn names(animation: &Animation) -> [String; 2] {
    [0, 1].map(|side| escaped_name(animation.names[side].as_deref().unwrap_or(["A", "B"][side])))
}

fn caption(animation: &Animation, follows: bool) -> String {
    let faulty = animation.frames.iter().filter(|frame| frame.fault().is_some()).count();
    let mut caption = counted(animation.frames.len(), "frame");
    if follows {
        caption += ", each drawn to fit";
    }
    match faulty {
        0 => caption,
        1 => caption + "; 1 crosses itself",
        _ => format!("{caption}; {faulty} cross themselves"),
    }
}

/// Offsets in whole units are the shortest path data, and add up without drift.
fn path(ring: &[[i64; 2]]) -> String {
    let before = std::iter::once(&[0, 0]).chain(ring);
    let offsets =
        ring.iter().zip(before).map(|(to, from)| format!("{} {}", to[0] - from[0], to[1] - from[1]));
    format!("m{}z", offsets.format(" ")).replace(" -", "-")
}

/// Runs through evenly spaced `values` and back, slowly near the ends and with a rest at each.
fn there_and_back(attribute: &str, values: &[impl AsRef<str>]) -> String {
    if values.len() < 2 {
        return String::new();
    }
    let time = |index: usize| {
        let eased = libm::acos(1.0 - 2.0 * index as f64 / (values.len() - 1) as f64) / std::f64::consts::PI;
        REST + (0.5 - REST) * eased
    };
    let there = (0..values.len()).map(|index| (time(index), index));
    let back = (0..values.len()).map(|index| (0.5 + time(index), values.len() - 1 - index));
    let keys = [(0.0, 0)].into_iter().chain(there).chain(back).collect_vec();
    format!(
        "<animate attributeName=\"{attribute}\" dur=\"{SECONDS}s\" repeatCount=\"indefinite\" \
         keyTimes=\"{}\" values=\"{}\"/>\n",
        keys.iter().map(|(time, _)| (time * 1e5).round() / 1e5).join(";"),
        keys.iter().map(|&(_, index)| values[index].as_ref()).join(";"),
    )
}
