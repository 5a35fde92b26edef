//! Seeded randomness that is the same on every target.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

/// The 32-bit xoshiro, which needs no wide arithmetic on a microcontroller.
#[derive(Clone, Debug)]
pub(crate) struct Random(Xoshiro128PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro128PlusPlus::seed_from_u64(seed))
    }

    /// A number in `0..bound`, for a `bound` that fits 32 bits.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * u64::from(bound as u32)) >> 32) as usize
    }
}
