//! A search among given roots, which needs no sort.

use core::{cmp::Ordering, fmt, marker::PhantomData, mem::take};

use super::median::{Found, Selection, Weighted};
use super::weight::Weight;
use super::{Answer, Boxsort, Bracket, Counts, MAX_ITEMS, Options, Root, Schedule};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::random::Random;
use crate::base::slices::swap;
use crate::{RunError, SearchError};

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
    problem: &'a P,
    counts: Counts,
    /// The roots that may lie in the bracket.
    roots: &'a mut [R],
    bracket: Bracket<R>,
    stage: Stage<R>,
    schedule: S,
    random: Random,
}

enum Stage<R> {
    /// Drops the given roots that are outside the bracket. So many at the front are known to be inside.
    Sift { inside: usize },
    /// Looks for the median of the roots.
    Median(Selection),
    /// Waits for the oracle's answer about the median.
    Asked(Found<R>),
    /// No root is left.
    Done,
    /// A root is no value, or their order contradicts itself.
    Failed(Fault),
}

impl<R> Stage<R> {
    fn among(roots: &[R]) -> Self {
        if roots.is_empty() { Self::Done } else { Self::Median(Selection::of_median(roots.len())) }
    }
}

/// The roots as a selection sees them: all weigh the same.
struct Order<'a, P: ?Sized, R, H> {
    problem: &'a P,
    comparisons: &'a mut u64,
    heart: H,
    root: PhantomData<R>,
}

impl<P: ?Sized, R: Root<P>, H: Pulse> Weighted for Order<'_, P, R, H> {
    type Element = R;
    type Key = R;

    fn key(&mut self, root: R) -> R {
        *self.comparisons += 1;
        root
    }

    fn order(&self, a: &R, b: &R) -> Ordering {
        a.order_paying(b, self.problem, self.heart)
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
        } else if !bracket.is_valid(problem, options.heart()) {
            return Err(SearchError::InvalidBracket);
        }
        Ok(Self {
            problem,
            counts: Counts::default(),
            roots,
            bracket,
            stage: Stage::Sift { inside: 0 },
            schedule: options.scheduler(),
            random: Random::new(options.seed()),
        })
    }

    /// The root to ask the oracle about, as for [`Search::ask`](crate::Search::ask).
    ///
    /// # Errors
    /// If a root is not a value, the order of the roots contradicts itself, or the heartbeat says stop.
    pub fn ask(&mut self) -> Result<Option<R>, SearchError> {
        let heart = self.schedule.heart();
        loop {
            let comparisons = &mut self.counts.comparisons;
            let order = &mut Order { problem: self.problem, comparisons, heart, root: PhantomData };
            let next = match &mut self.stage {
                Stage::Asked(median) => return Ok(Some(median.key)),
                Stage::Done => return Ok(None),
                Stage::Failed(fault) => return Err((*fault).into()),
                Stage::Sift { inside } => sift(&mut self.roots, inside, &self.bracket, order)
                    .map(|()| Stage::among(self.roots)),
                Stage::Median(selection) => {
                    let found = selection.finish(order, self.roots, &mut self.random, heart);
                    self.counts.turns += u64::from(found.is_ok());
                    found.map(Stage::Asked)
                }
            };
            self.stage = match next {
                Ok(stage) => stage,
                Err(Fault::Stopped) => return Err(SearchError::Stopped),
                Err(fault) => Stage::Failed(fault),
            };
        }
    }

    /// Gives the oracle's answer to the open query.
    ///
    /// # Errors
    /// If no query is open. The search is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        let Stage::Asked(Found { key: root, equal }) = &self.stage else {
            return Err(SearchError::NothingAsked);
        };
        let left = match answer {
            Answer::Below => equal.end..self.roots.len(),
            Answer::Exact => 0..0,
            Answer::Above => 0..equal.start,
        };
        self.bracket.shrink(*root, answer);
        self.roots = take(&mut self.roots).get_mut(left).unwrap_or_default();
        self.stage = Stage::among(self.roots);
        self.counts.oracle_calls += 1;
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
        self.counts
    }
}

/// Shortens `roots` to those inside the bracket. Each pass keeps one root or drops one.
fn sift<P: ?Sized, R: Root<P>>(
    roots: &mut &mut [R],
    inside: &mut usize,
    bracket: &Bracket<R>,
    order: &mut Order<'_, P, R, impl Pulse>,
) -> Result<(), Fault> {
    while let Some(&root) = roots.get(*inside) {
        order.heart.beat(cost::COMPARISON)?;
        *order.comparisons += 1;
        if !root.is_valid() {
            return Err(Fault::InvalidRoot);
        }

        if bracket.locate_paying(order.problem, &root, order.heart).is_none() {
            *inside += 1;
        } else {
            let last = roots.len() - 1;
            swap(roots, *inside, last);
            *roots = take(roots).at_mut(..last)?;
        }
    }
    Ok(())
}

impl<P: ?Sized, R: fmt::Debug, S> fmt::Debug for Candidates<'_, P, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Candidates")
            .field("bracket", &self.bracket)
            .field("counts", &self.counts)
            .finish_non_exhaustive()
    }
}
