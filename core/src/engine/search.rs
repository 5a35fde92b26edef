//! The search as a state machine.

use core::fmt;

use super::comparer::Comparer;
use super::load::Load;
use super::sorter::Sorter;
use super::turn::{Stage, Turns};
use super::{Answer, Boxsort, Bracket, Counts, MAX_ITEMS, Options, Problem, Ranked};
use super::{Schedule, Scheduler, pool};
use crate::base::arena::borrow;
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};
use crate::base::random::Random;
use crate::{Arena, RunError, SearchError};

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
    pub(super) turns: Turns<'a, P, S>,
    oracle_calls: u32,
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
        Self::prepare(problem, Load::new(items, &[]), largest, bracket, arena, options)
    }

    /// Prepares several independent sorts that share one bracket. `groups` gives their sizes, in
    /// the order in which they lie in `items`.
    ///
    /// The arena need only fit the largest group. As many groups as fit are sorted together,
    /// and the next ones start from their bracket.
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
        let mut ungrouped = items.len();
        let mut largest = 0;
        for &len in groups {
            options.heart().tick(cost::STEP);
            ungrouped = ungrouped.checked_sub(len).ok_or(SearchError::GroupsMismatch)?;
            largest = largest.max(len);
        }
        if ungrouped > 0 {
            return Err(SearchError::GroupsMismatch);
        }
        Self::prepare(problem, Load::new(items, groups), largest, bracket, arena, options)
    }

    #[inline(always)]
    fn prepare(
        problem: &'a P,
        load: Load<'a, P::Item>,
        largest_group: usize,
        bracket: Bracket<P::Root>,
        arena: &'a mut (impl Arena + ?Sized),
        options: &Options<S>,
    ) -> Result<Self, SearchError> {
        const { assert!(P::MAX_ROOTS >= 1 && P::MAX_ROOTS <= 16, "MAX_ROOTS must be 1 to 16") };
        if largest_group > MAX_ITEMS {
            return Err(SearchError::TooManyItems);
        }
        if !bracket.is_valid(problem, options.heart()) {
            return Err(SearchError::InvalidBracket);
        }

        let schedule = options.scheduler();
        let scheduler: Scheduler = schedule.into();
        let all = load.all.len().min(MAX_ITEMS);
        let arena = borrow(arena, scheduler.arena_len(largest_group), scheduler.arena_len(all))?;
        // A load may be as long as the arena if each item takes one slot.
        let longest = all.min(arena.len());
        let fits = scheduler.arena_len(longest) <= arena.len();
        let (tags, pool) = pool::divide(arena, if fits { longest } else { largest_group });

        let comparer = Comparer::new(problem, bracket, schedule);
        let random = Random::new(options.seed());
        let sorter = Sorter { comparer, load, tags, pool, random, level_had_work: false };
        let stage = if all == 0 { Stage::Done } else { Stage::Load };
        let turns = Turns { sorter, stage, sample: None, count: 0 };
        Ok(Self { turns, oracle_calls: 0 })
    }

    /// Sorts on until the oracle is needed, and returns the value to ask it about, which lies
    /// strictly inside the bracket. Returns the same value until it is answered, and `None` once
    /// the search has ended.
    ///
    /// # Errors
    /// If the comparison breaks its contract. Every later call then fails in the same way.
    /// After [`SearchError::Stopped`], the next call goes on where this one left off.
    pub fn ask(&mut self) -> Result<Option<P::Root>, SearchError> {
        self.go_on()?;
        Ok(self.open_query().copied())
    }

    /// The work of [`ask`](Self::ask).
    #[inline(always)]
    pub(crate) fn go_on(&mut self) -> Result<(), SearchError> {
        let has_failed = matches!(self.turns.stage, Stage::Failed(_));
        if self.bracket().exact().is_some() && !has_failed {
            return Ok(());
        }
        Ok(self.turns.go_on()?)
    }

    #[inline(always)]
    pub(crate) fn open_query(&self) -> Option<&P::Root> {
        match &self.turns.stage {
            Stage::Asked(query) => Some(&query.median.root),
            _ => None,
        }
    }

    /// Gives the oracle's answer to the open query. It takes constant time: the next
    /// [`ask`](Self::ask) does the work.
    ///
    /// # Errors
    /// If no query is open. The search is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        let Stage::Asked(query) = &self.turns.stage else {
            return Err(SearchError::NothingAsked);
        };
        self.turns.sorter.comparer.bracket.shrink(query.median.root, answer);
        self.turns.settle_side(query.median.equal.clone(), answer);
        self.oracle_calls = self.oracle_calls.wrapping_add(1);
        Ok(())
    }

    /// Like [`ask`](Self::ask), for an oracle that can answer up to `size` queries at once. They rise,
    /// and there are none once the search has ended. A size of 0 counts as 1.
    ///
    /// Under [`Scheduler::Sampling`], a batch does the work of about log₂(`size` + 1) single queries.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask).
    ///
    #[doc = race!()]
    /// let mut runners = [(0.0, 4.0), (3.0, 3.0), (4.0, 2.0), (9.0, 0.0)];
    /// let (mut arena, options) = (Vec::new(), Options::new().with_scheduler(Scheduler::Sampling));
    /// let mut search = Search::new(&Race, &mut runners, Bracket::UNBOUNDED, &mut arena, &options)?;
    /// loop {
    ///     let times = search.ask_batch(3)?;
    ///     let answers: Vec<Answer> = times.map(|time| time.total_cmp(&2.4).into()).collect();
    ///     if answers.is_empty() {
    ///         break;
    ///     }
    ///     search.tell_batch(&answers)?;
    /// }
    /// assert_eq!(*search.bracket(), Bracket::new(Some(2.25), Some(2.5)));
    /// # Ok::<(), SearchError>(())
    /// ```
    pub fn ask_batch(&mut self, size: usize) -> Result<impl Iterator<Item = P::Root>, SearchError> {
        self.go_on()?;
        self.spread(size)?;
        Ok(self.batch())
    }

    /// Makes a batch of up to `size` of the open query, if there is one.
    #[inline(never)]
    pub(crate) fn spread(&mut self, size: usize) -> Result<(), SearchError> {
        if let Stage::Asked(query) = &mut self.turns.stage
            && let Err(fault) = self.turns.sorter.spread(query, size)
        {
            if fault != Fault::Stopped {
                self.turns.stage = Stage::Failed(fault);
            }
            return Err(fault.into());
        }
        Ok(())
    }

    /// Gives the oracle's answers to the open batch, in the order of its queries. An answer that
    /// contradicts an earlier one is passed over.
    ///
    /// # Errors
    /// If no batch is open, or it has another number of queries. The search is unharmed.
    pub fn tell_batch(&mut self, answers: &[Answer]) -> Result<(), SearchError> {
        let mut answers_left = answers.iter().copied();
        match self.batch().count() {
            0 => Err(SearchError::NothingAsked),
            queries if queries != answers.len() => Err(SearchError::AnswersMismatch),
            _ => self.answer_batch(|_| answers_left.next().unwrap_or(Answer::Above)),
        }
    }

    /// The queries of the open batch.
    pub(crate) fn batch(&mut self) -> impl Iterator<Item = P::Root> {
        let mut queries = match &self.turns.stage {
            Stage::Asked(query) => Some(self.turns.sorter.batch(query)),
            _ => None,
        };
        // `flatten` would keep room for three such iterators on the stack.
        core::iter::from_fn(move || queries.as_mut()?.next())
    }

    /// Closes the open batch, with the answer that `oracle` gives to each of its queries in turn.
    pub(crate) fn answer_batch(
        &mut self,
        mut oracle: impl FnMut(&P::Root) -> Answer,
    ) -> Result<(), SearchError> {
        let Stage::Asked(query) = &self.turns.stage else {
            return Err(SearchError::NothingAsked);
        };
        let sorter = &mut self.turns.sorter;
        let (problem, heart) = (sorter.comparer.problem, sorter.heart());
        let mut bracket = sorter.comparer.bracket;
        let mut calls = 0;
        for root in sorter.batch(query) {
            bracket.learn(problem, root, oracle(&root), heart);
            calls += 1;
        }
        sorter.comparer.bracket = bracket;
        self.oracle_calls = self.oracle_calls.wrapping_add(calls);

        // The median was among the queries, so only a root whose order lies is left undecided. Calling
        // that exact settles both sides, which ends the search or shows up the lie.
        let answer =
            bracket.locate_paying(problem, &query.median.root, heart).unwrap_or(Answer::Exact);
        self.turns.settle_side(query.median.equal.clone(), answer);
        if calls > 1 {
            self.turns.review_all();
        }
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
            self.tell(oracle(&root, self.unordered()))?;
        }
        Ok(*self.bracket())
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
            self.tell(oracle(&root, self.unordered()).map_err(RunError::Oracle)?)?;
        }
        Ok(*self.bracket())
    }

    /// An exact answer ends the search with the items partly sorted. This finishes the sort at that
    /// value, with no oracle. Returns whether the items are now sorted, which is false only for a
    /// search that has not ended.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask).
    pub fn finish_sort(&mut self) -> Result<bool, SearchError> {
        self.turns.go_on()?;
        Ok(matches!(self.turns.stage, Stage::Done))
    }

    /// Forgets all answers, and starts a search of one group again from another bracket.
    pub(crate) fn restart(&mut self, bracket: Bracket<P::Root>) {
        debug_assert!(bracket.is_valid(self.problem(), ()));
        let sorter = &mut self.turns.sorter;
        sorter.comparer = Comparer::new(sorter.comparer.problem, bracket, sorter.comparer.schedule);
        sorter.pool.clear();
        sorter.load.rewind();
        self.turns.sample = None;
        self.turns.stage = if sorter.load.all.is_empty() { Stage::Done } else { Stage::Load };
    }

    pub(crate) fn problem(&self) -> &'a P {
        self.turns.sorter.comparer.problem
    }

    pub(crate) fn heart(&self) -> S::Heart {
        self.turns.sorter.heart()
    }

    /// What is known about λ\* so far.
    pub fn bracket(&self) -> &Bracket<P::Root> {
        &self.turns.sorter.comparer.bracket
    }

    /// The items in their order at λ\*. After an exact answer it finishes the sort first.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask), and [`SearchError::Unfinished`] if the oracle is still needed.
    pub fn sorted(&mut self) -> Result<&[P::Item], SearchError> {
        if self.finish_sort()? { Ok(self.unordered()) } else { Err(SearchError::Unfinished) }
    }

    /// The items in no particular order, for an oracle to look at.
    pub fn unordered(&self) -> &[P::Item] {
        self.turns.sorter.load.all
    }

    /// The items, in their order so far.
    #[deprecated = "an exact answer leaves these unsorted; use `sorted` for the order, or `unordered`"]
    pub fn items(&self) -> &[P::Item] {
        self.turns.sorter.load.all
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        Counts {
            turns: self.turns.count.into(),
            oracle_calls: self.oracle_calls.into(),
            comparisons: self.turns.sorter.comparer.comparisons,
        }
    }
}

impl<'a, P: Problem + ?Sized, S: Schedule> Search<'a, P, Ranked<S>> {
    /// Prepares to find the item of this rank at λ\*, counted from 0, in O(n) expected comparisons.
    /// It ends at `items[rank]`, with none greater before it and none smaller after it. Boxsort stands in
    /// for the schedulers that can only sort everything: the networks and `Sampling`. For the least or
    /// greatest of linear keys, an [`Envelope`](crate::Envelope) needs far fewer oracle calls.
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
            .field("scheduler", &self.turns.sorter.comparer.schedule)
            .field("bracket", self.bracket())
            .field("counts", &self.counts())
            .finish_non_exhaustive()
    }
}
