//! The row that explains the marks.

use super::arrows::Arrow;
use super::marks::{Mark, leg, seen_region, sight_line};
use super::markup::{INK, Length, MUTED_INK, ring_path};

/// In the order of the row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Entry {
    Center,
    UnusedCenter,
    SteinerPoint,
    Tripod,
    SightLine,
    Direction,
    Witness,
    Seen,
}

impl Entry {
    fn name(self) -> &'static str {
        match self {
            Self::Center => "center",
            Self::UnusedCenter => "unused point",
            Self::SteinerPoint => "Steiner point",
            Self::Tripod => "tripod",
            Self::SightLine => "line of sight",
            Self::Direction => "monotone direction",
            Self::Witness => "witness",
            Self::Seen => "sees a witness",
        }
    }

    /// No font is known here, so this is an estimate.
    fn width(self) -> f64 {
        38.0 + 6.2 * self.name().len() as f64
    }

    fn symbol(self, [x, y]: [f64; 2]) -> String {
        let mark = |mark: Mark| mark.draw(&[[x, y]], 0.85);
        match self {
            Self::Center => mark(Mark::Center),
            Self::UnusedCenter => mark(Mark::UnusedCenter),
            Self::SteinerPoint => mark(Mark::SteinerPoint),
            Self::Tripod => {
                let supports = [[x, y - 8.0], [x - 7.0, y + 5.0], [x + 7.0, y + 5.0]];
                supports.map(|support| leg(support, [x, y], 0.7)).concat()
                    + &Mark::TripodPoint.draw(&[[x, y]], 0.55)
            }
            Self::SightLine => sight_line([x - 12.0, y], [x + 7.0, y], INK, 0.8),
            Self::Direction => Arrow { middle: [x - 2.0, y], direction: [1.0, 0.0], reach: 10.0 }.draw(),
            Self::Witness => mark(Mark::Witness),
            Self::Seen => {
                seen_region(&ring_path(&[[x - 9.0, y + 6.0], [x + 7.0, y + 6.0], [x + 7.0, y - 7.0]]))
            }
        }
    }
}

pub(super) fn width(entries: &[Entry]) -> f64 {
    entries.iter().map(|entry| entry.width()).sum()
}

/// The entries in a row, centered on `middle`.
pub(super) fn draw(entries: &[Entry], middle: [f64; 2]) -> String {
    let mut svg = format!("<g class=\"legend\" font-size=\"12\" fill=\"{MUTED_INK}\">\n");
    let mut left = middle[0] - width(entries) / 2.0;
    for entry in entries {
        svg += &entry.symbol([left + 15.0, middle[1]]);
        let [x, y] = [left + 27.0, middle[1] + 4.0].map(Length);
        svg += &format!("<text x=\"{x}\" y=\"{y}\">{}</text>\n", entry.name());
        left += entry.width();
    }
    svg + "</g>\n"
}
