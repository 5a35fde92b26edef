//! Goodrich and Pszona's weights, as powers of two. "The paper" is theirs, throughout the engine.
//!
//! A settled comparison passes at most half of its weight to those that it sets going. A turn
//! settles half of the waiting weight, so it removes a quarter. A comparison's *depth* is the length of the chain of
//! comparisons that had to be settled before it could start. At depth j it weighs at least 4⁻ʲ, and depths are
//! O(log n) with high probability, so O(log n) turns leave none.
//!
//! A comparison with up to r roots counts as a chain of r comparisons.

use bytemuck::{Pod, Zeroable};

use crate::base::fault::Fault;

/// The weight 2⁻ᵉ, stored as e.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(super) struct Weight(pub u16);

impl Weight {
    pub const ONE: Self = Self(0);
    /// Lighter than any comparison.
    pub const NONE: Self = Self(u16::MAX);

    /// Boxes that shrink as random pivots make them stay far from this exponent: 2²⁸ items with 16
    /// roots a comparison reach about 1,200. Boxes that do not shrink reach it within O(log n)
    /// passes over the items, which bounds the time that a lying comparison can take.
    const LIGHTEST: u16 = 4095;

    /// This weight divided by 2 to the `halvings`. No box starts that is light enough to overflow.
    pub fn halved(self, halvings: u32) -> Self {
        Self(self.0.wrapping_add(halvings as u16))
    }

    /// For a box of `len` items whose pairs weigh w: its first routing comparisons' w/2n².
    #[inline(always)]
    pub fn of_routing(self, len: usize, roots: u8) -> Self {
        self.halved(2 * ceil_log2(len) + u32::from(roots))
    }

    /// For the same box: the w/4n^4.5 of its children's pairs.
    pub fn of_children(self, len: usize, pivots: usize, roots: u8) -> Self {
        let levels = ceil_log2(pivots + 1);
        let routed = self.of_routing(len, roots).halved(levels * u32::from(roots));
        routed.halved(2 * ceil_log2(len) + 1)
    }

    /// Whether this weighs more than another.
    #[inline(always)]
    pub fn outweighs(self, other: Self) -> bool {
        self.0 < other.0
    }

    /// This weight, if a box that has it may start.
    pub fn checked(self) -> Result<Self, Fault> {
        if self.0 <= Self::LIGHTEST { Ok(self) } else { Err(Fault::Inconsistent) }
    }

    /// This weight in units of 2⁻³¹ of a heavier one. What rounds to zero adds up to less than an
    /// eighth of the heaviest comparison even for 2²⁸ of them.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn relative_to(self, heaviest: Self) -> u64 {
        (1u32 << 31).checked_shr(self.0.wrapping_sub(heaviest.0).into()).unwrap_or(0).into()
    }
}

/// ⌈log₂ n⌉, and 0 for 0.
pub(super) const fn ceil_log2(n: usize) -> u32 {
    // The smallest cores have no instruction for it, and the compiler's routine takes 108 bytes.
    if cfg!(target_os = "none") {
        let mut rest = n.saturating_sub(1);
        let mut bits = 0;
        while rest > 0 {
            rest /= 2;
            bits += 1;
        }
        return bits;
    }
    usize::BITS - n.saturating_sub(1).leading_zeros()
}
