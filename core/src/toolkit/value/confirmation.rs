//! Which end of the last bracket is λ\*, if either?
//!
//! The [`Probes`] tell. The middle between them is asked first, which leaves only one probe to ask. It also makes sure
//! that a search which is saved and restarted after each answer halves its bracket, and does not creep by one probe at a time.

use super::{Noise, Numeric, Probes, Side, USUAL_DENOMINATOR, Value};
use crate::base::heartbeat::{Pulse, cost};
use crate::{Answer, Bracket, Fraction, Options, Schedule, SearchError};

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
    margin: Margin,
    /// The values to ask about, once they have been worked out.
    plan: Option<Plan<V>>,
    /// The ends, shrunk by the answers so far.
    known: Bracket<V>,
    is_asked: bool,
}

#[derive(Clone, Copy, Debug)]
struct Plan<V> {
    probes: Probes<V>,
    middle: Option<V>,
}

/// What sets the distance from an end to its probe.
#[derive(Clone, Copy, Debug)]
struct Margin {
    /// For floats.
    noise: Noise,
    /// For fractions: the largest denominator that is to be told apart from an end.
    denominator: u64,
}

impl<V: Value> Confirmation<V> {
    /// For the last bracket of a search.
    ///
    /// A float is confirmed if λ\* is within 1e-10 of it, relatively, plus for a [`Crossing`](crate::Crossing)
    /// the rounding of its keys, unless they are too nearly parallel for that to mean much. A fraction is confirmed exactly, given that
    /// a λ\* which is no end has a denominator below 2³².
    pub fn new<R: Numeric<Value = V>>(bracket: &Bracket<R>) -> Self {
        Self::of_noisy(&bracket.map(R::to_value), Noise::of(bracket))
    }

    #[inline(always)]
    pub(crate) fn of_noisy(ends: &Bracket<V>, noise: Noise) -> Self {
        let margin = Margin { noise, denominator: USUAL_DENOMINATOR };
        Self { ends: *ends, margin, plan: None, known: *ends, is_asked: false }
    }

    /// Works out the queries now, and feeds the heartbeat of these options meanwhile. Otherwise the first [`ask`](Self::ask) does
    /// it, which for fractions can take longer than firmware allows between two beats.
    pub fn prepare(&mut self, options: &Options<impl Schedule>) {
        self.plan(options.heart());
    }

    #[inline(never)]
    pub(crate) fn plan(&mut self, heart: impl Pulse) {
        if self.plan.is_some() {
            return;
        }
        let Margin { noise, denominator } = self.margin;
        let beside =
            |end: V, side: Side| end.beside(side.inwards(), noise.at(side), denominator, heart);
        let probes = Probes::new(&self.ends, heart, beside);

        let (lower, upper) = (probes.of_low, probes.of_high);
        heart.pause(cost::TEST);
        let middle = if lower.is_some() && upper.is_some() && lower >= upper {
            lower
        } else if lower.is_some() || upper.is_some() {
            V::middle(
                lower.or(self.ends.low().copied()),
                upper.or(self.ends.high().copied()),
                heart,
            )
        } else {
            None
        };
        self.plan = Some(Plan { probes, middle });
    }

    /// The value to ask the oracle about, as for [`Search::ask`](crate::Search::ask).
    pub fn ask(&mut self) -> Option<V> {
        self.plan(());
        let query = self.queries(()).next().copied();
        self.is_asked = query.is_some();
        query
    }

    /// Gives the oracle's answer to the open query.
    ///
    /// # Errors
    /// If no query is open. The confirmation is unharmed.
    pub fn tell(&mut self, answer: Answer) -> Result<(), SearchError> {
        let query = self.queries(()).next().copied().filter(|_| self.is_asked);
        self.known.shrink(query.ok_or(SearchError::NothingAsked)?, answer);
        self.is_asked = false;
        Ok(())
    }

    /// Asks and tells until it is done, and returns the [`value`](Self::value).
    pub fn run(&mut self, mut oracle: impl FnMut(V) -> Answer) -> Option<V> {
        while let Some(query) = self.ask() {
            self.known.shrink(query, oracle(query));
        }
        self.value()
    }

    /// λ\*, once it is confirmed. It stays `None` if λ\* lies strictly between the ends.
    pub fn value(&self) -> Option<V> {
        let Some(plan) = &self.plan else { return self.value_before_any_answer() };
        match plan.probes.confirmed(&self.known) {
            Some(side) => side.of(&self.ends).copied(),
            None => self.known.exact().copied(),
        }
    }

    /// Only ends with no other value between them need no answer.
    fn value_before_any_answer(&self) -> Option<V> {
        let (&low, &high) = self.ends.low().zip(self.ends.high())?;
        (low == high || V::are_neighbours(low, high)).then_some(high)
    }

    /// The bracket that the oracle's answers leave.
    pub fn bracket(&self) -> &Bracket<V> {
        &self.known
    }

    pub(crate) fn ends(&self) -> &Bracket<V> {
        &self.ends
    }

    /// The planned queries that are still open, the most useful first. None comes twice.
    pub(crate) fn queries(&self, heart: impl Pulse) -> impl Iterator<Item = &V> {
        (0..3).filter_map(move |index| self.planned(index)).filter(move |query| {
            query.is_valid() && self.known.locate_paying(&(), query, heart).is_none()
        })
    }

    fn planned(&self, index: usize) -> Option<&V> {
        let Plan { probes, middle } = self.plan.as_ref()?;
        let probe = match index {
            0 => return middle.as_ref(),
            1 => &probes.of_low,
            _ => &probes.of_high,
        };
        probe.as_ref().filter(|_| probe != middle)
    }

    /// What is known, to be shrunk by answers about any values.
    pub(crate) fn known_mut(&mut self) -> &mut Bracket<V> {
        &mut self.known
    }
}

impl Confirmation<f64> {
    /// Like [`new`](Self::new), for an oracle whose answers are in doubt for this much further from λ\*.
    pub fn with_noise(bracket: &Bracket<f64>, noise: f64) -> Self {
        let noise = noise.max(0.0);
        Self::of_noisy(bracket, Noise { at_low: noise, at_high: noise })
    }
}

impl Confirmation<Fraction> {
    /// Like [`new`](Self::new), for a λ\* that is an end or has a denominator of at most `largest`. The
    /// parts of a query are about that many times those of an end.
    pub fn with_denominator(bracket: &Bracket<Fraction>, largest: u64) -> Self {
        let mut confirmation = Self::of_noisy(bracket, Noise::default());
        confirmation.margin.denominator = largest;
        confirmation
    }
}
