//! The usual prices of work, in rough instructions of a Cortex-M0, which does floats in software.
//!
//! On bare metal the hook is due once a [`COMPARISON`] has been paid for. The bound of 20,000 instructions between
//! two calls follows from two rules for the work after a payment, whatever its input:
//!
//! - If it is priced under a `COMPARISON`, it takes at most twice its price. That is 8,000 before the hook is due.
//! - It never takes over 12,000. So much is one exact comparison of `f64` ratios, or about 15 products of `f64`.

/// Moving or counting one element.
pub const STEP: u32 = 64;
/// A test on one element, such as an exact comparison of `f32` ratios.
pub const TEST: u32 = 2048;
/// A comparison, or any other work that needs a beat of its own.
pub const COMPARISON: u32 = 4096;
