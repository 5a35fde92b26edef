//! The engine: sorts items at the unknown λ\*, and knows no problem.
//!
//! [`search`] is the state machine. Each turn it has [`select`] find the weighted median of the
//! waiting comparisons in the [`pool`], gets it decided, and hands the comparisons on one side of
//! it to the [`sorter`], whose [`boxes`] or [`network`] go as far as the bracket lets them and
//! leave new ones.
//!
//! Nothing here may panic, so every index is checked. A failed check cannot happen with a
//! comparison that keeps its contract, and is reported as [`SearchError::Inconsistent`].

#![deny(clippy::indexing_slicing)]

mod boxes;
mod bracket;
mod counts;
mod error;
mod insertion;
mod network;
mod options;
mod pool;
mod problem;
mod root;
mod route;
mod scheduler;
mod search;
mod select;
mod sorter;
mod split;
#[cfg(test)]
mod tests;
mod weight;

pub use bracket::{Answer, Bracket};
pub use counts::Counts;
pub use error::{RunError, SearchError};
pub use options::Options;
pub use pool::MAX_ITEMS;
pub(crate) use pool::borrow;
pub use problem::Problem;
pub use root::{Comparison, Root};
pub use scheduler::{Boxsort, Schedule, Scheduler};
pub use search::Search;
