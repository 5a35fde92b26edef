//! Why a labeling has no result.

use core::fmt;

use crate::{Bounds, SearchError};

/// Why there is no result. Points and candidates are named by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format), defmt(bound([usize; 2]: defmt::Format, SearchError: defmt::Format)))]
#[non_exhaustive]
pub enum Error {
    /// There are no points.
    Empty,
    /// A point has a coordinate that is not finite, or outside the range of
    /// [`Coordinate`](crate::Coordinate).
    #[non_exhaustive]
    OutOfRange {
        /// The point.
        index: usize,
    },
    /// A point has no candidates.
    #[non_exhaustive]
    NoCandidates {
        /// The point.
        point: usize,
    },
    /// A candidate has a side that is not from 1e-60 to 1e60.
    #[non_exhaustive]
    BadSize {
        /// The first point that has the candidate.
        point: usize,
        /// The candidate.
        candidate: usize,
    },
    /// A candidate's pin lies outside it, or less than 1e-60 inside its left or lower edge.
    #[non_exhaustive]
    BadPin {
        /// The first point that has the candidate.
        point: usize,
        /// The candidate.
        candidate: usize,
    },
    /// Of two candidates, neither's left part holds the other's.
    #[non_exhaustive]
    NotNested {
        /// The first point that has the candidates.
        point: usize,
        /// The candidates.
        candidates: [usize; 2],
    },
    /// A point that shares its x with another has some candidates pinned on their right edge and
    /// some not. The sweep would not be exact.
    #[non_exhaustive]
    MixedPins {
        /// The point.
        point: usize,
    },
    /// The input is valid, and two points lie in one place.
    #[non_exhaustive]
    Coincident {
        /// The points.
        points: [usize; 2],
    },
    /// The input is valid, and the labels fit at every scale.
    Unbounded,
    /// The search could not start, or one of its own checks failed.
    Search(SearchError),
    /// The [`Heartbeat`](crate::Heartbeat) said stop. The scale lies within these bounds, if there is one.
    Stopped(Bounds),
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
            Self::NoCandidates { point } => write!(f, "point {point} has no candidates"),
            Self::BadSize { point, candidate } => {
                write!(
                    f,
                    "candidate {candidate} of point {point} has a side that is not 1e-60 to 1e60"
                )
            }
            Self::BadPin { point, candidate } => {
                write!(f, "candidate {candidate} of point {point} has its pin outside it")
            }
            Self::NotNested { point, candidates: [a, b] } => {
                write!(
                    f,
                    "the left parts of candidates {a} and {b} of point {point} are not nested"
                )
            }
            Self::MixedPins { point } => write!(
                f,
                "point {point} shares its x, and only some of its candidates are pinned on their right edge"
            ),
            Self::Coincident { points: [a, b] } => write!(f, "points {a} and {b} lie in one place"),
            Self::Unbounded => f.write_str("the labels fit at every scale"),
            Self::Search(error) => error.fmt(f),
            Self::Stopped(bounds) => write!(f, "the heartbeat stopped the search at {bounds}"),
        }
    }
}

crate::problems::solution::problem_error!(Error);
