//! Exact rational numbers: the answer for integer input, and a root for any problem.

use core::{cmp::Ordering, fmt, ops::Neg};

use crate::base::digits::{MOST_DIGITS, text_from, write_at_end};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::word::{Word, longest_product, lowest_terms, quotient};

/// A fraction in lowest terms, with a positive denominator.
///
/// Its parts are wide enough for the mean of two slopes between any `i32` points. It is a
/// [`Root`](crate::Root) in every problem, and exact where the quotient of two integers would truncate.
///
/// ```
/// use boxsort::{Options, Slot, lines};
///
/// let mut input = [lines::Line::new(4, 6)];
/// let zero = lines::solve(&mut input, 0, &mut [Slot::EMPTY], &Options::new())?.value();
/// assert_eq!((zero.numerator(), zero.denominator()), (-3, 2));
/// assert_eq!(f64::from(zero), -1.5);
/// assert_eq!(format!("{zero:>6}"), "  -3/2");
/// # Ok::<(), lines::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: i128,
    denominator: i128,
}

impl Fraction {
    pub(crate) const ZERO: Self = Self { numerator: 0, denominator: 1 };

    /// The greatest power of 2 that a denominator can be.
    pub(crate) const MOST_HALVINGS: u32 = i128::BITS - 2;

    /// The fraction `numerator / denominator`, unless the denominator is 0 or a part is `i128::MIN`.
    pub fn new(numerator: i128, denominator: i128) -> Option<Self> {
        Self::paid(numerator, denominator, &|_| ())
    }

    /// The same, where `pay` is told the cost of each piece of work.
    pub(crate) fn paid(numerator: i128, denominator: i128, pay: &dyn Fn(u32)) -> Option<Self> {
        let (top, bottom) = (numerator.checked_abs()? as u128, denominator.checked_abs()? as u128);
        let is_negative = (numerator < 0) != (denominator < 0);
        (bottom != 0).then(|| match (u64::try_from(top), u64::try_from(bottom)) {
            (Ok(top), Ok(bottom)) => Self::reduced(is_negative, top, bottom, pay),
            _ => Self::reduced(is_negative, top, bottom, pay),
        })
    }

    /// Reduces in the width of its parts.
    #[inline]
    pub(crate) fn reduced<W: Word + Into<u128>>(
        is_negative: bool,
        top: W,
        bottom: W,
        pay: &dyn Fn(u32),
    ) -> Self {
        let (top, bottom) = lowest_terms(top, bottom, pay);
        let top = top.into() as i128;
        Self { numerator: if is_negative { -top } else { top }, denominator: bottom.into() as i128 }
    }

    pub(crate) fn of_words(is_negative: bool, top: u32, bottom: u32) -> Self {
        Self::reduced(is_negative, top, bottom, &|_| ())
    }

    /// The numerator, which carries the sign.
    pub const fn numerator(&self) -> i128 {
        self.numerator
    }

    /// The denominator: 1 or more.
    pub const fn denominator(&self) -> i128 {
        self.denominator
    }

    /// The sum, or `None` if a part overflows over the least common denominator.
    ///
    /// ```
    /// use boxsort::Fraction;
    ///
    /// let sum = Fraction::new(1, 6).unwrap().checked_add(Fraction::new(1, 3).unwrap());
    /// assert_eq!(sum, Fraction::new(1, 2));
    /// assert_eq!(Fraction::new(i128::MAX, 1).unwrap().checked_add(1.into()), None);
    /// ```
    #[must_use]
    pub fn checked_add(self, other: Self) -> Option<Self> {
        // The denominators without their common factor.
        let unshared = Self::new(self.denominator, other.denominator)?;
        let own = self.numerator.checked_mul(unshared.denominator)?;
        let others = other.numerator.checked_mul(unshared.numerator)?;
        Self::new(own.checked_add(others)?, self.denominator.checked_mul(unshared.denominator)?)
    }

    /// The difference, or `None` as for [`checked_add`](Self::checked_add).
    #[must_use]
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.checked_add(-other)
    }

    /// The product, or `None` if it has a part that does not fit.
    #[must_use]
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        let first = Self::new(self.numerator, other.denominator)?;
        let second = Self::new(other.numerator, self.denominator)?;
        let numerator = first.numerator.checked_mul(second.numerator)?;
        Self::new(numerator, first.denominator.checked_mul(second.denominator)?)
    }

    /// The quotient, or `None` if `other` is 0 or the quotient has a part that does not fit.
    #[must_use]
    pub fn checked_div(self, other: Self) -> Option<Self> {
        self.checked_mul(Self::new(other.denominator, other.numerator)?)
    }

    /// The exact order of two keys `[a, b]`, which stand for a + b·λ, at this λ. It cannot overflow.
    ///
    /// ```
    /// use boxsort::Fraction;
    ///
    /// assert!(Fraction::new(2, 3).unwrap().compare([0, 2], [2, -1]).is_eq());
    /// ```
    pub fn compare(&self, first: [i64; 2], second: [i64; 2]) -> Ordering {
        let slope = i128::from(first[1]) - i128::from(second[1]);
        let behind = i128::from(second[0]) - i128::from(first[0]);
        order_products([slope, self.numerator], [behind, self.denominator])
    }

    /// Where two such keys are equal, unless they have one slope.
    pub(crate) fn of_crossing(
        first: [i64; 2],
        second: [i64; 2],
        heart: impl Pulse,
    ) -> Option<Self> {
        let behind = i128::from(second[0]) - i128::from(first[0]);
        Self::paid(behind, i128::from(first[1]) - i128::from(second[1]), &|cost| heart.pause(cost))
    }

    /// A fraction so near on this side that any other between them has a denominator over `fineness`.
    pub(crate) fn neighbour(
        self,
        side: Ordering,
        fineness: i128,
        heart: impl Pulse,
    ) -> Option<Self> {
        heart.pause(cost::COMPARISON);
        let numerator = self.numerator.checked_mul(fineness)?.checked_add(side as i128)?;
        Self::paid(numerator, self.denominator.checked_mul(fineness)?, &|cost| heart.pause(cost))
    }

    /// The value times 2^`bits`, rounded towards 0, unless that overflows.
    pub(crate) fn scaled(&self, bits: u32, heart: impl Pulse) -> Option<i128> {
        let (top, bottom) = (self.numerator.unsigned_abs(), self.denominator.cast_unsigned());
        let whole = quotient(top, bottom, &|cost| heart.pause(cost));
        let mut rest = top - whole * bottom;

        let mut size = whole.cast_signed();
        for _ in 0..bits {
            heart.pause(2 * cost::STEP);
            rest *= 2;
            let digit = rest >= bottom;
            rest -= if digit { bottom } else { 0 };
            size = size.checked_add(size)? + i128::from(digit);
        }
        Some(if self.numerator < 0 { -size } else { size })
    }

    /// For parts that have no common factor, and a positive denominator.
    pub(crate) fn in_lowest_terms(numerator: i128, denominator: i128) -> Option<Self> {
        (numerator != i128::MIN).then_some(Self { numerator, denominator })
    }

    /// `numerator` halved so many times, unless that is more than [`MOST_HALVINGS`](Self::MOST_HALVINGS) in lowest terms.
    pub(crate) fn dyadic(numerator: i128, halvings: u32) -> Option<Self> {
        let shared = numerator.trailing_zeros().min(halvings).min(i128::BITS - 1);
        let halvings = Some(halvings - shared).filter(|&left| left <= Self::MOST_HALVINGS)?;
        Self::in_lowest_terms(numerator >> shared, 1 << halvings)
    }

    /// A whole number, unless it is `i128::MIN`.
    pub(crate) fn whole(numerator: i128) -> Option<Self> {
        Self::in_lowest_terms(numerator, 1)
    }

    /// For a denominator that is a power of 2, the next fraction on this side that has twice that denominator.
    pub(crate) fn half_step(self, side: Ordering) -> Option<Self> {
        let numerator = self.numerator.checked_mul(2)?.checked_add(side as i128)?;
        Some(Self { numerator, denominator: self.denominator.checked_mul(2)? })
    }

    /// The fraction of the sums of the parts, which lies between two different ones.
    pub(crate) fn mediant(self, other: Self, heart: impl Pulse) -> Option<Self> {
        let numerator = self.numerator.checked_add(other.numerator)?;
        Self::paid(numerator, self.denominator.checked_add(other.denominator)?, &|cost| {
            heart.pause(cost)
        })
    }
}

impl Neg for Fraction {
    type Output = Self;

    fn neg(self) -> Self {
        // No part is `i128::MIN`.
        Self { numerator: -self.numerator, ..self }
    }
}

impl From<i64> for Fraction {
    fn from(whole: i64) -> Self {
        Self { numerator: whole.into(), denominator: 1 }
    }
}

/// The exact order of two products.
fn order_products(first: [i128; 2], second: [i128; 2]) -> Ordering {
    let sign = |[a, b]: [i128; 2]| a.signum() as i8 * b.signum() as i8;
    let size = |[a, b]: [i128; 2]| longest_product(a.unsigned_abs(), b.unsigned_abs());
    let sizes = size(first).cmp(&size(second));
    sign(first).cmp(&sign(second)).then(if sign(first) < 0 { sizes.reverse() } else { sizes })
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        order_products([self.numerator, other.denominator], [other.numerator, self.denominator])
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Rounds, to within two units in the last place.
impl From<Fraction> for f64 {
    fn from(fraction: Fraction) -> Self {
        fraction.numerator as f64 / fraction.denominator as f64
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = [b'/'; 2 * MOST_DIGITS + 1];
        let before_denominator = write_at_end(&mut text, self.denominator.unsigned_abs());
        let room = text.get_mut(..before_denominator - 1).ok_or(fmt::Error)?;
        let start = write_at_end(room, self.numerator.unsigned_abs());
        f.pad_integral(self.numerator >= 0, "", text_from(&text, start)?)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Fraction {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=i128}/{=i128}", self.numerator, self.denominator);
    }
}
