//! The one exact operation on floats: a·b − c·d, where each factor is a difference of two floats.
//!
//! Multiplied out, that is a sum of eight products of floats, and each of those is a whole number times a
//! power of two. They are added as whole numbers, the greatest power first. That takes no floating point
//! and at most eight steps, whatever the magnitudes, which is what lets a comparison have a fixed price.

use core::cmp::Ordering;

use super::float::{Float, Scaled, Wide};

/// The unrounded difference of two finite numbers: the first less the second.
pub(super) type Difference<F> = [F; 2];

const TERMS: usize = 8;

/// a·b − c·d. The sign is exact, and so are at least 57 bits.
#[inline(never)]
pub(crate) fn cross<F: Float>(
    [a, b]: [Difference<F>; 2],
    [c, d]: [Difference<F>; 2],
) -> Scaled<F::Wide> {
    let mut terms: Terms<F> = Terms { sorted: [Scaled::default(); TERMS], len: 0 };
    terms.insert_product(&a, &b);
    terms.insert_product(&[c[1], c[0]], &d);
    terms.sum()
}

/// Products that are not zero, by falling exponent.
struct Terms<F: Float> {
    sorted: [Scaled<F::Wide>; TERMS],
    len: usize,
}

impl<F: Float> Terms<F> {
    #[inline(never)]
    fn insert_product(&mut self, &[a, less_a]: &Difference<F>, &[b, less_b]: &Difference<F>) {
        self.insert(a, b);
        self.insert(-a, less_b);
        self.insert(-less_a, b);
        self.insert(less_a, less_b);
    }

    #[inline(never)]
    fn insert(&mut self, first: F, second: F) {
        let term = first.product(second);
        if term.digits == F::Wide::default() {
            return;
        }

        // No index reaches `TERMS`. The remainders show that to the compiler.
        let mut hole = self.len;
        while hole > 0 && self.sorted[(hole - 1) % TERMS].exponent < term.exponent {
            self.sorted[hole % TERMS] = self.sorted[(hole - 1) % TERMS];
            hole -= 1;
        }
        self.sorted[hole % TERMS] = term;
        self.len += 1;
    }

    /// The sum is shifted left to meet each term, which is exact, for as long as it has room. Once it has none,
    /// it is over 2¹⁰ times all later terms together, so they cannot change its sign. They are then shifted
    /// right instead, and each loses less than 1 in a sum of over 2⁶⁰.
    #[inline(never)]
    fn sum(&self) -> Scaled<F::Wide> {
        /// One bit is the sign, and one takes the carries.
        const RESERVED: u32 = 2;

        let mut sum = Scaled::<F::Wide>::default();
        for term in self.sorted.get(..self.len).unwrap_or_default() {
            if sum.digits == F::Wide::default() {
                sum = *term;
                continue;
            }

            let gap = (sum.exponent - term.exponent) as u32;
            let left = gap.min(sum.digits.spare_bits().saturating_sub(RESERVED));
            let right = (gap - left).min(F::Wide::BITS - 1);
            sum.exponent -= left as i32;
            sum.digits = sum.digits << left;
            sum.digits += term.digits >> right;
        }
        sum
    }
}

impl<W: Wide> Scaled<W> {
    pub(super) fn sign(self) -> Ordering {
        self.digits.cmp(&W::default())
    }

    /// It must be 0 or have the size of a normal `f64`, as sums of products of numbers in range do.
    pub(crate) fn rounded(self) -> f64 {
        if self.sign().is_eq() {
            return 0.0;
        }
        let scale = i64::from(self.exponent) << (f64::MANTISSA_DIGITS - 1);
        f64::from_bits(self.digits.rounded().to_bits().wrapping_add_signed(scale))
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use num_traits::{Signed, Zero};

    use super::*;
    use crate::base::random::Random;

    fn exact(number: impl Into<f64>) -> BigRational {
        BigRational::from_float(number.into()).unwrap()
    }

    /// Draws from few numbers, so that terms cancel often, at every distance in size.
    fn check<F: Float>(mut draw: impl FnMut(&mut Random) -> F) {
        let mut random = Random::new(3);
        for _ in 0..3000 {
            let few = [(); 3].map(|()| draw(&mut random));
            let factors = [(); 4].map(|()| [(); 2].map(|()| few[random.below(3)]));
            let [a, b, c, d] = factors.map(|[a, b]| exact(a) - exact(b));
            let wanted = a * b - c * d;

            let [a, b, c, d] = factors;
            let found = cross([a, b], [c, d]);
            assert_eq!(found.sign(), wanted.cmp(&BigRational::zero()), "{factors:?}");
            let error = (exact(found.rounded()) - &wanted).abs();
            assert!(error <= wanted.abs() * exact(0.6 * f64::EPSILON), "{factors:?}");
        }
    }

    #[test]
    fn agrees_with_fractions_for_every_size_of_f32() {
        let sign = |random: &mut Random| [1.0, -1.0][random.below(2)];
        check(|random| f32::from_bits(random.below(0x7f80_0000) as u32) * sign(random));
        check(|random| f32::from_bits(random.below(1 << 24) as u32) * sign(random));
        check(|random| f32::from_bits(0x3f7f_fffe + random.below(5) as u32));
        check(|random| [0.0, f32::MAX, f32::MIN, 1e-45, 1.0][random.below(5)]);
    }

    #[test]
    fn agrees_with_fractions_for_every_size_of_f64() {
        for binades in [2, 70, 790] {
            check(|random| {
                let digits = 1.0 / (1 + random.below(999)) as f64 - 0.002;
                libm::ldexp(digits, random.below(binades) as i32 - binades as i32 / 2)
            });
        }
    }
}
