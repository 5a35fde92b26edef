//! Keys a + b·λ + c·λ².

#![deny(clippy::indexing_slicing)]

mod surd;

use core::cmp::Ordering::{self, Equal};
use core::{fmt, marker::PhantomData};

pub use surd::Surd;
use surd::{difference, rounded_roots};

use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::base::number::{Float, cross, sealed::Kernel};
use crate::{Answer, Bracket, Comparison, Problem, Root};

/// The ready problem for items whose keys are a + b·λ + c·λ², such as the squared distances between moving points.
///
/// With `i64` terms every comparison is exact, and a root is a [`Surd`]. With `f64` terms a root is an `f64`, right to
/// a few units in the last place; a term that is out of the range of [`Coordinate`](crate::Coordinate) ends the search with
/// [`InvalidRoot`](crate::SearchError::InvalidRoot). Two keys that touch and do not cross have a root there too.
///
/// ```
/// use boxsort::{Answer, Bracket, Options, Search, Slot, keys::Quadratic};
///
/// // A stone falls from 10 m, and a lift rises from the ground at 1 m/s. When do they meet?
/// let (stone, lift) = ([10, 0, -5], [0, 1, 0]);
/// let (mut heights, mut arena) = ([stone, lift], [Slot::EMPTY; 2]);
/// let problem = Quadratic::new(|height: &[i64; 3]| *height);
/// let from_zero = Bracket::new(Some(boxsort::Fraction::from(0).into()), None);
///
/// let mut search = Search::new(&problem, &mut heights, from_zero, &mut arena, &Options::new())?;
/// let bracket = search.run(|time, _| Answer::from(time.compare(lift, stone)))?;
/// let time = bracket.exact().unwrap();
/// assert!((time.value() - (201f64.sqrt() - 1.0) / 10.0).abs() < 1e-15);
/// assert_eq!(time.fraction(), None);
/// # Ok::<(), boxsort::SearchError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Quadratic<I, T, K>(K, PhantomData<fn(&I) -> T>);

impl<I: Copy, T, K: Fn(&I) -> [T; 3]> Quadratic<I, T, K> {
    /// The problem whose items have the keys `[a, b, c]` that this function gives. `T` is `i64` or `f64`.
    pub const fn new(key: K) -> Self {
        Self(key, PhantomData)
    }
}

impl<I, T, K> fmt::Debug for Quadratic<I, T, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Quadratic").finish_non_exhaustive()
    }
}

/// Where the greater of two keys meets the other. *Greater* is meant for large λ, so their difference has a positive
/// leading term.
enum Meeting<R> {
    Never,
    /// They differ by a line.
    Once(R),
    /// They differ by a parabola. Its roots are in order, and equal if the keys only touch.
    Twice([R; 2]),
}

impl<R: Root<()>> Meeting<R> {
    /// The comparison of two keys that stand in the order `in_the_end` beyond all their roots.
    #[inline(always)]
    fn compare(&self, in_the_end: Ordering, at: &Bracket<R>, heart: impl Heart) -> Comparison<R> {
        let roots = match self {
            Self::Never => &[][..],
            Self::Once(root) => core::slice::from_ref(root),
            Self::Twice(roots) => roots,
        };

        // Each root above λ* turns the order round.
        let mut order = in_the_end;
        for root in roots.iter().rev() {
            match at.locate_paying(&(), root, heart) {
                None => return Comparison::Root(*root),
                Some(Answer::Exact) => return Comparison::Order(Equal),
                Some(Answer::Below) => break,
                Some(Answer::Above) => order = order.reverse(),
            }
        }
        Comparison::Order(order)
    }
}

impl<I: Copy, K: Fn(&I) -> [i64; 3]> Problem for Quadratic<I, i64, K> {
    type Item = I;
    type Root = Surd;
    const MAX_ROOTS: u8 = 2;

    #[inline(always)]
    fn compare(&self, a: &I, b: &I, at: &Bracket<Surd>) -> Comparison<Surd> {
        self.compare_paying(a, b, at, ())
    }

    #[doc(hidden)]
    fn compare_paying(
        &self,
        a: &I,
        b: &I,
        at: &Bracket<Surd>,
        heart: impl Heart,
    ) -> Comparison<Surd> {
        let (a, b) = (self.0(a), self.0(b));
        let in_the_end = a.iter().rev().cmp(b.iter().rev());
        let (greater, other) = if in_the_end.is_lt() { (&b, &a) } else { (&a, &b) };
        whole_meeting(greater, other, heart).compare(in_the_end, at, heart)
    }
}

#[inline(never)]
fn whole_meeting(greater: &[i64; 3], other: &[i64; 3], heart: impl Heart) -> Meeting<Surd> {
    match difference(*greater, *other) {
        [_, 0, 0] => Meeting::Never,
        [a, b, 0] => Meeting::Once(Surd::zero(a, b)),
        gap => Surd::roots(gap, heart).map_or(Meeting::Never, Meeting::Twice),
    }
}

impl<I: Copy, K: Fn(&I) -> [f64; 3]> Problem for Quadratic<I, f64, K> {
    type Item = I;
    type Root = f64;
    const MAX_ROOTS: u8 = 2;

    #[inline(always)]
    fn compare(&self, a: &I, b: &I, at: &Bracket<f64>) -> Comparison<f64> {
        self.compare_paying(a, b, at, ())
    }

    #[doc(hidden)]
    fn compare_paying(
        &self,
        a: &I,
        b: &I,
        at: &Bracket<f64>,
        heart: impl Heart,
    ) -> Comparison<f64> {
        let (a, b) = (self.0(a), self.0(b));
        if !a.iter().chain(&b).all(Kernel::is_in_range) {
            return Comparison::Root(f64::NAN);
        }

        let orders = a.iter().zip(&b).map(|(a, &b)| a.order_with(b));
        let in_the_end = orders.fold(Equal, |of_lower_terms, order| order.then(of_lower_terms));
        let meeting = if in_the_end.is_lt() {
            float_meeting(b, a, heart)
        } else {
            float_meeting(a, b, heart)
        };
        meeting.compare(in_the_end, at, heart)
    }
}

/// A discriminant under this share of b² has lost over four bits to cancellation, and is computed exactly.
const CANCELLED: f64 = 1.0 / 16.0;

fn float_meeting(greater: [f64; 3], other: [f64; 3], heart: impl Heart) -> Meeting<f64> {
    let ([a1, b1, c1], [a2, b2, c2]) = (greater, other);
    let [a, b, c] = [a1 - a2, b1 - b2, c1 - c2];
    if c == 0.0 {
        return if b == 0.0 { Meeting::Never } else { Meeting::Once(0.0 - a / b) };
    }

    let mut discriminant = b * b - 4.0 * a * c;
    if discriminant.abs() < CANCELLED * b * b {
        heart.pause(cost::COMPARISON);
        discriminant = cross([[b1, b2]; 2], [[4.0 * a1, 4.0 * a2], [c1, c2]]).rounded();
    }
    if discriminant < 0.0 {
        return Meeting::Never;
    }
    heart.pause(cost::COMPARISON);
    Meeting::Twice(rounded_roots([a, b, c], discriminant))
}
