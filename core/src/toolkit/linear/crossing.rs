//! Where two lines cross, and their exact order in a bracket. It is the sort behind the median of
//! lines and its dual, slope selection.

use core::{cmp::Ordering, marker::PhantomData};

use crate::base::heartbeat::{Heart, Pulse};
use crate::base::number::{Ratio, RatioOf, sealed::Kernel};
use crate::{Bracket, Comparison, Coordinate, Problem, Root};

/// The value of λ at which two linear keys are equal, held exactly.
#[derive(Clone, Copy, Debug)]
pub struct Crossing<T: Coordinate>(pub(crate) RatioOf<T>);

impl<T: Coordinate> Crossing<T> {
    /// The value `numerator / denominator`, as an end for a [`Bracket`]. `None` if the denominator
    /// is 0, or a number is out of the range of [`Coordinate`].
    pub fn new(numerator: T, denominator: T) -> Option<Self> {
        let is_value =
            numerator.is_in_range() && denominator.is_in_range() && denominator != T::ZERO;
        is_value.then(|| Self(Ratio::new([numerator, T::ZERO], [denominator, T::ZERO])))
    }

    /// The value: a [`Fraction`](crate::Fraction) for integers, and for floats the nearest `f64`, to
    /// within two units in the last place.
    pub fn value(&self) -> T::Quotient {
        self.0.value()
    }

    /// The exact order of two keys `[a, b]`, which stand for a + b·λ, at this λ.
    pub fn compare(&self, first: [T; 2], second: [T; 2]) -> Ordering {
        self.sign([[first[1], second[1]], [first[0], second[0]]])
    }

    /// The sign here of a slope and an intercept that are differences.
    #[inline(always)]
    pub(crate) fn sign(&self, [slope, intercept]: [[T; 2]; 2]) -> Ordering {
        self.0.sign(slope, intercept)
    }
}

impl<T: Coordinate, P: ?Sized> Root<P> for Crossing<T> {
    #[inline(always)]
    fn order(&self, other: &Self, _: &P) -> Ordering {
        self.0.order(&other.0)
    }

    #[inline(always)]
    fn is_valid(&self) -> bool {
        self.0.is_valid()
    }

    #[doc(hidden)]
    #[inline(always)]
    fn order_paying(&self, other: &Self, _: &P, heart: impl Heart) -> Ordering {
        heart.pause(T::COST);
        self.0.order(&other.0)
    }
}

/// Shows the heartbeat a lower or an upper bound on the answer.
#[inline(never)]
pub(crate) fn show<T: Coordinate>(bound: &RatioOf<T>, is_upper: bool, heart: impl Pulse) {
    heart.tick(T::COST);
    heart.post(|shown| {
        let [lower, upper] = &mut shown.bounds.0;
        let end = if is_upper { upper } else { lower };
        *end = bound.end(is_upper);
    });
}

/// Something that has a height which is linear in λ, and is known to be in range.
pub(crate) trait Sloped: Copy {
    type Number: Coordinate;

    /// Its slope and its intercept.
    fn line(&self) -> [f64; 2];

    /// The slope and the intercept of `self` minus `other`, each as an unrounded difference.
    fn minus(&self, other: &Self) -> [[Self::Number; 2]; 2];
}

/// The problem of sorting items of type `L` by height.
pub(crate) struct ByHeight<L>(PhantomData<L>);

impl<L> ByHeight<L> {
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<L: Sloped> Problem for ByHeight<L> {
    type Item = L;
    type Root = Crossing<L::Number>;
    const HAS_SPANS: bool = L::Number::IS_DOUBLE;

    #[inline(always)]
    fn span(&self, item: &L, at: &Bracket<Self::Root>) -> [f64; 2] {
        span(item.line(), at)
    }

    fn compare(&self, a: &L, b: &L, at: &Bracket<Self::Root>) -> Comparison<Self::Root> {
        self.compare_paying(a, b, at, ())
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn compare_paying(
        &self,
        a: &L,
        b: &L,
        at: &Bracket<Self::Root>,
        heart: impl Heart,
    ) -> Comparison<Self::Root> {
        quick(a.minus(b), at).unwrap_or_else(|| exact(self, a.minus(b), at, heart))
    }
}

/// Bounds on the height of a line `[slope, intercept]` throughout a bracket.
#[inline(always)]
pub(crate) fn span<T: Coordinate>(line: [f64; 2], at: &Bracket<Crossing<T>>) -> [f64; 2] {
    let (low, high) = ends(at);
    RatioOf::<T>::span(line, low, high)
}

#[inline(always)]
fn ends<T: Coordinate>(at: &Bracket<Crossing<T>>) -> (Option<&RatioOf<T>>, Option<&RatioOf<T>>) {
    (at.low().map(|end| &end.0), at.high().map(|end| &end.0))
}

/// The order of two lines, given the differences of their slopes and intercepts, if a cheap test shows it.
#[inline(always)]
pub(crate) fn quick<T: Coordinate>(
    [slope, intercept]: [[T; 2]; 2],
    at: &Bracket<Crossing<T>>,
) -> Option<Comparison<Crossing<T>>> {
    let (low, high) = ends(at);
    Ratio::quick_sign(slope, intercept, low, high).map(Comparison::Order)
}

/// The same comparison, exactly.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn exact<T: Coordinate, P>(
    problem: &P,
    [slope, [a, b]]: [[T; 2]; 2],
    at: &Bracket<Crossing<T>>,
    heart: impl Heart,
) -> Comparison<Crossing<T>> {
    match slope[0].order(&slope[1]) {
        Ordering::Equal => Comparison::Order(a.order(&b)),
        after => at.crossing_paying(problem, Crossing(Ratio::new([b, a], slope)), after, heart),
    }
}
