//! The operators of [`Affine`], in all the forms that a plain number has them.

use core::cmp::Ordering;
use core::iter::Sum;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::{Affine, Coefficient};

/// Each line has an operator, its assigning form, and the method that does the work.
macro_rules! operators {
    ($($Operator:ident::$operator:ident, $Assign:ident::$assign:ident, $work:ident;)*) => {$(
        impl<T: Coefficient> $Operator for Affine<'_, T> {
            type Output = Self;

            fn $operator(self, other: Self) -> Self {
                self.$work(other)
            }
        }

        impl<T: Coefficient> $Operator<&Self> for Affine<'_, T> {
            type Output = Self;

            fn $operator(self, other: &Self) -> Self {
                self.$work(*other)
            }
        }

        impl<'u, T: Coefficient, Other> $Operator<Other> for &Affine<'u, T>
        where
            Affine<'u, T>: $Operator<Other, Output = Affine<'u, T>>,
        {
            type Output = Affine<'u, T>;

            fn $operator(self, other: Other) -> Affine<'u, T> {
                (*self).$operator(other)
            }
        }

        impl<T: Coefficient, Other> $Assign<Other> for Affine<'_, T>
        where
            Self: $Operator<Other, Output = Self>,
        {
            fn $assign(&mut self, other: Other) {
                *self = (*self).$operator(other);
            }
        }

        coefficient_on_the_left!($Operator::$operator, $work, i64);
        coefficient_on_the_left!($Operator::$operator, $work, f64);
    )*};
}

macro_rules! coefficient_on_the_left {
    ($Operator:ident::$operator:ident, $work:ident, $coefficient:ty) => {
        impl<'u> $Operator<Affine<'u, $coefficient>> for $coefficient {
            type Output = Affine<'u, $coefficient>;

            fn $operator(self, number: Self::Output) -> Self::Output {
                Affine::from(self).$work(number)
            }
        }

        impl<'u> $Operator<&Affine<'u, $coefficient>> for $coefficient {
            type Output = Affine<'u, $coefficient>;

            fn $operator(self, number: &Self::Output) -> Self::Output {
                Affine::from(self).$work(*number)
            }
        }
    };
}

operators! {
    Add::add, AddAssign::add_assign, plus;
    Sub::sub, SubAssign::sub_assign, minus;
    Mul::mul, MulAssign::mul_assign, times;
    Div::div, DivAssign::div_assign, over;
    Rem::rem, RemAssign::rem_assign, rest;
}

macro_rules! coefficient_on_the_right {
    ($(impl$(<$T:ident>)? $Operator:ident<$coefficient:ty>::$operator:ident, $work:ident;)*) => {$(
        impl$(<$T: Coefficient>)? $Operator<$coefficient> for Affine<'_, $coefficient> {
            type Output = Self;

            fn $operator(self, value: $coefficient) -> Self {
                self.$work(value.into())
            }
        }
    )*};
}

coefficient_on_the_right! {
    impl<T> Add<T>::add, plus;
    impl<T> Sub<T>::sub, minus;
    impl<T> Mul<T>::mul, times;
    impl Div<f64>::div, over;
    impl Div<i64>::div, over;
    impl<T> Rem<T>::rem, rest;
}

impl<T: Coefficient> Neg for Affine<'_, T> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::default().minus(self)
    }
}

impl<'u, T: Coefficient> Neg for &Affine<'u, T> {
    type Output = Affine<'u, T>;

    fn neg(self) -> Affine<'u, T> {
        -*self
    }
}

impl<T: Coefficient> Sum for Affine<'_, T> {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::default(), Self::plus)
    }
}

impl<'r, T: Coefficient> Sum<&'r Self> for Affine<'_, T> {
    fn sum<I: Iterator<Item = &'r Self>>(numbers: I) -> Self {
        numbers.copied().sum()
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
        self.order(&(*value).into()).is_eq()
    }
}

impl<T: Coefficient> PartialOrd<T> for Affine<'_, T> {
    fn partial_cmp(&self, value: &T) -> Option<Ordering> {
        Some(self.order(&(*value).into()))
    }
}

// A second way to compare an `f64` keeps the compiler from inferring types as in `x < y.into()`, in any program that links the crate. So a
// program has to ask for it.
#[cfg(feature = "num-traits")]
macro_rules! compared_from_the_left {
    ($($coefficient:ty)*) => {$(
        impl PartialEq<Affine<'_, $coefficient>> for $coefficient {
            fn eq(&self, number: &Affine<'_, $coefficient>) -> bool {
                number == self
            }
        }

        impl PartialOrd<Affine<'_, $coefficient>> for $coefficient {
            fn partial_cmp(&self, number: &Affine<'_, $coefficient>) -> Option<Ordering> {
                Some(Affine::from(*self).order(number))
            }
        }
    )*};
}
#[cfg(feature = "num-traits")]
compared_from_the_left!(i64 f64);
