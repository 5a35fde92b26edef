//! Seeded randomness that is the same on every target.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use crate::base::word::wide_product;

/// The 32-bit xoshiro, which needs no wide arithmetic on a microcontroller.
#[derive(Clone, Debug)]
pub(crate) struct Random(Xoshiro128PlusPlus);

impl Random {
    #[inline]
    pub fn new(seed: u64) -> Self {
        // Twelve steps spread each bit of the seed over the state, with no wide products.
        let state = u128::from(seed) << 64 | 0x9e37_79b9_7f4a_7c15;
        let mut generator = Xoshiro128PlusPlus::from_seed(state.to_le_bytes());
        for _ in 0..12 {
            generator.next_u32();
        }
        Self(generator)
    }

    /// A number in `0..bound`, for a `bound` that fits 32 bits.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        (wide_product(self.0.next_u32(), bound as u32) >> 32) as usize
    }
}
