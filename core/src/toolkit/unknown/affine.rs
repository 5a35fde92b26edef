//! The number a + b·λ\*.

use core::{cmp::Ordering, fmt};

use super::{Coefficient, UnknownError};

/// What a number needs of its unknown.
pub(super) trait Judge<T> {
    fn order(&self, first: [T; 2], second: [T; 2]) -> Ordering;
    fn fail(&self, error: UnknownError);
}

/// A number a + b·λ\* of an [`Unknown`](super::Unknown). Comparing two may call its oracle.
///
/// It has the operators of a plain number, by value and by reference, with its like or with a plain coefficient on either
/// side. It has `Default` and `Sum`, and with the feature `num-traits` also `Zero`, `One`, `Bounded`, `Num` and `Signed`. A
/// *constant*, such as `Affine::from(3)`, belongs to no unknown until it meets one.
///
/// An operator cannot return an error. One that overflows, or whose result is not linear in λ\*, gives a *lost* number, which is
/// greater than all others, and [`finish`](super::Unknown::finish) then gives the error. A lost constant counts once it has met the
/// unknown.
///
/// ```
/// use boxsort::{Answer, Bracket, Unknown, UnknownError};
///
/// let unknown = Unknown::rounded(Bracket::UNBOUNDED, |_| Answer::Below)?;
/// let square = unknown.lambda() * unknown.lambda();
/// assert_eq!(square.terms(), None);
/// assert_eq!(unknown.finish(), Err(UnknownError::NotLinear));
/// # Ok::<(), UnknownError>(())
/// ```
///
/// Whole numbers are `Ord`. Floats are not, since rounded roots need not make a transitive order. There is no conversion to a float.
#[derive(Clone, Copy)]
pub struct Affine<'u, T> {
    /// Its `[a, b]`, or why it is lost.
    terms: Terms<T>,
    /// With none, b is 0.
    unknown: Option<&'u dyn Judge<T>>,
    /// `Greater` for the type's greatest value and `Less` for its least, and otherwise `Equal`. An algorithm takes those two
    /// to be beyond all other numbers, so they are, and no oracle is asked about the absurd λ at which that would end.
    extreme: Ordering,
}

type Terms<T> = Result<[T; 2], UnknownError>;

impl<'u, T: Coefficient> Affine<'u, T> {
    pub(super) fn new(terms: Terms<T>, unknown: Option<&'u dyn Judge<T>>) -> Self {
        let terms = terms.and_then(|terms| T::checked(terms).ok_or(UnknownError::Overflow));
        if let (Err(error), Some(unknown)) = (terms, unknown) {
            unknown.fail(error);
        }
        Self { terms, unknown, extreme: Ordering::Equal }
    }

    /// The greatest value for `Greater`, and the least for `Less`.
    #[cfg(feature = "num-traits")]
    pub(super) fn extreme(extreme: Ordering) -> Self {
        Self { extreme, ..Self::from(if extreme.is_gt() { T::MAX } else { T::MIN }) }
    }

    /// Its `[a, b]`, unless it is lost.
    pub fn terms(&self) -> Option<[T; 2]> {
        self.terms.ok()
    }

    /// The number that an operation makes of the terms of two.
    fn combine(self, other: Self, operation: impl Fn([T; 2], [T; 2]) -> Terms<T>) -> Self {
        if let (Some(own), Some(others)) = (self.unknown, other.unknown)
            && !core::ptr::addr_eq(own, others)
        {
            others.fail(UnknownError::Mixed);
            return Self::new(Err(UnknownError::Mixed), self.unknown);
        }
        let terms = self.terms.and_then(|own| operation(own, other.terms?));
        Self::new(terms, self.unknown.or(other.unknown))
    }

    pub(super) fn plus(self, other: Self) -> Self {
        self.combine(other, |[a, b], [c, d]| both(a.plus(c), b.plus(d)))
    }

    pub(super) fn minus(self, other: Self) -> Self {
        self.combine(other, |[a, b], [c, d]| both(a.minus(c), b.minus(d)))
    }

    pub(super) fn times(self, other: Self) -> Self {
        self.combine(other, |[a, b], [c, d]| match (b == T::ZERO, d == T::ZERO) {
            (true, true) => both(a.times(c), Some(T::ZERO)),
            (false, true) => both(a.times(c), b.times(c)),
            (true, false) => both(a.times(c), a.times(d)),
            (false, false) => Err(UnknownError::NotLinear),
        })
    }

    /// Two whole constants are divided as plain ones are. A truncated quotient that depends on λ\* would be a staircase.
    pub(super) fn over(self, other: Self) -> Self {
        self.combine(other, |[a, b], [c, d]| {
            let is_linear =
                d == T::ZERO && (b == T::ZERO || (a.is_divisible_by(c) && b.is_divisible_by(c)));
            if is_linear { both(a.over(c), b.over(c)) } else { Err(UnknownError::NotLinear) }
        })
    }

    pub(super) fn rest(self, other: Self) -> Self {
        self.combine(other, |[a, b], [c, d]| {
            let are_constant = b == T::ZERO && d == T::ZERO;
            if are_constant { both(a.rest(c), Some(T::ZERO)) } else { Err(UnknownError::NotLinear) }
        })
    }

    pub(super) fn order(&self, other: &Self) -> Ordering {
        // This reports a number that is lost, or of another unknown.
        let met = self.combine(*other, |_, others| Ok(others));
        let (own, others) = match (self.terms, met.terms) {
            (Ok(own), Ok(others)) => (own, others),
            (Ok(_), Err(_)) => return Ordering::Less,
            (Err(_), _) if other.terms.is_ok() => return Ordering::Greater,
            (Err(_), _) => return Ordering::Equal,
        };

        match met.unknown {
            Some(unknown) if self.extreme.is_eq() && other.extreme.is_eq() => {
                unknown.order(own, others)
            }
            _ if own[1] == others[1] => own[0].partial_cmp(&others[0]).unwrap_or(Ordering::Equal),
            _ => self.extreme.cmp(&other.extreme),
        }
    }
}

fn both<T>(constant: Option<T>, slope: Option<T>) -> Terms<T> {
    constant.zip(slope).map(<[T; 2]>::from).ok_or(UnknownError::Overflow)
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

/// A constant, which belongs to no unknown.
impl<T: Coefficient> From<T> for Affine<'_, T> {
    fn from(constant: T) -> Self {
        Self::new(Ok([constant, T::ZERO]), None)
    }
}

/// The constant 0.
impl<T: Coefficient> Default for Affine<'_, T> {
    fn default() -> Self {
        T::ZERO.into()
    }
}

impl<T: fmt::Debug> fmt::Debug for Affine<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.terms {
            Ok([constant, slope]) => write!(f, "{constant:?} + {slope:?}·λ"),
            Err(_) => f.write_str("a lost number"),
        }
    }
}
