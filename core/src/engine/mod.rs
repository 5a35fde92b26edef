//! The engine: sorts items at the unknown λ\*, and knows no problem.
//!
//! [`search`] is the public face of a [`sorter`]. Each [`turn`] has [`select`] find the weighted median
//! of the waiting comparisons in the [`pool`], gets it decided, and settles one side of it. Then the
//! [`boxes`] or the [`network`] go as far as the bracket lets them, and leave new comparisons.
//!
//! All work in progress is data, in the [`job`], so a heartbeat can stop it at any step.
//!
//! The attributes for `target_os = "none"` are those that measured smallest on a Cortex-M0.
//!
//! Nothing here may panic, so every index is checked. A failed check cannot happen with a
//! comparison that keeps its contract, and is reported as [`SearchError::Inconsistent`].

#![deny(clippy::indexing_slicing)]

mod batch;
mod boxes;
mod bracket;
mod candidates;
mod counts;
mod error;
mod insertion;
mod inversions;
mod job;
mod network;
mod options;
mod pool;
mod problem;
mod root;
mod route;
mod sampling;
mod scheduler;
mod search;
mod select;
mod sorter;
mod spans;
mod split;
#[cfg(test)]
mod tests;
mod turn;
mod weight;

pub use bracket::{Answer, Bracket};
pub use candidates::Candidates;
pub use counts::Counts;
pub(crate) use error::{Checked, Fault};
pub use error::{RunError, SearchError};
pub use options::Options;
pub use pool::MAX_ITEMS;
pub(crate) use pool::borrow;
pub use problem::Problem;
pub use root::{Comparison, Root};
pub use scheduler::{Beating, Boxsort, Ranked, Schedule, Scheduler};
pub use search::Search;
