//! Parametric search, made practical: no `std`, no allocator, no `unsafe`.
//!
//! Parametric search finds an optimum λ\* exactly from an *oracle* that says on which side of λ\* a
//! value lies. It sorts *items* whose order depends on λ, at the unknown λ\*. Each comparison that
//! the *bracket* around λ\* does not decide has a *root*, and the oracle is asked about the weighted
//! median of the waiting roots. With boxsort as the sort this takes O(log n) oracle calls, as
//! Goodrich and Pszona showed in "Cole's Parametric Search Technique Made Practical" (CCCG 2013).
//!
//! # Solved problems
//!
//! | module | finds | allocator |
//! |---|---|---|
//! | [`lines`] | the zero of the median line | no |
//! | [`theil_sen`] | the median slope of points, with its interval | no |
//! | [`frechet`] | the Fréchet distance between two curves | only for the matching |
//! | `label` | the largest scale at which all points can be labelled | yes |
//! | `graphs` | the traversal distance from one graph to another | yes |
//! | `route` | the route on a map that a trip took | yes |
//!
//! Each has a `solve` that takes its input and [`Options`], and returns a [`Solution`] or the
//! module's `Error`; and a `bisect`, the baseline with the same oracle.
//!
//! # Your own problem
//!
//! Implement [`Problem`]: an item, a [`Root`], and a comparison that gives an order or a root. A
//! [`Search`] sorts the items and asks you for an [`Answer`] at each root that it cannot place. It
//! ends with a [`Bracket`] in which the order of the items does not change, and [`Search::solve`] goes on
//! to λ\* itself. [`Options`] pick the seed and the [`Scheduler`].
//!
//! For keys a + b·λ, [`Linear`] is the problem, and only the oracle is left to write.
//! [`Search::select`], [`Envelope`] and [`Candidates`] do less than a sort. [`Unknown`] needs no items at all: it
//! runs your own algorithm on λ\* as a number. The `check` module finds mistakes.
//!
//! # Time
//!
//! A [`Heartbeat`] is called after a bounded amount of work, and may stop any solver or search.
//!
//! # Memory
//!
//! The caller lends an [`Arena`] of [`Slot`]s, and a `const fn` gives its size. Nothing recurses.
//! The problems that need an allocator take no arena.
//!
//! # Features
//!
//! - `alloc`: the problems that need an allocator, and a `Vec<Slot>` as an arena that grows.
//! - `defmt`: results and errors implement `defmt::Format`.
//!
//! # Stability
//!
//! What these pages show keeps working. The items of a sealed trait that they do not show are not
//! part of that promise, and neither are the counts that a seed gives.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
#[macro_use]
extern crate std;

// The tests that set thresholds are inside the crate, and share their helpers with those outside.
#[cfg(test)]
extern crate self as boxsort;
#[cfg(test)]
#[path = "../tests/library/common.rs"]
#[allow(dead_code, reason = "the tests outside use the rest")]
mod common;

// The layers, from the bottom, are `base`, `engine`, `toolkit` and `problems`. Each uses only those below it.
mod base;
pub mod engine;
mod problems;
mod toolkit;

pub use problems::{frechet, lines, theil_sen};
#[cfg(feature = "alloc")]
pub use problems::{graphs, label, route};
#[cfg(feature = "alloc")]
pub use toolkit::check;
pub use toolkit::{keys, unknown, value};

pub use base::arena::{Arena, Slot, StaticArena};
pub use base::fraction::Fraction;
pub use base::heartbeat::{Bounds, Heartbeat, Progress};
pub use base::number::Coordinate;
pub use problems::solution::Solution;

// Each of these has its page in a module, and is named here too.
#[doc(no_inline)]
pub use engine::{
    Answer, Beating, Boxsort, Bracket, Candidates, Comparison, Counts, MAX_ITEMS, Options, Problem,
    Ranked, Root, RunError, Schedule, Scheduler, Search, SearchError,
};
#[doc(no_inline)]
pub use keys::{Crossing, Envelope, Linear, LinearKeys, WideLinear};
#[doc(no_inline)]
pub use unknown::{Affine, Coefficient, Unknown, UnknownError};
#[doc(no_inline)]
pub use value::{Confirmation, Inquiry, Numeric, Optimum, Value, ValueSearch, bisect};
