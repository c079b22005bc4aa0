//! The exact check of a pair of partitions. It shares nothing with the solvers but the kernel.

use hashbrown::{HashMap, HashSet};
use starcut_kernel::{Point, edges, on_segment};
use starcut_polygon::{CheckReport, Partition, Piece, Problem};

use super::error::check_polygons;
use super::{Compatible, PairError, Which};

impl Compatible {
    /// Checks exactly that each side is a star partition, and that the two correspond.
    ///
    /// # Errors
    ///
    /// With the first thing found that is wrong with a side or with their correspondence.
    pub fn check(&self) -> Result<CheckReport, PairError> {
        let mut report = self.a.check().map_err(|error| PairError::Partition(Which::A, error))?;
        self.b.check().map_err(|error| PairError::Partition(Which::B, error))?;
        report.checked.extend(self.check_correspondence()?);
        Ok(report)
    }

    /// The part of [`Compatible::check`] that compares the sides, for partitions that have passed
    /// their own checks. It gives a sentence for each property that was checked.
    ///
    /// # Errors
    ///
    /// With the first way found in which the sides do not correspond.
    pub fn check_correspondence(&self) -> Result<Vec<String>, PairError> {
        let Self { a, b } = self;
        if !matches!(a.problem, Problem::Compatible { .. }) || a.problem != b.problem {
            return Err(PairError::Problems);
        }
        check_polygons(&a.polygon, &b.polygon)?;
        if a.count() != b.count() {
            return Err(PairError::Counts(a.count(), b.count()));
        }
        if (a.lower_bound, a.proof) != (b.lower_bound, b.proof) {
            return Err(PairError::Claims);
        }
        self.check_partners()?;
        for (which, partition) in [(Which::A, a), (Which::B, b)] {
            junction(partition).map_or(Ok(()), |at| Err(PairError::Junction(which, at.clone())))?;
        }
        let checked = [
            "Piece k of A and piece k of B have as many corners, and their centers at the same one.",
            "The corners of all pieces correspond one to one, and corner i of A to corner i of B.",
            "Pieces meet each other and the boundary corner to corner.",
        ];
        Ok(checked.map(str::to_owned).into())
    }

    fn check_partners(&self) -> Result<(), PairError> {
        let corners = self.a.polygon.points().iter().zip(self.b.polygon.points());
        let mut forwards: HashMap<&Point, &Point> = corners.clone().collect();
        let mut backwards: HashMap<&Point, &Point> = corners.map(|(a, b)| (b, a)).collect();
        for (piece, (one, other)) in self.a.pieces.iter().zip(&self.b.pieces).enumerate() {
            if one.ring.len() != other.ring.len() {
                return Err(PairError::RingLengths(piece));
            }
            if center_place(one).is_none() || center_place(one) != center_place(other) {
                return Err(PairError::Centers(piece));
            }
            for (a, b) in one.ring.iter().zip(&other.ring) {
                if *forwards.entry(a).or_insert(b) != b || *backwards.entry(b).or_insert(a) != a {
                    return Err(PairError::TwoPartners { piece, a: a.clone(), b: b.clone() });
                }
            }
        }
        Ok(())
    }
}

/// The place of a piece's center in its ring.
pub(crate) fn center_place(piece: &Piece) -> Option<usize> {
    piece.ring.iter().position(|corner| Some(corner) == piece.center.as_ref())
}

/// A point next to a T-junction. Without any, the edges that no other piece runs backwards are just
/// one walk round the boundary, which stops at every corner.
fn junction(partition: &Partition) -> Option<&Point> {
    let sides = partition.pieces.iter().flat_map(|piece| edges(&piece.ring));
    let all: HashSet<(&Point, &Point)> = sides.clone().collect();
    let mut unmatched = HashMap::new();
    for (from, to) in sides.filter(|&(from, to)| !all.contains(&(to, from))) {
        if unmatched.insert(from, to).is_some() {
            return Some(from);
        }
    }
    for (mut at, end) in edges(partition.polygon.points()) {
        while at != end {
            match unmatched.remove(at) {
                Some(next) if on_segment(at, end, next) => at = next,
                _ => return Some(at),
            }
        }
    }
    unmatched.into_keys().min()
}
