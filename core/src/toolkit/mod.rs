//! What stands on the engine, for a problem of the user's own.

#[cfg(feature = "alloc")]
pub mod check;
pub mod keys;
pub mod unknown;
pub mod value;
