//! The front door: finds the least value at which a yes/no test says yes.
//!
//! The test is the *oracle*, and that least value is λ\*. Told nothing more, [`solve`](fn@solve) is a bisection.
//!
//! ```
//! let root = boxsort::solve().low(0).high(2).run(|x| x * x >= 2.0)?;
//! assert!((root.value() - 2f64.sqrt()).abs() < 2e-9);
//! # Ok::<(), boxsort::solve::Error>(())
//! ```
//!
//! Each thing that you know makes it better:
//!
//! | you know | say | and get |
//! |---|---|---|
//! | where λ\* lies | [`low`](Solve::low), [`high`](Solve::high) | no call outside, and fewer calls |
//! | how near is near enough | [`tolerance`](Solve::tolerance) | log₂(width/tolerance) calls |
//! | that λ\* is a fraction with a small denominator | [`solve_exact`], [`denominator`](Solve::denominator) | that fraction |
//! | that two linear or quadratic *keys* may meet at λ\* | [`keys`](Solve::keys) | that root, in about log₂(pairs) calls |
//! | that k values can be tried at once | [`Solver::ask_batch`] | log₂(k + 1) bits a round, or fewer with noise |
//! | a good next value, as by Newton's method | [`Solver::suggest`] | its speed, and bisection's safety |
//! | that an answer is wrong at times | [`noise`](Solve::noise) | an answer that is right with the confidence that you ask for |
//!
//! # The promise
//!
//! It rests on the oracle alone. The [value](Found::value) lies from [`low`](Found::low), where the oracle has said no,
//! to [`high`](Found::high), where it has said yes; either may also be an end that you gave. The two are within the
//! tolerance of each other. So keys or a denominator that turn out to be wrong cost calls, and not the answer.
//!
//! Nothing here allocates or panics. [`Solve::run`] calls the oracle for you. If its answers come later, from an
//! interrupt or another machine, or if it can fail, [`start`](Solve::start) a [`Solver`] and ask and tell.

// A solver keeps what is known of λ*, and asks `rules` for the next queries. From the bottom:
//
// - `mark`: a value that the oracle is asked about, and why.
// - `floats` and `fractions`: how to cut and probe a bracket of each kind of `number`.
// - `roots`: the crate's engine, as a source of the keys' roots in a bracket.
// - `rules`: which queries a bracket needs, and what the answer is once it needs none.
// - `belief` and `noisy`: what stands in for the bracket when answers may be wrong.

#![deny(clippy::indexing_slicing)]

mod belief;
mod builder;
mod error;
mod floats;
mod found;
mod fractions;
mod key;
mod mark;
mod noisy;
mod number;
mod roots;
mod rules;
mod solver;

pub use builder::{Solve, solve, solve_exact};
pub use error::Error;
pub use found::Found;
pub use key::{Key, arena_len};
pub use number::Number;
pub use roots::MaybeKey;
pub use solver::Solver;
