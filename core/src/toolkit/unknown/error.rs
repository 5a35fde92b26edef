//! How work with an unknown fails.

use core::fmt;

/// Why an [`Unknown`](super::Unknown) has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum UnknownError {
    /// The starting bracket has an end that is not a value, or holds no value.
    InvalidBracket,
    /// A whole coefficient has overflowed, or a float one has become NaN or an infinite slope.
    Overflow,
    /// Numbers of two different unknowns have met.
    Mixed,
    /// The oracle has returned `None`.
    OracleFailed,
    /// Two numbers that depend on λ\* were multiplied, one was a divisor, or a whole division left a rest.
    NotLinear,
    /// The [`Heartbeat`](crate::Heartbeat) said stop.
    Stopped,
}

impl fmt::Display for UnknownError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InvalidBracket => "the bracket's ends are not two values in order",
            Self::Overflow => "a coefficient has overflowed, or is no number",
            Self::Mixed => "numbers of two different unknowns have met",
            Self::OracleFailed => "the oracle failed",
            Self::Stopped => "the heartbeat said stop",
            Self::NotLinear => "the algorithm made a number that is not linear in the unknown",
        })
    }
}

impl core::error::Error for UnknownError {}
