//! How a solve fails.

use core::fmt;

use crate::base::heartbeat::Stopped;
use crate::{Bounds, SearchError};

/// Why a solve gave no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// An end is NaN, or no value lies from the low end to the high one.
    InvalidEnds,
    /// The tolerance is negative or NaN.
    InvalidTolerance,
    /// The denominator is 0.
    InvalidDenominator,
    /// The chance of a wrong answer is not from 0 to below ½, or the confidence is not between 0 and 1.
    InvalidNoise,
    /// A key has a float that is neither 0 nor of a size from 1e-120 to 1e120.
    #[non_exhaustive]
    InvalidKey {
        /// Its place among the keys.
        index: usize,
    },
    /// An answer was told about a value that is not finite, or not whole where the denominator is 1.
    InvalidValue,
    /// A batch was asked for with no room for a query.
    EmptyBatch,
    /// There is no high end, and the oracle has said no up to the largest number.
    AlwaysNo,
    /// There is no low end, and the oracle has said yes down to the least number.
    AlwaysYes,
    /// The oracle is wrong so much more often than was stated that no value has earned the confidence.
    TooNoisy,
    /// The heartbeat said stop. A [`Solver`](super::Solver) goes on when it is asked again.
    Stopped(Bounds),
    /// The arena is too small, there are too many keys, or a [`Solver`](super::Solver) was used out of turn.
    Search(SearchError),
}

impl From<SearchError> for Error {
    fn from(error: SearchError) -> Self {
        Self::Search(error)
    }
}

/// For a stop that comes before anything is known.
impl From<Stopped> for Error {
    fn from(_: Stopped) -> Self {
        Self::Stopped(Bounds::NONE)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InvalidEnds => "no value lies from low to high",
            Self::InvalidTolerance => "the tolerance must be 0 or more",
            Self::InvalidDenominator => "the denominator must be 1 or more",
            Self::InvalidNoise => {
                "the noise must be from 0 to below 0.5, and the confidence between 0 and 1"
            }
            Self::InvalidKey { index } => {
                return write!(
                    f,
                    "each number of key {index} must be 0, or of size 1e-120 to 1e120"
                );
            }
            Self::InvalidValue => "an answer was told about a value that could not be asked",
            Self::EmptyBatch => "a batch needs room for one query at least",
            Self::AlwaysNo => "the oracle says no to every value, however large",
            Self::AlwaysYes => "the oracle says yes to every value, however small",
            Self::TooNoisy => "the oracle is wrong far more often than the stated noise",
            Self::Stopped(bounds) => return write!(f, "stopped, with the value from {bounds}"),
            Self::Search(error) => return error.fmt(f),
        })
    }
}

impl core::error::Error for Error {}
