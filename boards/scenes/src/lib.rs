//! What each program works on, and a check of its answer that does not use boxsort's algorithms.
//!
//! The boards and the desktop both build this, so that they solve the same input.

#![no_std]

pub mod clock;
pub mod drive;
pub mod hard;
pub mod hook;
pub mod lines;
pub mod sensor;
pub mod signal;

/// The seed of every input and every search.
pub const SEED: u64 = 2013;

/// Marsaglia's xorshift, for inputs.
struct Noise(u32);

impl Noise {
    /// Hides the seed from the compiler, so that nothing is worked out before run time.
    fn new() -> Self {
        Self(core::hint::black_box(SEED as u32))
    }

    /// A number from −2ᵇⁱᵗˢ to just below 2ᵇⁱᵗˢ.
    fn signed(&mut self, bits: u32) -> i32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0.cast_signed() >> (31 - bits)
    }
}
