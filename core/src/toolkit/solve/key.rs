//! The kinds of key that a solve takes, and the problem that sorts each.

use core::marker::PhantomData;

use super::fractions::from_float;
use super::mark::{Kind, Mark};
use super::number::Number;
use crate::base::heartbeat::Heart;
use crate::base::number::sealed::Kernel;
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
    use super::{Bracket, Comparison, Heart, Mark, OwnKeys, Root};

    pub trait Terms<V>: Copy + 'static {
        type Root: Root<OwnKeys<V, Self>>;
        const MAX_ROOTS: u8;

        fn compare(
            &self,
            other: &Self,
            at: &Bracket<Self::Root>,
            heart: impl Heart,
        ) -> Comparison<Self::Root>;

        /// The value to ask the oracle about for a root.
        fn mark(root: &Self::Root, heart: impl Heart) -> Option<Mark<V>>;

        /// The root that equals a value, if there can be one.
        fn root(value: V) -> Option<Self::Root>;

        /// The sizes of its a and b, as far as they are rounded; or `None` if the key is out of range.
        fn rounded_terms(&self) -> Option<[f64; 2]> {
            Some([0.0; 2])
        }
    }
}

/// The problem whose items are their own keys.
#[derive(Debug)]
pub struct OwnKeys<V, K>(pub PhantomData<fn() -> (V, K)>);

impl<V, K: sealed::Terms<V>> Problem for OwnKeys<V, K> {
    type Item = K;
    type Root = K::Root;
    const MAX_ROOTS: u8 = K::MAX_ROOTS;

    #[inline(always)]
    fn compare(&self, a: &K, b: &K, at: &Bracket<K::Root>) -> Comparison<K::Root> {
        a.compare(b, at, ())
    }

    #[inline(always)]
    fn compare_paying(
        &self,
        a: &K,
        b: &K,
        at: &Bracket<K::Root>,
        heart: impl Heart,
    ) -> Comparison<K::Root> {
        a.compare(b, at, heart)
    }
}

impl Key<f64> for [f64; 2] {}

impl sealed::Terms<f64> for [f64; 2] {
    type Root = Crossing<f64>;
    const MAX_ROOTS: u8 = 1;

    #[inline(always)]
    fn compare(
        &self,
        other: &Self,
        at: &Bracket<Self::Root>,
        heart: impl Heart,
    ) -> Comparison<Self::Root> {
        Linear::new(|key: &Self| *key).compare_paying(self, other, at, heart)
    }

    fn mark(root: &Self::Root, _: impl Heart) -> Option<Mark<f64>> {
        Some(Mark { value: root.value(), kind: Kind::Root })
    }

    fn root(value: f64) -> Option<Self::Root> {
        Crossing::new(value, 1.0)
    }

    fn rounded_terms(&self) -> Option<[f64; 2]> {
        self.iter().all(Kernel::is_in_range).then(|| [self[0].abs(), self[1].abs()])
    }
}

impl Key<f64> for [f64; 3] {}

impl sealed::Terms<f64> for [f64; 3] {
    type Root = f64;
    const MAX_ROOTS: u8 = 2;

    fn compare(&self, other: &Self, at: &Bracket<f64>, heart: impl Heart) -> Comparison<f64> {
        Quadratic::new(|key: &Self| *key).compare_paying(self, other, at, heart)
    }

    fn mark(&value: &f64, _: impl Heart) -> Option<Mark<f64>> {
        Some(Mark { value, kind: Kind::Root })
    }

    fn root(value: f64) -> Option<f64> {
        Some(value)
    }

    fn rounded_terms(&self) -> Option<[f64; 2]> {
        self.iter().all(Kernel::is_in_range).then(|| [self[0].abs(), self[1].abs()])
    }
}

impl Key<Fraction> for [i64; 2] {}

impl sealed::Terms<Fraction> for [i64; 2] {
    type Root = Fraction;
    const MAX_ROOTS: u8 = 1;

    fn compare(
        &self,
        other: &Self,
        at: &Bracket<Fraction>,
        heart: impl Heart,
    ) -> Comparison<Fraction> {
        Linear::wide(|key: &Self| *key).compare_paying(self, other, at, heart)
    }

    fn mark(&value: &Fraction, _: impl Heart) -> Option<Mark<Fraction>> {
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

    fn compare(&self, other: &Self, at: &Bracket<Surd>, heart: impl Heart) -> Comparison<Surd> {
        Quadratic::new(|key: &Self| *key).compare_paying(self, other, at, heart)
    }

    fn mark(root: &Surd, heart: impl Heart) -> Option<Mark<Fraction>> {
        match root.fraction_paying(heart) {
            Some(value) => Some(Mark { value, kind: Kind::Root }),
            None => from_float(root.value()).map(|value| Mark { value, kind: Kind::NearRoot }),
        }
    }

    fn root(value: Fraction) -> Option<Surd> {
        Some(value.into())
    }
}
