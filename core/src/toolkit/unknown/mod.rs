//! λ\* as a number: Megiddo's first idea, which needs no sort.
//!
//! Any algorithm that adds, scales and compares can be run on numbers a + b·λ\*, if it is generic in its numbers. Each
//! comparison has a root, which an [`Unknown`] places against λ\*, from what it knows or by an oracle call.

#![deny(clippy::indexing_slicing)]

mod affine;
mod coefficient;
mod error;
mod judge;
mod locator;
mod operators;
#[cfg(feature = "num-traits")]
mod traits;

pub use affine::Affine;
pub use coefficient::Coefficient;
pub use error::UnknownError;
pub use judge::Unknown;
