//! Keys a + b·λ of `i64`. Their cross products take 256 bits, so they have a problem of their own.

use core::{cmp::Ordering, fmt, marker::PhantomData};

use super::keys::{Linear, LinearKeys, sealed::Sloped};
use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::{Bracket, Comparison, Fraction, Problem};

/// The problem that [`Linear::wide`] makes. Its roots are [`Fraction`]s.
#[derive(Clone, Copy)]
pub struct WideLinear<I, K>(K, PhantomData<fn(&I)>);

impl<I: Copy, K: Fn(&I) -> [i64; 2]> Linear<I, K> {
    /// Like [`new`](Self::new), for keys of `i64`. All of them are compared exactly.
    ///
    /// ```
    /// use boxsort::{Bracket, Fraction, Linear, Options, Search, Slot};
    ///
    /// // Two clocks, in nanoseconds. When does the quicker one catch up?
    /// let mut clocks = [[1_700_000_000_000_000_000, 1_000_000_003], [1_700_000_000_000_000_010, 1_000_000_000]];
    /// let (problem, mut arena) = (Linear::wide(|clock: &[i64; 2]| *clock), [Slot::EMPTY; 2]);
    /// let [quick, slow] = clocks;
    /// let optimum = Search::new(&problem, &mut clocks, Bracket::UNBOUNDED, &mut arena, &Options::new())?
    ///     .solve(|time, _| time.compare(quick, slow).into())?;
    /// assert_eq!(optimum.value(), Fraction::new(10, 3));
    /// # Ok::<(), boxsort::SearchError>(())
    /// ```
    pub const fn wide(key: K) -> WideLinear<I, K> {
        WideLinear(key, PhantomData)
    }
}

impl<I, K> fmt::Debug for WideLinear<I, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WideLinear").finish_non_exhaustive()
    }
}

impl<I: Copy, K: Fn(&I) -> [i64; 2]> Problem for WideLinear<I, K> {
    type Item = I;
    type Root = Fraction;

    #[inline(always)]
    fn compare(&self, a: &I, b: &I, at: &Bracket<Fraction>) -> Comparison<Fraction> {
        self.compare_paying(a, b, at, ())
    }

    #[doc(hidden)]
    fn compare_paying(
        &self,
        a: &I,
        b: &I,
        at: &Bracket<Fraction>,
        heart: impl Heart,
    ) -> Comparison<Fraction> {
        let (a, b) = (self.0(a), self.0(b));
        // Reducing a root is dear, and needless for keys that have one order at both ends.
        if let (Some(low), Some(high)) = (at.low(), at.high()) {
            let order = low.compare(a, b);
            if order == high.compare(a, b) {
                return Comparison::Order(order);
            }
        }
        heart.pause(cost::TEST);
        match Fraction::of_crossing(a, b, heart) {
            Some(root) => at.crossing_paying(self, root, a[1].cmp(&b[1]), heart),
            None => Comparison::Order(a[0].cmp(&b[0])),
        }
    }
}

impl<I: Copy, K: Fn(&I) -> [i64; 2]> LinearKeys for WideLinear<I, K> {}

impl<I, K: Fn(&I) -> [i64; 2]> Sloped<I> for WideLinear<I, K> {
    fn order_slopes(&self, a: &I, b: &I) -> Ordering {
        self.0(a)[1].cmp(&self.0(b)[1])
    }
}
