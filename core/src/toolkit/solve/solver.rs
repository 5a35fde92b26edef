//! A solve as a state machine.

use core::fmt;

use super::mark::{Batch, Cell, Mark};
use super::noisy::{Errors, Noisy};
use super::number::{Spacing, Wish};
use super::roots::sealed::Roots;
use super::rules::Rules;
use super::{Error, Found, MaybeKey, Number, Solve};
use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::{Answer, Bounds, Boxsort, Bracket, Schedule, SearchError};

/// A solve that hands out queries, and takes their answers whenever they come.
///
/// ```
/// let mut solver = boxsort::solve().low(0).high(1).tolerance(1e-3).start()?;
/// while let Some(volts) = solver.ask()? {
///     let relay_closes = volts >= 0.7; // This could be a measurement, or an `await`.
///     solver.tell(relay_closes)?;
/// }
/// assert!((solver.found()?.value() - 0.7).abs() <= 1e-3);
/// # Ok::<(), boxsort::solve::Error>(())
/// ```
#[must_use = "a solver does nothing until it is asked"]
pub struct Solver<'a, V: Number, K: MaybeKey<V> = (), S: Schedule = Boxsort> {
    rules: Rules<'a, V, K, S>,
    /// What is certain about λ\*. With noise it stays as it was given.
    cell: Cell<V>,
    /// These become the next field at the first query or answer. It is large, and is made in its place to spare the stack.
    errors: Option<Errors>,
    noisy: Option<Noisy<V>>,
    state: State<V>,
    oracle_calls: u64,
    /// How many more guesses may be taken before the solver has a query of its own.
    guesses_left: u8,
}

/// So many guesses are taken on trust. The secant method needs about as many for nine digits.
const FREE_GUESSES: u8 = 12;

#[derive(Clone, Copy)]
enum State<V> {
    /// The next queries have yet to be found.
    Idle,
    /// [`Solver::ask`] has handed out this value.
    Asked(V),
    /// No query is left.
    Finished,
}

impl<'a, V: Number, K: MaybeKey<V>, S: Schedule> Solver<'a, V, K, S> {
    #[inline(never)]
    pub(super) fn new(
        Solve { facts, keys, arena, options }: Solve<'a, V, K, S>,
    ) -> Result<Self, Error> {
        let heart = options.heart();
        heart.reset();
        let cell = facts.checked_cell(heart)?;
        let rounding = K::survey(keys, &options)?;

        heart.pause(cost::COMPARISON);
        let ends =
            cell.low().zip(cell.high()).map(|(low, high)| (low.value.into(), high.value.into()));
        let spacing = Spacing::new(ends, facts.tolerance);
        let span = ends.map_or(f64::INFINITY, |(low, high)| high - low);
        let wish = Wish {
            tolerance: facts.tolerance,
            denominator: facts.denominator,
            span,
            rounding,
            spacing,
        };

        heart.pause(cost::COMPARISON);
        Ok(Self {
            rules: Rules {
                wish,
                roots: K::roots(keys, arena, &options)?,
                schedule: options.scheduler(),
            },
            errors: facts.noise.filter(|errors| errors.chance > 0.0),
            noisy: None,
            cell,
            state: State::Idle,
            oracle_calls: 0,
            guesses_left: FREE_GUESSES,
        })
    }

    /// The value to ask the oracle about, or `None` once λ\* is [`found`](Self::found). It stays the same until it is answered.
    ///
    /// # Errors
    /// [`Error::TooNoisy`]; or [`Error::Stopped`], after which the next call goes on where this one left off.
    pub fn ask(&mut self) -> Result<Option<V>, Error> {
        if let State::Asked(value) = self.state {
            return Ok(Some(value));
        }
        let query = self.ask_batch(&mut [V::ZERO])?.first().copied();
        self.guesses_left = self.guesses_left.max(1);
        self.state = query.map_or(State::Finished, State::Asked);
        Ok(query)
    }

    /// Offers a guess at λ\* for the next [`ask`](Self::ask), such as a step of Newton's method or of the secant method.
    ///
    /// Good guesses end the solve in a few calls, and bad ones cannot spoil it. After the first 12, every other query is the solver's own, so it takes at
    /// most 12 calls more than twice its usual number. A guess is passed over if the answers so far decide it, if a query is open or none is needed, or if
    /// [`noise`](Solve::noise) was given. The solve ends only once it has a no and a yes close together, so aim the last guess just past λ\*.
    ///
    /// ```
    /// // Newton's method for the root of 2, with each step a hair too long.
    /// let mut solver = boxsort::solve().low(0).high(2).start()?;
    /// while let Some(x) = solver.ask()? {
    ///     solver.tell(x * x >= 2.0)?;
    ///     let step = (2.0 - x * x) / (2.0 * x);
    ///     solver.suggest(x + step + 1e-10 * step.signum());
    /// }
    /// assert!(solver.found()?.oracle_calls() < 10);
    /// # Ok::<(), boxsort::solve::Error>(())
    /// ```
    pub fn suggest(&mut self, guess: V) {
        self.rules.schedule.heart().pause(cost::COMPARISON);
        let is_sure = self.errors.is_none() && self.noisy.is_none();
        let may_guess = is_sure && self.guesses_left > 0 && matches!(self.state, State::Idle);
        if may_guess
            && self.rules.may_ask(guess)
            && self.cell.has(guess)
            && !self.rules.is_narrow(&self.cell)
        {
            self.guesses_left -= 1;
            self.state = State::Asked(guess);
        }
    }

    /// Says whether the value that [`ask`](Self::ask) gave is at least λ\*.
    ///
    /// # Errors
    /// If no such query is open. The solver is unharmed.
    pub fn tell(&mut self, is_yes: bool) -> Result<(), Error> {
        let State::Asked(value) = self.state else { return Err(SearchError::NothingAsked.into()) };
        self.tell_about(value, is_yes)
    }

    /// Like [`ask`](Self::ask), for an oracle that can try as many values at once as `room` holds. It returns those that are worth
    /// trying, and none once λ\* is found. Answer them with [`tell_about`](Self::tell_about), in any order.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask), and if `room` is empty.
    ///
    /// ```
    /// let mut solver = boxsort::solve().low(0).high(1).tolerance(1e-6).start()?;
    /// let mut rounds = 0;
    /// while let values @ [_, ..] = solver.ask_batch(&mut [0.0; 7])? {
    ///     values.iter().try_for_each(|&value| solver.tell_about(value, value >= 0.7))?;
    ///     rounds += 1;
    /// }
    /// assert_eq!(rounds, 7);
    /// # Ok::<(), boxsort::solve::Error>(())
    /// ```
    pub fn ask_batch<'r>(&mut self, room: &'r mut [V]) -> Result<&'r [V], Error> {
        if room.is_empty() {
            return Err(Error::EmptyBatch);
        }
        let mut batch = Batch::new(room);
        if !matches!(self.state, State::Finished) {
            self.fill(&mut batch).map_err(|error| match error {
                Error::Stopped(_) => Error::Stopped(self.bounds()),
                error => error,
            })?;
            self.state = if batch.is_empty() { State::Finished } else { State::Idle };
        }
        Ok(batch.into_queries())
    }

    #[inline(never)]
    fn start_noisy(&mut self) {
        if let Some(errors) = self.errors.take() {
            self.rules.schedule.heart().pause(cost::COMPARISON);
            self.noisy = Some(Noisy::new(&self.cell, errors));
        }
    }

    fn fill(&mut self, batch: &mut Batch<'_, V>) -> Result<(), Error> {
        // The engine's work comes before any other, so that it gets on however often the hook says stop.
        self.rules.roots.resume()?;
        self.start_noisy();
        self.rules.schedule.heart().beat(0)?;

        match &mut self.noisy {
            Some(noisy) => noisy.offer(&mut self.rules, batch),
            None => Ok(self.rules.offer(&mut self.cell, batch)?),
        }
    }

    /// Says whether a value is at least λ\*. It may be any value, such as one from an earlier run. With no
    /// [`noise`](Solve::noise) given, an answer that the earlier ones decide is passed over, even if it contradicts them.
    ///
    /// # Errors
    /// [`Error::InvalidValue`]. The solver is unharmed.
    #[inline(never)]
    pub fn tell_about(&mut self, value: V, is_yes: bool) -> Result<(), Error> {
        if !self.rules.may_ask(value) {
            return Err(Error::InvalidValue);
        }
        self.start_noisy();
        let heart = self.rules.schedule.heart();
        heart.pause(cost::COMPARISON);
        match &mut self.noisy {
            Some(noisy) => noisy.learn(value, is_yes, heart),
            None => self.cell.learn(
                &(),
                Mark::plain(value),
                if is_yes { Answer::Above } else { Answer::Below },
                heart,
            ),
        }
        self.oracle_calls += 1;
        self.state = State::Idle;

        if heart.beats() {
            let bounds = self.bounds();
            heart.post(|shown| {
                (shown.oracle_calls, shown.bounds) = (self.oracle_calls as u32, bounds)
            });
            heart.make_due();
        }
        Ok(())
    }

    /// What is certain about λ\* so far. To go on after a crash, save it, and give its ends to a new solve. With
    /// [`noise`](Solve::noise), it stays as it was given until the solve has ended.
    pub fn bracket(&self) -> Bracket<V> {
        self.noisy.as_ref().and_then(Noisy::passed).unwrap_or(&self.cell).values()
    }

    /// λ\*, once no query is left.
    ///
    /// # Errors
    /// [`Error::AlwaysNo`] or [`Error::AlwaysYes`], and [`SearchError::Unfinished`] until the queries have run out.
    #[inline(never)]
    pub fn found(&self) -> Result<Found<V>, Error> {
        let cell = self.noisy.as_ref().map_or(Some(&self.cell), Noisy::passed);
        let cell = cell
            .filter(|_| matches!(self.state, State::Finished))
            .ok_or(SearchError::Unfinished)?;

        self.rules.found(cell, self.oracle_calls)
    }

    #[inline(never)]
    pub(super) fn run(&mut self, oracle: &mut impl FnMut(V) -> bool) -> Result<Found<V>, Error> {
        while let Some(value) = self.ask()? {
            self.tell(oracle(value))?;
        }
        self.found()
    }

    #[inline(never)]
    fn bounds(&self) -> Bounds {
        self.rules.schedule.heart().pause(cost::COMPARISON);
        // A fraction is rounded by up to two units in the last place.
        let slack = if V::IS_EXACT { 4.0 * f64::EPSILON } else { 0.0 };
        let low = self
            .cell
            .low()
            .map(|end| end.value.into())
            .map_or(f64::NEG_INFINITY, |low: f64| low - slack * low.abs());
        let high = self
            .cell
            .high()
            .map(|end| end.value.into())
            .map_or(f64::INFINITY, |high: f64| high + slack * high.abs());
        Bounds::between(low, high)
    }
}

impl<V: Number, K: MaybeKey<V>, S: Schedule> fmt::Debug for Solver<'_, V, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("bracket", &self.bracket())
            .field("oracle_calls", &self.oracle_calls)
            .finish_non_exhaustive()
    }
}
