//! Closing a bracket on the shortest leash.
//!
//! A decision that fails notes the passages that it found closed. The shortest leash is the one at which
//! such a passage opens, so the engine searches among them.

use super::passage::{Closed, Passage};
use crate::heartbeat::{Bounds, Pulse, cost};
use crate::{Answer, Bracket, Candidates, Counts, Options, Schedule, SearchError};

/// A ratio of a bracket's ends. In a wider one, too much is closed at one end and open at the other
/// to be worth noting.
const NARROW: f64 = 1.05;

/// Every decision is made one slack above the value asked about, so a root that was rounded down
/// still passes. A value this many slacks below a root then fails.
const CLEAR: f64 = 3.0;

/// How finely leashes can be told apart.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// The longest edge of both inputs. A decision works with differences, so its rounding follows
    /// this and not the size of the coordinates.
    pub longest: f64,
}

impl Scale {
    /// How far from `leash` a decision is sure of its answer.
    pub fn slack(self, leash: f64) -> f64 {
        // Below 1e-130, squares would lose their digits.
        1e-13 * leash + 4.0 * f64::EPSILON * self.longest + 1e-130
    }

    fn just_below(self, leash: f64) -> f64 {
        leash - CLEAR * self.slack(leash)
    }

    pub fn is_apart(self, [low, high]: [f64; 2]) -> bool {
        low < self.just_below(high)
    }

    /// The middle of a bracket, or a value near its low end if it is wide: a no is cheaper than a yes.
    /// The doubling starts at a small part of the inputs' size, and at no more than an edge.
    pub fn guess(self, [low, high]: [f64; 2]) -> f64 {
        (0.5 * (low + high)).min((2.0 * low).max((high / 256.0).min(self.longest / 4.0)))
    }

    /// The leash up to which a decision is to note the passages that open, if any.
    pub fn horizon(self, leash: f64, high: f64) -> Option<f64> {
        let margin = 2.0 * CLEAR * self.slack(leash);
        (high <= NARROW * leash + margin).then_some(high + margin)
    }

    pub fn bounds(self, [low, high]: [f64; 2]) -> Bounds {
        Bounds::between((low - self.slack(low)).max(0.0), high + 4.0 * self.slack(high))
    }
}

/// A leash, and the passage that opens at it.
pub(crate) type Found = (f64, Option<Passage>);

/// A decision that has just failed at the low end of a bracket.
pub(crate) trait Blocked {
    /// Decides it again, and shrinks the bracket.
    fn ask(&mut self, leash: f64, bracket: &mut [f64; 2]) -> Result<Answer, SearchError>;
    /// The closed passages of the latest no.
    fn closed(&self) -> &Closed<'_>;
    fn opening(&self, passage: Passage) -> f64;
    fn add_search(&mut self, counts: Counts);
}

/// The shortest leash that passes. `is_root` is whether the upper end is the opening of a passage.
#[inline(always)]
pub(crate) fn close(
    blocked: &mut impl Blocked,
    (mut bracket, mut is_root): ([f64; 2], bool),
    scale: Scale,
    options: &Options<impl Schedule>,
) -> Result<Found, SearchError> {
    let (heart, mut may_search) = (options.heart(), true);
    while scale.is_apart(bracket) {
        let ([low, high], mut openings) = (bracket, [0.0; Closed::KEPT]);
        for (opening, passage) in openings.iter_mut().zip(blocked.closed().latest_first()) {
            heart.beat(cost::COMPARISON)?;
            *opening = blocked.opening(passage);
        }
        heart.pause(cost::COMPARISON);
        let inside = Bracket::new(Some(low), Some(scale.just_below(high)));
        let has_roots = openings.iter().any(|opening| inside.locate(&(), opening).is_none());
        if has_roots && may_search {
            let mut search = Candidates::new(&(), &mut openings, inside, options)?;
            while let Some(leash) = search.ask()? {
                search.tell(blocked.ask(leash, &mut bracket)?)?;
            }
            blocked.add_search(search.counts());
            // The passages may all lie to one side. Then halving has its turn, which bounds the calls.
            (is_root, may_search) =
                (is_root || bracket[1] < high, 2.0 * (bracket[1] - bracket[0]) < high - low);
        } else {
            heart.pause(cost::COMPARISON);
            let leash =
                if is_root && !has_roots { scale.just_below(high) } else { scale.guess(bracket) };
            is_root &= blocked.ask(leash, &mut bracket)? == Answer::Below;
            may_search = true;
        }
    }
    // The critical passage is closed at the low end, but may have been crowded out.
    let most = bracket[1] + 2.0 * scale.slack(bracket[1]);
    if let Some(found) = critical(blocked, most, heart)? {
        return Ok(found);
    }
    blocked.ask(bracket[0], &mut { bracket })?;
    // If near ties crowd it out again, one of them serves: each is within a few slacks of it.
    Ok(critical(blocked, most, heart)?
        .unwrap_or((bracket[1], blocked.closed().latest_first().next())))
}

fn critical(
    blocked: &impl Blocked,
    most: f64,
    heart: impl Pulse,
) -> Result<Option<Found>, SearchError> {
    for passage in blocked.closed().latest_first() {
        heart.beat(cost::COMPARISON)?;
        let leash = blocked.opening(passage);
        if leash <= most {
            return Ok(Some((leash, Some(passage))));
        }
    }
    Ok(None)
}
