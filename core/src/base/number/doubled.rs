//! Arithmetic in twice the precision of `f64`, after Dekker (1971). Where that type is in hardware, this
//! settles near ties several times as fast as [`exact`](super::exact) does.

use core::cmp::Ordering;

use super::exact::Difference;
use super::float::Float;

/// A number as a rounded part and the error of that rounding.
#[derive(Clone, Copy)]
struct Doubled {
    high: f64,
    low: f64,
}

#[inline]
fn difference([a, b]: Difference<f64>) -> Doubled {
    let high = a - b;
    let b_part = a - high;
    Doubled { high, low: (a - (high + b_part)) + (b_part - b) }
}

/// It splits the factors, as not every target has a fused multiply-add.
#[inline]
fn product(a: f64, b: f64) -> Doubled {
    let halves = |x: f64| {
        let scaled = x * 134_217_729.0; // 2²⁷ + 1
        let high = scaled - (scaled - x);
        (high, x - high)
    };
    let (a_high, a_low) = halves(a);
    let (b_high, b_low) = halves(b);

    let high = a * b;
    Doubled { high, low: a_high * b_high - high + a_high * b_low + a_low * b_high + a_low * b_low }
}

/// The exact order of a·b and c·d, unless they agree to about 100 bits and a difference is not a float.
#[inline]
pub(super) fn order_products(factors: [Difference<f64>; 4]) -> Option<Ordering> {
    let [a, b, c, d] = factors.map(difference);
    let left = product(a.high, b.high);
    let right = product(c.high, d.high);
    if [a, b, c, d].iter().all(|factor| factor.low == 0.0) {
        return Some(left.high.order_with(right.high).then(left.low.order_with(right.low)));
    }

    // What is left out, and each rounding here, is at most a few ε² of the products.
    let rest = |x: Doubled, y: Doubled| x.high * y.low + x.low * y.high;
    let gap = (left.high - right.high) + ((left.low - right.low) + (rest(a, b) - rest(c, d)));
    let doubt = 32.0 * f64::EPSILON * f64::EPSILON * left.high.abs();
    (gap.abs() > doubt).then(|| gap.order_with(0.0))
}
