//! Why there is no route.

use core::fmt;

use crate::{Bounds, SearchError};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The map has no edges.
    NoEdges,
    /// The trip has no fixes.
    NoFixes,
    /// An edge has a coordinate that is not finite or is over 1e60 in size, or one that is not 0
    /// while all of the map's and the trip's are under 1e-60.
    #[non_exhaustive]
    EdgeOutOfRange {
        /// The edge's index.
        index: usize,
    },
    /// A fix has such a coordinate.
    #[non_exhaustive]
    FixOutOfRange {
        /// The fix's index.
        index: usize,
    },
    /// There is not one time for each fix, or a time is infinite.
    InvalidTimes,
    /// The slack is negative or not finite.
    InvalidSlack,
    /// The search could not start, or one of its own checks failed.
    Search(SearchError),
    /// The [`Heartbeat`](crate::Heartbeat) said stop. The value lies within these bounds.
    Stopped(Bounds),
    /// A trip that may be split has no part that follows the map.
    Unmatched,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoEdges => f.write_str("the map has no edges"),
            Self::NoFixes => f.write_str("the trip has no fixes"),
            Self::EdgeOutOfRange { index } => {
                write!(f, "edge {index} has a coordinate out of range")
            }
            Self::FixOutOfRange { index } => write!(f, "fix {index} has a coordinate out of range"),
            Self::InvalidTimes => {
                f.write_str("there must be one time for each fix, and none infinite")
            }
            Self::InvalidSlack => f.write_str("a slack must be a finite length, 0 or more"),
            Self::Unmatched => f.write_str("no part of the trip follows the map"),
            Self::Search(error) => error.fmt(f),
            Self::Stopped(bounds) => write!(f, "the heartbeat stopped the search at {bounds}"),
        }
    }
}

crate::problems::solution::problem_error!(Error);
