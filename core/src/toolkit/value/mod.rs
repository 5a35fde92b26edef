//! From a bracket to λ\* itself.
//!
//! A search ends with two roots, and no root between them. λ\* may be either: a yes/no oracle counts it to
//! one side, and rounding can turn the answer at a root. It may also be an end that the caller gave, or lie
//! strictly between. A [`Confirmation`] finds out which, and a [`ValueSearch`] is a search with one at its end.

#![deny(clippy::indexing_slicing)]

mod bisection;
mod confirmation;
mod inquiry;
mod number;
mod optimum;
mod probes;
mod search;

pub use bisection::bisect;
pub(crate) use bisection::{midway, try_bisect};
pub use confirmation::Confirmation;
pub use inquiry::Inquiry;
pub(crate) use inquiry::sealed::Batches;
pub(crate) use number::USUAL_DENOMINATOR;
#[cfg(feature = "alloc")]
pub(crate) use number::sealed::Probed;
pub(crate) use number::sealed::Rounded;
pub use number::{Numeric, Value};
pub use optimum::Optimum;
pub(crate) use probes::{Noise, Probes, Side};
pub use search::ValueSearch;
