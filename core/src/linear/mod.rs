//! Ready problems for keys that are linear in λ, so that only the oracle is left to write.

#![deny(clippy::indexing_slicing)]

mod envelope;
mod keys;
mod wide;

pub use envelope::Envelope;
pub use keys::{Linear, LinearKeys};
pub use wide::WideLinear;
