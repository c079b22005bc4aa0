//! Checking a result together with its certificate.

use starcut_io::{Record, RecordError};
use starcut_solve::{CheckError, Compatible, Options, Partition, Problem, Refusal, confirm, map_in_order};

/// What [`verify`] has established.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// One plain sentence for each property that was checked, and for each claim that was not.
    pub checked: Vec<String>,
    /// Whether a certificate shows that the result is minimum.
    pub is_proven: bool,
    /// If none does, why not.
    pub lack: Option<String>,
}

/// Why a result is not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// Its pieces are wrong, or what it says of them is.
    #[error(transparent)]
    Record(#[from] RecordError),
    /// Its certificate does not give its bound, or a limit has ended the check of that.
    #[error(transparent)]
    Certificate(#[from] Refusal),
    /// It is one of two compatible results, and the other is not beside it.
    #[error("a compatible result needs its partner: A's result, then B's")]
    NoPartner,
    /// It is the second of two compatible results, and does not correspond to the first, for this reason.
    #[error("as B, it does not match the result before it: {0}")]
    Mismatch(String),
    /// It is an island of a feature whose shares are wrong, or whose islands are not all there.
    #[error("its feature is refused: {0}")]
    Feature(CheckError),
}

/// Does what `starcut verify` does for one result: [`Record::check`], and [`confirm`] if it has a certificate.
///
/// ```
/// use starcut::io::{Record, read_results, to_json};
/// use starcut::{Convex, Options, certify, solve, verify};
///
/// let (letter_l, options) = ([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], Options::default());
/// let partition = solve(&letter_l, Convex::new(), &options)?;
/// let certificate = certify(&partition, &options);
/// let stored = to_json(&[Record::new(partition).with_certificate(certificate)]);
///
/// assert!(verify(&read_results(stored)?[0], &options)?.is_proven);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If either fails.
pub fn verify(record: &Record, options: &Options) -> Result<Verification, VerifyError> {
    let mut checked = record.check()?.checked;
    let Some((certificate, shown)) = record.certificate.as_ref().zip(record.describe_certificate()) else {
        return Ok(Verification {
            checked,
            is_proven: false,
            lack: Some("it has no certificate".to_owned()),
        });
    };
    let verdict = confirm(&record.partition, certificate, options)?;
    checked.retain(|sentence| !sentence.starts_with("The stated lower bound"));
    checked.push(format!("The bound was derived again, with no theorem of the papers: {shown}."));
    checked.extend(verdict.is_minimum.then(|| "So the result is minimum.".to_owned()));
    checked.extend(record.describe_shortfall().map(|shortfall| format!("Not checked: {shortfall}.")));
    let lack =
        || record.describe_shortfall().unwrap_or_else(|| format!("its certificate shows only {shown}"));
    Ok(Verification { checked, is_proven: verdict.is_minimum, lack: (!verdict.is_minimum).then(lack) })
}

/// Does what `starcut verify` does for a file: [`verify`] on all cores, a check that compatible results come in pairs
/// that correspond, and one that the islands of a feature hold its shares. `deliver` gets the index of each record and its outcome, in order.
///
/// # Errors
/// The first of `deliver`.
pub fn verify_all<E>(
    records: &[Record],
    options: &Options,
    mut deliver: impl FnMut(usize, Result<Verification, VerifyError>) -> Result<(), E>,
) -> Result<(), E> {
    let (mut waiting, mut features) = (None, features(records));
    let work = |(place, record)| (place, record, verify(record, options));
    map_in_order(records.iter().enumerate(), None, work, |(place, record, outcome)| {
        let feature = features.next().flatten().transpose().map_err(VerifyError::Feature);
        let outcome = with_partner(record, outcome, records.get(place + 1), &mut waiting);
        deliver(
            place,
            outcome.and_then(|mut verification| {
                verification.checked.extend(feature?);
                Ok(verification)
            }),
        )
    })
}

/// For each record that is an island, the verdict on its feature. That ends where the places stop rising.
fn features(records: &[Record]) -> impl Iterator<Item = Option<Result<String, CheckError>>> {
    let place =
        |record: &Record| record.partition.problem.island().map(|island| (island.index, island.count));
    let is_later = move |one: &Record, next: &Record| {
        place(one).zip(place(next)).is_some_and(|(one, next)| one.0 < next.0 && one.1 == next.1)
    };
    records.chunk_by(is_later).flat_map(move |islands| {
        let partitions = islands.iter().map(|record| &record.partition);
        std::iter::repeat_n(place(&islands[0]).map(|_| Partition::check_feature(partitions)), islands.len())
    })
}

/// Compatible results come in pairs. The first of one is `waiting` until the second is checked.
fn with_partner<'a>(
    record: &'a Record,
    outcome: Result<Verification, VerifyError>,
    next: Option<&Record>,
    waiting: &mut Option<&'a Record>,
) -> Result<Verification, VerifyError> {
    let is_half = |record: &Record| matches!(record.partition.problem, Problem::Compatible { .. });
    let first = waiting.take();
    if first.is_none() && is_half(record) {
        if !next.is_some_and(is_half) {
            return Err(VerifyError::NoPartner);
        }
        *waiting = Some(record);
    }
    let mut verification = outcome?;
    if let Some(first) = first {
        let pair = Compatible { a: first.partition.clone(), b: record.partition.clone() };
        verification.checked.push("It is B of a pair, and the result before it is A.".to_owned());
        let matched =
            pair.check_correspondence().map_err(|error| VerifyError::Mismatch(error.to_string()))?;
        verification.checked.extend(matched);
    }
    Ok(verification)
}
