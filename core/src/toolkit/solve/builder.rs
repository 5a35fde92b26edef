//! What the caller knows. Its methods are inlined, since each copy of a builder counts against a small stack.

use super::mark::{Cell, Kind, Mark};
use super::noisy::Errors;
use super::{Error, Found, Key, MaybeKey, Number, Solver, arena_len};
use crate::base::heartbeat::Pulse;
use crate::{Arena, Boxsort, Bracket, Fraction, Options, Schedule, Slot};

/// Starts to describe a search for the least `f64` at which an oracle says yes.
///
/// ```
/// // At what yearly rate does money double in 10 years?
/// let rate = boxsort::solve().low(0).run(|rate| (1.0 + rate).powi(10) >= 2.0)?;
/// assert_eq!(format!("{:.6}", rate.value()), "0.071773");
/// # Ok::<(), boxsort::solve::Error>(())
/// ```
#[inline(always)]
pub fn solve<'a>() -> Solve<'a, f64> {
    Solve::new()
}

/// Like [`solve`](fn@solve), in exact arithmetic: the oracle is asked about [`Fraction`]s, and keys are of `i64`.
///
/// ```
/// use boxsort::{Fraction, solve_exact};
///
/// // The least x at which 7x is at least 22.
/// let found = solve_exact().denominator(100).run(|x| 7 * x.numerator() >= 22 * x.denominator())?;
/// assert_eq!(Some(found.value()), Fraction::new(22, 7));
/// # Ok::<(), boxsort::solve::Error>(())
/// ```
#[inline(always)]
pub fn solve_exact<'a>() -> Solve<'a, Fraction> {
    Solve::new()
}

/// What you know about λ\* and its oracle. [`solve`](fn@solve) and [`solve_exact`] make one, and [`run`](Self::run) or
/// [`start`](Self::start) checks and uses it.
#[derive(Debug)]
#[must_use = "it does nothing until it is run or started"]
pub struct Solve<'a, V, K = (), S = Boxsort> {
    pub(super) facts: Facts<V>,
    pub(super) keys: &'a mut [K],
    pub(super) arena: &'a mut [Slot],
    pub(super) options: Options<S>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Facts<V> {
    pub low: Option<V>,
    pub high: Option<V>,
    pub tolerance: Option<f64>,
    pub denominator: Option<u64>,
    pub noise: Option<Errors>,
}

impl<V> Solve<'_, V> {
    #[inline(always)]
    fn new() -> Self {
        let facts =
            Facts { low: None, high: None, tolerance: None, denominator: None, noise: None };
        Self { facts, keys: &mut [], arena: &mut [], options: Options::new() }
    }
}

impl<'a, V: Number, K: MaybeKey<V>, S: Schedule> Solve<'a, V, K, S> {
    /// λ\* is at least this. The oracle is asked only about greater values, except that with a
    /// [`denominator`](Self::denominator) of 1 it may be asked about this one.
    #[inline(always)]
    pub fn low(mut self, low: impl Into<V>) -> Self {
        self.facts.low = Some(low.into());
        self
    }

    /// λ\* is at most this. The oracle is asked only about smaller values, and if it says no to all, this is the value.
    #[inline(always)]
    pub fn high(mut self, high: impl Into<V>) -> Self {
        self.facts.high = Some(high.into());
        self
    }

    /// The solve ends as soon as λ\* is known to within this much. For 0 it goes on to the last digit.
    ///
    /// That holds even if keys or a denominator could have given it exactly.
    ///
    /// Without it, the solve ends within 1e-9 of the value's size, or of the distance between the ends if that is less. Near 0 it goes on to
    /// the last digit, unless it confirms a root or an end: a float within the rounding of the keys, or a fraction within 2⁻³². The last
    /// digit of a fraction is where its numerator or denominator would pass 2¹²⁶.
    #[inline(always)]
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.facts.tolerance = Some(tolerance);
        self
    }

    /// λ\* may be a value at which two of these [`Key`]s are equal. If it is, finding it takes about log₂ of the number of pairs in
    /// calls, and one or two more. If it is not, bisection goes on from the nearest such values.
    ///
    /// The keys are reordered. The arena is working memory of [`arena_len`] slots; with the feature `alloc`, an empty `Vec` will do.
    ///
    /// ```
    /// use boxsort::{StaticArena, solve};
    ///
    /// // Four runners (start, speed). When is the first of them in the lead?
    /// let runners = [[0.0, 4.0], [3.0, 3.0], [4.0, 2.0], [10.0, 1.0]];
    /// let leads = |time: f64| runners.iter().all(|[start, speed]| 4.0 * time >= start + speed * time);
    ///
    /// let mut arena = StaticArena::<{ solve::arena_len(4) }>::new();
    /// let found = solve().keys(&mut runners.clone(), &mut arena).run(leads)?;
    /// assert_eq!((found.value(), found.is_exact()), (10.0 / 3.0, true));
    /// # Ok::<(), solve::Error>(())
    /// ```
    #[inline(always)]
    pub fn keys<'k, T: Key<V>>(
        self,
        keys: &'k mut [T],
        arena: &'k mut (impl Arena + ?Sized),
    ) -> Solve<'k, V, T, S> {
        let arena = arena.slots(arena_len(keys.len()));
        Solve { facts: self.facts, keys, arena, options: self.options }
    }

    /// Each answer is wrong with a chance of at most `chance`, which is below ½, whatever the earlier answers were.
    ///
    /// The [promise](super#the-promise) then holds with the probability `confidence`, such as 0.99. The oracle is asked
    /// about some values more than once. If it is wrong more often than you say, the solve takes longer and its result is wrong more
    /// often; one that gets nowhere ends with [`Error::TooNoisy`].
    #[inline(always)]
    pub fn noise(mut self, chance: f64, confidence: f64) -> Self {
        self.facts.noise = Some(Errors { chance, confidence });
        self
    }

    /// Takes the seed and the [`Heartbeat`](crate::Heartbeat) of these options. The hook is called at least once for each round of queries.
    #[inline(always)]
    pub fn options<T: Schedule>(self, options: &Options<T>) -> Solve<'a, V, K, T> {
        Solve { facts: self.facts, keys: self.keys, arena: self.arena, options: *options }
    }

    /// Finds λ\*. The oracle says whether a value is at least λ\*. At λ\* itself it may say either, unless the denominator is 1.
    ///
    /// # Errors
    /// As for [`start`](Self::start), [`Solver::ask`] and [`Solver::found`].
    #[inline(always)]
    pub fn run(self, mut oracle: impl FnMut(V) -> bool) -> Result<Found<V>, Error> {
        match &mut self.start() {
            Ok(solver) => solver.run(&mut oracle),
            Err(error) => Err(*error),
        }
    }

    /// Makes a [`Solver`], for an oracle that answers later, can fail, or takes several values at once.
    ///
    /// # Errors
    /// If something that you gave is not valid, the arena is too small, or the heartbeat says stop while the keys are checked.
    #[inline(always)]
    pub fn start(self) -> Result<Solver<'a, V, K, S>, Error> {
        Solver::new(self)
    }
}

impl<K, S> Solve<'_, Fraction, K, S> {
    /// λ\* is a fraction whose denominator is at most this. Finding it takes about log₂((high − low)·most²) calls.
    ///
    /// For 1, the oracle is asked only about whole numbers, and the value is the least at which it says yes. Otherwise, if
    /// λ\* is no such fraction, bisection goes on to the tolerance.
    #[inline(always)]
    pub fn denominator(mut self, most: u64) -> Self {
        self.facts.denominator = Some(most);
        self
    }
}

impl<V: Number> Facts<V> {
    /// Checks them, and returns the cell that the solve starts from.
    #[inline(never)]
    pub fn checked_cell(&self, heart: impl Pulse) -> Result<Cell<V>, Error> {
        if self.tolerance.is_some_and(|tolerance| tolerance < 0.0 || tolerance.is_nan()) {
            return Err(Error::InvalidTolerance);
        } else if self.denominator == Some(0) {
            return Err(Error::InvalidDenominator);
        } else if self.noise.is_some_and(|noise| !noise.is_valid()) {
            return Err(Error::InvalidNoise);
        }

        // An infinite end is as good as none.
        let low = self.low.filter(|&low| low.is_valid() || low.into() != f64::NEG_INFINITY);
        let high = self.high.filter(|&high| high.is_valid() || high.into() != f64::INFINITY);
        let are_in_order = low.zip(high).is_none_or(|(low, high)| low <= high);
        if !(are_in_order && low.iter().chain(&high).all(|end| end.is_valid())) {
            return Err(Error::InvalidEnds);
        }

        let given = |value| Mark { value, kind: Kind::Given };
        if self.denominator != Some(1) {
            return Ok(Bracket::new(low.map(given), high.map(given)));
        }

        // No probe can tell whether the low end is itself the whole λ*. So the cell starts below it, and it is asked about like any other.
        let low = low.and_then(|low| low.whole_below(heart)).map(given);
        let high = high.map(|high| Mark::plain(high.floor(heart)));
        Some(Bracket::new(low, high))
            .filter(|cell| cell.is_valid(&(), heart))
            .ok_or(Error::InvalidEnds)
    }
}
