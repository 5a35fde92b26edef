//! The search for the critical value.
//!
//! The bracket is closed on a short window of the rows if one fails too: its shortest leash is a lower
//! bound, and is the distance once the whole passes.

use core::ops::Range;

use super::ends::{Room, sort_every_edge};
use super::wall::{Reach, Wall};
use super::{Event, greedy, memory, ruler::Ruler};
use crate::fault::Fault;
use crate::geometry::closing::{Blocked, Found, close};
use crate::geometry::{Closed, Passage, curve::Curve};
use crate::heartbeat::{Pulse, cost};
use crate::solution::Meter;
use crate::{Answer, Coordinate, Counts, Options, Schedule, SearchError, Slot, Solution};

/// A ratio of a bracket's ends. In a wider one, the place that fails at the low end says little about
/// the distance.
const WIDE: f64 = 1.25;

/// The first window reaches this many rows to each side, and each next one four times as far.
const FIRST_REACH: usize = 8;

/// A window is decided a dozen times, and may prove not to be the hardest. So it must be this many
/// times shorter than the whole.
const SAVING: usize = 16;

/// Where each window is harder than the last, they would go on for ever. After this many calls the
/// whole is searched, which takes about as many again.
const WINDOW_CALLS: u64 = 60;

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
            (memory::wall(curves, arena, options.heart()), Ruler::new(&curves, options.heart()));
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
        self.options.heart().pause(cost::COMPARISON);
        let reach = self.ruler.granted(leash).map(|leash| self.ruler.reach::<T, D>(leash, None));
        Ok(self.meter.decide(|| {
            reach.map_or(Ok(false), |reach| passes(&self.curves, &mut self.wall, None, &reach))
        })?)
    }

    pub fn finish(&self, (value, passage): Found) -> Solution<f64, Event<D>> {
        self.options.heart().tick(cost::COMPARISON);
        let event = match passage {
            Some(passage) => Event::of_passage(&self.curves, passage, self.options.heart()),
            None => Event::of_end_points(&self.curves, self.options.heart()),
        };
        self.meter.finish(value, event)
    }

    fn post(&self) {
        self.options.heart().pause(cost::COMPARISON);
        self.options.heart().post(|shown| shown.bounds = self.ruler.scale.bounds(self.known));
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
        while self.known[1] > WIDE * self.known[0] && self.ruler.scale.is_apart(self.known) {
            self.options.heart().pause(cost::COMPARISON);
            // A no that gets much further than the last is near the distance, and a yes costs a whole pass.
            let is_near = self.stuck / 2 > before.max(self.wall.whole().end / 256);
            before = self.stuck;
            self.ask_whole(if is_near {
                WIDE * self.known[0]
            } else {
                self.ruler.scale.guess(self.known)
            })?;
        }
        Ok(())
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
        let (slack, horizon) =
            (self.ruler.scale.slack(leash), self.ruler.scale.horizon(leash, bracket[1]));
        self.options.heart().pause(cost::COMPARISON);
        let (reach, is_whole) =
            (self.ruler.reach::<T, D>(leash + slack, horizon), part == self.wall.whole());
        let passes = self.meter.decide(|| {
            passes(&self.curves, &mut self.wall, Some(part).filter(|_| !is_whole), &reach)
        })?;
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
    fn close(&mut self, part: Range<usize>, is_root: bool) -> Result<Found, SearchError> {
        let (known, scale, options) = (self.known, self.ruler.scale, self.options);
        close(&mut (self, part), (known, is_root), scale, options)
    }
}

/// Decides some rows, or else all.
#[inline(always)]
fn passes<T: Coordinate, H: Pulse, const D: usize>(
    curves: &[Curve<'_, T, D>; 2],
    wall: &mut Wall<'_, T, H, D>,
    rows: Option<Range<usize>>,
    reach: &Reach,
) -> Result<bool, Fault> {
    let is_easy =
        T::IS_DOUBLE && rows.is_none() && greedy::passes(curves, reach.leash.square, wall.heart)?;
    Ok(is_easy || wall.passes(rows.unwrap_or(wall.whole()), reach)?)
}

impl<T: Coordinate, S: Schedule, const D: usize> Blocked
    for (&mut Searcher<'_, T, S, D>, Range<usize>)
{
    fn ask(&mut self, leash: f64, bracket: &mut [f64; 2]) -> Result<Answer, SearchError> {
        self.0.ask(self.1.clone(), leash, bracket)
    }

    fn closed(&self) -> &Closed<'_> {
        &self.0.closed
    }

    fn opening(&self, passage: Passage) -> f64 {
        passage.leash(&self.0.curves, self.0.options.heart())
    }

    fn add_search(&mut self, counts: Counts) {
        self.0.meter.add_search(counts);
    }
}
