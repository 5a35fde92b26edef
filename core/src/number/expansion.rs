//! Exact sums of products of floats, after Dekker (1971) and Shewchuk (1997).

use core::cmp::Ordering;

/// The rounded sum and its rounding error.
#[inline]
pub(crate) fn two_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let b_part = sum - a;
    [sum, (a - (sum - b_part)) + (b - b_part)]
}

/// The rounded product and its rounding error. It splits the factors, as not every target has a
/// fused multiply-add.
#[inline]
pub(crate) fn two_product(a: f64, b: f64) -> [f64; 2] {
    let halves = |x: f64| {
        let scaled = x * 134_217_729.0; // 2²⁷ + 1
        let high = scaled - (scaled - x);
        (high, x - high)
    };
    let ((a_high, a_low), (b_high, b_low), product) = (halves(a), halves(b), a * b);
    let error = a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
    [product, error]
}

/// A number as the sum of a float and a far smaller one, as [`two_sum`] gives it.
pub(super) type Wide = [f64; 2];

/// The exact order of a·b and c·d.
pub(super) fn order_products([a, b]: [Wide; 2], [c, d]: [Wide; 2]) -> Ordering {
    // Twice a float's precision settles all but true ties of numbers that have small parts.
    let (left, right) = (two_product(a[0], b[0]), two_product(c[0], d[0]));
    let rest = |x: Wide, y: Wide| x[0] * y[1] + x[1] * y[0];
    let mut gap = (left[0] - right[0]) + ((left[1] - right[1]) + (rest(a, b) - rest(c, d)));
    if [a, b, c, d].iter().all(|wide| wide[1] == 0.0) {
        gap = if left[0] == right[0] { left[1] - right[1] } else { left[0] - right[0] };
    } else if gap.abs() <= 32.0 * f64::EPSILON * f64::EPSILON * left[0].abs() {
        gap = products_apart([a, b], [c, d], &|| ());
    }
    (gap > 0.0).cmp(&(gap < 0.0))
}

/// a·b − c·d, rounded only at the end. Its sign is exact.
pub(super) fn products_apart([a, b]: [Wide; 2], [c, d]: [Wide; 2], tick: &dyn Fn()) -> f64 {
    // The nonzero parts of the sum so far. They do not overlap and grow, so the last has the sign.
    let mut parts = [0.0; 16];
    let mut len = 0;
    let mut add = |mut carry: f64| {
        let mut kept = 0;
        for index in 0..=len {
            tick();
            let mut part = carry;
            if let Some(&earlier) = parts.get(index).filter(|_| index < len) {
                [carry, part] = two_sum(carry, earlier);
            }
            if let Some(place) = parts.get_mut(kept).filter(|_| part != 0.0) {
                *place = part;
                kept += 1;
            }
        }
        len = kept;
    };
    for (left, right) in [(a, b), (c.map(|x| -x), d)] {
        for x in left.into_iter().filter(|&x| x != 0.0) {
            for y in right.into_iter().filter(|&y| y != 0.0) {
                two_product(x, y).into_iter().for_each(&mut add);
            }
        }
    }
    parts.iter().take(len).rev().sum()
}
