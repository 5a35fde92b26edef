//! The two kinds of number that a solve works in.

use crate::Value;

/// What the oracle is asked about: `f64`, or for [`solve_exact`](super::solve_exact) a [`Fraction`](crate::Fraction). The
/// trait is sealed.
pub trait Number: Value + Into<f64> + sealed::Scale {}

/// With no tolerance given, a bracket is narrow enough at this share of the [`scale`](Wish::scale). An `f64` has 16 digits, so
/// an oracle that loses up to 7 of them to rounding still gives the root.
pub(super) const DEFAULT_TOLERANCE: f64 = 1e-9;

/// A probe is this share of a rounded end away from it. As a power of two, it is applied with no rounding.
pub(super) const PROBE_SHARE: f64 = 1.0 / (1u64 << 30) as f64;

const _: () = assert!(PROBE_SHARE < DEFAULT_TOLERANCE);

/// What the cuts and probes need to know. It follows from what the caller has said, and never changes.
#[derive(Clone, Copy, Debug)]
pub struct Wish {
    pub tolerance: Option<f64>,
    pub denominator: Option<u64>,
    /// The distance between the given ends, which may be infinite.
    pub span: f64,
    /// Within this distance of 0, even the steepest key moves by less than the rounding of the largest. So an oracle that
    /// adds keys cannot tell such values from 0.
    pub rounding: f64,
    /// How floats are cut.
    pub spacing: Spacing,
}

#[derive(Clone, Copy, Debug)]
pub enum Spacing {
    /// Into parts of equal width.
    Even,
    /// By their order of magnitude first, outwards from 2 to this power.
    Magnitudes { exponent: i32 },
}

impl Wish {
    /// What the default tolerance is a share of, at a value of this size. Ends such as two Unix times are close for their
    /// size, and then it is their distance that counts.
    pub fn scale(&self, size: f64) -> f64 {
        size.min(self.span)
    }

    /// Whether only whole numbers may be asked about.
    pub fn is_whole(&self) -> bool {
        self.denominator == Some(1)
    }
}

pub(super) mod sealed {
    use super::Wish;
    use crate::Bracket;
    use crate::base::heartbeat::Heart;
    use crate::toolkit::solve::mark::Mark;
    use crate::toolkit::value::Side;

    /// The arithmetic of a solve. Where a method has a body, that is right for floats.
    pub trait Scale: Sized + 'static {
        const ZERO: Self;
        const IS_EXACT: bool;

        /// At least the width of a bracket with these ends.
        fn width(low: Self, high: Self, heart: impl Heart) -> f64;

        /// Offers up to `count` values that cut the bracket into parts that are about equally likely. If any value
        /// that may be asked about lies inside, so does one of those offered.
        fn cut(
            ends: &Bracket<Self>,
            count: usize,
            wish: &Wish,
            heart: impl Heart,
            offer: impl FnMut(Self),
        );

        /// The value just inside an end, which confirms it.
        fn probe(end: Mark<Self>, side: Side, wish: &Wish, heart: impl Heart) -> Option<Self>;

        /// Whether it is a fraction whose denominator is at most this.
        fn has_denominator(&self, _most: u64) -> bool {
            false
        }

        /// What is left of the fractions with a denominator of at most this.
        fn fractions_in(_ends: &Bracket<Self>, _most: u64, _heart: impl Heart) -> Left<Self> {
            Left::None
        }

        /// The greatest whole number that is not above it.
        fn floor(self, _heart: impl Heart) -> Self {
            self
        }

        /// The least whole number that is not below it.
        fn ceiling(self, _heart: impl Heart) -> Self {
            self
        }

        /// The greatest whole number that is below it, if there is one.
        fn whole_below(self, _heart: impl Heart) -> Option<Self> {
            None
        }
    }

    /// The fractions inside a bracket.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Left<V> {
        None,
        Only(V),
        /// There is one, and there may be more.
        Several,
    }
}
