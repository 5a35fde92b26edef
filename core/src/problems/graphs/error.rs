//! Why a graph matching has no result.

use core::fmt;

use crate::{Bounds, SearchError};

/// The most pairs of an edge of H and an edge of G that a decision holds at once: 2²⁴. Each takes
/// under 60 bytes, and stands for a whole stretch of H or for 64 neighbouring pairs. Without narrowing, every pair counts.
pub const MAX_CELLS: usize = 1 << 24;

/// Why there is no result. Graph 0 is H, and graph 1 is G.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format), defmt(bound(SearchError: defmt::Format)))]
#[non_exhaustive]
pub enum Error {
    /// A graph has no edges. A single point is an edge with equal ends.
    #[non_exhaustive]
    Empty {
        /// The graph.
        graph: usize,
    },
    /// An edge has a coordinate that is not finite or is over 1e60 in size, or one that is not 0
    /// while all are under 1e-60.
    #[non_exhaustive]
    OutOfRange {
        /// The graph.
        graph: usize,
        /// The edge's index.
        index: usize,
    },
    /// More than [`MAX_CELLS`] pairs of edges have to be held at once, or
    /// more than there is memory for.
    TooManyCells,
    /// The search could not start, or one of its own checks failed.
    Search(SearchError),
    /// The [`Heartbeat`](crate::Heartbeat) said stop. The distance lies within these bounds.
    Stopped(Bounds),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |graph: &usize| if *graph == 0 { 'H' } else { 'G' };
        match self {
            Self::Empty { graph } => write!(f, "graph {} has no edges", name(graph)),
            Self::OutOfRange { graph, index } => {
                write!(f, "edge {index} of graph {} has a coordinate out of range", name(graph))
            }
            Self::TooManyCells => f.write_str(
                "more than 2^24 pairs of edges have to be held at once, or more than fit in memory",
            ),
            Self::Search(error) => error.fmt(f),
            Self::Stopped(bounds) => write!(f, "the heartbeat stopped the search at {bounds}"),
        }
    }
}

crate::problems::solution::problem_error!(Error);
