//! Keys that are linear in λ, compared exactly: the ready problem, and the sort behind the median of
//! lines and its dual, slope selection.

use core::{cmp::Ordering, fmt, marker::PhantomData};

use crate::heartbeat::{Bounds, End};
use crate::number::{Ratio, RatioOf, sealed::Kernel};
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

    /// What a heartbeat is shown of a bracket with these ends.
    pub(crate) fn bounds(low: Option<&Self>, high: Option<&Self>) -> Bounds {
        Bounds([
            low.map_or(End::Open, |low| low.0.end(false)),
            high.map_or(End::Open, |high| high.0.end(true)),
        ])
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
}

/// The ready problem for items whose keys are a + b·λ, with integer or float a and b. All comparisons
/// are exact, so what is left to write is the oracle.
///
/// A float that is out of the range of [`Coordinate`] ends the search with
/// [`InvalidRoot`](crate::SearchError::InvalidRoot) if the order depends on it.
///
/// ```
/// use boxsort::{Answer, Bracket, Linear, Options, Search, Slot};
///
/// // Tariffs (name, fee, price a unit). Which is the cheapest for 7/2 units?
/// let mut tariffs = [("light", 0, 9), ("usual", 10, 5), ("heavy", 30, 1)];
/// let by_cost = Linear::new(|&(_, fee, price): &(&str, i32, i32)| [fee, price]);
/// let (mut arena, options) = ([Slot::EMPTY; 3], Options::new());
/// let mut search = Search::new(&by_cost, &mut tariffs, Bracket::UNBOUNDED, &mut arena, &options)?;
/// let bracket = search.run(|units, _| Answer::from(units.compare([0, 2], [7, 0])))?;
/// assert_eq!(search.sorted()?[0].0, "usual");
/// assert_eq!(bracket.low().unwrap().value().to_string(), "5/2");
/// # Ok::<(), boxsort::SearchError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Linear<I, K>(K, PhantomData<fn(&I)>);

impl<I: Copy, T: Coordinate, K: Fn(&I) -> [T; 2]> Linear<I, K> {
    /// The problem whose items have the keys `[a, b]` that this function gives.
    pub const fn new(key: K) -> Self {
        Self(key, PhantomData)
    }
}

impl<I, K> fmt::Debug for Linear<I, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Linear").finish_non_exhaustive()
    }
}

impl<I: Copy, T: Coordinate, K: Fn(&I) -> [T; 2]> Problem for Linear<I, K> {
    type Item = I;
    type Root = Crossing<T>;
    const HAS_SPANS: bool = T::IS_DOUBLE;

    #[inline(always)]
    fn span(&self, item: &I, at: &Bracket<Crossing<T>>) -> [f64; 2] {
        let [a, b] = self.0(item);
        span([b.into(), a.into()], at)
    }

    #[inline(always)]
    fn compare(&self, a: &I, b: &I, at: &Bracket<Crossing<T>>) -> Comparison<Crossing<T>> {
        let (a, b) = (self.0(a), self.0(b));
        let gap = [[a[1], b[1]], [a[0], b[0]]];
        quick(gap, at).unwrap_or_else(|| match gap.as_flattened().iter().all(T::is_in_range) {
            true => exact(gap, at),
            false => Comparison::Root(Crossing(Ratio::new([T::ZERO; 2], [T::ZERO; 2]))),
        })
    }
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

impl<L: Sloped> ByHeight<L> {
    pub const NEW: Self = Self(PhantomData);
}

impl<L: Sloped> Problem for ByHeight<L> {
    type Item = L;
    type Root = Crossing<L::Number>;
    const HAS_SPANS: bool = L::Number::IS_DOUBLE;

    #[inline(always)]
    fn span(&self, item: &L, at: &Bracket<Self::Root>) -> [f64; 2] {
        span(item.line(), at)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn compare(&self, a: &L, b: &L, at: &Bracket<Self::Root>) -> Comparison<Self::Root> {
        quick(a.minus(b), at).unwrap_or_else(|| exact(a.minus(b), at))
    }
}

#[inline(always)]
fn span<T: Coordinate>(line: [f64; 2], at: &Bracket<Crossing<T>>) -> [f64; 2] {
    RatioOf::<T>::span(line, at.low().map(|end| &end.0), at.high().map(|end| &end.0))
}

#[inline(always)]
fn quick<T: Coordinate>(
    [slope, intercept]: [[T; 2]; 2],
    at: &Bracket<Crossing<T>>,
) -> Option<Comparison<Crossing<T>>> {
    let (low, high) = (at.low().map(|end| &end.0), at.high().map(|end| &end.0));
    Ratio::quick_sign(slope, intercept, low, high).map(Comparison::Order)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn exact<T: Coordinate>(
    [slope, [a, b]]: [[T; 2]; 2],
    at: &Bracket<Crossing<T>>,
) -> Comparison<Crossing<T>> {
    match slope[0].order(&slope[1]) {
        Ordering::Equal => Comparison::Order(a.order(&b)),
        after => at.crossing(&(), Crossing(Ratio::new([b, a], slope)), after),
    }
}
