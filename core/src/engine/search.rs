//! The search as a state machine.

use core::fmt;

use super::error::Fault;
use super::sorter::{Extras, Sorter};
use super::{Answer, Boxsort, Bracket, Counts, MAX_ITEMS, Options, Problem, Ranked, RunError};
use super::{Schedule, Scheduler, SearchError, job::Job, pool};
use crate::heartbeat::{Pulse, cost};
use crate::{Arena, random::Random};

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
/// assert_eq!(search.sorted()?[0], (9.0, 0.0));
/// # Ok::<(), boxsort::SearchError>(())
/// ```
#[must_use = "a search does nothing until it is asked or run"]
pub struct Search<'a, P: Problem + ?Sized, S: Schedule = Boxsort> {
    pub(super) sorter: Sorter<'a, P, S>,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Sorting,
    Asked,
    Done,
    Failed(Fault),
}

impl<'a, P: Problem + ?Sized, S: Schedule> Search<'a, P, S> {
    /// Prepares to sort `items`, given a bracket that holds λ\*.
    ///
    /// # Errors
    /// If the arena has fewer slots than [`Scheduler::arena_len`], there are more than
    /// [`MAX_ITEMS`] items, or the bracket is empty.
    #[inline(always)]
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
        let (mut left, mut largest) = (items.len(), 0);
        for &len in groups {
            options.heart().tick(cost::STEP);
            (left, largest) =
                (left.checked_sub(len).ok_or(SearchError::GroupsMismatch)?, largest.max(len));
        }
        if left > 0 {
            return Err(SearchError::GroupsMismatch);
        }
        Self::prepare(problem, items, (groups, largest), bracket, arena, options)
    }

    #[inline(always)]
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
        let all = items.len().min(MAX_ITEMS);
        let arena = pool::borrow(arena, scheduler.arena_len(largest), scheduler.arena_len(all))?;
        // A batch may be as long as the arena if each item takes one slot.
        let fits = |len| scheduler.arena_len(len) <= arena.len();
        let longest = all.min(arena.len());
        let (cells, pool) = pool::divide(arena, if fits(longest) { longest } else { largest });
        Ok(Self {
            sorter: Sorter {
                schedule: options.scheduler(),
                extras: S::keep(|| Extras {
                    horizon: bracket,
                    selection: Default::default(),
                    draw: Default::default(),
                }),
                problem,
                bracket: bracket.by_parts(),
                query: None,
                items,
                batch: 0..0,
                groups,
                cells,
                pool,
                job: Job::idle(),
                random: Random::new(options.seed()),
                comparisons: 0,
                turns: 0,
                oracle_calls: 0,
            },
            state: State::Sorting,
        })
    }

    /// Sorts on until the oracle is needed, and returns the value to ask it about, which lies
    /// strictly inside the bracket. Returns the same value until it is answered, and `None` once
    /// the search has ended.
    ///
    /// # Errors
    /// If the comparison breaks its contract. Every later call then fails in the same way.
    /// After [`SearchError::Stopped`], the next call goes on where this one left off.
    pub fn ask(&mut self) -> Result<Option<P::Root>, SearchError> {
        if self.sorter.bracket.exact().is_some() && !matches!(self.state, State::Failed(_)) {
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
        let root = self
            .sorter
            .query
            .take_if(|_| self.state == State::Asked)
            .ok_or(SearchError::NothingAsked)?;
        self.sorter.bracket.shrink(root, answer);
        self.sorter.oracle_calls = self.sorter.oracle_calls.wrapping_add(1);
        self.sorter.decide(answer);
        self.state = State::Sorting;
        Ok(())
    }

    /// Asks and tells until the search ends, and returns the bracket. The oracle is also shown the
    /// items, in no particular order. Read their order from [`sorted`](Self::sorted): an exact answer
    /// ends the search before the sort.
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
            self.tell(oracle(&root, self.sorter.items))?;
        }
        Ok(self.sorter.bracket)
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
            self.tell(oracle(&root, self.sorter.items).map_err(RunError::Oracle)?)?;
        }
        Ok(self.sorter.bracket)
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
        &self.sorter.bracket
    }

    /// The items in their order at λ\*. After an exact answer it finishes the sort first.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask), and [`SearchError::Unfinished`] if the oracle is still needed.
    pub fn sorted(&mut self) -> Result<&[P::Item], SearchError> {
        if self.finish_sort()? { Ok(self.sorter.items) } else { Err(SearchError::Unfinished) }
    }

    /// The items in no particular order, for an oracle to look at.
    pub fn unordered(&self) -> &[P::Item] {
        self.sorter.items
    }

    /// The items, in their order so far.
    #[deprecated = "an exact answer leaves these unsorted; use `sorted` for the order, or `unordered`"]
    pub fn items(&self) -> &[P::Item] {
        self.sorter.items
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        let Sorter { turns, oracle_calls, comparisons, .. } = self.sorter;
        Counts { turns: turns.into(), oracle_calls: oracle_calls.into(), comparisons }
    }

    fn advance(&mut self) -> Result<Option<P::Root>, SearchError> {
        if self.state == State::Sorting {
            self.state = match self.sorter.sort_on() {
                Ok(()) if self.sorter.query.is_some() => State::Asked,
                Ok(()) => State::Done,
                Err(Fault::Stopped) if S::BEATS => return Err(SearchError::Stopped),
                Err(fault) => State::Failed(fault),
            };
        }
        if let State::Failed(fault) = self.state {
            Err(fault.report())
        } else {
            Ok(self.sorter.query)
        }
    }
}

impl<'a, P: Problem + ?Sized, S: Schedule> Search<'a, P, Ranked<S>> {
    /// Prepares to find the item of this rank at λ\*, counted from 0, in O(n) expected comparisons.
    /// It ends at `items[rank]`, with none greater before it and none smaller after it. Boxsort stands in
    /// for the schedulers that can only sort everything: the networks and `Sampling`.
    ///
    /// # Errors
    /// As for [`new`](Search::new), and if there are no more items than `rank`.
    ///
    #[doc = race!()]
    /// // Who is last at time 2.5?
    /// let mut runners = [(0.0, 4.0), (3.0, 3.0), (4.0, 2.5), (9.0, 0.0)];
    /// let (mut arena, options) = ([Slot::EMPTY; 4], Options::new());
    /// let mut search = Search::select(&Race, &mut runners, 0, Bracket::UNBOUNDED, &mut arena, &options)?;
    /// search.run(|time, _| Answer::from(time.total_cmp(&2.5)))?;
    /// assert_eq!(search.sorted()?[0], (9.0, 0.0));
    /// # Ok::<(), SearchError>(())
    /// ```
    pub fn select(
        problem: &'a P,
        items: &'a mut [P::Item],
        rank: usize,
        bracket: Bracket<P::Root>,
        arena: &'a mut (impl Arena + ?Sized),
        options: &Options<S>,
    ) -> Result<Self, SearchError> {
        if rank >= items.len() {
            return Err(SearchError::RankOutOfRange);
        }
        Self::new(problem, items, bracket, arena, &options.with(Ranked(options.scheduler(), rank)))
    }
}

impl<P: Problem<Root: fmt::Debug> + ?Sized, S: Schedule> fmt::Debug for Search<'_, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("scheduler", &self.sorter.schedule)
            .field("bracket", &self.sorter.bracket)
            .field("counts", &self.counts())
            .finish_non_exhaustive()
    }
}
