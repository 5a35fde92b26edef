//! The number a + b·λ\*, and its operators.

use core::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use core::{cmp::Ordering, fmt};

use super::{Coefficient, UnknownError};

/// What a number needs of its unknown.
pub(super) trait Judge<T> {
    fn order(&self, first: [T; 2], second: [T; 2]) -> Ordering;
    fn fail(&self, error: UnknownError);
}

/// A number a + b·λ\* of an [`Unknown`](super::Unknown). Comparing two may call its oracle.
///
/// It adds, subtracts and compares, with its like or with a plain coefficient, and is scaled by one. Nothing
/// else is linear, so nothing else compiles. There is no product of two, and no conversion to a float:
///
/// ```compile_fail
/// fn square(x: boxsort::Affine<'_, f64>) { x * x; }
/// ```
/// ```compile_fail
/// fn as_float(x: boxsort::Affine<'_, f64>) { f64::from(x); }
/// ```
///
/// An operator cannot return an error. One that fails gives a *lost* number, which is greater than all others,
/// and [`finish`](super::Unknown::finish) then gives the error. Whole numbers are `Ord`. Floats are not, since
/// rounded roots need not make a transitive order.
#[derive(Clone, Copy)]
pub struct Affine<'u, T> {
    /// `None` if it is lost.
    terms: Option<[T; 2]>,
    unknown: &'u dyn Judge<T>,
}

impl<'u, T: Coefficient> Affine<'u, T> {
    pub(super) fn new(terms: Option<[T; 2]>, unknown: &'u dyn Judge<T>) -> Self {
        if terms.is_none() {
            unknown.fail(UnknownError::Overflow);
        }
        Self { terms, unknown }
    }

    /// Its `[a, b]`, unless it is lost.
    pub fn terms(&self) -> Option<[T; 2]> {
        self.terms
    }

    fn constant(&self, value: T) -> Self {
        Self::new(T::checked([value, T::ZERO]), self.unknown)
    }

    /// The terms of another number, if it has the same unknown.
    fn terms_of(&self, other: &Self) -> Option<[T; 2]> {
        if core::ptr::addr_eq(self.unknown, other.unknown) {
            return other.terms;
        }
        self.unknown.fail(UnknownError::Mixed);
        other.unknown.fail(UnknownError::Mixed);
        None
    }

    /// Applies an operation to each term, with the same one of `others`.
    fn combine(self, others: Option<[T; 2]>, operation: impl Fn(T, T) -> Option<T>) -> Self {
        let terms = self.terms.zip(others).and_then(|([a, b], [other_a, other_b])| {
            T::checked([operation(a, other_a)?, operation(b, other_b)?])
        });
        Self::new(terms, self.unknown)
    }

    fn order(&self, other: &Self) -> Ordering {
        match (self.terms, self.terms_of(other)) {
            (Some(own), Some(others)) => self.unknown.order(own, others),
            (own, others) => own.is_none().cmp(&others.is_none()),
        }
    }
}

impl Affine<'_, f64> {
    /// The smaller of two numbers.
    #[must_use]
    pub fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// The greater of two numbers.
    #[must_use]
    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
}

impl<T: Coefficient> Add for Affine<'_, T> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(self.terms_of(&other), T::plus)
    }
}

impl<T: Coefficient> Sub for Affine<'_, T> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(self.terms_of(&other), T::minus)
    }
}

impl<T: Coefficient> Add<T> for Affine<'_, T> {
    type Output = Self;

    fn add(self, value: T) -> Self {
        self + self.constant(value)
    }
}

impl<T: Coefficient> Sub<T> for Affine<'_, T> {
    type Output = Self;

    fn sub(self, value: T) -> Self {
        self - self.constant(value)
    }
}

impl<T: Coefficient> Mul<T> for Affine<'_, T> {
    type Output = Self;

    fn mul(self, factor: T) -> Self {
        self.combine(Some([factor; 2]), T::times)
    }
}

impl Div<f64> for Affine<'_, f64> {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        self.combine(Some([divisor; 2]), |term, divisor| Some(term / divisor))
    }
}

impl<T: Coefficient> Neg for Affine<'_, T> {
    type Output = Self;

    fn neg(self) -> Self {
        self.constant(T::ZERO) - self
    }
}

impl<T: Coefficient, Other> AddAssign<Other> for Affine<'_, T>
where
    Self: Add<Other, Output = Self>,
{
    fn add_assign(&mut self, other: Other) {
        *self = *self + other;
    }
}

impl<T: Coefficient, Other> SubAssign<Other> for Affine<'_, T>
where
    Self: Sub<Other, Output = Self>,
{
    fn sub_assign(&mut self, other: Other) {
        *self = *self - other;
    }
}

impl<T: Coefficient> PartialEq for Affine<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.order(other).is_eq()
    }
}

impl<T: Coefficient> PartialOrd for Affine<'_, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.order(other))
    }
}

impl Eq for Affine<'_, i64> {}

impl Ord for Affine<'_, i64> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order(other)
    }
}

impl<T: Coefficient> PartialEq<T> for Affine<'_, T> {
    fn eq(&self, value: &T) -> bool {
        *self == self.constant(*value)
    }
}

impl<T: Coefficient> PartialOrd<T> for Affine<'_, T> {
    fn partial_cmp(&self, value: &T) -> Option<Ordering> {
        Some(self.order(&self.constant(*value)))
    }
}

/// The operators that have a plain coefficient on their left.
macro_rules! from_the_left {
    ($($coefficient:ty)*) => {$(
        impl<'u> Add<Affine<'u, $coefficient>> for $coefficient {
            type Output = Affine<'u, $coefficient>;

            fn add(self, number: Self::Output) -> Self::Output {
                number + self
            }
        }

        impl<'u> Sub<Affine<'u, $coefficient>> for $coefficient {
            type Output = Affine<'u, $coefficient>;

            fn sub(self, number: Self::Output) -> Self::Output {
                number.constant(self) - number
            }
        }

        impl<'u> Mul<Affine<'u, $coefficient>> for $coefficient {
            type Output = Affine<'u, $coefficient>;

            fn mul(self, number: Self::Output) -> Self::Output {
                number * self
            }
        }
    )*};
}
from_the_left!(i64 f64);

impl<T: fmt::Debug> fmt::Debug for Affine<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.terms {
            Some([constant, slope]) => write!(f, "{constant:?} + {slope:?}·λ"),
            None => f.write_str("a lost number"),
        }
    }
}
