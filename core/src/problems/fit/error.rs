//! Why there is no fit.

use core::fmt;

use crate::{SearchError, solve};

/// Why there is no fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// There are no points.
    Empty,
    /// A point has a number that is neither 0 nor of a size from 1e-60 to 1e60.
    #[non_exhaustive]
    OutOfRange {
        /// Its index.
        index: usize,
    },
    /// A point's weight is not from 1e-60 to 1e60.
    #[non_exhaustive]
    InvalidWeight {
        /// Its index.
        index: usize,
    },
    /// Two x differ by less than the rounding of their distance from the least x.
    #[non_exhaustive]
    TooClose {
        /// The index of the second, after sorting.
        index: usize,
    },
    /// No pieces are allowed, or the error is negative or not finite.
    InvalidGoal,
    /// The input is valid, and two points of one x are too far apart for the error.
    #[non_exhaustive]
    Unreachable {
        /// Their indices, after sorting.
        points: [usize; 2],
    },
    /// There is too little room for the pieces.
    #[non_exhaustive]
    TooManyPieces {
        /// How many there are.
        needed: usize,
    },
    /// The arena is too small for these points.
    #[non_exhaustive]
    ArenaTooSmall {
        /// The slots that are enough.
        needed: usize,
    },
    /// The x of a [`Stream`](super::Stream)'s reading is not greater than that of the one before.
    OutOfOrder,
    /// The [`Heartbeat`](crate::Heartbeat) said stop. The hook was last shown bounds on the error.
    Stopped,
    /// There are too many points, or a check of the search itself has failed.
    Search(SearchError),
}

impl From<SearchError> for Error {
    fn from(error: SearchError) -> Self {
        match error {
            SearchError::Stopped => Self::Stopped,
            SearchError::ArenaTooSmall { needed, .. } => Self::ArenaTooSmall { needed },
            error => Self::Search(error),
        }
    }
}

/// The search is given valid ends and nothing else, so only a stop can fail it.
pub(super) fn of_search(error: solve::Error) -> Error {
    match error {
        solve::Error::Stopped(_) => Error::Stopped,
        _ => Error::Search(SearchError::Inconsistent),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there are no points"),
            Self::OutOfRange { index } => {
                write!(f, "point {index} has a number that is neither 0 nor of size 1e-60 to 1e60")
            }
            Self::InvalidWeight { index } => {
                write!(f, "the weight of point {index} must be positive, from 1e-60 to 1e60")
            }
            Self::TooClose { .. } => {
                f.write_str("two x are too close to be told apart, so far from the least x")
            }
            Self::InvalidGoal => f.write_str(
                "there must be one piece at least, or an error that is finite and not negative",
            ),
            Self::Unreachable { .. } => {
                f.write_str("two points of one x are too far apart for that error")
            }
            Self::TooManyPieces { needed } => write!(f, "there must be room for {needed} pieces"),
            Self::ArenaTooSmall { needed } => {
                write!(f, "the arena is too small; {needed} slots are enough")
            }
            Self::OutOfOrder => {
                f.write_str("each reading must have a greater x than the one before")
            }
            Self::Stopped => f.write_str("the heartbeat stopped the fit"),
            Self::Search(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for Error {}
