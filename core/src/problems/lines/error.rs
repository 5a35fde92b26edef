//! Why the median of lines has no result.

use core::fmt;

use crate::{Bounds, SearchError};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format), defmt(bound(SearchError: defmt::Format)))]
#[non_exhaustive]
pub enum Error {
    /// There are no lines.
    Empty,
    /// A line has a number that is not finite, or outside the range of
    /// [`Coordinate`](crate::Coordinate).
    #[non_exhaustive]
    OutOfRange {
        /// The line's index.
        index: usize,
    },
    /// The rank is not below the number of lines.
    #[non_exhaustive]
    RankOutOfRange {
        /// The rank asked for.
        rank: usize,
        /// The number of lines.
        lines: usize,
    },
    /// The input is valid, and the ranked line is nowhere zero.
    NoZero,
    /// The search could not start, or one of its own checks failed.
    Search(SearchError),
    /// The [`Heartbeat`](crate::Heartbeat) said stop. A zero lies within these bounds, if there is one.
    Stopped(Bounds),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there are no lines"),
            Self::OutOfRange { index } => {
                write!(f, "line {index} has a number that is neither 0 nor of size 1e-120 to 1e120")
            }
            Self::RankOutOfRange { rank, lines } => {
                write!(f, "there is no rank {rank} among {lines} lines; ranks count from 0")
            }
            Self::NoZero => f.write_str("the ranked line is never zero"),
            Self::Search(error) => error.fmt(f),
            Self::Stopped(bounds) => write!(f, "the heartbeat stopped the search at {bounds}"),
        }
    }
}

crate::problems::solution::problem_error!(Error);
