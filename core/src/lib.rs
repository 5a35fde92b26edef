//! Finds an optimum exactly from a yes/no test: no `std`, no allocator, no `unsafe`.
//!
//! The test is the *oracle*, and the least value at which it says yes is λ\*. Start with [`solve`](mod@solve). It is a
//! bisection that makes use of whatever else you know, here that λ\* is a fraction:
//!
//! ```
//! use boxsort::{Fraction, solve_exact};
//!
//! // Three machines make 7, 11 and 13 parts an hour. When is an order of 1,000 parts done?
//! let parts = |hours: Fraction| [7, 11, 13].map(|rate| rate * hours.numerator() / hours.denominator());
//! let done = solve_exact().low(0).denominator(13).run(|hours| parts(hours).iter().sum::<i128>() >= 1000)?;
//! assert_eq!(done.value().to_string(), "226/7");
//! # Ok::<(), boxsort::solve::Error>(())
//! ```
//!
//! # Your own problem
//!
//! | if you want | see |
//! |---|---|
//! | λ\* | [`solve`](mod@solve) |
//! | the order of your items at λ\*, or to know how parametric search works | [`engine`], and the ready problems in [`keys`] |
//! | λ\* as well, from such a sort | [`value`] |
//! | to run an algorithm on λ\* without knowing it | [`unknown`] |
//! | to find a mistake in a comparison or an oracle | `check`, with the feature `alloc` |
//!
//! # Solved problems
//!
//! | module | finds | allocator |
//! |---|---|---|
//! | [`lines`] | the zero of the median line | no |
//! | [`theil_sen`] | the median slope of points, with its interval | no |
//! | [`fit`] | the piecewise function of least error | no |
//! | [`frechet`] | the Fréchet distance between two curves | only for the matching |
//! | `label` | the largest scale at which all points can be labelled | yes |
//! | `graphs` | the traversal distance from one graph to another | yes |
//! | `route` | the route on a map that a trip took | yes |
//!
//! Each has a `solve` that takes its input and [`Options`], and returns its result or the module's `Error`. For all but `fit`,
//! that result is a [`Solution`], and there is a `bisect`, the baseline with the same oracle.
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
//! - `num-traits`: the numbers of an [`Unknown`] implement that crate's traits, and can stand on the right of a comparison with a plain number. The compiler
//!   can then no longer infer the type in `x < y.into()` for an `f64` or `i64`.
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

// The paths of these modules' sealed traits show in the released API, so they are declared here and not in their layers.
#[path = "base/arena.rs"]
mod arena;
#[path = "toolkit/linear/mod.rs"]
mod linear;
#[path = "base/number/mod.rs"]
mod number;
#[path = "toolkit/unknown/mod.rs"]
pub mod unknown;
#[path = "toolkit/value/mod.rs"]
pub mod value;

pub use problems::{fit, frechet, lines, theil_sen};
#[cfg(feature = "alloc")]
pub use problems::{graphs, label, route};
#[cfg(feature = "alloc")]
pub use toolkit::check;
pub use toolkit::solve::{solve, solve_exact};
pub use toolkit::{keys, solve};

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
