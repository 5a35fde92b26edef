//! Which end of the last bracket is λ\*, if either?
//!
//! The [`Probes`] tell. The middle between them is asked first, which leaves only one probe to ask. It also makes sure
//! that a search which is saved and restarted after each answer halves its bracket, and does not creep by one probe at a time.

use super::{Noise, Numeric, Probed, Probes, Side, Value};
use crate::base::heartbeat::Pulse;
use crate::{Answer, Bracket, Fraction, SearchError};

/// Finds out which end of a search's last bracket is λ\*, in at most two oracle calls.
///
/// [`Search::solve`](crate::Search::solve) ends with one. Make your own for other searches, or for roots
/// of your own type, by way of [`Bracket::map`].
///
/// ```
/// use boxsort::{Answer, Bracket, Confirmation};
///
/// // Rounding has made the oracle say Below at the root 2/3 itself.
/// let oracle = |at: f64| if at > 2.0 / 3.0 { Answer::Above } else { Answer::Below };
/// let last = Bracket::new(Some(2.0 / 3.0), Some(2.0));
/// assert_eq!(Confirmation::new(&last).run(oracle), Some(2.0 / 3.0));
///
/// let last = Bracket::new(Some(0.5), Some(2.0));
/// assert_eq!(Confirmation::new(&last).run(oracle), None);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a confirmation does nothing until it is asked or run"]
pub struct Confirmation<V> {
    ends: Bracket<V>,
    probes: Probes<V>,
    middle: Option<V>,
    /// The ends, shrunk by the answers so far.
    known: Bracket<V>,
    is_asked: bool,
}

impl<V: Value> Confirmation<V> {
    /// For the last bracket of a search.
    ///
    /// A float is confirmed if λ\* is within 1e-10 of it, relatively, plus for a [`Crossing`](crate::Crossing)
    /// the rounding of its keys, unless they are too nearly parallel for that to mean much. A fraction is confirmed exactly, given that a λ\* which is no end has a
    /// denominator below 2³².
    pub fn new<R: Numeric<Value = V>>(bracket: &Bracket<R>) -> Self {
        Self::of_noisy(bracket.map(R::to_value), Noise::of(bracket), ())
    }

    pub(crate) fn of_noisy(ends: Bracket<V>, noise: Noise, heart: impl Pulse) -> Self {
        Self::with_probes(ends, heart, |end, side| {
            end.beside(side.inwards(), noise.at(side), heart)
        })
    }

    fn with_probes(
        ends: Bracket<V>,
        heart: impl Pulse,
        beside: impl Fn(V, Side) -> Option<V>,
    ) -> Self {
        let probes = Probes::new(&ends, heart, beside);
        let middle = match (probes.of_low, probes.of_high) {
            (None, None) => None,
            (Some(lower), Some(upper)) if lower >= upper => Some(lower),
            (lower, upper) => {
                V::middle(lower.or(ends.low().copied()), upper.or(ends.high().copied()), heart)
            }
        };
        Self { ends, probes, middle, known: ends, is_asked: false }
    }

    /// The value to ask the oracle about, as for [`Search::ask`](crate::Search::ask).
    pub fn ask(&mut self) -> Option<V> {
        let query = self.queries().next();
        self.is_asked = query.is_some();
        query
    }

    /// Gives the oracle's answer to the open query.
    ///
    /// # Errors
    /// If no query is open. The confirmation is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        let query = self.queries().next().filter(|_| self.is_asked);
        self.learn(query.ok_or(SearchError::NothingAsked)?, answer);
        self.is_asked = false;
        Ok(())
    }

    /// Asks and tells until it is done, and returns the [`value`](Self::value).
    pub fn run(&mut self, mut oracle: impl FnMut(V) -> Answer) -> Option<V> {
        while let Some(query) = self.ask() {
            self.learn(query, oracle(query));
        }
        self.value()
    }

    /// λ\*, once it is confirmed. It stays `None` if λ\* lies strictly between the ends.
    pub fn value(&self) -> Option<V> {
        match self.probes.confirmed(&self.known) {
            Some(side) => side.of(&self.ends).copied(),
            None => self.known.exact().copied(),
        }
    }

    /// The bracket that the oracle's answers leave.
    pub fn bracket(&self) -> &Bracket<V> {
        &self.known
    }

    pub(crate) fn ends(&self) -> &Bracket<V> {
        &self.ends
    }

    /// The queries that are still open, the most useful first. None comes twice.
    pub(crate) fn queries(&self) -> impl Iterator<Item = V> + use<V> {
        let Self { known, middle, .. } = *self;
        let probes = [self.probes.of_low, self.probes.of_high]
            .into_iter()
            .filter(move |&probe| probe != middle);
        let queries = middle.into_iter().chain(probes.flatten());
        queries.filter(move |query| query.is_valid() && known.locate(&(), query).is_none())
    }

    /// Takes in a bracket that lies within what is known.
    pub(crate) fn learn_bracket(&mut self, known: Bracket<V>) {
        self.known = known;
    }

    /// Takes in an answer about any value.
    pub(crate) fn learn(&mut self, value: V, answer: Answer) {
        self.known.learn(&(), value, answer);
    }
}

impl Confirmation<f64> {
    /// Like [`new`](Self::new), for an oracle whose answers are in doubt for this much further from λ\*.
    pub fn with_noise(bracket: &Bracket<f64>, noise: f64) -> Self {
        Self::with_probes(*bracket, (), |end, side| end.beside(side.inwards(), noise.max(0.0), ()))
    }
}

impl Confirmation<Fraction> {
    /// Like [`new`](Self::new), for a λ\* that is an end or has a denominator of at most `largest`. The
    /// parts of a query are about that many times those of an end.
    pub fn with_denominator(bracket: &Bracket<Fraction>, largest: u64) -> Self {
        Self::with_probes(*bracket, (), |end, side| {
            end.neighbour(side.inwards(), i128::from(largest) + 1, ())
        })
    }
}
