//! Hard points and keys of each number type.

use boxsort::{Coordinate, Fraction};
use scenes::hard;

pub use hard::KINDS;

/// Enough for several levels of boxes, and for a selection that takes samples.
pub const COUNT: usize = 64;

/// A number type, and how to make its arithmetic as dear as can be.
pub trait Hard: Copy + 'static {
    const NAME: &str;

    /// It is linear, up to rounding. So ties stay ties for integers, and become near ties for floats.
    fn of(reading: u16) -> Self;
}

macro_rules! hard {
    ($($number:ty: |$reading:ident| $value:expr;)*) => {$(
        impl Hard for $number {
            const NAME: &str = stringify!($number);

            fn of($reading: u16) -> Self {
                $value
            }
        }
    )*};
}

hard! {
    u16: |reading| reading;
    i16: |reading| (reading ^ 0x8000).cast_signed();
    u32: |reading| u32::from(reading) * 65_521;
    i32: |reading| (i32::from(reading) - 0x8000) * 65_521;
    i64: |reading| (i64::from(reading) - 0x8000) * 0xFFFF_3141_5927;
    f32: |reading| f32::from(reading) / 10.0 - 7.0;
    f64: |reading| f64::from(reading) / 10.0 - 7.0;
}

pub trait HardCoordinate: Hard + Coordinate {}
impl<T: Hard + Coordinate> HardCoordinate for T {}

/// Points, or the keys of lines. Kind 1 has them all on one line, or through one point.
pub fn pairs<T: Hard, const N: usize>(kind: usize) -> [[T; 2]; N] {
    let mut readings = [[0; 2]; N];
    hard::readings(kind, &mut readings);
    readings.map(|reading| reading.map(T::of))
}

/// As [`pairs`], but the last kind has no common factors, so that its fractions are as large as they can be.
pub fn wide_pairs(kind: usize) -> [[i64; 2]; COUNT] {
    let mut pairs = pairs::<i64, COUNT>(kind);
    for (term, index) in
        pairs.as_flattened_mut().iter_mut().zip(1i64..).filter(|_| kind == KINDS - 1)
    {
        *term ^= index.wrapping_mul(0x1E37_79B9_7F4A_7C15) >> 16;
    }
    pairs
}

/// Quadratic keys (a + b·λ)·λ + b, many of which share their roots.
pub fn triples<T: Copy>(pairs: [[T; 2]; COUNT]) -> [[T; 3]; COUNT / 2] {
    core::array::from_fn(|index| [pairs[index][1], pairs[index][0], pairs[index][1]])
}

/// The ratios of three Fibonacci numbers in a row, with about so many bits. They are as near each other as their size allows,
/// and the slowest to reduce.
pub fn near_fractions(bits: u32) -> [Fraction; 2] {
    let (mut small, mut large) = (1i128, 2i128);
    while (small + large) >> bits == 0 {
        (small, large) = (large, small + large);
    }
    let [first, second] = [(large, small), (small, large - small)]
        .map(|(top, bottom)| defmt::unwrap!(Fraction::new(top, bottom)));
    [first.min(second), first.max(second)]
}
