//! Why there is no slope.

use core::fmt;

use crate::base::digits::Digits;
use crate::{Bounds, SearchError};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format), defmt(bound(SearchError: defmt::Format)))]
#[non_exhaustive]
pub enum Error {
    /// There are no points.
    Empty,
    /// A point has a number that is not finite, or outside the range of
    /// [`Coordinate`](crate::Coordinate).
    #[non_exhaustive]
    OutOfRange {
        /// The point's index.
        index: usize,
    },
    /// A reading less a [`Window`](super::Window)'s new origin is not exactly a number of its type.
    #[non_exhaustive]
    InvalidOrigin {
        /// How many readings came after that one.
        age: usize,
    },
    /// The rank is not below the number of slopes.
    #[non_exhaustive]
    RankOutOfRange {
        /// The rank asked for.
        rank: u64,
        /// The number of pairs of points with different x.
        slopes: u64,
    },
    /// The confidence is not strictly between 0.5 and 1.
    InvalidConfidence,
    /// A [`Line`](super::Line) of this slope through these points is out of range.
    InvalidSlope,
    /// A [`Tracker`](super::Tracker)'s counter does not have from 2 to 64 bits.
    InvalidWidth,
    /// The input is valid, and all its points have the same x, or all those of each season.
    NoSlope,
    /// The record is valid, and so few readings are detected that S has one sign at every slope.
    TooFewDetected,
    /// Lags do not go with seasons. The test for seasons that follow each other is `test_correlated`.
    LagsWithSeasons,
    /// The correction for lags has no accepted definition with non-detects.
    LagsWithNonDetects,
    /// No function returns this: a record with non-detects has an interval too.
    IntervalWithNonDetects,
    /// The search could not start, or one of its own checks failed.
    Search(SearchError),
    /// The [`Heartbeat`](crate::Heartbeat) said stop. The slope lies within these bounds.
    Stopped(Bounds),
    /// The test for seasons that follow each other takes at most 10,000 different x.
    TooManyYears,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there are no points"),
            Self::OutOfRange { index } => {
                write!(
                    f,
                    "point {index} has a number that is neither 0 nor of size 1e-120 to 1e120"
                )
            }
            Self::InvalidOrigin { age } => {
                write!(f, "the reading of age {age}, less the origin, overflows or is rounded")
            }
            Self::RankOutOfRange { rank, slopes } => {
                let (rank, slopes) = (Digits(*rank), Digits(*slopes));
                write!(f, "there is no rank {rank} among {slopes} slopes; ranks count from 0")
            }
            Self::InvalidConfidence => {
                f.write_str("a confidence must lie strictly between 0.5 and 1")
            }
            Self::InvalidSlope => f.write_str("a line of that slope is out of range"),
            Self::InvalidWidth => f.write_str("a counter must have from 2 to 64 bits"),
            Self::NoSlope => f.write_str("all points have the same x, so no two have a slope"),
            Self::TooFewDetected => f.write_str("too few readings are detected to bound the slope"),
            Self::LagsWithSeasons => f.write_str("lags do not go with seasons"),
            Self::TooManyYears => {
                f.write_str("the test for correlated seasons takes at most 10,000 different x")
            }
            Self::LagsWithNonDetects => {
                f.write_str("lags with non-detects have no accepted definition")
            }
            Self::IntervalWithNonDetects => {
                f.write_str("an interval with non-detects has no accepted definition")
            }
            Self::Search(error) => error.fmt(f),
            Self::Stopped(bounds) => write!(f, "the heartbeat stopped the search at {bounds}"),
        }
    }
}

crate::problems::solution::problem_error!(Error);
