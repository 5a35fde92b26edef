//! Lines by their height at λ, compared exactly: the sort behind the median of lines and its dual,
//! slope selection.

use core::{cmp::Ordering, marker::PhantomData};

use crate::number::{Ratio, RatioOf};
use crate::{Bracket, Comparison, Coordinate, Problem, Root};

/// Something that has a height which is linear in λ.
pub(crate) trait Linear: Copy {
    type Number: Coordinate;

    /// The slope and the intercept of `self` minus `other`, each as an unrounded difference.
    fn minus(&self, other: &Self) -> [[Self::Number; 2]; 2];
}

/// A value of λ, held exactly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exact<T: Coordinate>(pub RatioOf<T>);

impl<T: Coordinate, P: ?Sized> Root<P> for Exact<T> {
    #[inline(always)]
    fn order(&self, other: &Self, _: &P) -> Ordering {
        self.0.order(&other.0)
    }
}

/// The problem of sorting items of type `L` by height.
pub(crate) struct ByHeight<L>(PhantomData<L>);

impl<L: Linear> ByHeight<L> {
    pub const NEW: Self = Self(PhantomData);

    #[cold]
    #[inline(never)]
    fn compare_exactly(
        &self,
        a: &L,
        b: &L,
        at: &Bracket<Exact<L::Number>>,
    ) -> Comparison<Exact<L::Number>> {
        use crate::number::sealed::Kernel;
        let [slope, [a, b]] = a.minus(b);
        match slope[0].order(&slope[1]) {
            Ordering::Equal => Comparison::Order(a.order(&b)),
            after => at.crossing(self, Exact(Ratio::new([b, a], slope)), after),
        }
    }
}

impl<L: Linear> Problem for ByHeight<L> {
    type Item = L;
    type Root = Exact<L::Number>;

    #[inline(always)]
    fn compare(&self, a: &L, b: &L, at: &Bracket<Self::Root>) -> Comparison<Self::Root> {
        let [slope, intercept] = a.minus(b);
        let (low, high) = (at.low().map(|end| &end.0), at.high().map(|end| &end.0));
        match Ratio::quick_sign(slope, intercept, low, high) {
            Some(order) => Comparison::Order(order),
            None => self.compare_exactly(a, b, at),
        }
    }
}
