//! What stands on the engine, for a problem of the user's own.

#[cfg(feature = "alloc")]
pub mod check;
pub mod keys;
mod quadratic;
pub mod solve;

pub(crate) use crate::{linear, value};
