//! A search that asks about plain numbers, and ends with λ\* itself.

use core::fmt;

use super::{Confirmation, Inquiry, Noise, Numeric, Optimum};
use crate::base::heartbeat::{Pulse, cost};
use crate::{Answer, Bracket, Problem, Schedule, Search, SearchError};

type ValueOf<Q> = <<Q as Inquiry>::Root as Numeric>::Value;

/// Drives a search to a confirmed λ\*, by ask and tell. [`Search::solve`] is the same in one call.
///
/// Its queries are numbers, `f64` or [`Fraction`](crate::Fraction), and the last are a
/// [`Confirmation`]'s. Each lies strictly inside [`bracket`](Self::bracket): a root that rounds to an end of
/// that is not asked about. So a search that starts again from a saved bracket always makes progress.
///
/// ```
/// use boxsort::{Answer, Bracket, Linear, Optimum, Options, Search, Slot, ValueSearch};
///
/// let mut keys = [[0.0, 1.0], [1.0, -0.5], [3.0, -1.0]];
/// let (problem, mut arena) = (Linear::new(|key: &[f64; 2]| *key), [Slot::EMPTY; 3]);
/// let mut search = Search::new(&problem, &mut keys, Bracket::UNBOUNDED, &mut arena, &Options::new())?;
/// let mut values = ValueSearch::new(&mut search);
/// while let Some(at) = values.ask()? {
///     values.tell(if at >= 1.5 { Answer::Above } else { Answer::Below })?;
/// }
/// assert_eq!(values.optimum()?, Optimum::At(1.5));
/// # Ok::<(), boxsort::SearchError>(())
/// ```
#[must_use = "a search does nothing until it is asked or run"]
pub struct ValueSearch<'s, Q: Inquiry> {
    search: &'s mut Q,
    given: Bracket<ValueOf<Q>>,
    /// Its bracket is the search's as the oracle has seen it. Its ends and its plan count once the search has ended.
    confirmation: Confirmation<ValueOf<Q>>,
    is_confirming: bool,
    /// The size of the batch that is open, if one is.
    open_size: Option<usize>,
    oracle_calls: u64,
}

impl<'s, Q: Inquiry> ValueSearch<'s, Q> {
    /// Takes over a search. Its bracket now counts as the given one.
    #[inline(always)]
    pub fn new(search: &'s mut Q) -> Self {
        let given = search.ends().map(|end| value_of(end, search.heart()));
        let confirmation = Confirmation::of_noisy(&given, Noise::default());
        Self { search, given, confirmation, is_confirming: false, open_size: None, oracle_calls: 0 }
    }

    /// The value to ask the oracle about, as for [`Search::ask`].
    ///
    /// # Errors
    /// As for [`Search::ask`].
    pub fn ask(&mut self) -> Result<Option<ValueOf<Q>>, SearchError> {
        self.open(1)?;
        Ok(self.first_query())
    }

    /// Gives the oracle's answer to the open query.
    ///
    /// # Errors
    /// If no query is open, or several are. The search is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        self.tell_batch(&[answer])
    }

    /// Up to `size` different values to ask the oracle about at once, as for [`Search::ask_batch`]. Those
    /// that confirm need not rise, and may be three.
    ///
    /// # Errors
    /// As for [`Search::ask`].
    pub fn ask_batch(
        &mut self,
        size: usize,
    ) -> Result<impl Iterator<Item = ValueOf<Q>>, SearchError> {
        self.open(size.max(1))?;
        Ok(self.queries(size.max(1)))
    }

    /// Works on until some query is open, or to the end.
    #[inline(never)]
    fn open(&mut self, size: usize) -> Result<(), SearchError> {
        self.open_size = None;
        // A pass that does not end the loop closes a batch of the search, which has finitely many.
        while !self.is_confirming {
            if !self.search.open_batch(size)? {
                self.start_confirming();
            } else if self.first_query().is_none() {
                self.close_batch()?;
            } else {
                break;
            }
        }
        self.open_size = Some(size);
        Ok(())
    }

    #[inline(never)]
    fn start_confirming(&mut self) {
        self.confirmation =
            Confirmation::of_noisy(self.confirmation.bracket(), self.search.noise());
        self.confirmation.plan(self.search.heart());
        self.is_confirming = true;
    }

    /// Gives the oracle's answers to the open batch, as for [`Search::tell_batch`].
    ///
    /// # Errors
    /// If no batch is open, or it has another number of queries. The search is unharmed.
    pub fn tell_batch(&mut self, answers: &[Answer]) -> Result<(), SearchError> {
        let size = self.open_size.ok_or(SearchError::NothingAsked)?;
        match self.count_queries(size) {
            0 => return Err(SearchError::NothingAsked),
            queries if queries != answers.len() => return Err(SearchError::AnswersMismatch),
            _ => {}
        }
        self.open_size = None;
        self.oracle_calls += answers.len() as u64;

        self.learn(answers);
        if self.is_confirming { Ok(()) } else { self.close_batch() }
    }

    #[inline(never)]
    fn learn(&mut self, answers: &[Answer]) {
        let heart = self.search.heart();
        let mut known = *self.bracket();
        let mut answers = answers.iter();
        self.visit_queries(answers.len(), &mut |value| {
            if let Some(&answer) = answers.next() {
                known.learn(&(), *value, answer, heart);
            }
        });
        *self.confirmation.known_mut() = known;
    }

    /// λ\*, once no query is left.
    ///
    /// # Errors
    /// [`SearchError::Unfinished`] until [`ask`](Self::ask) has returned `None`.
    pub fn optimum(&self) -> Result<Optimum<ValueOf<Q>>, SearchError> {
        let confirmation = &self.confirmation;
        if !self.is_confirming || confirmation.queries(self.search.heart()).next().is_some() {
            return Err(SearchError::Unfinished);
        }
        Ok(Optimum::new(confirmation.value(), confirmation.ends(), &self.given))
    }

    /// What all answers so far show. It is what to save.
    pub fn bracket(&self) -> &Bracket<ValueOf<Q>> {
        self.confirmation.bracket()
    }

    /// The nearest roots or given ends that are known to hold λ\*. Confirming does not move them.
    pub fn ends(&self) -> &Bracket<ValueOf<Q>> {
        if self.is_confirming { self.confirmation.ends() } else { self.bracket() }
    }

    /// The answers so far, with those that confirm.
    pub fn oracle_calls(&self) -> u64 {
        self.oracle_calls
    }

    /// The search under it, for an oracle that wants to see the items.
    pub fn search(&self) -> &Q {
        self.search
    }

    /// Asks and tells to the end.
    pub(crate) fn run(
        &mut self,
        mut oracle: impl FnMut(ValueOf<Q>, &Q) -> Answer,
    ) -> Result<Optimum<ValueOf<Q>>, SearchError> {
        while let Some(value) = self.ask()? {
            self.tell(oracle(value, self.search))?;
        }
        self.optimum()
    }

    /// The values of the open batch that are still in doubt.
    fn queries(&mut self, size: usize) -> impl Iterator<Item = ValueOf<Q>> {
        let heart = self.search.heart();
        let known = self.confirmation.bracket();

        // Rounding may give two roots one value, or even swap them. Each value has to pass the one before.
        let mut latest = None;
        let mut roots = self.search.queries();
        let mut planned = self.confirmation.queries(heart);
        let next = move || {
            for root in &mut roots {
                let value = value_of(&root, heart);
                if latest.is_none_or(|latest| latest < value)
                    && known.locate_paying(&(), &value, heart).is_none()
                {
                    latest = Some(value);
                    return latest;
                }
            }
            planned.next().copied()
        };
        core::iter::from_fn(next).take(size)
    }

    /// All uses of [`queries`](Self::queries) within go through here, so that its large state is on the stack only once.
    #[inline(never)]
    fn visit_queries(&mut self, size: usize, visit: &mut dyn FnMut(&ValueOf<Q>)) {
        for value in &mut self.queries(size) {
            visit(&value);
        }
    }

    fn first_query(&mut self) -> Option<ValueOf<Q>> {
        let mut first = None;
        self.visit_queries(1, &mut |value| first = Some(*value));
        first
    }

    fn count_queries(&mut self, size: usize) -> usize {
        let mut count = 0;
        self.visit_queries(size, &mut |_| count += 1);
        count
    }

    /// Answers the search's batch from what is known. A root that this leaves open has been rounded
    /// below a smaller one that is above λ\*.
    #[inline(never)]
    fn close_batch(&mut self) -> Result<(), SearchError> {
        let (known, heart) = (self.confirmation.bracket(), self.search.heart());
        self.search.close_batch(|root| {
            known.locate_paying(&(), &value_of(root, heart), heart).unwrap_or(Answer::Above)
        })
    }
}

/// For whole keys this reduces a fraction.
fn value_of<R: Numeric>(root: &R, heart: impl Pulse) -> R::Value {
    heart.pause(cost::COMPARISON);
    root.to_value()
}

impl<Q: Inquiry> fmt::Debug for ValueSearch<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ValueSearch")
            .field("bracket", self.bracket())
            .field("oracle_calls", &self.oracle_calls)
            .finish_non_exhaustive()
    }
}

impl<P: Problem<Root: Numeric> + ?Sized, S: Schedule> Search<'_, P, S> {
    /// Runs the search and returns λ\* itself, [confirmed](Confirmation) by up to two more calls.
    ///
    /// The oracle is asked about numbers, `f64` or [`Fraction`](crate::Fraction), and is shown the items in
    /// no particular order. It may count λ\* itself to either side. For an oracle that can fail or comes
    /// later, use a [`ValueSearch`]. That also counts the calls: [`counts`](Self::counts) leaves out those that
    /// confirm, and includes a root that needed no call because it rounds to an end.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask).
    ///
    /// ```
    /// use boxsort::{Answer, Bracket, Linear, Options, Search, Slot};
    ///
    /// // When do the intervals 0 ± λ and 1 ± λ/2 first meet?
    /// let mut ends = [[0.0, -1.0], [0.0, 1.0], [1.0, -0.5], [1.0, 0.5]];
    /// let (problem, mut arena) = (Linear::new(|end: &[f64; 2]| *end), [Slot::EMPTY; 4]);
    /// let optimum = Search::new(&problem, &mut ends, Bracket::UNBOUNDED, &mut arena, &Options::new())?
    ///     .solve(|at, _| if 1.0 - at / 2.0 <= at { Answer::Above } else { Answer::Below })?;
    /// assert_eq!(optimum.value(), Some(2.0 / 3.0));
    /// # Ok::<(), boxsort::SearchError>(())
    /// ```
    pub fn solve(
        &mut self,
        mut oracle: impl FnMut(<P::Root as Numeric>::Value, &[P::Item]) -> Answer,
    ) -> Result<Optimum<<P::Root as Numeric>::Value>, SearchError> {
        ValueSearch::new(self).run(|value, search| oracle(value, search.unordered()))
    }
}
