//! The values of λ, and the comparisons that depend on them.

use core::cmp::Ordering;

use crate::Fraction;
use crate::base::heartbeat::{Heart, Pulse, cost};

/// The outcome of [`Problem::compare`](crate::Problem::compare).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison<R> {
    /// The first item stands in this order to the second, throughout the bracket.
    Order(Ordering),
    /// The order depends on which side of this root λ\* lies.
    Root(R),
}

/// A value of λ in the problem `P`. Floats, integers and [`Fraction`]s are roots in every problem.
/// An integer serves only where no root comes from a division.
///
/// Your own root can be indices that the problem orders with its data:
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

    /// [`order`](Self::order) as the engine calls it. Those of our roots that can take long pay the heartbeat here.
    #[doc(hidden)]
    #[inline(always)]
    fn order_paying(&self, other: &Self, problem: &P, _heart: impl Heart) -> Ordering {
        self.order(other, problem)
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

impl<P: ?Sized> Root<P> for Fraction {
    #[inline]
    fn order(&self, other: &Self, _: &P) -> Ordering {
        self.cmp(other)
    }

    #[doc(hidden)]
    #[inline]
    fn order_paying(&self, other: &Self, _: &P, heart: impl Heart) -> Ordering {
        heart.pause(cost::TEST);
        self.cmp(other)
    }
}
