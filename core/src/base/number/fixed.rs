//! Slopes and heights in fixed point.

use crate::base::word::longest_product;

/// The binary places of a slope. One between points of 64 bits then just fits an `i128`.
pub const SLOPE_BITS: u32 = 62;

/// The binary places of a height. They leave an `i64` room for residuals of ±2⁴⁷.
pub const HEIGHT_BITS: u32 = 16;

/// How far a line rises over a whole run, rounded towards 0. Beyond ±2¹²⁰ it stays there, so a few such terms can be added.
pub fn rise(slope: i128, run: i128) -> i128 {
    const DROPPED: u32 = SLOPE_BITS - HEIGHT_BITS;
    const MOST_BITS: u32 = 120;

    let (high, low) = longest_product(slope.unsigned_abs(), run.unsigned_abs());
    let fits = high >> (MOST_BITS + DROPPED - u128::BITS) == 0;
    let size = if fits { high << (u128::BITS - DROPPED) | low >> DROPPED } else { 1 << MOST_BITS };
    if (slope < 0) == (run < 0) { size.cast_signed() } else { -size.cast_signed() }
}

/// A number with `from` binary places as one with `to` of them, rounded to the nearest, if that fits.
pub fn rescaled(number: i128, from: u32, to: u32) -> Option<i128> {
    if to >= from {
        let scaled = number.checked_shl(to - from)?;
        return (scaled >> (to - from) == number).then_some(scaled);
    }
    Some(((number >> (from - to - 1)) + 1) >> 1)
}
