//! A result in words, for captions and summaries.

use starcut_polygon::{Areas, Problem, Steiner};

use super::Record;
use crate::approximate::brief_length;
use crate::words::counted;

impl Record {
    /// The count in words: `4 star-shaped pieces`.
    pub fn describe_count(&self) -> String {
        let problem = &self.partition.problem;
        let pieces = counted(self.partition.count(), "piece");
        let kind = match problem {
            Problem::Area(Areas::Parts(_)) => return format!("{pieces} of equal area"),
            Problem::Area(Areas::MaxArea(most)) => {
                return format!("{pieces} of area at most {}", brief_length(&most.abs()));
            }
            Problem::Area(_) => return format!("{pieces} of the given shares"),
            Problem::Small { fit, size } => {
                return format!("{pieces}, each within {} {}", fit.phrase(), brief_length(&size.abs()));
            }
            Problem::Compatible { .. } => "compatible star-shaped",
            _ if problem.is_star() => "star-shaped",
            Problem::Uniform { .. } => "monotone",
            _ => self.problem_name(),
        };
        let direction = self.partition.pieces.first().and_then(|piece| piece.direction.as_ref());
        let detail = match (problem, direction) {
            (Problem::Convex { max_vertices: Some(most), .. }, _) => format!(" of at most {most} corners"),
            (Problem::Uniform { .. }, Some(direction)) => format!(" in direction {}", direction.brief()),
            _ => String::new(),
        };
        counted(self.partition.count(), &format!("{kind} piece")) + &detail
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
        let scope = match self.partition.problem {
            Problem::Area(Areas::Parts(_) | Areas::Shares(_)) => return "areas exact".to_owned(),
            Problem::StarFromCenters { .. } => " for the given centers",
            Problem::Star { steiner: Steiner::None } | Problem::Compatible { steiner: Steiner::None } => {
                " without Steiner points"
            }
            Problem::Uniform { direction: Some(_), .. } => " for that direction",
            _ => "",
        };
        match self.partition.proof {
            Some(proof) => format!("proven minimum{scope} ({})", proof.name()),
            None => format!("lower bound {}{scope}, not proven minimum", self.partition.lower_bound),
        }
    }

    /// How intricate the partition is: `2 tripods, largest degree 3`. It is `None` for the common
    /// case, without tripods and with no point beyond the crossings of lines through corners.
    pub fn describe_construction(&self) -> Option<String> {
        if !super::has_tripods(&self.partition.problem) {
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
