//! The exact answer for integer input.

use core::{cmp::Ordering, fmt};

/// A fraction in lowest terms, with a positive denominator.
///
/// Its parts are wide enough for the mean of two slopes between any `i32` points.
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
    /// Reduces a fraction whose denominator is positive.
    pub(super) fn new(numerator: i128, denominator: i128) -> Self {
        let (mut divisor, mut rest) = (numerator.abs(), denominator);
        while let Some(next) = divisor.checked_rem(rest) {
            (divisor, rest) = (rest, next);
        }
        Self { numerator: numerator / divisor, denominator: denominator / divisor }
    }

    /// Reduces in 32 bits, and links no division routine on a target that needs one.
    pub(super) fn of_words(is_negative: bool, top: u32, bottom: u32) -> Self {
        let (mut divisor, mut rest) = (top, bottom);
        while rest != 0 {
            (divisor, rest) = (rest, long_division(divisor, rest).1);
        }
        let reduced = |part: u32| i64::from(long_division(part, divisor).0);
        let numerator = if is_negative { -reduced(top) } else { reduced(top) };
        Self { numerator: numerator.into(), denominator: reduced(bottom).into() }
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

/// The quotient and the remainder, for a divisor that is not zero. It runs once a solve, and is
/// 400 bytes smaller than the compiler's routine for a Cortex-M0.
fn long_division(dividend: u32, divisor: u32) -> (u32, u32) {
    (0..u32::BITS).rev().fold((0, dividend), |(quotient, rest), bit| {
        if rest >> bit >= divisor {
            (quotient | 1 << bit, rest - (divisor << bit))
        } else {
            (quotient, rest)
        }
    })
}

impl Ord for Fraction {
    /// Compares the continued fractions, so that nothing overflows.
    fn cmp(&self, other: &Self) -> Ordering {
        let (mut a, mut b) = (*self, *other);
        loop {
            let whole = |x: Self| x.numerator.div_euclid(x.denominator);
            let rest = |x: Self| x.numerator.rem_euclid(x.denominator);
            if whole(a) != whole(b) || rest(a) == 0 || rest(b) == 0 {
                return (whole(a), rest(a) != 0).cmp(&(whole(b), rest(b) != 0));
            }
            let inverse = |x: Self| Self { numerator: x.denominator, denominator: rest(x) };
            (a, b) = (inverse(b), inverse(a));
        }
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
