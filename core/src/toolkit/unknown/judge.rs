//! The unknown itself: it keeps the oracle, and decides the comparisons of its numbers.

use core::cell::{Cell, RefCell};
use core::{cmp::Ordering, convert::Infallible, fmt};

use super::affine::Judge;
use super::locator::Locator;
use super::{Affine, Coefficient, UnknownError};
use crate::base::heartbeat::{Pulse, cost};
use crate::engine::Paced;
use crate::{Answer, Bracket, Fraction, Optimum, Options, Schedule};

/// An unknown λ\*, and the oracle that knows it. It hands out [`Affine`] numbers, on which an algorithm for
/// a fixed λ becomes parametric as it stands.
///
/// The algorithm then does what it would do for a λ just beside λ\*, on the side that the oracle does not count
/// λ\* to; or at λ\* itself, once the oracle has named it. [`finish`](Self::finish) gives λ\*, if the
/// algorithm has made a comparison that turns there. Nothing allocates.
///
/// Roots that come in order would cost a call each, so after a few the bracket is halved as well. For floats, no
/// order of comparisons then costs over 150 calls, with those of one `finish`.
///
/// ```
/// use boxsort::{Answer, Bracket, Fraction, Unknown};
///
/// // When does the slowest of three runners (start, speed) pass 100 m?
/// let runners = [(0, 7), (20, 5), (60, 3)];
/// let have_passed = |time: Fraction| runners.iter().all(|&(start, speed)| time.compare([start, speed], [100, 0]).is_ge());
/// let unknown = Unknown::exact(Bracket::UNBOUNDED, |time| if have_passed(time) { Answer::Above } else { Answer::Below })?;
///
/// let time = unknown.lambda();
/// let slowest = runners.iter().map(|&(start, speed)| start + time * speed).min().unwrap();
/// assert!(slowest < 100); // Just before, that is.
/// assert_eq!(slowest.terms(), Some([20, 5]));
/// assert_eq!(unknown.finish()?.value(), Some(16.into()));
/// # Ok::<(), boxsort::UnknownError>(())
/// ```
pub struct Unknown<T: Coefficient, O> {
    given: Bracket<T::Value>,
    locator: Cell<Locator<T::Value>>,
    oracle: RefCell<O>,
    /// The first failure of an operator, which had no way to return it.
    failure: Cell<Option<UnknownError>>,
    /// Whether the oracle has failed an operator. No operator calls it again.
    has_lost_oracle: Cell<bool>,
}

impl<A: Into<Option<Answer>>, O: FnMut(Fraction) -> A> Unknown<i64, O> {
    /// For whole coefficients. All comparisons are exact, and an overflow is an error.
    ///
    /// The oracle returns an [`Answer`], or an `Option` of one whose `None` means that it has failed.
    ///
    /// # Errors
    /// If the bracket is empty.
    pub fn exact(bracket: Bracket<Fraction>, oracle: O) -> Result<Self, UnknownError> {
        Self::new(bracket, oracle)
    }
}

impl<A: Into<Option<Answer>>, O: FnMut(f64) -> A> Unknown<f64, O> {
    /// The same for float coefficients, whose sums and roots are rounded. A constant may be infinite.
    /// Near 0, λ\* is confirmed to within 1e-12 of the next root, or of 1 if that is less.
    ///
    /// # Errors
    /// If the bracket is empty, or has an end that is not finite.
    pub fn rounded(bracket: Bracket<f64>, oracle: O) -> Result<Self, UnknownError> {
        Self::new(bracket, oracle)
    }
}

impl<T: Coefficient, A: Into<Option<Answer>>, O: FnMut(T::Value) -> A> Unknown<T, O> {
    fn new(given: Bracket<T::Value>, oracle: O) -> Result<Self, UnknownError> {
        if !given.is_valid(&(), ()) {
            return Err(UnknownError::InvalidBracket);
        }
        Ok(Self {
            given,
            locator: Cell::new(Locator::new(given)),
            oracle: RefCell::new(oracle),
            failure: Cell::new(None),
            has_lost_oracle: Cell::new(false),
        })
    }

    /// Has its comparisons feed the heartbeat of these options. If that says stop, the oracle is called no more, the algorithm ends
    /// as it would for some λ, and `finish` gives [`UnknownError::Stopped`].
    pub fn with_options<S: Schedule>(self, options: &Options<S>) -> Paced<Self, S> {
        Paced { inner: self, schedule: options.scheduler() }
    }

    /// λ\* itself.
    pub fn lambda(&self) -> Affine<'_, T> {
        Affine::new(Ok([T::ZERO, T::ONE]), Some(self))
    }

    /// A number that does not depend on λ\*.
    pub fn constant(&self, value: T) -> Affine<'_, T> {
        Affine::new(Ok([value, T::ZERO]), Some(self))
    }

    /// The order at λ\* of two keys `[a, b]`, which stand for a + b·λ\*. It is what the operators of
    /// [`Affine`] do, with the error returned at once. After one it can be called again.
    ///
    /// # Errors
    /// If a key is no number, or the oracle fails.
    pub fn compare(&self, first: [T; 2], second: [T; 2]) -> Result<Ordering, UnknownError> {
        self.compare_paying(first, second, ())
    }

    fn compare_paying(
        &self,
        first: [T; 2],
        second: [T; 2],
        heart: impl Pulse,
    ) -> Result<Ordering, UnknownError> {
        heart.beat(cost::COMPARISON).or(Err(UnknownError::Stopped))?;
        let (first, second) =
            T::checked(first).zip(T::checked(second)).ok_or(UnknownError::Overflow)?;
        T::meeting(first, second, heart).order(|root, noise| {
            self.with_locator(|locator, oracle| locator.locate(root, noise, oracle, heart))
        })
    }

    /// λ\*, [confirmed](crate::Confirmation) by up to two more calls. The roots are those of the
    /// comparisons so far, and more may follow.
    ///
    /// # Errors
    /// If any operator has failed, and so the algorithm's result means nothing; or if the oracle fails now.
    pub fn finish(&self) -> Result<Optimum<T::Value>, UnknownError> {
        self.finish_paying(())
    }

    fn finish_paying(&self, heart: impl Pulse) -> Result<Optimum<T::Value>, UnknownError> {
        self.failure.get().map_or(Ok(()), Err)?;
        let value = self.with_locator(|locator, oracle| locator.confirm(oracle, heart))?;
        Ok(Optimum::new(value, &self.bracket(), &self.given))
    }

    /// The nearest roots or given ends around λ\*. Every comparison so far has one outcome between them.
    pub fn bracket(&self) -> Bracket<T::Value> {
        self.locator.get().ends()
    }

    /// The answers of the oracle so far.
    pub fn oracle_calls(&self) -> u64 {
        self.locator.get().oracle_calls()
    }

    fn with_locator<R>(
        &self,
        work: impl FnOnce(
            &mut Locator<T::Value>,
            &mut dyn FnMut(T::Value) -> Option<Answer>,
        ) -> Option<R>,
    ) -> Result<R, UnknownError> {
        // An oracle that compares this very unknown's numbers fails here.
        let mut oracle = self.oracle.try_borrow_mut().or(Err(UnknownError::OracleFailed))?;
        let mut locator = self.locator.get();
        let result = work(&mut locator, &mut |value| oracle(value).into());
        self.locator.set(locator);
        result.ok_or(UnknownError::OracleFailed)
    }

    fn order_paying(&self, first: [T; 2], second: [T; 2], heart: impl Pulse) -> Ordering {
        if !self.has_lost_oracle.get() {
            match self.compare_paying(first, second, heart) {
                Ok(order) => return order,
                Err(error) => self.fail(error),
            }
            self.has_lost_oracle.set(true);
        }

        // With no oracle, λ* is taken to be at the bottom of what is known. That agrees with all earlier
        // orders, so the algorithm ends as it would for some λ.
        let known = *self.locator.get().known();
        let Ok(order) = T::meeting(first, second, heart).order::<Infallible>(|root, _| {
            Ok(known.locate_paying(&(), &root, heart).unwrap_or(Answer::Above))
        });
        order
    }
}

impl<T: Coefficient, A: Into<Option<Answer>>, O: FnMut(T::Value) -> A> Judge<T> for Unknown<T, O> {
    fn order(&self, first: [T; 2], second: [T; 2]) -> Ordering {
        self.order_paying(first, second, ())
    }

    fn fail(&self, error: UnknownError) {
        self.failure.set(self.failure.get().or(Some(error)));
    }
}

impl<T: Coefficient, A: Into<Option<Answer>>, O: FnMut(T::Value) -> A, S: Schedule>
    Paced<Unknown<T, O>, S>
{
    /// As [`Unknown::lambda`].
    pub fn lambda(&self) -> Affine<'_, T> {
        Affine::new(Ok([T::ZERO, T::ONE]), Some(self))
    }

    /// As [`Unknown::constant`].
    pub fn constant(&self, value: T) -> Affine<'_, T> {
        Affine::new(Ok([value, T::ZERO]), Some(self))
    }

    /// As [`Unknown::compare`].
    ///
    /// # Errors
    /// As there, and [`UnknownError::Stopped`].
    pub fn compare(&self, first: [T; 2], second: [T; 2]) -> Result<Ordering, UnknownError> {
        self.inner.compare_paying(first, second, self.schedule.heart())
    }

    /// As [`Unknown::finish`].
    ///
    /// # Errors
    /// As there, and if the heartbeat has stopped an operator.
    pub fn finish(&self) -> Result<Optimum<T::Value>, UnknownError> {
        self.inner.finish_paying(self.schedule.heart())
    }
}

impl<T: Coefficient, A: Into<Option<Answer>>, O: FnMut(T::Value) -> A, S: Schedule> Judge<T>
    for Paced<Unknown<T, O>, S>
{
    fn order(&self, first: [T; 2], second: [T; 2]) -> Ordering {
        self.inner.order_paying(first, second, self.schedule.heart())
    }

    fn fail(&self, error: UnknownError) {
        self.inner.fail(error);
    }
}

impl<T: Coefficient, O> fmt::Debug for Unknown<T, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unknown")
            .field("bracket", &self.locator.get().ends())
            .finish_non_exhaustive()
    }
}
