//! What a user of the engine writes.

use core::cmp::Ordering;

use super::Bracket;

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
}

/// The outcome of [`Problem::compare`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison<R> {
    /// The first item stands in this order to the second, throughout the bracket.
    Order(Ordering),
    /// The order depends on which side of this root λ\* lies.
    Root(R),
}

/// A value of λ in the problem `P`. Floats and integers are roots in every problem.
///
/// Your own root can be a fraction, or indices that the problem orders with its data:
///
/// ```
/// use boxsort::Root;
/// use core::cmp::Ordering;
///
/// struct Prices(Vec<u64>);
///
/// #[derive(Clone, Copy)]
/// struct Sum(usize, usize);
///
/// impl Root<Prices> for Sum {
///     fn order(&self, other: &Self, Prices(p): &Prices) -> Ordering {
///         (p[self.0] + p[self.1]).cmp(&(p[other.0] + p[other.1]))
///     }
/// }
///
/// assert!(Sum(0, 1).order(&Sum(0, 2), &Prices(vec![1, 5, 3])).is_gt());
/// ```
pub trait Root<P: ?Sized>: Copy {
    /// How this value stands to another. It must be a total order on valid roots.
    fn order(&self, other: &Self, problem: &P) -> Ordering;

    /// Whether this is a value at all. A search that meets one that is not ends with an error.
    fn is_valid(&self) -> bool {
        true
    }
}

macro_rules! integer_roots {
    ($($integer:ty)*) => {$(
        impl<P: ?Sized> Root<P> for $integer {
            #[inline]
            fn order(&self, other: &Self, _: &P) -> Ordering {
                self.cmp(other)
            }
        }
    )*};
}
integer_roots!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! float_roots {
    ($($float:ty)*) => {$(
        /// Finite values are valid, and the two zeros are equal.
        impl<P: ?Sized> Root<P> for $float {
            #[inline]
            fn order(&self, other: &Self, _: &P) -> Ordering {
                (self > other).cmp(&(self < other))
            }

            #[inline]
            fn is_valid(&self) -> bool {
                self.is_finite()
            }
        }
    )*};
}
float_roots!(f32 f64);
