//! A search among given roots, which needs no sort.

use core::{cmp::Ordering, fmt, mem::take, ops::Range};

use super::error::{Checked, Fault};
use super::select::{Selection, Weighted};
use super::{
    Answer, Boxsort, Bracket, Counts, MAX_ITEMS, Options, Root, RunError, Schedule, SearchError,
    weight::Weight,
};
use crate::heartbeat::{Pulse, cost};
use crate::{random::Random, slices::swap};

/// Closes a bracket on λ\* until none of some given roots lies inside it.
///
/// For m roots in the bracket it takes ⌊log₂ m⌋ + 1 oracle calls at most, linear expected time and
/// no arena. It is driven like a [`Search`](crate::Search), and reorders the roots.
///
/// ```
/// use boxsort::{Answer, Bracket, Candidates, Options};
///
/// // Which is the weakest fuse that carries 7.2 A?
/// let mut fuses = [16, 2, 10, 6, 32, 4];
/// let bracket = Candidates::new(&(), &mut fuses, Bracket::UNBOUNDED, &Options::new())?
///     .run(|&amps| Answer::from(f64::from(amps).total_cmp(&7.2)))?;
/// assert_eq!(bracket.high(), Some(&10));
/// # Ok::<(), boxsort::SearchError>(())
/// ```
#[must_use = "a search does nothing until it is asked or run"]
pub struct Candidates<'a, P: ?Sized, R, S = Boxsort> {
    order: Order<'a, P, R>,
    /// Those that may lie in the bracket. Before `checked`, they do.
    roots: &'a mut [R],
    checked: usize,
    bracket: Bracket<R>,
    selection: Selection,
    /// The open query, and the roots that equal it.
    asked: Option<(R, Range<usize>)>,
    failure: Option<Fault>,
    schedule: S,
    random: Random,
}

struct Order<'a, P: ?Sized, R> {
    problem: &'a P,
    counts: Counts,
    root: core::marker::PhantomData<R>,
}

impl<P: ?Sized, R: Root<P>> Weighted for Order<'_, P, R> {
    type Element = R;
    type Key = R;

    fn key(&mut self, root: R) -> R {
        self.counts.comparisons += 1;
        root
    }

    fn order(&self, a: &R, b: &R) -> Ordering {
        a.order(b, self.problem)
    }

    fn weight(&self, _: R) -> Weight {
        Weight::ONE
    }
}

impl<'a, P: ?Sized, R: Root<P>, S: Schedule> Candidates<'a, P, R, S> {
    /// Prepares the search, given a bracket that holds λ\*. `problem` is what orders the roots;
    /// for numbers, `&()`.
    ///
    /// # Errors
    /// If there are more than [`MAX_ITEMS`] roots, or the bracket is empty.
    pub fn new(
        problem: &'a P,
        roots: &'a mut [R],
        bracket: Bracket<R>,
        options: &Options<S>,
    ) -> Result<Self, SearchError> {
        if roots.len() > MAX_ITEMS {
            return Err(SearchError::TooManyItems);
        } else if !bracket.is_valid(problem) {
            return Err(SearchError::InvalidBracket);
        }
        Ok(Self {
            order: Order { problem, counts: Counts::default(), root: core::marker::PhantomData },
            roots,
            checked: 0,
            bracket,
            selection: Selection::default(),
            asked: None,
            failure: None,
            schedule: options.scheduler(),
            random: Random::new(options.seed()),
        })
    }

    /// The root to ask the oracle about, as for [`Search::ask`](crate::Search::ask).
    ///
    /// # Errors
    /// If a root is not a value, the order of the roots contradicts itself, or the heartbeat says stop.
    pub fn ask(&mut self) -> Result<Option<R>, SearchError> {
        if self.asked.is_none() && self.failure.is_none() {
            match self.find_median() {
                Err(Fault::Stopped) => return Err(SearchError::Stopped),
                found => self.failure = found.err(),
            }
        }
        self.failure
            .map_or(Ok(self.asked.as_ref().map(|asked| asked.0)), |fault| Err(fault.report()))
    }

    /// Gives the oracle's answer to the open query.
    ///
    /// # Errors
    /// If no query is open. The search is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        let (root, equal) = self.asked.take().ok_or(SearchError::NothingAsked)?;
        let left = match answer {
            Answer::Below => equal.end..self.roots.len(),
            Answer::Exact => 0..0,
            Answer::Above => 0..equal.start,
        };
        self.bracket.shrink(root, answer);
        self.roots = take(&mut self.roots).get_mut(left).unwrap_or_default();
        self.order.counts.oracle_calls += 1;
        Ok(())
    }

    /// Asks and tells until the search ends, and returns the bracket.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask).
    pub fn run(&mut self, mut oracle: impl FnMut(&R) -> Answer) -> Result<Bracket<R>, SearchError> {
        while let Some(root) = self.ask()? {
            self.tell(oracle(&root))?;
        }
        Ok(self.bracket)
    }

    /// Like [`run`](Self::run), with an oracle that can fail.
    ///
    /// # Errors
    /// As for [`ask`](Self::ask), or the oracle's own error, which leaves its query open.
    pub fn try_run<E>(
        &mut self,
        mut oracle: impl FnMut(&R) -> Result<Answer, E>,
    ) -> Result<Bracket<R>, RunError<E>> {
        while let Some(root) = self.ask()? {
            self.tell(oracle(&root).map_err(RunError::Oracle)?)?;
        }
        Ok(self.bracket)
    }

    /// What is known about λ\* so far.
    pub fn bracket(&self) -> &Bracket<R> {
        &self.bracket
    }

    /// The work so far. A comparison is a look at one root.
    pub fn counts(&self) -> Counts {
        self.order.counts
    }

    fn find_median(&mut self) -> Result<(), Fault> {
        while let Some(&root) = self.roots.get(self.checked) {
            self.schedule.heart().beat(cost::COMPARISON)?;
            if !self.order.key(root).is_valid() {
                return Err(Fault::InvalidRoot);
            } else if self.bracket.locate(self.order.problem, &root).is_none() {
                self.checked += 1;
            } else {
                let last = self.roots.len() - 1;
                swap(self.roots, self.checked, last);
                self.roots = take(&mut self.roots).at_mut(..last)?;
            }
        }
        if let Some(&(mut median)) = self.roots.first() {
            let heart = self.schedule.heart();
            self.selection.median(
                &mut self.order,
                self.roots,
                &mut median,
                &mut self.random,
                heart,
            )?;
            self.asked = Some((median, take(&mut self.selection).equal));
            self.order.counts.turns += 1;
        }
        Ok(())
    }
}

impl<P: ?Sized, R: fmt::Debug, S> fmt::Debug for Candidates<'_, P, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Candidates")
            .field("bracket", &self.bracket)
            .field("counts", &self.order.counts)
            .finish_non_exhaustive()
    }
}
