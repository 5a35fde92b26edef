//! Why there is no Fréchet distance.

use core::fmt;

use crate::{Bounds, SearchError};

/// Why there is no result. The curves count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format), defmt(bound(SearchError: defmt::Format)))]
#[non_exhaustive]
pub enum Error {
    /// A curve has no points.
    #[non_exhaustive]
    Empty {
        /// The curve.
        curve: usize,
    },
    /// A point has a coordinate that is not finite or is over 1e60 in size, or one that is not 0
    /// while all are under 1e-60.
    #[non_exhaustive]
    OutOfRange {
        /// The curve.
        curve: usize,
        /// The point's index.
        index: usize,
    },
    /// The leash is negative or not finite.
    InvalidLeash,
    /// The search could not start, or one of its own checks failed.
    Search(SearchError),
    /// The [`Heartbeat`](crate::Heartbeat) said stop. The distance lies within these bounds.
    Stopped(Bounds),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty { curve } => write!(f, "curve {curve} has no points"),
            Self::OutOfRange { curve, index } => {
                write!(f, "point {index} of curve {curve} has a coordinate out of range")
            }
            Self::InvalidLeash => f.write_str("a leash must be a finite length, 0 or more"),
            Self::Search(error) => error.fmt(f),
            Self::Stopped(bounds) => write!(f, "the heartbeat stopped the search at {bounds}"),
        }
    }
}

crate::problems::solution::problem_error!(Error);
