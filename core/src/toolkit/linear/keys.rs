//! Keys a + b·λ of any [`Coordinate`].

use core::{cmp::Ordering, fmt, marker::PhantomData};

use crate::base::heartbeat::Heart;
use crate::base::number::Ratio;
use crate::toolkit::linear::crossing::{exact, quick, span};
use crate::{Bracket, Comparison, Coordinate, Crossing, Problem};

/// A problem whose keys are linear in λ: a [`Linear`] or a [`WideLinear`](crate::WideLinear). The trait is sealed.
pub trait LinearKeys: Problem + sealed::Sloped<Self::Item> {}

pub(super) mod sealed {
    pub trait Sloped<I> {
        fn order_slopes(&self, a: &I, b: &I) -> core::cmp::Ordering;
    }
}

/// The ready problem for items whose keys are a + b·λ, with integer or float a and b. All comparisons
/// are exact, so what is left to write is the oracle. For `i64` keys, see [`Linear::wide`].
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
        self.compare_paying(a, b, at, ())
    }

    #[doc(hidden)]
    #[inline(always)]
    fn compare_paying(
        &self,
        a: &I,
        b: &I,
        at: &Bracket<Crossing<T>>,
        heart: impl Heart,
    ) -> Comparison<Crossing<T>> {
        let (a, b) = (self.0(a), self.0(b));
        let gap = [[a[1], b[1]], [a[0], b[0]]];
        quick(gap, at).unwrap_or_else(|| match gap.as_flattened().iter().all(T::is_in_range) {
            true => exact(self, gap, at, heart),
            false => Comparison::Root(Crossing(Ratio::new([T::ZERO; 2], [T::ZERO; 2]))),
        })
    }
}

impl<I: Copy, T: Coordinate, K: Fn(&I) -> [T; 2]> LinearKeys for Linear<I, K> {}

impl<I, T: Coordinate, K: Fn(&I) -> [T; 2]> sealed::Sloped<I> for Linear<I, K> {
    #[inline(always)]
    fn order_slopes(&self, a: &I, b: &I) -> Ordering {
        self.0(a)[1].order(&self.0(b)[1])
    }
}
