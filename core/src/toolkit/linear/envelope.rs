//! The least or the greatest of linear keys at λ\*.
//!
//! As λ rises, the lead passes along the keys' *envelope*, and changes hands only at its *vertices*. So the
//! envelope is built first, with no oracle, and a binary search among its vertices does the rest.

use core::{cmp::Ordering, fmt, ops::Range};

use super::LinearKeys;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::{heapsort, swap};
use crate::base::word::quotient;
use crate::engine::Paced;
use crate::toolkit::value::{Batches, Noise};
use crate::{Answer, Bracket, Comparison, Inquiry, Numeric, Optimum, Options, Root, Schedule};
use crate::{SearchError, ValueSearch};

/// A search for the item whose linear key is the least, or the greatest, at λ\*.
///
/// If the lead changes hands at v values in the bracket, it takes ⌈log₂(v + 1)⌉ oracle calls at most. For random
/// keys v grows as log n. It needs O(n log n) time and no arena, and is driven like a [`Search`](crate::Search).
///
/// ```
/// use boxsort::{Answer, Bracket, Envelope, Linear, Options};
///
/// // Tariffs (name, fee, price a unit). Which is the cheapest for 7/2 units?
/// let mut tariffs = [("light", 0, 9), ("usual", 10, 5), ("bad", 20, 8), ("heavy", 30, 1)];
/// let by_cost = Linear::new(|&(_, fee, price): &(&str, i32, i32)| [fee, price]);
/// let mut search = Envelope::least(&by_cost, &mut tariffs, Bracket::UNBOUNDED, &Options::new())?;
/// search.run(|units, _| Answer::from(units.compare([0, 2], [7, 0])))?;
/// assert_eq!(search.item()?.0, "usual");
/// # Ok::<(), boxsort::SearchError>(())
/// ```
#[must_use = "a search does nothing until it is asked or run"]
pub struct Envelope<'a, P: LinearKeys> {
    problem: &'a P,
    /// Those on the envelope come first, from left to right. Vertex i lies between items i and i + 1.
    items: &'a mut [P::Item],
    /// The vertices inside the bracket. The item at their start leads at its lower end.
    vertices: Range<usize>,
    bracket: Bracket<P::Root>,
    /// How many queries are open.
    asked: usize,
}

impl<'a, P: LinearKeys> Envelope<'a, P> {
    /// Prepares to find the item with the least key, given a bracket that holds λ\*. The items are reordered.
    ///
    /// # Errors
    /// If there are no items, the bracket is empty, or a key is out of range. All the work is done here,
    /// so this is also where the heartbeat can say stop. The work is then lost.
    pub fn least(
        problem: &'a P,
        items: &'a mut [P::Item],
        bracket: Bracket<P::Root>,
        options: &Options<impl Schedule>,
    ) -> Result<Self, SearchError> {
        Self::new(problem, items, Ordering::Less, bracket, options.heart())
    }

    /// The same for the greatest key.
    ///
    /// # Errors
    /// As for [`least`](Self::least).
    pub fn greatest(
        problem: &'a P,
        items: &'a mut [P::Item],
        bracket: Bracket<P::Root>,
        options: &Options<impl Schedule>,
    ) -> Result<Self, SearchError> {
        Self::new(problem, items, Ordering::Greater, bracket, options.heart())
    }

    /// An item leads another if its key stands in the order `leads` to that one's.
    fn new(
        problem: &'a P,
        items: &'a mut [P::Item],
        leads: Ordering,
        bracket: Bracket<P::Root>,
        heart: impl Pulse,
    ) -> Result<Self, SearchError> {
        if items.is_empty() {
            return Err(SearchError::RankOutOfRange);
        } else if !bracket.is_valid(problem, heart) {
            return Err(SearchError::InvalidBracket);
        }
        // In this order, each item leads all earlier ones in the end.
        heapsort(items, heart, |a, b| problem.order_slopes(b, a) == leads)?;

        let mut search = Self { problem, items, vertices: 0..0, bracket, asked: 0 };
        let mut len = 0;
        for next in 0..search.items.len() {
            len = search.extend(len, next, leads, heart)?;
        }
        search.vertices = 0..len - 1;
        Ok(search)
    }

    /// The first `len` items are the envelope of those before `next`. Adds that one, and returns the new length.
    ///
    /// Each further pass takes an item off the envelope for good, so all calls together make under 2n passes.
    fn extend(
        &mut self,
        mut len: usize,
        next: usize,
        leads: Ordering,
        heart: impl Pulse,
    ) -> Result<usize, Fault> {
        while let Some(last) = len.checked_sub(1) {
            heart.beat(cost::COMPARISON)?;
            match self.problem.compare_paying(
                self.items.at(next)?,
                self.items.at(last)?,
                &self.bracket,
                heart,
            ) {
                Comparison::Order(order) if order == leads => {}
                Comparison::Order(_) => return Ok(len),
                Comparison::Root(root) if !root.is_valid() => return Err(Fault::InvalidRoot),
                Comparison::Root(overtaken) => {
                    // The last item stays if it has taken the lead before it is overtaken.
                    let took_lead =
                        last.checked_sub(1).and_then(|vertex| self.vertex(vertex, heart));
                    if took_lead.is_none_or(|root| {
                        root.order_paying(&overtaken, self.problem, heart).is_lt()
                    }) {
                        break;
                    }
                }
            }
            len = last;
        }
        swap(self.items, len, next);
        Ok(len + 1)
    }

    /// The root of a vertex, if it is inside the bracket.
    fn vertex(&self, vertex: usize, heart: impl Pulse) -> Option<P::Root> {
        heart.pause(cost::COMPARISON);
        match self.problem.compare_paying(
            self.items.get(vertex)?,
            self.items.get(vertex + 1)?,
            &self.bracket,
            heart,
        ) {
            Comparison::Root(root) => Some(root),
            Comparison::Order(_) => None,
        }
    }

    /// The vertices of the open queries. They part the items that may still lead into equal shares.
    fn asked_vertices(&self) -> impl Iterator<Item = usize> + use<P> {
        let (start, items) = (self.vertices.start, self.vertices.len() as u64 + 1);
        let shares = self.asked as u64 + 1;
        (1..shares).map(move |share| start + quotient(share * items, shares, &|_| ()) as usize - 1)
    }

    fn asked_roots(&self, heart: impl Pulse) -> impl Iterator<Item = P::Root> {
        self.asked_vertices().filter_map(move |vertex| self.vertex(vertex, heart))
    }

    /// Closes the open queries, with the answer that `oracle` gives to each.
    fn answer(
        &mut self,
        mut oracle: impl FnMut(&P::Root) -> Answer,
        heart: impl Pulse,
    ) -> Result<(), SearchError> {
        if self.asked == 0 {
            return Err(SearchError::NothingAsked);
        }
        // The first answer that is not Below decides all later vertices.
        for vertex in self.asked_vertices() {
            // Only a key function that changes its mind can take a vertex away.
            let root = self.vertex(vertex, heart).ok_or(SearchError::Inconsistent)?;
            let answer = oracle(&root);
            self.bracket.shrink(root, answer);
            match answer {
                Answer::Below => self.vertices.start = vertex + 1,
                Answer::Exact => self.vertices = vertex..vertex,
                Answer::Above => self.vertices.end = vertex,
            }
            if answer != Answer::Below {
                break;
            }
        }
        self.asked = 0;
        Ok(())
    }

    /// The root to ask the oracle about, as for [`Search::ask`](crate::Search::ask).
    pub fn ask(&mut self) -> Option<P::Root> {
        self.asked = self.vertices.len().min(1);
        self.asked_roots(()).next()
    }

    /// Gives the oracle's answer to the open query.
    ///
    /// # Errors
    /// If no query is open. The search is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        self.answer(|_| answer, ())
    }

    /// Asks and tells until the search ends, and returns the bracket. The oracle is also shown all items.
    ///
    /// # Errors
    /// If the function that gives the keys contradicts itself so that a vertex is gone.
    pub fn run(
        &mut self,
        mut oracle: impl FnMut(&P::Root, &[P::Item]) -> Answer,
    ) -> Result<Bracket<P::Root>, SearchError> {
        while let Some(root) = self.ask() {
            self.tell(oracle(&root, self.items))?;
        }
        Ok(self.bracket)
    }

    /// Like [`Search::solve`](crate::Search::solve). The only roots are the vertices.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn solve(
        &mut self,
        mut oracle: impl FnMut(<P::Root as Numeric>::Value, &[P::Item]) -> Answer,
    ) -> Result<Optimum<<P::Root as Numeric>::Value>, SearchError>
    where
        P::Root: Numeric,
    {
        ValueSearch::new(self).run(|value, search| oracle(value, search.items))
    }

    /// Has the rest of the search feed the heartbeat of these options, which can stop it. Call [`Paced::solve`], or ask and tell with a
    /// [`ValueSearch`]. With wide keys, a query or a confirmation can take longer than firmware allows between two beats.
    pub fn with_options<S: Schedule>(self, options: &Options<S>) -> Paced<Self, S> {
        Paced { inner: self, schedule: options.scheduler() }
    }

    /// What is known about λ\* so far.
    pub fn bracket(&self) -> &Bracket<P::Root> {
        &self.bracket
    }

    /// The item that leads at λ\*.
    ///
    /// # Errors
    /// [`SearchError::Unfinished`] if the oracle is still needed.
    pub fn item(&self) -> Result<&P::Item, SearchError> {
        let leader = self.items.get(self.vertices.start).filter(|_| self.vertices.is_empty());
        leader.ok_or(SearchError::Unfinished)
    }
}

impl<P: LinearKeys<Root: Numeric>> Inquiry for Envelope<'_, P> {
    type Root = P::Root;
}

impl<P: LinearKeys<Root: Numeric>> Batches<P::Root> for Envelope<'_, P> {
    type Heart = ();

    fn heart(&self) {}

    fn ends(&self) -> &Bracket<P::Root> {
        &self.bracket
    }

    fn noise(&self) -> Noise {
        Noise::of(&self.bracket)
    }

    fn open_batch(&mut self, size: usize) -> Result<bool, SearchError> {
        self.asked = self.vertices.len().min(size);
        Ok(self.asked > 0)
    }

    fn queries(&mut self) -> impl Iterator<Item = P::Root> {
        self.asked_roots(())
    }

    fn close_batch(&mut self, oracle: impl FnMut(&P::Root) -> Answer) -> Result<(), SearchError> {
        self.answer(oracle, ())
    }
}

impl<P: LinearKeys<Root: Numeric>, S: Schedule> Paced<Envelope<'_, P>, S> {
    /// As [`Envelope::solve`].
    ///
    /// # Errors
    /// As there, and [`SearchError::Stopped`].
    pub fn solve(
        &mut self,
        mut oracle: impl FnMut(<P::Root as Numeric>::Value, &[P::Item]) -> Answer,
    ) -> Result<Optimum<<P::Root as Numeric>::Value>, SearchError> {
        ValueSearch::new(self).run(|value, search| oracle(value, search.inner.items))
    }
}

impl<P: LinearKeys<Root: Numeric>, S: Schedule> Inquiry for Paced<Envelope<'_, P>, S> {
    type Root = P::Root;
}

impl<P: LinearKeys<Root: Numeric>, S: Schedule> Batches<P::Root> for Paced<Envelope<'_, P>, S> {
    type Heart = S::Heart;

    fn heart(&self) -> S::Heart {
        self.schedule.heart()
    }

    fn ends(&self) -> &Bracket<P::Root> {
        self.inner.ends()
    }

    fn noise(&self) -> Noise {
        self.inner.noise()
    }

    fn open_batch(&mut self, size: usize) -> Result<bool, SearchError> {
        self.heart().beat(0)?;
        self.inner.open_batch(size)
    }

    fn queries(&mut self) -> impl Iterator<Item = P::Root> {
        self.inner.asked_roots(self.schedule.heart())
    }

    fn close_batch(&mut self, oracle: impl FnMut(&P::Root) -> Answer) -> Result<(), SearchError> {
        self.inner.answer(oracle, self.schedule.heart())
    }
}

impl<P: LinearKeys<Root: fmt::Debug>> fmt::Debug for Envelope<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Envelope")
            .field("bracket", &self.bracket)
            .field("vertices", &self.vertices.len())
            .finish_non_exhaustive()
    }
}
