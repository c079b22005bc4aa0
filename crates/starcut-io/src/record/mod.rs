//! A partition, with what a file says about it.

mod describe;
mod witnesses;

use std::borrow::Cow;

use hashbrown::HashMap;
use itertools::{EitherOrBoth, Itertools};
use starcut_check::Certificate;
use starcut_kernel::{Number, Point};
use starcut_polygon::kinds::Terms;
use starcut_polygon::{CheckError, CheckReport, Neighbour, Objective, Partition};
use starcut_tripod::{Tripod, tripods};

use crate::words::{counted, label};
use crate::{Item, Metadata};
pub(crate) use witnesses::ShownCluster;

/// The version of the JSON result that is written and read.
pub const RESULT_VERSION: u32 = 1;

/// A listed ink may be off by one part in this many, so that it survives a trip through doubles.
const INK_PRECISION: u64 = 1_000_000_000_000;

/// One result: what the writers take and [`read_results`](crate::read_results) gives.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The polygon and its pieces.
    pub partition: Partition,
    /// The polygon's name.
    pub name: Option<String>,
    /// The polygon's place in its file, counted from 1. Invalid polygons leave gaps.
    pub number: Option<usize>,
    /// What else its file says about the polygon.
    pub metadata: Metadata,
    /// The largest [`Point::degree`] among the pieces' corners and centers. It is kept here because
    /// points that are read back no longer know how they were built.
    pub max_degree: u32,
    /// The tripods, or `None` for a file that is silent about them.
    pub listed_tripods: Option<Vec<Tripod>>,
    /// The neighbours of each piece, if this was read from a file that lists them; see [`Record::neighbours`].
    pub listed_neighbours: Option<Vec<Vec<Neighbour>>>,
    /// The total length of the cuts, for a result that minimises it.
    pub listed_ink: Option<Number>,
    /// Whether the JSON names the [thinnest](Record::thinnest) piece. It does unless this was read from a file that does not.
    pub lists_thinnest: bool,
    /// A proof of the lower bound. [`Record::check`] does not judge it; `starcut::verify` does.
    pub certificate: Option<Certificate>,
}

/// Neighbours that are not listed equal the right ones.
impl PartialEq for Record {
    fn eq(&self, other: &Self) -> bool {
        let Self {
            partition,
            name,
            number,
            metadata,
            max_degree,
            listed_tripods,
            listed_neighbours,
            listed_ink,
            lists_thinnest: _,
            certificate,
        } = self;
        (partition, name, number, metadata) == (&other.partition, &other.name, &other.number, &other.metadata)
            && (max_degree, listed_tripods, listed_ink)
                == (&other.max_degree, &other.listed_tripods, &other.listed_ink)
            && *certificate == other.certificate
            && (*listed_neighbours == other.listed_neighbours || self.neighbours() == other.neighbours())
    }
}

/// Why a [`Record`] is invalid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError {
    /// The partition is.
    #[error(transparent)]
    Partition(#[from] CheckError),
    /// The pieces do not form a tripod as it is listed, or it is listed twice.
    #[error("tripod {index}, at {}, is repeated or is not one that the pieces form", .at.brief())]
    FalseTripod {
        /// Its place in the list, counted from 0.
        index: usize,
        /// Its point.
        at: Point,
    },
    /// The cuts are not as long as the result says.
    #[error("`ink` is {listed}, but the cuts have the length {actual}")]
    WrongInk {
        /// What the result says.
        listed: Number,
        /// What [`Partition::ink`] gives.
        actual: Number,
    },
    /// A piece's neighbours, or the edges that it shares with them, are not as listed.
    #[error("piece {piece}: `neighbours` is wrong about what it shares with piece {other}")]
    WrongNeighbour {
        /// The piece whose list is wrong.
        piece: usize,
        /// The piece that is listed wrongly, or left out.
        other: usize,
    },
    /// The list leaves out a tripod.
    #[error("the pieces form a tripod at {}, which `tripods` does not list", .at.brief())]
    UnlistedTripod {
        /// Its point.
        at: Point,
    },
}

impl Record {
    /// A result without a name or a number.
    pub fn new(partition: Partition) -> Self {
        let points = partition.pieces.iter().flat_map(|piece| piece.rings().flatten().chain(&piece.center));
        let max_degree = points.map(Point::degree).max().unwrap_or(0);
        let listed_tripods = partition.problem.terms().has_tripods.then(|| tripods(&partition));
        let listed_ink = (partition.problem.objective() == Objective::Ink).then(|| partition.ink());
        let metadata = Metadata::default();
        Self {
            partition,
            name: None,
            number: None,
            metadata,
            max_degree,
            listed_tripods,
            listed_neighbours: None,
            listed_ink,
            lists_thinnest: true,
            certificate: None,
        }
    }

    /// The result for a polygon of a file, with its name and number.
    pub fn for_item(item: &Item, partition: Partition) -> Self {
        Self {
            name: item.name.clone(),
            number: Some(item.number),
            metadata: item.metadata.clone(),
            ..Self::new(partition)
        }
    }

    /// The same result under this name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The same result with this proof of its lower bound. Pictures then show its witnesses.
    pub fn with_certificate(self, certificate: Certificate) -> Self {
        Self { certificate: Some(certificate), ..self }
    }

    /// How messages name the result at this place of a file, counted from 1: `result 3 "Chad"`.
    pub fn label(&self, place: usize) -> String {
        label("result", place, self.name.as_deref())
    }

    /// The tripods that the result lists, or else those that its pieces form.
    pub fn tripods(&self) -> Cow<'_, [Tripod]> {
        match &self.listed_tripods {
            Some(listed) => listed.into(),
            None if self.terms().has_tripods => tripods(&self.partition).into(),
            None => Cow::default(),
        }
    }

    /// The [thinnest](Partition::thinnest) piece and its width, for convex and star-shaped pieces.
    pub fn thinnest(&self) -> Option<(usize, Number)> {
        self.terms().reports_width.then(|| self.partition.thinnest())?
    }

    /// The neighbours that the result lists, or else those that its pieces have.
    pub fn neighbours(&self) -> Cow<'_, [Vec<Neighbour>]> {
        let listed =
            self.listed_neighbours.as_deref().filter(|listed| listed.len() == self.partition.count());
        listed.map_or_else(|| self.partition.neighbours().into(), Cow::Borrowed)
    }

    /// Runs [`Partition::check`], and checks that the ink, the neighbours and the tripods, if they are
    /// listed, are the partition's.
    ///
    /// # Errors
    /// Fails if the partition is invalid, or differs from what is listed.
    pub fn check(&self) -> Result<CheckReport, RecordError> {
        let mut report = self.partition.check()?;
        report.checked.extend(self.check_ink()?);
        report.checked.extend(self.check_neighbours()?);
        let Some(listed) = &self.listed_tripods else { return Ok(report) };
        let mut unlisted: HashMap<Point, Tripod> =
            tripods(&self.partition).into_iter().map(|tripod| (tripod.point.clone(), tripod)).collect();
        for (index, tripod) in listed.iter().enumerate() {
            if unlisted.remove(&tripod.point).as_ref() != Some(tripod) {
                return Err(RecordError::FalseTripod { index, at: tripod.point.clone() });
            }
        }
        if let Some(at) = unlisted.into_keys().min() {
            return Err(RecordError::UnlistedTripod { at });
        }
        if !listed.is_empty() {
            report
                .checked
                .push(format!("The pieces form exactly the {} listed.", counted(listed.len(), "tripod")));
        }
        Ok(report)
    }

    fn check_ink(&self) -> Result<Option<String>, RecordError> {
        let Some(listed) = &self.listed_ink else { return Ok(None) };
        let actual = self.partition.ink();
        if (listed - &actual).abs() * Number::from(INK_PRECISION) > actual {
            return Err(RecordError::WrongInk { listed: listed.clone(), actual });
        }
        Ok(Some("The stated ink is the length of the cuts, to 12 digits.".to_owned()))
    }

    fn check_neighbours(&self) -> Result<Option<String>, RecordError> {
        let Some(listed) = &self.listed_neighbours else { return Ok(None) };
        for (piece, actual) in self.partition.neighbours().iter().enumerate() {
            let listed = listed.get(piece).map_or(&[][..], Vec::as_slice);
            let mut pairs = in_order(listed).merge_join_by(in_order(actual), Ord::cmp);
            if let Some(EitherOrBoth::Left((other, _)) | EitherOrBoth::Right((other, _))) =
                pairs.find(|pair| !pair.is_both())
            {
                return Err(RecordError::WrongNeighbour { piece, other });
            }
        }
        Ok((self.partition.count() > 1)
            .then(|| "The neighbours and their shared edges are as listed.".to_owned()))
    }

    /// The share that a piece is part of, if a whole feature was shared out.
    pub(crate) fn share_of(&self, piece: usize) -> Option<usize> {
        self.partition.shares()?.get(piece).copied()
    }

    pub(crate) fn clusters(&self) -> Vec<ShownCluster> {
        ShownCluster::all(&self.partition.polygon, self.certificate.as_ref())
    }

    pub(crate) fn terms(&self) -> Terms<'_> {
        self.partition.problem.terms()
    }
}

/// A file may list neighbours and edges in any order.
fn in_order(neighbours: &[Neighbour]) -> impl Iterator<Item = (usize, Vec<&[Point; 2]>)> {
    neighbours.iter().map(|other| (other.piece, other.edges.iter().sorted().collect())).sorted()
}

impl From<Partition> for Record {
    fn from(partition: Partition) -> Self {
        Self::new(partition)
    }
}
