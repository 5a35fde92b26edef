//! Exact ratios of 16-bit integers, with products of 32 bits only, which a Cortex-M0 makes in one instruction.

use core::cmp::Ordering;

use bytemuck::{Pod, Zeroable};

use super::{mean_line::mean_line, sealed::Ratio};
use crate::Fraction;
use crate::base::heartbeat::End;

/// A ratio of two differences, not reduced. Each is under 2¹⁶ in size, and `bottom` is positive.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct ShortRatio {
    top: i32,
    bottom: i32,
}

/// The order of a·b and c·d, for factors under 2¹⁶ in size, of which b and d are positive.
///
/// A product needs 33 bits. But the first factors give the signs, and two products of one sign have the same
/// highest bit, so their lowest 32 bits decide.
#[inline(always)]
fn order_products([a, b]: [i32; 2], [c, d]: [i32; 2]) -> Ordering {
    debug_assert!(b > 0 && d > 0);
    if (a ^ c) < 0 {
        return if a < 0 { Ordering::Less } else { Ordering::Greater };
    }
    a.wrapping_mul(b).cast_unsigned().cmp(&c.wrapping_mul(d).cast_unsigned())
}

#[inline(always)]
fn difference<T: Into<i32>>([a, b]: [T; 2]) -> i32 {
    a.into() - b.into()
}

impl<T: Copy + Into<i32>> Ratio<T> for ShortRatio {
    type Quotient = Fraction;

    #[inline(always)]
    fn new(top: [T; 2], bottom: [T; 2]) -> Self {
        let (top, bottom) = (difference(top), difference(bottom));
        if bottom < 0 { Self { top: -top, bottom: -bottom } } else { Self { top, bottom } }
    }

    #[inline(always)]
    fn order(&self, other: &Self) -> Ordering {
        order_products([self.top, other.bottom], [other.top, self.bottom])
    }

    #[inline(always)]
    fn negated(self) -> Self {
        Self { top: -self.top, ..self }
    }

    #[inline(always)]
    fn sign(&self, slope: [T; 2], intercept: [T; 2]) -> Ordering {
        let (slope, intercept) = (difference(slope), difference(intercept));
        if cfg!(target_pointer_width = "64") {
            // Where wide products are cheap, they save the unpredictable branches on signs.
            let height = i64::from(slope) * i64::from(self.top);
            return height.cmp(&(i64::from(-intercept) * i64::from(self.bottom)));
        }
        narrow_sign(self, slope, intercept)
    }

    fn value(&self) -> Fraction {
        Fraction::of_words(self.top < 0, self.top.unsigned_abs(), self.bottom.cast_unsigned())
    }

    fn end(&self, _: bool) -> End {
        let (top, bottom) = (self.top.unsigned_abs(), self.bottom.cast_unsigned());
        End::Ratio { is_negative: self.top < 0, top, bottom }
    }

    fn mean_line(slopes: &[Self; 2], [x, y]: [[T; 2]; 2], pay: &dyn Fn(u32)) -> [Fraction; 2] {
        let parts = |ratio: &Self| [i64::from(ratio.top), i64::from(ratio.bottom)];
        let sum = |[a, b]: [T; 2]| i64::from(a.into() + b.into());
        mean_line!(parts(&slopes[0]), parts(&slopes[1]), sum(x), sum(y), pay)
    }

    #[cfg(target_pointer_width = "64")]
    #[inline(always)]
    fn quick_sign(
        slope: [T; 2],
        intercept: [T; 2],
        low: Option<&Self>,
        high: Option<&Self>,
    ) -> Option<Ordering> {
        let (low, high) = (low?.sign(slope, intercept), high?.sign(slope, intercept));
        (low == high).then_some(low)
    }
}

/// The sign of slope·`at` + intercept.
#[inline(always)]
fn narrow_sign(at: &ShortRatio, slope: i32, intercept: i32) -> Ordering {
    let (top, slope) = match slope {
        0 => (0, 1),
        ..0 => (-at.top, -slope),
        _ => (at.top, slope),
    };
    order_products([top, slope], [-intercept, at.bottom])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn narrow_products_give_the_sign_of_wide_ones() {
        let numbers = [-65_535, -65_534, -46_341, -2, -1, 0, 1, 2, 32_768, 46_341, 65_534, 65_535];
        let pairs = || numbers.iter().flat_map(|&a| numbers.map(|b| (a, b)));
        for (top, bottom) in pairs().filter(|&(_, bottom)| bottom > 0) {
            for (slope, intercept) in pairs() {
                let height =
                    i64::from(slope) * i64::from(top) + i64::from(intercept) * i64::from(bottom);
                let found = narrow_sign(&ShortRatio { top, bottom }, slope, intercept);
                assert_eq!(found, height.cmp(&0), "{slope} · {top}/{bottom} + {intercept}");
            }
        }
    }
}
