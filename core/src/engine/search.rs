//! The search as a state machine.

use core::{fmt, ops::Range};

use super::Options;
use super::boxes::header;
use super::error::{Checked, Fault};
use super::sorter::Sorter;
use super::weight::Weight;
use super::{Answer, Boxsort, Bracket, Counts, MAX_ITEMS, Problem, Root, RunError, Schedule};
use super::{Scheduler, SearchError, pool};
use crate::{Arena, Slot, random::Random};

/// Opens a doctest, with the runners of [`Problem`]'s example hidden in it.
macro_rules! race {
    () => {
        "```
# use boxsort::*;
# struct Race;
# impl Problem for Race {
#     type Item = (f64, f64);
#     type Root = f64;
#     fn compare(&self, a: &(f64, f64), b: &(f64, f64), at: &Bracket<f64>) -> Comparison<f64> {
#         at.crossing(self, (b.0 - a.0) / (a.1 - b.1), a.1.total_cmp(&b.1))
#     }
# }"
    };
}

/// A sort of items at the unknown λ\*, which closes a bracket on λ\* as it goes.
///
/// Drive it with [`run`](Self::run), or by hand with [`ask`](Self::ask) and [`tell`](Self::tell).
/// When it ends, either the oracle has named λ\*, or no comparison has a root inside the bracket
/// and the items are in their order there.
///
#[doc = race!()]
/// // With the runners of `Problem`'s example: between which overtakings does time 2.5 lie?
/// let mut runners = [(0.0, 4.0), (3.0, 3.0), (4.0, 2.0), (9.0, 0.0)];
/// let mut arena = [Slot::EMPTY; 4];
/// let options = Options::new();
/// let mut search = Search::new(&Race, &mut runners, Bracket::UNBOUNDED, &mut arena, &options)?;
/// while let Some(time) = search.ask()? {
///     search.tell(if time <= 2.5 { Answer::Below } else { Answer::Above })?;
/// }
/// assert_eq!(*search.bracket(), Bracket::new(Some(2.5), Some(3.0)));
/// assert_eq!(runners[0], (9.0, 0.0));
/// # Ok::<(), boxsort::SearchError>(())
/// ```
#[must_use = "a search does nothing until it is asked or run"]
pub struct Search<'a, P: Problem + ?Sized, S: Schedule = Boxsort> {
    problem: &'a P,
    schedule: S,
    items: &'a mut [P::Item],
    /// The sizes of the groups that have not started. Items after the last are one more group.
    groups: &'a [usize],
    /// The items that are being sorted now.
    batch: Range<usize>,
    arena: &'a mut [Slot],
    /// How many nodes are in the pool, and which of them have the current median as their root.
    waiting: usize,
    median: Range<usize>,
    /// The starting bracket, under a scheduler that asks new comparisons with it.
    horizon: S::Kept<Bracket<P::Root>>,
    bracket: Bracket<P::Root>,
    state: State<P::Root>,
    random: Random,
    counts: Counts,
}

#[derive(Clone, Copy)]
enum State<R> {
    /// The next step is to find a median, or more comparisons.
    Ready,
    Asked(R),
    /// The median's side is known, and its comparisons are still to be settled.
    Told(Answer),
    Done,
    Failed(Fault),
}

impl<'a, P: Problem + ?Sized, S: Schedule> Search<'a, P, S> {
    /// Prepares to sort `items`, given a bracket that holds λ\*.
    ///
    /// # Errors
    /// If the arena has fewer slots than [`Scheduler::arena_len`], there are more than
    /// [`MAX_ITEMS`] items, or the bracket is empty.
    pub fn new(
        problem: &'a P,
        items: &'a mut [P::Item],
        bracket: Bracket<P::Root>,
        arena: &'a mut (impl Arena + ?Sized),
        options: &Options<S>,
    ) -> Result<Self, SearchError> {
        let largest = items.len();
        Self::prepare(problem, items, (&[], largest), bracket, arena, options)
    }

    /// Prepares several independent sorts that share one bracket. `groups` gives their sizes, in
    /// the order in which they lie in `items`.
    ///
    /// The arena need only fit the largest group. As many groups as fit are sorted together in one
    /// batch, and the next batch starts from its bracket.
    ///
    /// # Errors
    /// As for [`new`](Self::new), and if the sizes do not add up to the number of items.
    ///
    #[doc = race!()]
    /// // Two heats of two runners, in an arena that holds one heat.
    /// let mut runners = [(0.0, 4.0), (3.0, 3.0), (0.0, 2.0), (1.0, 1.0)];
    /// let (mut arena, options) = ([Slot::EMPTY; 2], Options::new());
    /// let bracket =
    ///     Search::grouped(&Race, &mut runners, &[2, 2], Bracket::UNBOUNDED, &mut arena, &options)?
    ///         .run(|time, _| Answer::from(time.total_cmp(&2.0)))?;
    /// assert_eq!(bracket, Bracket::new(Some(1.0), Some(3.0)));
    /// assert_eq!(runners, [(0.0, 4.0), (3.0, 3.0), (1.0, 1.0), (0.0, 2.0)]);
    /// # Ok::<(), SearchError>(())
    /// ```
    pub fn grouped(
        problem: &'a P,
        items: &'a mut [P::Item],
        groups: &'a [usize],
        bracket: Bracket<P::Root>,
        arena: &'a mut (impl Arena + ?Sized),
        options: &Options<S>,
    ) -> Result<Self, SearchError> {
        if groups.iter().try_fold(0usize, |sum, &len| sum.checked_add(len)) != Some(items.len()) {
            return Err(SearchError::GroupsMismatch);
        }
        let largest = groups.iter().copied().max().unwrap_or(0);
        Self::prepare(problem, items, (groups, largest), bracket, arena, options)
    }

    #[inline]
    fn prepare(
        problem: &'a P,
        items: &'a mut [P::Item],
        (groups, largest): (&'a [usize], usize),
        bracket: Bracket<P::Root>,
        arena: &'a mut (impl Arena + ?Sized),
        options: &Options<S>,
    ) -> Result<Self, SearchError> {
        const { assert!(P::MAX_ROOTS >= 1 && P::MAX_ROOTS <= 16, "MAX_ROOTS must be 1 to 16") };
        if largest > MAX_ITEMS {
            return Err(SearchError::TooManyItems);
        }
        if !bracket.is_valid(problem) {
            return Err(SearchError::InvalidBracket);
        }
        let scheduler: Scheduler = options.scheduler().into();
        let wanted = scheduler.arena_len(items.len().min(MAX_ITEMS));
        Ok(Self {
            problem,
            schedule: options.scheduler(),
            arena: pool::borrow(arena, scheduler.arena_len(largest), wanted)?,
            items,
            groups,
            batch: 0..0,
            waiting: 0,
            median: 0..0,
            horizon: options.scheduler().keep(bracket),
            bracket,
            state: State::Ready,
            random: Random::new(options.seed()),
            counts: Counts::default(),
        })
    }

    /// Sorts on until the oracle is needed, and returns the value to ask it about, which lies
    /// strictly inside the bracket. Returns the same value until it is answered, and `None` once
    /// the search has ended.
    ///
    /// # Errors
    /// If the comparison breaks its contract. Every later call then fails in the same way.
    pub fn ask(&mut self) -> Result<Option<P::Root>, SearchError> {
        if self.bracket.exact().is_some() && !matches!(self.state, State::Failed(_)) {
            return Ok(None);
        }
        self.advance()
    }

    /// Gives the oracle's answer to the open query. It takes constant time: the next
    /// [`ask`](Self::ask) does the work.
    ///
    /// # Errors
    /// If no query is open. The search is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        let State::Asked(root) = self.state else { return Err(SearchError::NothingAsked) };
        self.bracket.shrink(root, answer);
        self.counts.oracle_calls += 1;
        self.state = State::Told(answer);
        Ok(())
    }

    /// Asks and tells until the search ends, and returns the bracket. The oracle is also shown the
    /// items, in no particular order.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask).
    ///
    #[doc = race!()]
    /// let mut runners = [(0.0, 4.0), (3.0, 3.0)];
    /// let (mut arena, options) = ([Slot::EMPTY; 2], Options::new());
    /// let mut search = Search::new(&Race, &mut runners, Bracket::UNBOUNDED, &mut arena, &options)?;
    /// let bracket = search.run(|time, _| Answer::from(time.total_cmp(&3.0)))?;
    /// assert_eq!(bracket.exact(), Some(&3.0));
    /// # Ok::<(), SearchError>(())
    /// ```
    pub fn run(
        &mut self,
        mut oracle: impl FnMut(&P::Root, &[P::Item]) -> Answer,
    ) -> Result<Bracket<P::Root>, SearchError> {
        while let Some(root) = self.ask()? {
            self.tell(oracle(&root, self.items))?;
        }
        Ok(self.bracket)
    }

    /// Like [`run`](Self::run), with an oracle that can fail.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask), or the oracle's own error.
    ///
    #[doc = race!()]
    /// let mut runners = [(0.0, 4.0), (3.0, 3.0)];
    /// let (mut arena, options) = ([Slot::EMPTY; 2], Options::new());
    /// let mut search = Search::new(&Race, &mut runners, Bracket::UNBOUNDED, &mut arena, &options)?;
    /// assert_eq!(search.try_run(|_, _| Err("no signal")), Err(RunError::Oracle("no signal")));
    /// // The query is still open, so the search can go on.
    /// assert_eq!(search.ask()?, Some(3.0));
    /// # Ok::<(), SearchError>(())
    /// ```
    pub fn try_run<E>(
        &mut self,
        mut oracle: impl FnMut(&P::Root, &[P::Item]) -> Result<Answer, E>,
    ) -> Result<Bracket<P::Root>, RunError<E>> {
        while let Some(root) = self.ask()? {
            self.tell(oracle(&root, self.items).map_err(RunError::Oracle)?)?;
        }
        Ok(self.bracket)
    }

    /// An exact answer ends the search with the items partly sorted. This finishes the sort at that
    /// value, with no oracle. Returns whether the items are now sorted, which is false only for a
    /// search that has not ended.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask).
    pub fn finish_sort(&mut self) -> Result<bool, SearchError> {
        Ok(self.advance()?.is_none())
    }

    /// What is known about λ\* so far.
    pub fn bracket(&self) -> &Bracket<P::Root> {
        &self.bracket
    }

    /// The items, in their order so far.
    pub fn items(&self) -> &[P::Item] {
        self.items
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    fn advance(&mut self) -> Result<Option<P::Root>, SearchError> {
        loop {
            let told = match self.state {
                State::Asked(root) => return Ok(Some(root)),
                State::Done => return Ok(None),
                State::Failed(fault) => return Err(fault.report()),
                State::Told(answer) => Some(answer),
                State::Ready => None,
            };
            self.state = self.step(told).unwrap_or_else(State::Failed);
        }
    }

    fn step(&mut self, told: Option<Answer>) -> Result<State<P::Root>, Fault> {
        let median = self.median.clone();
        // A new batch, or under a levelled scheduler a new level, starts when the pool is empty.
        let is_levelled = self.schedule.into().is_levelled();
        let is_new_batch = self.waiting == 0 && !(is_levelled && self.sorter()?.start_level()?);
        if is_new_batch && !self.next_batch()? {
            return Ok(State::Done);
        }
        let mut sorter = self.sorter()?;
        if let Some(answer) = told {
            sorter.settle(median, answer)?;
        } else if is_new_batch {
            sorter.start_batch()?;
        } else if sorter.pool.len() > 0 {
            let root;
            (root, self.median) = sorter.median()?;
            self.counts.turns += 1;
            let Some(root) = root else { return Ok(State::Told(Answer::Below)) };
            if !root.is_valid() {
                return Err(Fault::InvalidRoot);
            }
            return Ok(self
                .bracket
                .locate(self.problem, &root)
                .map_or(State::Asked(root), State::Told));
        }
        Ok(State::Ready)
    }

    /// Makes fresh boxes of as many groups as fit, and says whether any items were left.
    fn next_batch(&mut self) -> Result<bool, Fault> {
        let scheduler: Scheduler = self.schedule.into();
        let (start, mut len) = (self.batch.end, 0);
        while start + len < self.items.len() {
            let (size, rest) = match self.groups {
                [size, rest @ ..] => (*size, rest),
                [] => (self.items.len() - start - len, self.groups),
            };
            if len + size > MAX_ITEMS || scheduler.arena_len(len + size) > self.arena.len() {
                break;
            }
            if size > 0 {
                let (cells, _) = pool::divide(self.arena, len + size, &mut self.waiting)?;
                *cells.at_mut(len)? = header(size, Weight::ONE, false);
            }
            (len, self.groups) = (len + size, rest);
        }
        self.batch = start..start + len;
        Ok(len > 0)
    }

    pub(super) fn sorter(&mut self) -> Result<Sorter<'_, P, S>, Fault> {
        let (cells, pool) = pool::divide(self.arena, self.batch.len(), &mut self.waiting)?;
        let horizon = S::kept(&self.horizon).filter(|_| self.bracket.exact().is_none());
        Ok(Sorter {
            problem: self.problem,
            schedule: self.schedule,
            bracket: &self.bracket,
            horizon: horizon.unwrap_or(&self.bracket),
            items: self.items.at_mut(self.batch.clone())?,
            cells,
            pool,
            random: &mut self.random,
            comparisons: &mut self.counts.comparisons,
        })
    }
}

impl<P: Problem<Root: fmt::Debug> + ?Sized, S: Schedule> fmt::Debug for Search<'_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("scheduler", &self.schedule)
            .field("bracket", &self.bracket)
            .field("counts", &self.counts)
            .finish_non_exhaustive()
    }
}
