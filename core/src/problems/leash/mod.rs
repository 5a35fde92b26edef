//! The search for the shortest leash, under the Fréchet distance and both matchings.
//!
//! Two walkers are joined by a *leash*. The *free space* is the pairs of places that it spans, and a
//! [`Problem`] asks for some way through that. A longer leash only frees more, so there is a shortest
//! one that *passes*. It is the *opening* of a critical *event*: the leash at which a passage through
//! the free space opens.
//!
//! A problem brings its decision and its events, and turns the last event into its witness. All else
//! is here:
//!
//! | file | holds |
//! |---|---|
//! | `problem` | what a problem brings |
//! | `search` | the search, with its invariants |
//! | `bracket`, `closed` | what it knows: two leashes, and the events that the latest no found closed |
//! | `rounding` | the error of a decision, and every tolerance that follows from it |
//! | `thresholds` | the sizes at which a method changes |
//! | `segment`, `network` | distances from one edge, and from the edges of a graph |
//! | `passage`, `window`, `ends` | for walkers that may not go back: the events, the relaxations, and the sort |

mod bracket;
mod closed;
mod ends;
#[cfg(feature = "alloc")]
mod network;
mod passage;
mod problem;
mod rounding;
mod search;
mod segment;
mod thresholds;
#[cfg(test)]
pub(crate) mod trying;
mod window;

pub(crate) use bracket::LeashBracket;
pub(crate) use closed::{KEPT, Rings};
pub(crate) use ends::EndSorter;
#[cfg(feature = "alloc")]
pub(crate) use network::Network;
pub(crate) use passage::{Meeting, NOBODY, Passage};
pub(crate) use problem::{Problem, Scope, Trial, Verdict};
pub(crate) use rounding::Rounding;
pub(crate) use search::{Found, Search};
#[cfg(feature = "alloc")]
pub(crate) use segment::Stretch;
pub(crate) use segment::{Foot, Segment};
pub(crate) use thresholds::Thresholds;
pub(crate) use window::Windows;
