//! Products, division and square roots of whole numbers, which cannot panic and take little flash.

use core::ops::{BitOr, Shl, Shr, Sub};

pub(crate) trait Word:
    Copy
    + Ord
    + From<bool>
    + Sub<Output = Self>
    + BitOr<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// The quotient and the remainder; for a divisor of 0, 0 and the dividend. `tick` is called for
    /// each bit of a long division.
    fn divide(self, divisor: Self, tick: &dyn Fn()) -> (Self, Self);
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Word for $word {
            #[inline]
            fn divide(self, divisor: Self, tick: &dyn Fn()) -> (Self, Self) {
                // The compiler's routines take 400 to 3,000 bytes on a Cortex-M0.
                if cfg!(target_os = "none") {
                    return long_division(self, divisor, tick);
                }
                self.checked_div(divisor).map_or((0, self), |quotient| (quotient, self % divisor))
            }
        }
    )*};
}
words!(u32 u64 u128);

#[inline(never)]
fn long_division<W: Word>(mut rest: W, mut divisor: W, tick: &dyn Fn()) -> (W, W) {
    let (mut quotient, mut bits) = (W::from(false), u32::from(divisor != W::from(false)));
    while bits > 0 && divisor <= rest >> 1 {
        tick();
        (divisor, bits) = (divisor << 1, bits + 1);
    }
    for _ in 0..bits {
        tick();
        quotient = quotient << 1 | W::from(rest >= divisor);
        rest = if rest >= divisor { rest - divisor } else { rest };
        divisor = divisor >> 1;
    }
    (quotient, rest)
}

/// Two numbers without their common factor.
pub(crate) fn lowest_terms<W: Word>(top: W, bottom: W, tick: &dyn Fn()) -> (W, W) {
    let (mut divisor, mut rest) = (top, bottom);
    while rest != W::from(false) {
        (divisor, rest) = (rest, divisor.divide(rest, tick).1);
    }
    (top.divide(divisor, tick).0, bottom.divide(divisor, tick).0)
}

/// ⌊√n⌋, for an n that fits 32 bits.
pub(crate) const fn square_root(n: usize) -> usize {
    let (mut root, mut bit) = (0, 1 << 15);
    while bit > 0 {
        root |= if (root | bit) * (root | bit) <= n { bit } else { 0 };
        bit /= 2;
    }
    root
}

/// The whole product of two words.
#[inline]
pub(crate) fn wide_product(a: u32, b: u32) -> u64 {
    // The Arm cores that lack atomics, such as the Cortex-M0, also lack an instruction for it. The compiler's
    // routine multiplies 64 bits by 64, and takes twice as long as this.
    if cfg!(all(target_arch = "arm", not(target_has_atomic = "32"))) {
        product_by_halves(a, b)
    } else {
        u64::from(a) * u64::from(b)
    }
}

/// Long multiplication with digits of 16 bits.
#[inline(never)]
fn product_by_halves(a: u32, b: u32) -> u64 {
    let (a_high, a_low) = (a >> 16, a & 0xFFFF);
    let (b_high, b_low) = (b >> 16, b & 0xFFFF);

    let outer = u64::from(a_high * b_high) << 32 | u64::from(a_low * b_low);
    let cross = u64::from(a_high * b_low) + u64::from(a_low * b_high);
    outer + (cross << 16)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn agrees_with_the_processor() {
        let mut random = Random::new(1);
        let mut draw =
            || (u64::MAX - random.below(1 << 30) as u64 * 0x1_2345_6789) >> random.below(64);
        for (a, b) in (0..9000).map(|_| (draw(), draw())).chain([(u64::MAX, 1), (0, 5), (7, 0)]) {
            assert_eq!(long_division(a, b, &|| ()), a.divide(b, &|| ()));
            let (first, second) = (a as u32, b as u32);
            assert_eq!(product_by_halves(first, second), u64::from(first) * u64::from(second));
            assert_eq!(square_root(a as u32 as usize), (a as u32 as usize).isqrt());
        }
    }
}
