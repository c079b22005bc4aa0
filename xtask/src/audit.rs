//! Finding the certificate of a result, and checking it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use starcut::{Options, Partition, Refusal, certify, confirm};

pub struct Audit {
    /// The bound that the checker has derived, or `None` if it ran out of time.
    pub bound: Option<usize>,
    pub is_minimum: bool,
    /// The time to find the certificate, and to check it.
    pub times: [Duration; 2],
}

impl Audit {
    /// A certificate that is refused is a bug, and gives the reason.
    pub fn new(partition: &Partition, limits: [Duration; 2]) -> Result<Self, String> {
        let ([finding, checking], start) =
            (limits.map(|limit| Options::default().with_time_limit(limit)), Instant::now());
        let certificate = catch_unwind(AssertUnwindSafe(|| certify(partition, &finding)));
        let (certificate, found) =
            (certificate.map_err(|_| "finding the certificate panicked")?, start.elapsed());
        let verdict = match confirm(partition, &certificate, &checking) {
            Ok(verdict) => Some(verdict),
            Err(Refusal::Stopped) => None,
            Err(refusal) => return Err(format!("the certificate is refused: {refusal}")),
        };
        Ok(Self {
            bound: verdict.map(|verdict| verdict.bound),
            is_minimum: verdict.is_some_and(|verdict| verdict.is_minimum),
            times: [found, start.elapsed() - found],
        })
    }
}
