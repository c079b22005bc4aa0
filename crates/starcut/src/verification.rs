//! Checking a result together with its certificate.

use starcut_io::{Record, RecordError};
use starcut_solve::{Options, Refusal, confirm};

/// What [`verify`] has established.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// One plain sentence for each property that was checked, and for each claim that was not.
    pub checked: Vec<String>,
    /// Whether a certificate shows that the result is minimum.
    pub is_proven: bool,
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
        return Ok(Verification { checked, is_proven: false });
    };
    let verdict = confirm(&record.partition, certificate, options)?;
    checked.retain(|sentence| !sentence.starts_with("The stated lower bound"));
    checked.push(format!("The bound was derived again, with no theorem of the papers: {shown}."));
    checked.extend(verdict.is_minimum.then(|| "So the result is minimum.".to_owned()));
    checked.extend(record.describe_shortfall().map(|shortfall| format!("Not checked: {shortfall}.")));
    Ok(Verification { checked, is_proven: verdict.is_minimum })
}
