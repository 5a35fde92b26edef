//! The top layer: the solved problems, and the code that only they share.

mod geometry;
mod leash;
pub(crate) mod solution;

pub mod fit;
pub mod frechet;
#[cfg(feature = "alloc")]
pub mod graphs;
#[cfg(feature = "alloc")]
pub mod label;
pub mod lines;
#[cfg(feature = "alloc")]
pub mod route;
pub mod theil_sen;
