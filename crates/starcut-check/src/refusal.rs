//! How a check ends without a verdict.

/// Why a result is not confirmed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The result or its certificate is wrong, malformed or too large, for this reason.
    #[error("{0}")]
    Invalid(String),
    /// The check was told to stop, so nothing is known.
    #[error("the check of the certificate was stopped before its end")]
    Stopped,
}

/// Says whether the check may go on.
#[derive(Clone, Copy)]
pub struct Clock<'a>(pub &'a dyn Fn() -> bool);

impl Clock<'_> {
    pub fn tick(self) -> Result<(), Refusal> {
        if self.0() { Ok(()) } else { Err(Refusal::Stopped) }
    }
}

macro_rules! ensure {
    ($condition:expr, $($reason:tt)*) => {
        match $condition {
            true => {}
            false => return Err($crate::refusal::Refusal::Invalid(format!($($reason)*))),
        }
    };
}
pub(crate) use ensure;
