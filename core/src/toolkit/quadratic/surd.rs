//! The roots of quadratics with whole terms, and their exact order.
//!
//! All of it rests on one fact. A point's place against a root of a parabola that opens upwards follows from two
//! signs: on which side of the vertex it is, and whether the parabola is above or below 0 there. For a
//! fraction both signs are sums of products. For another root, the two parabolas differ by a line once they are scaled
//! alike, so the second sign is that root's place against the line's zero, which is a fraction.

use core::cmp::Ordering::{self, Equal, Greater, Less};

use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::base::number::Long;
use crate::toolkit::value::Rounded;
use crate::{Fraction, Numeric, Root};

/// A bound on the relative error of [`Surd::value`], with room for the test that uses it. The square root of the
/// discriminant is off by 1.5 ε, and a conversion, a sum and a quotient add 2 ε.
const TOLERANCE: f64 = 16.0 * f64::EPSILON;

/// The value of λ at which two quadratic keys of `i64` are equal, held exactly. It may be irrational.
///
/// ```
/// use boxsort::{Fraction, keys::Surd};
///
/// let half = Surd::from(Fraction::new(1, 2).unwrap());
/// assert!(half.compare([0, 0, 4], [1, 0, 0]).is_eq());
/// assert_eq!(half.value(), 0.5);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Surd {
    /// It is a root of a + b·λ + c·λ². The last of them that is not 0 is positive. Unless c is 0, each is at most 2⁶⁴ in size.
    terms: [i128; 3],
    /// Its order against the vertex. Of a double root, or a line's, that may be either.
    side: Ordering,
    rounded: f64,
}

impl Surd {
    /// The lower and the upper root of a parabola that opens upwards, if it has any.
    #[inline(never)]
    pub(super) fn roots(terms @ [a, b, c]: [i128; 3], heart: impl Heart) -> Option<[Self; 2]> {
        debug_assert!(c > 0);
        let discriminant = discriminant(terms);
        heart.pause(cost::COMPARISON);
        if discriminant.sign().is_lt() {
            return None;
        }
        let (rounded_terms, discriminant) =
            ([a as f64, b as f64, c as f64], discriminant.rounded());
        heart.pause(cost::COMPARISON);
        let [lower, upper] = rounded_roots(rounded_terms, discriminant);
        let root = |side, rounded| Self { terms, side, rounded };
        Some([root(Less, lower), root(Greater, upper)])
    }

    /// The zero of a + b·λ, for a positive b.
    pub(super) fn zero(a: i128, b: i128) -> Self {
        debug_assert!(b > 0);
        Self { terms: [a, b, 0], side: Greater, rounded: 0.0 - a as f64 / b as f64 }
    }

    /// The value, to within a few units in the last place.
    pub fn value(&self) -> f64 {
        self.rounded
    }

    /// The value, if it is rational.
    pub fn fraction(&self) -> Option<Fraction> {
        self.fraction_paying(())
    }

    pub(crate) fn fraction_paying(&self, heart: impl Heart) -> Option<Fraction> {
        let pay = &|cost| heart.pause(cost);
        let [a, b, c] = self.terms;
        if c == 0 {
            return Fraction::paid(-a, b, pay);
        }
        let root = whole_square_root(discriminant(self.terms), heart)?;
        Fraction::paid(-b + self.side as i128 * root, 2 * c, pay)
    }

    /// The exact order of two keys `[a, b, c]`, which stand for a + b·λ + c·λ², at this λ.
    pub fn compare(&self, first: [i64; 3], second: [i64; 3]) -> Ordering {
        self.sign_of_parabola(&difference(first, second), ())
    }

    /// The sign of a + b·λ + c·λ² here.
    #[inline(never)]
    fn sign_of_parabola(&self, terms @ &[a, b, c]: &[i128; 3], heart: impl Heart) -> Ordering {
        let [own_a, own_b, own_c] = self.terms;
        if self.is_of_line() {
            return height(terms, &Long::from(-own_a), &own_b.into(), heart);
        }

        heart.pause(cost::COMPARISON);
        let constant = Long::short_dot([a, own_c], [-c, own_a]);
        let slope = Long::short_dot([b, own_c], [-c, own_b]);
        self.sign_of_line(&constant, &slope, heart)
    }

    /// The sign of a + b·λ here.
    #[inline(never)]
    fn sign_of_line(&self, a: &Long, b: &Long, heart: impl Heart) -> Ordering {
        let [own_a, own_b, own_c] = self.terms;
        if b.sign().is_eq() {
            return a.sign();
        } else if self.is_of_line() {
            return weighed(own_b, a, -own_a, b, heart).sign();
        }

        // The line's zero is −a/b.
        let side = times(weighed(own_b, b, -2 * own_c, a, heart).sign(), b.sign());
        let zero_against_self = self.place(side, height(&self.terms, &-*a, b, heart));
        times(zero_against_self.reverse(), b.sign())
    }

    /// The order of a point against this root, from its order against the vertex and the parabola's sign there.
    fn place(&self, side: Ordering, height: Ordering) -> Ordering {
        if side == self.side.reverse() { side } else { times(height, self.side) }
    }

    fn is_of_line(&self) -> bool {
        self.terms[2] == 0
    }

    #[cold]
    #[inline(never)]
    fn order_exactly(&self, other: &Self, heart: impl Heart) -> Ordering {
        let [a, b, c] = other.terms;
        if (self.terms, self.side) == (other.terms, other.side) {
            return Equal;
        } else if other.is_of_line() {
            return self.sign_of_line(&a.into(), &b.into(), heart);
        }
        let side = self.sign_of_line(&b.into(), &(2 * c).into(), heart);
        other.place(side, self.sign_of_parabola(&other.terms, heart))
    }
}

/// The terms of one key less those of another.
pub(super) fn difference(first: [i64; 3], second: [i64; 3]) -> [i128; 3] {
    let ([a, b, c], [d, e, f]) = (first.map(i128::from), second.map(i128::from));
    [a - d, b - e, c - f]
}

/// The lower and the upper root of a + b·λ + c·λ², for a positive c and a discriminant that is not negative.
///
/// No sum here cancels. The root that is further from 0 comes from the usual formula, and the other from their product a/c.
pub(super) fn rounded_roots([a, b, c]: [f64; 3], discriminant: f64) -> [f64; 2] {
    let half_sum = -0.5 * (b + libm::sqrt(discriminant).copysign(b));
    let far = half_sum / c + 0.0; // never −0
    let near = if discriminant == 0.0 { far } else { a / half_sum + 0.0 };
    [far.min(near), far.max(near)]
}

fn discriminant([a, b, c]: [i128; 3]) -> Long {
    Long::short_dot([b, b], [-4 * a, c])
}

/// x·a + y·b.
#[inline(never)]
fn weighed(x: i128, a: &Long, y: i128, b: &Long, heart: impl Heart) -> Long {
    heart.pause(cost::COMPARISON);
    Long::dot([&x.into(), a], [&y.into(), b])
}

/// The sign of a + b·λ + c·λ² at `top`/`bottom`.
#[inline(never)]
fn height(&[a, b, c]: &[i128; 3], top: &Long, bottom: &Long, heart: impl Heart) -> Ordering {
    let lower_terms = weighed(a, bottom, b, top, heart);
    let upper_term = weighed(c, top, 0, &Long::ZERO, heart);
    heart.pause(cost::COMPARISON);
    Long::dot([&lower_terms, bottom], [&upper_term, top]).sign()
}

/// The square root of a discriminant, if it is whole.
fn whole_square_root(square: Long, heart: impl Heart) -> Option<i128> {
    let rest = |root: i128| {
        heart.pause(cost::COMPARISON);
        Long::dot([&square, &1.into()], [&root.into(), &(-root).into()])
    };

    // The root has at most 66 bits, and the guess has 50 of them right. One step of Newton's method gives the others.
    let guess = libm::sqrt(square.rounded());
    let step = rest(guess as i128).rounded() / (2.0 * guess).max(1.0);
    let root = guess as i128 + libm::round(step) as i128;
    rest(root).sign().is_eq().then_some(root)
}

/// The sign of a product.
fn times(first: Ordering, second: Ordering) -> Ordering {
    (first as i8 * second as i8).cmp(&0)
}

impl From<Fraction> for Surd {
    fn from(fraction: Fraction) -> Self {
        Self::zero(-fraction.numerator(), fraction.denominator())
    }
}

impl<P: ?Sized> Root<P> for Surd {
    #[inline]
    fn order(&self, other: &Self, problem: &P) -> Ordering {
        self.order_paying(other, problem, ())
    }

    #[doc(hidden)]
    #[inline]
    fn order_paying(&self, other: &Self, _: &P, heart: impl Heart) -> Ordering {
        heart.pause(8 * cost::STEP);
        let gap = self.rounded - other.rounded;
        if gap.abs() > TOLERANCE * self.rounded.abs() {
            gap.total_cmp(&0.0)
        } else {
            self.order_exactly(other, heart)
        }
    }
}

impl Numeric for Surd {
    type Value = f64;
}

impl Rounded<f64> for Surd {
    fn to_value(&self) -> f64 {
        self.rounded
    }
}
