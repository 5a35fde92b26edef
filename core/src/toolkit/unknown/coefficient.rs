//! The coefficients of a number a + b·λ\*, and where two such numbers meet.

use core::{cmp::Ordering, fmt::Debug};

use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::base::number::{FloatRatio, Ratio};
use crate::{Answer, Fraction, Value};
use sealed::Meeting;

/// The type of the a and b in a + b·λ\*: `i64` or `f64`. The trait is sealed.
pub trait Coefficient: Copy + Debug + sealed::Arithmetic<Self::Value> {
    /// The type of a root: [`Fraction`] or `f64`.
    type Value: Value;
}

pub(super) mod sealed {
    use core::cmp::Ordering;

    use super::Heart;

    #[derive(Debug)]
    pub enum Meeting<V> {
        /// The first number stands in this order to the second for every λ.
        Never(Ordering),
        /// It stands in the order `after` beyond this root.
        At { root: V, noise: f64, after: Ordering },
    }

    /// An operation gives `None` on overflow.
    pub trait Arithmetic<V>: Sized + PartialOrd {
        const ZERO: Self;
        const ONE: Self;
        /// The least and the greatest finite value.
        const MIN: Self;
        const MAX: Self;

        fn plus(self, other: Self) -> Option<Self>;
        fn minus(self, other: Self) -> Option<Self>;
        fn times(self, other: Self) -> Option<Self>;
        fn over(self, other: Self) -> Option<Self>;
        fn rest(self, other: Self) -> Option<Self>;

        /// Whether [`over`](Self::over) drops nothing but rounding.
        fn is_divisible_by(&self, other: Self) -> bool;

        /// The terms `[a, b]`, if they are those of a number.
        fn checked(terms: [Self; 2]) -> Option<[Self; 2]>;

        /// For checked terms.
        fn meeting(first: [Self; 2], second: [Self; 2], heart: impl Heart) -> Meeting<V>;
    }
}

impl<V> Meeting<V> {
    /// The order at λ\*, given a way to `locate` a root that has some noise.
    pub(super) fn order<E>(
        self,
        locate: impl FnOnce(V, f64) -> Result<Answer, E>,
    ) -> Result<Ordering, E> {
        Ok(match self {
            Self::Never(order) => order,
            Self::At { root, noise, after } => match locate(root, noise)? {
                Answer::Below => after,
                Answer::Exact => Ordering::Equal,
                Answer::Above => after.reverse(),
            },
        })
    }
}

impl Coefficient for i64 {
    type Value = Fraction;
}

impl sealed::Arithmetic<Fraction> for i64 {
    const ZERO: Self = 0;
    const ONE: Self = 1;
    const MIN: Self = Self::MIN;
    const MAX: Self = Self::MAX;

    fn plus(self, other: Self) -> Option<Self> {
        self.checked_add(other)
    }

    fn minus(self, other: Self) -> Option<Self> {
        self.checked_sub(other)
    }

    fn times(self, other: Self) -> Option<Self> {
        self.checked_mul(other)
    }

    fn over(self, other: Self) -> Option<Self> {
        self.checked_div(other)
    }

    fn rest(self, other: Self) -> Option<Self> {
        self.checked_rem(other)
    }

    fn is_divisible_by(&self, other: Self) -> bool {
        self.checked_rem(other).is_none_or(|rest| rest == 0)
    }

    fn checked(terms: [Self; 2]) -> Option<[Self; 2]> {
        Some(terms)
    }

    fn meeting(first: [Self; 2], second: [Self; 2], heart: impl Heart) -> Meeting<Fraction> {
        match Fraction::of_crossing(first, second, heart) {
            Some(root) => Meeting::At { root, noise: 0.0, after: first[1].cmp(&second[1]) },
            None => Meeting::Never(first[0].cmp(&second[0])),
        }
    }
}

impl Coefficient for f64 {
    type Value = f64;
}

impl sealed::Arithmetic<f64> for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;
    const MIN: Self = Self::MIN;
    const MAX: Self = Self::MAX;

    fn plus(self, other: Self) -> Option<Self> {
        Some(self + other)
    }

    fn minus(self, other: Self) -> Option<Self> {
        Some(self - other)
    }

    fn times(self, other: Self) -> Option<Self> {
        Some(self * other)
    }

    fn over(self, other: Self) -> Option<Self> {
        Some(self / other)
    }

    fn rest(self, other: Self) -> Option<Self> {
        Some(self % other)
    }

    fn is_divisible_by(&self, _: Self) -> bool {
        true
    }

    fn checked([constant, slope]: [Self; 2]) -> Option<[Self; 2]> {
        (!constant.is_nan() && slope.is_finite()).then_some([constant, slope])
    }

    fn meeting(first: [Self; 2], second: [Self; 2], heart: impl Heart) -> Meeting<f64> {
        heart.pause(cost::COMPARISON);
        let order = |a: f64, b: f64| (a > b).cmp(&(a < b));
        let crossing: FloatRatio<f64> = Ratio::new([second[0], first[0]], [first[1], second[1]]);
        let root = Ratio::<f64>::value(&crossing);
        // Equal slopes, an infinite constant and a root beyond all floats leave the order to the constants.
        if !root.is_finite() {
            return Meeting::Never(order(first[0], second[0]));
        }
        Meeting::At {
            root,
            noise: Ratio::<f64>::noise(&crossing),
            after: order(first[1], second[1]),
        }
    }
}
