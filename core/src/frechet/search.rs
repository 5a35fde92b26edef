//! The search for the critical value.
//!
//! A decision that fails notes the passages that it found closed. The distance is the leash at which
//! one of those opens, so the engine searches among them. That is done on a short window of the rows
//! if one fails too: its shortest leash is a lower bound, and is the distance once the whole passes.

use core::ops::Range;

use super::ends::{Room, sort_every_edge};
use super::passage::{Closed, Passage};
use super::{Event, memory, ruler::Ruler, wall::Wall};
use crate::geometry::curve::Curve;
use crate::heartbeat::{Bounds, Pulse, cost};
use crate::solution::Meter;
use crate::{
    Answer, Bracket, Candidates, Coordinate, Options, Schedule, SearchError, Slot, Solution,
};

/// Ratios of a bracket's ends. In a wide one, the place that fails at the low end says little about
/// the distance. Only in a narrow one do the boxes still skip much that is not worth noting.
const WIDE: f64 = 1.25;
const NARROW: f64 = 1.05;

/// The first window reaches this many rows to each side, and each next one four times as far.
const FIRST_REACH: usize = 8;

/// A window is decided a dozen times, and may prove not to be the hardest. So it must be this many
/// times shorter than the whole.
const SAVING: usize = 16;

/// Where each window is harder than the last, they would go on for ever. After this many calls the
/// whole is searched, which takes about as many again.
const WINDOW_CALLS: u64 = 60;

/// Every decision is made one slack above the value asked about, so a root that was rounded down
/// still passes. A value this many slacks below a root then fails.
const CLEAR: f64 = 3.0;

pub(super) type Found = (f64, Option<Passage>);

pub(super) struct Searcher<'a, T, S: Schedule, const D: usize> {
    pub curves: [Curve<'a, T, D>; 2],
    pub wall: Wall<'a, T, S::Heart, D>,
    /// The closed passages of the latest decision that failed.
    pub closed: Closed<'a>,
    pub ruler: Ruler,
    pub meter: Meter<S>,
    pub options: &'a Options<S>,
    /// The ends of the bracket of the whole.
    pub known: [f64; 2],
    /// The last row that the latest failure of the whole has reached.
    pub stuck: usize,
}

impl<'a, T: Coordinate, S: Schedule, const D: usize> Searcher<'a, T, S, D> {
    pub fn new(
        curves: [Curve<'a, T, D>; 2],
        arena: &mut &'a mut [Slot],
        options: &'a Options<S>,
    ) -> Self {
        options.heart().tick(cost::COMPARISON);
        let ((wall, closed), ruler) =
            (memory::wall(curves, arena, options.heart()), Ruler::new(&curves));
        let searcher = Self {
            curves,
            wall,
            closed,
            ruler,
            meter: Meter::new(options),
            options,
            known: ruler.bounds,
            stuck: 0,
        };
        searcher.post();
        searcher
    }

    pub fn is_within(&mut self, leash: f64) -> Result<bool, SearchError> {
        let reach = self.ruler.granted(leash).map(|leash| self.ruler.reach::<T, D>(leash, None));
        Ok(self.meter.decide(|| {
            reach.map_or(Ok(false), |reach| self.wall.passes(self.wall.whole(), &reach))
        })?)
    }

    pub fn finish(&self, (value, passage): Found) -> Solution<f64, Event<D>> {
        self.options.heart().tick(cost::COMPARISON);
        let event = match passage {
            Some(passage) => Event::of_passage(&self.curves, passage, self.options.heart()),
            None => Event::of_end_points(&self.curves),
        };
        self.meter.finish(value, event)
    }

    fn post(&self) {
        let [low, high] = self.known;
        self.options.heart().post(|shown| {
            shown.bounds = Bounds::between(
                (low - self.ruler.slack(low)).max(0.0),
                high + 4.0 * self.ruler.slack(high),
            )
        });
    }

    /// The distance and its passage, which is `None` if the curves' starts or ends decide it.
    pub fn distance(&mut self) -> Result<Found, SearchError> {
        let (mut found, whole) = ((self.known[0], None), self.wall.whole());
        while self.ask_whole(self.known[0].max(found.0))? == Answer::Below {
            self.widen()?;
            let part = self.window()?;
            let (value, passage) = self.close(part.clone(), false)?;
            found = (value, passage.or(found.1));
            if part == whole {
                break;
            }
        }
        Ok(found)
    }

    /// The same with no narrowing.
    pub fn sort_everything(&mut self, room: Room<'_>) -> Result<Found, SearchError> {
        if self.ask_whole(self.known[0])? == Answer::Above {
            return Ok((self.known[0], None));
        }
        let (curves, options, known) = (self.curves, self.options, self.known);
        let counts = sort_every_edge(curves, known, room, options, |leash| self.ask_whole(leash))?;
        self.meter.add_search(counts);
        self.close(self.wall.whole(), true)
    }

    /// Raises the leash until the bracket is not wide.
    pub fn widen(&mut self) -> Result<(), SearchError> {
        let mut before = self.stuck;
        while self.known[1] > WIDE * self.known[0] && self.is_apart(self.known) {
            // A no that gets much further than the last is near the distance, and a yes costs a whole pass.
            let is_near = self.stuck / 2 > before.max(self.wall.whole().end / 256);
            before = self.stuck;
            self.ask_whole(if is_near { WIDE * self.known[0] } else { self.guess(self.known) })?;
        }
        Ok(())
    }

    /// The middle of a bracket, or a value near its low end if it is wide: a no is cheaper than a yes.
    /// The doubling starts at a small part of the curves' size, and at no more than an edge.
    fn guess(&self, [low, high]: [f64; 2]) -> f64 {
        (0.5 * (low + high)).min((2.0 * low).max((high / 256.0).min(self.ruler.longest / 4.0)))
    }

    pub fn ask_whole(&mut self, leash: f64) -> Result<Answer, SearchError> {
        self.ask(self.wall.whole(), leash, &mut { self.known })
    }

    /// Decides some rows, and shrinks their bracket.
    fn ask(
        &mut self,
        part: Range<usize>,
        leash: f64,
        bracket: &mut [f64; 2],
    ) -> Result<Answer, SearchError> {
        self.options.heart().beat(cost::COMPARISON)?;
        let (slack, high) = (self.ruler.slack(leash), bracket[1]);
        let horizon =
            (high <= NARROW * leash + 2.0 * CLEAR * slack).then(|| high + 2.0 * CLEAR * slack);
        let (reach, is_whole) =
            (self.ruler.reach::<T, D>(leash + slack, horizon), part == self.wall.whole());
        let passes = self.meter.decide(|| self.wall.passes(part, &reach))?;
        if !passes {
            core::mem::swap(&mut self.closed, &mut self.wall.closed);
            (bracket[0], self.known[0]) = (leash, self.known[0].max(leash));
            self.stuck = if is_whole { self.wall.frontier } else { self.stuck };
        } else {
            (bracket[1], self.known[1]) = (leash, if is_whole { leash } else { self.known[1] });
        }
        self.post();
        Ok(if passes { Answer::Above } else { Answer::Below })
    }

    fn is_apart(&self, [low, high]: [f64; 2]) -> bool {
        low < self.just_below(high)
    }

    fn just_below(&self, leash: f64) -> f64 {
        leash - CLEAR * self.ruler.slack(leash)
    }

    /// The shortest window that fails where the whole has just failed, or else the whole.
    fn window(&mut self) -> Result<Range<usize>, SearchError> {
        let (whole, mut reach) = (self.wall.whole(), FIRST_REACH);
        while 2 * reach * SAVING <= whole.end && self.meter.calls() < WINDOW_CALLS {
            let part = self.stuck.saturating_sub(reach)..whole.end.min(self.stuck + reach);
            if self.ask(part.clone(), self.known[0], &mut { self.known })? == Answer::Below {
                return Ok(part);
            }
            reach *= 4;
        }
        Ok(whole)
    }

    /// The shortest leash for some rows that have just failed, and its passage. `is_root` is whether
    /// the upper end of the bracket is the opening of a passage.
    fn close(&mut self, part: Range<usize>, mut is_root: bool) -> Result<Found, SearchError> {
        let (mut bracket, mut may_search) = (self.known, true);
        while self.is_apart(bracket) {
            let ([low, high], mut openings) = (bracket, [0.0; Closed::KEPT]);
            for (opening, passage) in openings.iter_mut().zip(self.closed.latest_first()) {
                self.options.heart().beat(cost::COMPARISON)?;
                *opening = passage.leash(&self.curves);
            }
            let inside = Bracket::new(Some(low), Some(self.just_below(high)));
            let has_roots = openings.iter().any(|opening| inside.locate(&(), opening).is_none());
            if has_roots && may_search {
                let mut search = Candidates::new(&(), &mut openings, inside, self.options)?;
                while let Some(leash) = search.ask()? {
                    search.tell(self.ask(part.clone(), leash, &mut bracket)?)?;
                }
                self.meter.add_search(search.counts());
                // The passages may all lie to one side. Then halving has its turn, which bounds the calls.
                (is_root, may_search) =
                    (is_root || bracket[1] < high, 2.0 * (bracket[1] - bracket[0]) < high - low);
            } else {
                let leash =
                    if is_root && !has_roots { self.just_below(high) } else { self.guess(bracket) };
                is_root &= self.ask(part.clone(), leash, &mut bracket)? == Answer::Below;
                may_search = true;
            }
        }
        // The critical passage is closed at the low end, but may have been crowded out.
        if let Some(found) = self.critical(bracket[1])? {
            return Ok(found);
        }
        self.ask(part, bracket[0], &mut { bracket })?;
        // If near ties crowd it out again, one of them serves: each is within a few slacks of it.
        Ok(self.critical(bracket[1])?.unwrap_or((bracket[1], self.closed.latest_first().next())))
    }

    fn critical(&self, high: f64) -> Result<Option<Found>, SearchError> {
        for passage in self.closed.latest_first() {
            self.options.heart().beat(cost::COMPARISON)?;
            let leash = passage.leash(&self.curves);
            if leash <= high + 2.0 * self.ruler.slack(high) {
                return Ok(Some((leash, Some(passage))));
            }
        }
        Ok(None)
    }
}
