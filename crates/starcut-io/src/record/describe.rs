//! A result in words, for captions and summaries.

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
            (_, Some(Field::Numbers(_) | Field::Points(_)) | None) => name.to_owned(),
        };
        let parts = terms.caption.split(['{', '}']).enumerate();
        let caption: String =
            parts.map(|(place, part)| if place % 2 == 1 { filled(part) } else { part.to_owned() }).collect();
        format!("{count} {caption}")
    }

    /// What is known about the minimum: `proven minimum (boundary-bound)` or `lower bound 3`, and
    /// where ink is minimised, `ink 8.48528, proven least (dynamic-program)`.
    pub fn describe_bound(&self) -> String {
        if let Some(ink) = self.listed_ink.as_ref().map(|ink| brief_length(&ink.abs())) {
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
