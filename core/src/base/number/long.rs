//! Whole numbers of 352 bits, for the order of the roots of quadratic keys.

use core::cmp::Ordering;
use core::ops::Neg;

use crate::base::word::wide_product;

/// The largest value is a sum of three products, each of a 65-bit number and two of 131 bits.
const DIGITS: usize = 11;

/// In two's complement, with the lowest digit first. Like the machine's integers it wraps, so its users bound their values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Long([u32; DIGITS]);

impl Long {
    pub const ZERO: Self = Self([0; DIGITS]);

    fn is_negative(&self) -> bool {
        self.0[DIGITS - 1].cast_signed() < 0
    }

    /// Its order against 0.
    pub fn sign(&self) -> Ordering {
        if self.is_negative() { Ordering::Less } else { self.len().cmp(&0) }
    }

    /// The digits up to the last that is not 0.
    fn len(&self) -> usize {
        self.0.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1)
    }

    fn magnitude(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    /// a·b + c·d. It is the only arithmetic, and works in place, since each copy of a number counts against a small stack.
    #[inline(never)]
    pub fn dot([a, b]: [&Self; 2], [c, d]: [&Self; 2]) -> Self {
        let mut sum = Self::ZERO;
        sum.add_product(a, b);
        sum.add_product(c, d);
        sum
    }

    /// The same for numbers that fit a word.
    #[inline(never)]
    pub fn short_dot([a, b]: [i128; 2], [c, d]: [i128; 2]) -> Self {
        Self::dot([&a.into(), &b.into()], [&c.into(), &d.into()])
    }

    /// Long multiplication of the magnitudes, so that small numbers are quick.
    #[inline(never)]
    fn add_product(&mut self, first: &Self, second: &Self) {
        // s − p is −(−s + p).
        let subtracts = first.is_negative() != second.is_negative();
        if subtracts {
            *self = -*self;
        }

        let (first, second) = (first.magnitude(), second.magnitude());
        for (shift, &factor) in first.0.iter().take(first.len()).enumerate() {
            let mut carry = 0;
            for (digit, &other) in self.0.iter_mut().skip(shift).zip(&second.0) {
                carry +=
                    u64::from(*digit) + if other == 0 { 0 } else { wide_product(factor, other) };
                *digit = carry as u32;
                carry >>= 32;
            }
        }

        if subtracts {
            *self = -*self;
        }
    }

    /// The value, within two units in the last place.
    pub fn rounded(self) -> f64 {
        const BASE: f64 = (1u64 << 32) as f64;
        let magnitude = self.magnitude();
        let digits = magnitude.0.iter().take(magnitude.len()).rev();
        let size = digits.fold(0.0, |size, &digit| size * BASE + f64::from(digit));
        if self.is_negative() { -size } else { size }
    }
}

impl From<i128> for Long {
    fn from(mut rest: i128) -> Self {
        let mut long = Self::ZERO;
        for digit in &mut long.0 {
            *digit = rest as u32;
            rest >>= 32;
        }
        long
    }
}

impl Neg for Long {
    type Output = Self;

    fn neg(mut self) -> Self {
        let mut carry = true;
        for digit in &mut self.0 {
            (*digit, carry) = (!*digit).overflowing_add(carry.into());
        }
        self
    }
}
