//! The arithmetic behind a number type, which users cannot name.

use core::{cmp::Ordering, fmt::Debug};

use bytemuck::Pod;

use crate::base::heartbeat::End;

pub trait Kernel<Q>: Pod {
    /// The exact value of a ratio of differences.
    type Ratio: Ratio<Self, Quotient = Q>;

    const ZERO: Self;
    const ONE: Self;
    /// The most that ordering two heights or two ratios costs, for the heartbeat.
    const COST: u32;
    /// Whether this is `f64`. The other types serve firmware, and do without the ways that buy speed with flash.
    const IS_DOUBLE: bool = false;
    /// Whether this is `f32`.
    const IS_SINGLE: bool = false;

    /// The nearest `f32`.
    fn single(self) -> f32;

    /// Whether the exact arithmetic is safe from overflow and underflow with this number.
    fn is_in_range(&self) -> bool;

    /// The difference, if it is exactly a number of the type, and in range.
    fn less_exactly(self, other: Self) -> Option<Self>;

    /// The order of two numbers that are in range.
    fn order(&self, other: &Self) -> Ordering;
}

pub trait Ratio<T>: Pod + Debug {
    type Quotient;

    /// (top₀ − top₁)/(bottom₀ − bottom₁), for two different `bottom`s.
    fn new(top: [T; 2], bottom: [T; 2]) -> Self;

    fn order(&self, other: &Self) -> Ordering;

    #[inline(always)]
    fn is_less(&self, other: &Self) -> bool {
        self.order(other).is_lt()
    }

    fn negated(self) -> Self;

    /// The value, within two units in the last place if it is a float.
    fn value(&self) -> Self::Quotient;

    /// Whether it comes from numbers in range.
    #[inline(always)]
    fn is_valid(&self) -> bool {
        true
    }

    /// How far the crossing of two keys can seem to move when those are rounded.
    fn noise(&self) -> f64 {
        0.0
    }

    /// The value as the lower or the upper end of some bounds.
    fn end(&self, is_upper: bool) -> End;

    /// The slope and the intercept of the line that has the mean of two slopes, and passes
    /// through the mean of two x and the mean of two y. `pay` is told the cost of each piece of work.
    fn mean_line(
        slopes: &[Self; 2],
        middles: [[T; 2]; 2],
        pay: &dyn Fn(u32),
    ) -> [Self::Quotient; 2];

    /// The sign of (slope₀ − slope₁)·self + (intercept₀ − intercept₁).
    fn sign(&self, slope: [T; 2], intercept: [T; 2]) -> Ordering;

    /// The sign of (slope₀ − slope₁)·x + (intercept₀ − intercept₁), if a cheap test shows it
    /// to be the same for all x from `low` to `high`.
    #[inline(always)]
    fn quick_sign(
        _slope: [T; 2],
        _intercept: [T; 2],
        _low: Option<&Self>,
        _high: Option<&Self>,
    ) -> Option<Ordering> {
        None
    }

    /// Bounds on the height of a line from `low` to `high`.
    fn span(_line: [f64; 2], _low: Option<&Self>, _high: Option<&Self>) -> [f64; 2] {
        [f64::NEG_INFINITY, f64::INFINITY]
    }

    /// Whether slope·self + intercept is certainly negative, and whether it is certainly
    /// positive, by a cheap test without a branch.
    #[inline(always)]
    fn quick_height(&self, _slope: T, _intercept: T) -> [bool; 2] {
        [false; 2]
    }
}
