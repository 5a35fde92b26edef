//! What is known about λ\*.

use core::cmp::Ordering;

use super::{Comparison, Root};
use crate::base::heartbeat::Heart;

/// Where the value that the oracle was asked about lies.
///
/// A yes/no oracle never says [`Exact`](Self::Exact), and counts λ\* itself to either side. If λ\* is a
/// root it then ends as one end of the bracket, and a [`Confirmation`](crate::Confirmation) tells which.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Answer {
    /// The value is below λ\*.
    Below,
    /// The value is λ\*.
    Exact,
    /// The value is above λ\*.
    Above,
}

/// Reads the ordering as that of the value against λ\*.
impl From<Ordering> for Answer {
    fn from(order: Ordering) -> Self {
        match order {
            Ordering::Less => Self::Below,
            Ordering::Equal => Self::Exact,
            Ordering::Greater => Self::Above,
        }
    }
}

/// An open interval that holds λ\*, or λ\* itself once the oracle has named it.
///
/// ```
/// use boxsort::{Answer, Bracket};
///
/// let bracket = Bracket::new(Some(1.0), None);
/// assert_eq!(bracket.locate(&(), &1.0), Some(Answer::Below));
/// assert_eq!(bracket.locate(&(), &2.0), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bracket<R> {
    low: Option<R>,
    high: Option<R>,
    exact: bool,
}

impl<R: Copy> Bracket<R> {
    /// Every value.
    pub const UNBOUNDED: Self = Self::new(None, None);

    /// The values between two ends; `None` leaves a side unbounded.
    pub const fn new(low: Option<R>, high: Option<R>) -> Self {
        Self { low, high, exact: false }
    }

    /// Just this value.
    pub const fn at(value: R) -> Self {
        Self { low: Some(value), high: Some(value), exact: true }
    }

    /// The lower end, if there is one.
    pub const fn low(&self) -> Option<&R> {
        self.low.as_ref()
    }

    /// The upper end, if there is one.
    pub const fn high(&self) -> Option<&R> {
        self.high.as_ref()
    }

    /// λ\*, if it is known exactly. Both ends are then λ\* too.
    pub const fn exact(&self) -> Option<&R> {
        if self.exact { self.low() } else { None }
    }

    /// The same bracket with its ends in another form, such as the values of its roots.
    ///
    /// ```
    /// use boxsort::Bracket;
    ///
    /// assert_eq!(Bracket::new(Some(3), None).map(|&end| f64::from(end)), Bracket::new(Some(3.0), None));
    /// ```
    pub fn map<V>(&self, mut convert: impl FnMut(&R) -> V) -> Bracket<V> {
        Bracket {
            low: self.low().map(&mut convert),
            high: self.high().map(&mut convert),
            exact: self.exact,
        }
    }

    /// What the oracle would say of `root`, or `None` if the bracket does not decide that.
    #[inline(always)]
    pub fn locate<P: ?Sized>(&self, problem: &P, root: &R) -> Option<Answer>
    where
        R: Root<P>,
    {
        self.locate_paying(problem, root, ())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(crate) fn locate_paying<P: ?Sized>(
        &self,
        problem: &P,
        root: &R,
        heart: impl Heart,
    ) -> Option<Answer>
    where
        R: Root<P>,
    {
        if !root.is_valid() {
            return None;
        }
        if let Some(low) = &self.low {
            match root.order_paying(low, problem, heart) {
                Ordering::Equal if self.exact => return Some(Answer::Exact),
                Ordering::Less | Ordering::Equal => return Some(Answer::Below),
                Ordering::Greater => {}
            }
        }
        self.high.as_ref()?.order_paying(root, problem, heart).is_le().then_some(Answer::Above)
    }

    /// Compares two items that change places once, at `root`, and stand in the order `after`
    /// beyond it.
    #[inline]
    pub fn crossing<P: ?Sized>(&self, problem: &P, root: R, after: Ordering) -> Comparison<R>
    where
        R: Root<P>,
    {
        self.crossing_paying(problem, root, after, ())
    }

    #[inline]
    pub(crate) fn crossing_paying<P: ?Sized>(
        &self,
        problem: &P,
        root: R,
        after: Ordering,
        heart: impl Heart,
    ) -> Comparison<R>
    where
        R: Root<P>,
    {
        match self.locate_paying(problem, &root, heart) {
            None => Comparison::Root(root),
            Some(Answer::Below) => Comparison::Order(after),
            Some(Answer::Exact) => Comparison::Order(Ordering::Equal),
            Some(Answer::Above) => Comparison::Order(after.reverse()),
        }
    }

    /// A copy by parts, which needs no `memcpy`.
    #[inline(always)]
    pub(super) fn by_parts(&self) -> Self {
        Self { low: self.low().copied(), high: self.high().copied(), exact: self.exact }
    }

    /// Whether the ends are values, and in order.
    pub(crate) fn is_valid<P: ?Sized>(&self, problem: &P, heart: impl Heart) -> bool
    where
        R: Root<P>,
    {
        let ends = self.low().zip(self.high());
        self.low().is_none_or(Root::is_valid)
            && self.high().is_none_or(Root::is_valid)
            && (self.exact
                || ends.is_none_or(|(low, high)| low.order_paying(high, problem, heart).is_lt()))
    }

    /// Takes in an answer about any root. If the bracket decides that already, it stays as it is.
    pub(crate) fn learn<P: ?Sized>(
        &mut self,
        problem: &P,
        root: R,
        answer: Answer,
        heart: impl Heart,
    ) where
        R: Root<P>,
    {
        if self.locate_paying(problem, &root, heart).is_none() {
            self.shrink(root, answer);
        }
    }

    /// Takes in the oracle's answer about a root inside.
    pub(crate) fn shrink(&mut self, root: R, answer: Answer) {
        if answer != Answer::Above {
            self.low = Some(root);
        }
        if answer != Answer::Below {
            self.high = Some(root);
        }
        self.exact = answer == Answer::Exact;
    }
}
