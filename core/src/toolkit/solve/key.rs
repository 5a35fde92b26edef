//! The kinds of key that a solve takes, and the problem that sorts each.

use core::marker::PhantomData;

use super::fractions::nearest;
use super::mark::{Kind, Mark};
use super::number::Number;
use crate::base::number::{credible_noise, sealed::Kernel};
use crate::keys::{Quadratic, Surd};
use crate::{Bracket, Comparison, Crossing, Fraction, Linear, Problem, Root, Scheduler};

/// A key: `[a, b]` for a + b·λ, or `[a, b, c]` for a + b·λ + c·λ². The terms are `f64` where `V` is, and `i64` where `V` is a
/// [`Fraction`]. The trait is sealed.
#[diagnostic::on_unimplemented(
    note = "`solve` takes keys of `f64`, and `solve_exact` keys of `i64`"
)]
pub trait Key<V: Number>: sealed::Terms<V> {}

/// The [`Slot`](crate::Slot)s that so many keys need: 9/8 a key, and 64 more.
pub const fn arena_len(keys: usize) -> usize {
    Scheduler::Sampling.arena_len(keys)
}

pub(super) mod sealed {
    use super::{Bracket, Comparison, Mark, Plain, Root};

    pub trait Terms<V>: Copy + 'static {
        type Root: Root<Plain<V, Self>>;
        const MAX_ROOTS: u8;

        fn compare(&self, other: &Self, at: &Bracket<Self::Root>) -> Comparison<Self::Root>;

        /// The value to ask the oracle about for a root.
        fn mark(root: &Self::Root) -> Option<Mark<V>>;

        /// The root that equals a value, if there can be one.
        fn root(value: V) -> Option<Self::Root>;

        /// How far from 0 the key's rounding can hide a value, or `None` if the key is out of range.
        fn rounding(&self) -> Option<f64> {
            Some(0.0)
        }
    }
}

/// The problem whose items are their own keys.
#[derive(Debug)]
pub struct Plain<V, K>(pub PhantomData<fn() -> (V, K)>);

impl<V, K: sealed::Terms<V>> Problem for Plain<V, K> {
    type Item = K;
    type Root = K::Root;
    const MAX_ROOTS: u8 = K::MAX_ROOTS;

    #[inline(always)]
    fn compare(&self, a: &K, b: &K, at: &Bracket<K::Root>) -> Comparison<K::Root> {
        a.compare(b, at)
    }
}

/// Near 0, the key a + b·λ + … stays within a few roundings of a for this long.
fn float_rounding(terms: &[f64], a: f64, b: f64) -> Option<f64> {
    const ROUNDINGS: f64 = 8.0 * f64::EPSILON;
    terms.iter().all(Kernel::is_in_range).then(|| credible_noise((ROUNDINGS * a / b).abs(), 0.0))
}

impl Key<f64> for [f64; 2] {}

impl sealed::Terms<f64> for [f64; 2] {
    type Root = Crossing<f64>;
    const MAX_ROOTS: u8 = 1;

    #[inline(always)]
    fn compare(&self, other: &Self, at: &Bracket<Self::Root>) -> Comparison<Self::Root> {
        Linear::new(|key: &Self| *key).compare(self, other, at)
    }

    fn mark(root: &Self::Root) -> Option<Mark<f64>> {
        Some(Mark { value: root.value(), kind: Kind::Root })
    }

    fn root(value: f64) -> Option<Self::Root> {
        Crossing::new(value, 1.0)
    }

    fn rounding(&self) -> Option<f64> {
        float_rounding(self, self[0], self[1])
    }
}

impl Key<f64> for [f64; 3] {}

impl sealed::Terms<f64> for [f64; 3] {
    type Root = f64;
    const MAX_ROOTS: u8 = 2;

    fn compare(&self, other: &Self, at: &Bracket<f64>) -> Comparison<f64> {
        Quadratic::new(|key: &Self| *key).compare(self, other, at)
    }

    fn mark(&value: &f64) -> Option<Mark<f64>> {
        Some(Mark { value, kind: Kind::Root })
    }

    fn root(value: f64) -> Option<f64> {
        Some(value)
    }

    fn rounding(&self) -> Option<f64> {
        float_rounding(self, self[0], self[1])
    }
}

impl Key<Fraction> for [i64; 2] {}

impl sealed::Terms<Fraction> for [i64; 2] {
    type Root = Fraction;
    const MAX_ROOTS: u8 = 1;

    fn compare(&self, other: &Self, at: &Bracket<Fraction>) -> Comparison<Fraction> {
        Linear::wide(|key: &Self| *key).compare(self, other, at)
    }

    fn mark(&value: &Fraction) -> Option<Mark<Fraction>> {
        Some(Mark { value, kind: Kind::Root })
    }

    fn root(value: Fraction) -> Option<Fraction> {
        Some(value)
    }
}

impl Key<Fraction> for [i64; 3] {}

impl sealed::Terms<Fraction> for [i64; 3] {
    type Root = Surd;
    const MAX_ROOTS: u8 = 2;

    fn compare(&self, other: &Self, at: &Bracket<Surd>) -> Comparison<Surd> {
        Quadratic::new(|key: &Self| *key).compare(self, other, at)
    }

    fn mark(root: &Surd) -> Option<Mark<Fraction>> {
        match root.fraction() {
            Some(value) => Some(Mark { value, kind: Kind::Root }),
            None => nearest(root.value()).map(|value| Mark { value, kind: Kind::NearRoot }),
        }
    }

    fn root(value: Fraction) -> Option<Surd> {
        Some(value.into())
    }
}
