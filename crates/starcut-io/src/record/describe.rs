//! A result in words, for captions and summaries.

use starcut_check::{Argument, Because, Certificate, Rest};
use starcut_polygon::kinds::{Field, Terms};

use super::Record;
use crate::approximate::brief_length;
use crate::words::counted;

impl Record {
    /// The count in words: `4 star-shaped pieces`.
    pub fn describe_count(&self) -> String {
        let (terms, count) = (self.terms(), self.partition.count());
        let direction = self.partition.pieces.first().and_then(|piece| piece.direction.as_ref());
        let filled = |name| match (name, terms.field(name)) {
            ("pieces", _) => if count == 1 { "piece" } else { "pieces" }.to_owned(),
            ("in direction", _) => {
                direction.map(|way| format!(" in direction {}", way.brief())).unwrap_or_default()
            }
            (_, Some(Field::Count(count))) => count.to_string(),
            (_, Some(Field::Name(name))) => name.to_owned(),
            (_, Some(Field::Number(number))) => brief_length(&number.abs()),
            (_, Some(Field::Point(point))) => point.brief().to_string(),
            (_, Some(Field::Flag | Field::Numbers(_) | Field::Points(_)) | None) => name.to_owned(),
        };
        let parts = terms.caption.split(['{', '}']).enumerate();
        let caption: String =
            parts.map(|(place, part)| if place % 2 == 1 { filled(part) } else { part.to_owned() }).collect();
        format!("{count} {caption}")
    }

    /// What is known about the minimum: `proven minimum (boundary-bound)` or `lower bound 3`, and
    /// where ink is minimised, `ink 8.48528, proven least (dynamic-program)`.
    pub fn describe_bound(&self) -> String {
        if let Some(ink) = self.listed_ink.as_ref().map(|ink| brief_length(&ink.abs()) + self.unit()) {
            return match self.partition.proof {
                Some(proof) => format!("ink {ink}, proven least ({})", proof.name()),
                None => format!("ink {ink}, not proven least"),
            };
        }
        let Terms { scope, in_place_of_bound, .. } = self.terms();
        if let Some(words) = in_place_of_bound {
            return words.to_owned();
        }
        match self.partition.proof {
            Some(proof) => format!("proven minimum{scope} ({})", proof.name()),
            None => format!("lower bound {}{scope}, not proven minimum", self.partition.lower_bound),
        }
    }

    /// What the certificate says that it shows, if there is one: `at least 4 pieces, by 7 witnesses`.
    pub fn describe_certificate(&self) -> Option<String> {
        let Certificate { bound, argument, .. } = self.certificate.as_ref()?;
        let means = match argument {
            Argument::Witnesses { clusters, .. } => {
                match clusters.iter().map(|cluster| cluster.points.len()).sum() {
                    1usize => "1 witness".to_owned(),
                    count => format!("{count} witnesses"),
                }
            }
            Argument::Weights(_) => "weights".to_owned(),
            _ => "counting".to_owned(),
        };
        Some(format!("at least {}, by {means}", counted(*bound, "piece")))
    }

    /// What the result claims beyond its certificate, and why there is no proof of that.
    pub fn describe_shortfall(&self) -> Option<String> {
        let Certificate { bound, rest, .. } = self.certificate.as_ref()?;
        let stated = self.partition.lower_bound;
        let Some(Rest { because, leans_on_paper, .. }) = rest.filter(|_| *bound < stated) else {
            let is_ink_open =
                self.listed_ink.is_some() && self.partition.is_optimal() && self.partition.count() > 1;
            return is_ink_open.then(|| "that the ink is least has no short proof".to_owned());
        };
        let why = match because {
            Because::Limit => "a limit of time, memory or size ended the work on its proof",
            _ => "no short proof of it is known",
        };
        let paper = if leans_on_paper { ", which leans on theorems of Abrahamsen et al." } else { "" };
        Some(format!(
            "the certificate shows {bound}; the bound {stated} rests on the solver{paper}, and {why}"
        ))
    }

    /// The width of the [thinnest](Self::thinnest) of several pieces: `thinnest piece 0.25 wide`.
    pub fn describe_thinnest(&self) -> Option<String> {
        let (_, width) = self.thinnest().filter(|_| self.partition.count() > 1)?;
        Some(format!("thinnest piece {} wide", brief_length(&width.round_to_digits(3)) + self.unit()))
    }

    /// What follows a length.
    fn unit(&self) -> &'static str {
        if self.partition.problem.is_lon_lat() { " m" } else { "" }
    }

    /// How intricate the partition is: `2 tripods, largest degree 3`. It is `None` for the common
    /// case, without tripods and with no point beyond the crossings of lines through corners.
    pub fn describe_construction(&self) -> Option<String> {
        if !self.terms().has_tripods {
            return None;
        }
        let degree = format!("largest degree {}", self.max_degree);
        match (self.tripods().len(), self.max_degree) {
            (0, 0 | 1) => None,
            (0, _) => Some(degree),
            (tripods, 0) => Some(counted(tripods, "tripod")),
            (tripods, _) => Some(format!("{}, {degree}", counted(tripods, "tripod"))),
        }
    }
}
