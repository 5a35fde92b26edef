//! The ready problems for keys that are linear in λ.

#![deny(clippy::indexing_slicing)]

pub(crate) mod crossing;
mod envelope;
mod keys;
mod wide;

pub use crossing::Crossing;
pub use envelope::Envelope;
pub use keys::{Linear, LinearKeys};
pub use wide::WideLinear;
