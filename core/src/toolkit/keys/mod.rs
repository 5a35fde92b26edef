//! Ready problems for keys that are linear in λ, so that only the oracle is left to write.

#![deny(clippy::indexing_slicing)]

pub(crate) mod crossing;
mod envelope;
mod linear;
mod wide;

pub use crossing::Crossing;
pub use envelope::Envelope;
pub use linear::{Linear, LinearKeys};
pub use wide::WideLinear;
