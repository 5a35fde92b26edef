//! What a problem brings to the search.

use super::Rounding;
use crate::SearchError;
use crate::base::heartbeat::Stopped;

/// A question of whether some leash is long enough.
pub(crate) trait Problem {
    /// A critical event.
    type Event: Copy;
    type Error: From<SearchError> + From<Stopped>;

    /// How exact its decisions are. It is the same all through a search.
    fn rounding(&self) -> Rounding;

    /// Decides a leash. About the whole it is never unsure.
    ///
    /// If it says no and the trial has a ceiling at which it would say yes, it has noted an event.
    fn decide(
        &mut self,
        scope: Scope,
        trial: Trial<'_, Self::Event>,
    ) -> Result<Verdict, Self::Error>;

    /// The leash at which an event happens.
    fn opening(&self, event: Self::Event) -> f64;

    /// Sets up a problem that is far cheaper than the whole, given what its latest decisions met, and
    /// returns its kind; [`Scope::Whole`] if there is none. `refused` counts the relaxations that have
    /// just been offered and did not fail, so that the next can be larger. They must run out.
    fn subproblem(&mut self, refused: u32) -> Scope;

    /// How many are solved before the whole is.
    fn most_subproblems(&self) -> u32 {
        super::Thresholds::get().subproblems
    }

    /// Whether the latest no about the whole suggests that little more leash is needed.
    fn is_near(&self) -> bool {
        false
    }

    /// Whether the present subproblem has proved to be of no use, so that its search may be given up.
    fn is_spent(&self) -> bool {
        false
    }
}

/// What a decision is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    Whole,
    /// An easier problem. Its no holds for the whole, and where it passes it may be unsure.
    Relaxation,
    /// A harder problem. Its yes holds for the whole, and where it fails it may be unsure.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only graph matching has one"))]
    Restriction,
}

/// Whether a leash is long enough for the whole, whatever the scope was.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Yes,
    No,
    Unsure,
}

/// One leash to decide.
///
/// It may have a *ceiling*: a longer leash. The decision then *notes* each event that it finds closed
/// and that the ceiling would open.
pub(crate) struct Trial<'a, E> {
    pub leash: f64,
    notes: Option<Notes<'a, E>>,
}

struct Notes<'a, E> {
    ceiling: f64,
    keep: &'a mut dyn FnMut(E),
}

impl<'a, E> Trial<'a, E> {
    pub fn new(leash: f64) -> Self {
        Self { leash, notes: None }
    }

    pub(super) fn noting(leash: f64, ceiling: Option<f64>, keep: &'a mut dyn FnMut(E)) -> Self {
        Self { leash, notes: ceiling.map(|ceiling| Notes { ceiling, keep }) }
    }

    #[inline]
    pub fn ceiling(&self) -> Option<f64> {
        self.notes.as_ref().map(|notes| notes.ceiling)
    }

    /// The distance beyond which nothing matters to the decision.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn range(&self) -> f64 {
        self.ceiling().unwrap_or(self.leash)
    }

    pub fn note(&mut self, event: E) {
        if let Some(notes) = &mut self.notes {
            (notes.keep)(event);
        }
    }
}
