//! Products, division and square roots of whole numbers, which cannot panic and take little flash.

use core::ops::{BitAnd, BitOr, Shl, Shr, Sub};

/// Small cores cannot divide wide numbers, and the compiler's routines for it take 400 to 3,000 bytes on a
/// Cortex-M0. So on bare metal the work is done a bit at a time.
const IS_BITWISE: bool = cfg!(target_os = "none");

pub(crate) trait Word:
    Copy
    + Ord
    + From<bool>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// The most that the work on one bit costs.
    const BIT_COST: u32 = 6 * size_of::<Self>() as u32;

    /// The quotient and the remainder by the processor; for a divisor of 0, 0 and the dividend.
    fn divide(self, divisor: Self) -> (Self, Self);
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Word for $word {
            #[inline]
            fn divide(self, divisor: Self) -> (Self, Self) {
                self.checked_div(divisor).map_or((0, self), |quotient| (quotient, self % divisor))
            }
        }
    )*};
}
words!(u32 u64 u128);

/// The quotient, rounded down; for a divisor of 0, 0. `pay` is told the cost of each piece of work.
#[inline]
pub(crate) fn quotient<W: Word>(dividend: W, divisor: W, pay: &dyn Fn(u32)) -> W {
    if IS_BITWISE { long_division(dividend, divisor, pay) } else { dividend.divide(divisor).0 }
}

#[inline(never)]
fn long_division<W: Word>(mut rest: W, mut divisor: W, pay: &dyn Fn(u32)) -> W {
    let mut bits = u32::from(divisor != W::from(false));
    while bits > 0 && divisor <= rest >> 1 {
        pay(W::BIT_COST);
        divisor = divisor << 1;
        bits += 1;
    }

    let mut quotient = W::from(false);
    for _ in 0..bits {
        pay(W::BIT_COST);
        let fits = rest >= divisor;
        quotient = quotient << 1 | W::from(fits);
        rest = if fits { rest - divisor } else { rest };
        divisor = divisor >> 1;
    }
    quotient
}

/// Two numbers without their common factor. `bottom` is not 0.
pub(crate) fn lowest_terms<W: Word>(top: W, bottom: W, pay: &dyn Fn(u32)) -> (W, W) {
    if IS_BITWISE {
        return lowest_terms_by_bits(top, bottom, pay);
    }
    let (mut factor, mut rest) = (top, bottom);
    while rest != W::from(false) {
        (factor, rest) = (rest, factor.divide(rest).1);
    }
    (top.divide(factor).0, bottom.divide(factor).0)
}

/// Stein's algorithm, which needs a third of the instructions that Euclid's takes with long division.
fn lowest_terms_by_bits<W: Word>(mut top: W, mut bottom: W, pay: &dyn Fn(u32)) -> (W, W) {
    let (zero, one) = (W::from(false), W::from(true));
    let is_even = |word: W| word & one == zero;
    let width = 8 * size_of::<W>() as u32;

    pay(width * W::BIT_COST / 4);
    while is_even(top | bottom) && bottom != zero {
        top = top >> 1;
        bottom = bottom >> 1;
    }

    // `factor` stays odd, and the two keep their common factor. Each round takes a bit off one of them.
    let (mut factor, mut rest) = if is_even(top) { (bottom, top) } else { (top, bottom) };
    for round in 0..2 * width {
        if rest == zero {
            break;
        }
        if round % 16 == 0 {
            pay(16 * W::BIT_COST);
        }
        if !is_even(rest) {
            if rest < factor {
                core::mem::swap(&mut factor, &mut rest);
            }
            rest = rest - factor;
        }
        rest = rest >> 1;
    }

    if factor == one {
        return (top, bottom);
    }
    (long_division(top, factor, pay), long_division(bottom, factor, pay))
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

/// The whole product of two double words.
#[inline]
pub(crate) fn long_product(a: u64, b: u64) -> u128 {
    if cfg!(target_pointer_width = "64") {
        u128::from(a) * u128::from(b)
    } else {
        product_by_words(a, b)
    }
}

/// The upper and the lower half of the product of two `u128`.
pub(crate) fn longest_product(a: u128, b: u128) -> (u128, u128) {
    let (a_high, a_low) = ((a >> 64) as u64, a as u64);
    let (b_high, b_low) = ((b >> 64) as u64, b as u64);
    let lowest = long_product(a_low, b_low);
    if a_high == 0 && b_high == 0 {
        return (0, lowest);
    }

    const LOW: u128 = u64::MAX as u128;
    let first = long_product(a_high, b_low) + (lowest >> 64);
    let second = long_product(a_low, b_high) + (first & LOW);
    (long_product(a_high, b_high) + (first >> 64) + (second >> 64), second << 64 | (lowest & LOW))
}

/// Long multiplication with digits of 32 bits. The compiler's routine multiplies 128 bits by 128.
fn product_by_words(a: u64, b: u64) -> u128 {
    let (a_high, a_low) = ((a >> 32) as u32, a as u32);
    let (b_high, b_low) = ((b >> 32) as u32, b as u32);
    let product = |a, b| u128::from(wide_product(a, b));

    let outer = product(a_high, b_high) << 64 | product(a_low, b_low);
    outer + ((product(a_high, b_low) + product(a_low, b_high)) << 32)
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
    use crate::base::random::Random;

    #[test]
    fn agrees_with_the_processor() {
        let mut random = Random::new(1);
        let mut draw =
            || (u64::MAX - random.below(1 << 30) as u64 * 0x1_2345_6789) >> random.below(64);
        for (a, b) in (0..9000).map(|_| (draw(), draw())).chain([(u64::MAX, 1), (0, 5), (7, 0)]) {
            assert_eq!(long_division(a, b, &|_| ()), a.divide(b).0);
            assert_eq!(product_by_words(a, b), u128::from(a) * u128::from(b));
            for (top, bottom) in [(a, b.max(1)), (a / 60 * 60, (b / 84 * 84).max(84))] {
                let wanted = lowest_terms(top, bottom, &|_| ());
                assert_eq!(lowest_terms_by_bits(top, bottom, &|_| ()), wanted);
            }
            let (first, second) = (a as u32, b as u32);
            assert_eq!(product_by_halves(first, second), u64::from(first) * u64::from(second));
            assert_eq!(square_root(a as u32 as usize), (a as u32 as usize).isqrt());
        }
    }
}
