//! Checks a result of Starcut, and derives its lower bound again from its certificate.
//!
//! This crate is meant to be read. It shares no code with the solvers, computes with exact rationals, and uses the plainest
//! algorithms. `docs/certificates.md` specifies the format and proves each argument; the modules follow that page.
//!
//! ```
//! let result = r#"{"problem": "star", "lower_bound": 2,
//!   "polygon": [[["0","0"], ["9","0"], ["9","9"], ["6","9"], ["6","3"], ["3","3"], ["3","9"], ["0","9"]]],
//!   "pieces": [{"ring": [["0","0"], ["9","0"], ["3","3"], ["3","9"], ["0","9"]], "center": ["1","1"]},
//!              {"ring": [["9","0"], ["9","9"], ["6","9"], ["6","3"], ["3","3"]], "center": ["8","1"]}],
//!   "certificate": {"bound": 2, "argument": {"witnesses": {"clusters": [
//!       {"bound": 1, "points": [["3","8"]]}, {"bound": 1, "points": [["6","8"]]}]}}}}"#;
//!
//! let verdict = starcut_check::check(&serde_json::from_str(result)?, &|| true)?;
//! assert_eq!((verdict.bound, verdict.is_minimum), (2, true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod clauses;
mod convex;
mod counting;
mod format;
mod pieces;
mod plane;
mod polygon;
mod posts;
mod prices;
mod refusal;
mod tours;
mod view;
mod witnesses;

pub use format::*;
pub use refusal::Refusal;

use polygon::Polygon;
use refusal::{Clock, ensure};

/// What [`check`] has shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// No solution of the problem has fewer pieces.
    pub bound: usize,
    /// Whether the pieces are known to be a solution. Those of `area`, `small` and `compatible` are left to `starcut verify`.
    pub has_judged_pieces: bool,
    /// Whether there are as many pieces as the bound. For the least ink, that proves it only of a single piece.
    pub is_minimum: bool,
}

/// Checks the pieces of `claim`, and derives the bound of its certificate. It stops once `may_go_on` says no.
///
/// # Errors
/// If the pieces are no solution, if the argument does not give the certificate's bound, or if the result states a
/// higher bound than the certificate accounts for.
pub fn check(claim: &Claim, may_go_on: &dyn Fn() -> bool) -> Result<Verdict, Refusal> {
    let (clock, Certificate { bound, argument, rest }) = (Clock(may_go_on), &claim.certificate);
    let (stated, accounted) = (claim.lower_bound, rest.map_or(*bound, |rest| rest.bound));
    ensure!(
        stated <= accounted,
        "the result states the bound {stated}, but its certificate only {accounted}"
    );
    argument.check_size()?;

    let polygon = Polygon::new(&claim.polygon, clock)?;
    let has_judged_pieces = pieces::check(claim, &polygon, clock)?;
    let derived = match (argument, claim.problem.as_str()) {
        (Argument::Counting, _) => counting::bound(claim, &polygon, clock)?,
        (Argument::Witnesses { slits, clusters }, "star") => {
            witnesses::bound(claim, &polygon, slits, clusters, clock)?
        }
        (Argument::Weights(weights), "convex") => {
            convex::bound(&polygon, claim.max_vertices, weights, clock)?
        }
        _ => return Err(Refusal::Invalid("the certificate's argument is for another problem".into())),
    };
    ensure!(derived >= *bound, "the certificate states the bound {bound}, but gives only {derived}");
    let is_minimum = *bound == claim.pieces.len()
        && (*bound == 1 || claim.minimize.as_deref().is_none_or(|what| what == "count"));
    Ok(Verdict { bound: *bound, has_judged_pieces, is_minimum })
}

/// The bound that [`Argument::Counting`] gives for the polygon and the problem of `claim`.
///
/// # Errors
/// If they are malformed, or once `may_go_on` says no.
pub fn counted_bound(claim: &Claim, may_go_on: &dyn Fn() -> bool) -> Result<usize, Refusal> {
    counting::bound(claim, &Polygon::parse(&claim.polygon)?, Clock(may_go_on))
}
