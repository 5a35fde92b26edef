//! The usual prices of work, in rough instructions of a small core.

/// Moving or counting one element.
pub const STEP: u32 = 64;
/// An exact test on one element. With software floats it may take twice as long.
pub const TEST: u32 = 2048;
/// A comparison. Nothing is known of its cost, so on bare metal each has a beat of its own.
pub const COMPARISON: u32 = 4096;
