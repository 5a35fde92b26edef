//! What a user of the engine writes.

use super::{Bracket, Comparison, Root};
use crate::base::heartbeat::Heart;

/// Items whose order depends on a parameter λ, and the way to compare two of them.
///
/// ```
/// use boxsort::{Bracket, Comparison, Problem};
///
/// /// Runners `(start, speed)`, by their position at time λ.
/// struct Race;
///
/// impl Problem for Race {
///     type Item = (f64, f64);
///     type Root = f64;
///
///     fn compare(&self, a: &(f64, f64), b: &(f64, f64), at: &Bracket<f64>) -> Comparison<f64> {
///         if a.1 == b.1 {
///             return Comparison::Order(a.0.total_cmp(&b.0));
///         }
///         at.crossing(self, (b.0 - a.0) / (a.1 - b.1), a.1.total_cmp(&b.1))
///     }
/// }
///
/// let early = Bracket::new(Some(0.0), Some(1.0));
/// assert_eq!(Race.compare(&(0.0, 3.0), &(1.0, 1.0), &early), Comparison::Root(0.5));
/// ```
pub trait Problem {
    /// What is sorted. Items are moved in place; use an index or a reference for a large one.
    type Item: Copy;

    /// A value of λ. Only the bracket stores roots, so their size does not change the arena's.
    type Root: Root<Self>;

    /// The most roots that one comparison can have, from 1 to 16. One more is an error.
    const MAX_ROOTS: u8 = 1;

    /// Whether [`span`](Self::span) is implemented.
    const HAS_SPANS: bool = false;

    /// For items that are ordered by a number: bounds on that of this item throughout the bracket,
    /// rounding included. Items whose spans do not meet are then ordered with no comparison, which
    /// is about twice as quick.
    fn span(&self, _item: &Self::Item, _bracket: &Bracket<Self::Root>) -> [f64; 2] {
        [f64::NEG_INFINITY, f64::INFINITY]
    }

    /// The order of `a` and `b` if it is the same throughout the bracket, or else a root strictly
    /// inside the bracket on which it depends.
    ///
    /// The engine asks again whenever it needs the root, and once the root is settled. So the
    /// answer should depend on the arguments alone.
    fn compare(
        &self,
        a: &Self::Item,
        b: &Self::Item,
        bracket: &Bracket<Self::Root>,
    ) -> Comparison<Self::Root>;

    /// [`compare`](Self::compare) as the engine calls it, after it has paid for one comparison. Those of our problems that
    /// can take longer pay the heartbeat here.
    #[doc(hidden)]
    #[inline(always)]
    fn compare_paying(
        &self,
        a: &Self::Item,
        b: &Self::Item,
        bracket: &Bracket<Self::Root>,
        _heart: impl Heart,
    ) -> Comparison<Self::Root> {
        self.compare(a, b, bracket)
    }
}
