//! Exact rational numbers: the answer for integer input, and a root for any problem.

use core::{cmp::Ordering, fmt};

use crate::word::{Word, lowest_terms};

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
    /// The fraction `numerator / denominator`, unless the denominator is 0 or a part is `i128::MIN`.
    pub fn new(numerator: i128, denominator: i128) -> Option<Self> {
        let (top, bottom) = (numerator.checked_abs()? as u128, denominator.checked_abs()? as u128);
        let is_negative = (numerator < 0) != (denominator < 0);
        (bottom != 0).then(|| match (u64::try_from(top), u64::try_from(bottom)) {
            (Ok(top), Ok(bottom)) => Self::reduced(is_negative, top, bottom, &|| ()),
            _ => Self::reduced(is_negative, top, bottom, &|| ()),
        })
    }

    /// Reduces in the width of its parts.
    #[inline]
    pub(crate) fn reduced<W: Word + Into<u128>>(
        is_negative: bool,
        top: W,
        bottom: W,
        tick: &dyn Fn(),
    ) -> Self {
        let (top, bottom) = lowest_terms(top, bottom, tick);
        let top = top.into() as i128;
        Self { numerator: if is_negative { -top } else { top }, denominator: bottom.into() as i128 }
    }

    pub(crate) fn of_words(is_negative: bool, top: u32, bottom: u32) -> Self {
        Self::reduced(is_negative, top, bottom, &|| ())
    }

    /// The numerator, which carries the sign.
    pub const fn numerator(&self) -> i128 {
        self.numerator
    }

    /// The denominator: 1 or more.
    pub const fn denominator(&self) -> i128 {
        self.denominator
    }
}

impl From<i64> for Fraction {
    fn from(whole: i64) -> Self {
        Self { numerator: whole.into(), denominator: 1 }
    }
}

/// The upper and the lower half of a product.
fn wide_product(a: u128, b: u128) -> (u128, u128) {
    const LOW: u128 = u64::MAX as u128;
    let first = (a >> 64) * (b & LOW) + (((a & LOW) * (b & LOW)) >> 64);
    let second = (a & LOW) * (b >> 64) + (first & LOW);
    ((a >> 64) * (b >> 64) + (first >> 64) + (second >> 64), a.wrapping_mul(b))
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| {
            wide_product(a.numerator.unsigned_abs(), b.denominator.unsigned_abs())
        };
        let sizes = cross(self, other).cmp(&cross(other, self));
        self.numerator.signum().cmp(&other.numerator.signum()).then(if self.numerator < 0 {
            sizes.reverse()
        } else {
            sizes
        })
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
        // Each part has at most 39 digits.
        let text = heapless::format!(79; "{}/{}", self.numerator.unsigned_abs(), self.denominator)?;
        f.pad_integral(self.numerator >= 0, "", &text)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Fraction {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=i128}/{=i128}", self.numerator, self.denominator);
    }
}
