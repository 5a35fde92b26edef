//! A search that asks about plain numbers, and ends with λ\* itself.

use core::fmt;

use super::{Confirmation, Inquiry, Numeric, Optimum, Rounded};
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
    stage: Stage<ValueOf<Q>>,
    /// The size of the batch that is open, if one is.
    open_size: Option<usize>,
    oracle_calls: u64,
}

enum Stage<V> {
    /// The search is going on. This is its bracket as the oracle has seen it.
    Searching(Bracket<V>),
    Confirming(Confirmation<V>),
}

impl<'s, Q: Inquiry> ValueSearch<'s, Q> {
    /// Takes over a search. Its bracket now counts as the given one.
    pub fn new(search: &'s mut Q) -> Self {
        let given = search.ends().map(Rounded::to_value);
        Self { search, given, stage: Stage::Searching(given), open_size: None, oracle_calls: 0 }
    }

    /// The value to ask the oracle about, as for [`Search::ask`].
    ///
    /// # Errors
    /// As for [`Search::ask`].
    pub fn ask(&mut self) -> Result<Option<ValueOf<Q>>, SearchError> {
        Ok(self.ask_batch(1)?.next())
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
        let size = size.max(1);
        self.open_size = None;
        // A pass that does not end the loop closes a batch of the search, which has finitely many.
        while let Stage::Searching(known) = self.stage {
            if !self.search.open_batch(size)? {
                let noise = self.search.noise();
                self.stage =
                    Stage::Confirming(Confirmation::of_noisy(known, noise, self.search.heart()));
            } else if self.queries(size).next().is_none() {
                self.close_batch(&known)?;
            } else {
                break;
            }
        }
        self.open_size = Some(size);
        Ok(self.queries(size))
    }

    /// Gives the oracle's answers to the open batch, as for [`Search::tell_batch`].
    ///
    /// # Errors
    /// If no batch is open, or it has another number of queries. The search is unharmed.
    pub fn tell_batch(&mut self, answers: &[Answer]) -> Result<(), SearchError> {
        let size = self.open_size.ok_or(SearchError::NothingAsked)?;
        match self.queries(size).count() {
            0 => return Err(SearchError::NothingAsked),
            queries if queries != answers.len() => return Err(SearchError::AnswersMismatch),
            _ => {}
        }
        self.open_size = None;
        self.oracle_calls += answers.len() as u64;

        if let Stage::Confirming(confirmation) = &mut self.stage {
            for (value, &answer) in confirmation.queries().zip(answers) {
                confirmation.learn(value, answer);
            }
            return Ok(());
        }
        let mut known = *self.bracket();
        for (value, &answer) in self.queries(size).zip(answers) {
            known.learn(&(), value, answer);
        }
        self.stage = Stage::Searching(known);
        self.close_batch(&known)
    }

    /// λ\*, once no query is left.
    ///
    /// # Errors
    /// [`SearchError::Unfinished`] until [`ask`](Self::ask) has returned `None`.
    pub fn optimum(&self) -> Result<Optimum<ValueOf<Q>>, SearchError> {
        match &self.stage {
            Stage::Confirming(done) if done.queries().next().is_none() => {
                Ok(Optimum::new(done.value(), done.ends(), &self.given))
            }
            _ => Err(SearchError::Unfinished),
        }
    }

    /// What all answers so far show. It is what to save.
    pub fn bracket(&self) -> &Bracket<ValueOf<Q>> {
        match &self.stage {
            Stage::Searching(known) => known,
            Stage::Confirming(confirmation) => confirmation.bracket(),
        }
    }

    /// The nearest roots or given ends that are known to hold λ\*. Confirming does not move them.
    pub fn ends(&self) -> &Bracket<ValueOf<Q>> {
        match &self.stage {
            Stage::Searching(known) => known,
            Stage::Confirming(confirmation) => confirmation.ends(),
        }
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
        mut self,
        mut oracle: impl FnMut(ValueOf<Q>, &Q) -> Answer,
    ) -> Result<Optimum<ValueOf<Q>>, SearchError> {
        while let Some(value) = self.ask()? {
            self.tell(oracle(value, self.search))?;
        }
        self.optimum()
    }

    /// The values of the open batch that are still in doubt.
    fn queries(&mut self, size: usize) -> impl Iterator<Item = ValueOf<Q>> {
        // Rounding may give two roots one value, or even swap them. Each value has to pass the one before.
        let mut rest = *self.bracket();
        let of_search = self.search.queries().map(|root| root.to_value()).filter(move |&value| {
            let is_new = rest.locate(&(), &value).is_none();
            rest.learn(&(), value, Answer::Below);
            is_new
        });
        let of_confirmation = match &self.stage {
            Stage::Confirming(confirmation) => Some(confirmation.queries()),
            Stage::Searching(_) => None,
        };
        of_search.chain(of_confirmation.into_iter().flatten()).take(size)
    }

    /// Answers the search's batch from what is known. A root that this leaves open has been rounded
    /// below a smaller one that is above λ\*.
    fn close_batch(&mut self, known: &Bracket<ValueOf<Q>>) -> Result<(), SearchError> {
        self.search.close_batch(|root| known.locate(&(), &root.to_value()).unwrap_or(Answer::Above))
    }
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
