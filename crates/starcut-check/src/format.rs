//! The fields of a JSON result that the checker reads. Numbers with fractions are text: an integer, a decimal or `p/q`.
//! Corners are numbered from 0, through all rings.

use serde::{Deserialize, Serialize};

use crate::refusal::{Refusal, ensure};

const MOST_NUMBERS: usize = 6_000_000;

/// A point, as its two coordinates.
pub type Pair = [String; 2];

/// One result. Its fields are those of `docs/output.md`.
#[derive(Clone, Debug, Default, Deserialize)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Claim {
    pub problem: String,
    pub steiner: Option<String>,
    pub minimize: Option<String>,
    pub centers: Option<Vec<Pair>>,
    pub max_vertices: Option<usize>,
    pub direction: Option<Pair>,
    pub parts: Option<usize>,
    pub shares: Option<Vec<String>>,
    pub max_area: Option<String>,
    pub fit: Option<String>,
    pub size: Option<String>,
    pub per: Option<String>,
    #[serde(default)]
    pub lon_lat: bool,
    pub polygon: Vec<Vec<Pair>>,
    pub pieces: Vec<ClaimedPiece>,
    pub lower_bound: usize,
    pub certificate: Certificate,
}

/// One piece of a [`Claim`].
#[derive(Clone, Debug, Default, Deserialize)]
#[allow(missing_docs)]
pub struct ClaimedPiece {
    pub ring: Vec<Pair>,
    #[serde(default)]
    pub holes: Vec<Vec<Pair>>,
    pub center: Option<Pair>,
    pub direction: Option<Pair>,
}

/// What a lower bound can be derived from. No argument needs a theorem of the papers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    /// What the argument shows: no solution has fewer pieces.
    pub bound: usize,
    /// What the solver claims beyond that, without a proof that can be checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rest: Option<Rest>,
    /// Why the bound holds.
    pub argument: Argument,
}

/// A higher bound, for which one has only the solver's word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rest {
    /// The solver's bound.
    pub bound: usize,
    /// Why the argument does not reach it.
    pub because: Because,
    /// Whether the solver's own argument uses theorems of the paper on star partitions.
    pub leans_on_paper: bool,
}

/// Why a certificate falls short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Because {
    /// The bound comes from a search, and no short proof of it is known.
    NoShortProof,
    /// The work on the certificate ended at a limit of time, memory or size.
    Limit,
}

/// The arguments for a bound.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Argument {
    /// Counting the polygon's own corners, holes or area is enough.
    #[default]
    Counting,
    /// Star-shaped pieces must hold these points.
    Witnesses {
        /// Diagonals that join rings, so that the order of the witnesses along those counts for more.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        slits: Vec<[usize; 2]>,
        /// No point sees two of them, so their bounds add up.
        clusters: Vec<Cluster>,
    },
    /// Few convex pieces weigh too little. Each entry is the tail, the head and the weight of a dart.
    Weights(Vec<(usize, usize, i64)>),
}

/// Points of the polygon, and how many star-shaped pieces they need.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cluster {
    /// The fewest pieces that can hold them.
    pub bound: usize,
    /// The witnesses.
    pub points: Vec<Pair>,
    /// One for each witness. Those that are missing are 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub weights: Vec<u32>,
    /// If they are given, these clauses prove the bound, and the weights are not used.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lemmas: Option<Vec<Vec<i32>>>,
}

impl Argument {
    /// Counts its numbers, and one for each list.
    ///
    /// # Errors
    /// If they are more than 6,000,000.
    pub fn check_size(&self) -> Result<(), Refusal> {
        let of_lemmas =
            |cluster: &Cluster| cluster.lemmas.iter().flatten().map(|lemma| 1 + lemma.len()).sum::<usize>();
        let of_cluster =
            |cluster: &Cluster| 1 + 2 * cluster.points.len() + cluster.weights.len() + of_lemmas(cluster);
        let size = match self {
            Self::Counting => 0,
            Self::Witnesses { slits, clusters } => {
                3 * slits.len() + clusters.iter().map(of_cluster).sum::<usize>()
            }
            Self::Weights(weights) => 3 * weights.len(),
        };
        ensure!(
            size <= MOST_NUMBERS,
            "the certificate has {size} numbers, and at most {MOST_NUMBERS} are allowed"
        );
        Ok(())
    }
}
