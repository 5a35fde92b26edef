//! The steps of a solve, for slices and for prepared curves alike.

use super::{Error, Event, memory, pair::Pair};
use crate::base::arena::borrow;
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::geometry::{Curve, Sizes};
use crate::problems::leash::{
    EndSorter, Found, Passage, Problem, Scope, Search, Segment, Trial, Verdict,
};
use crate::problems::solution::Meter;
use crate::{Arena, Coordinate, MAX_ITEMS, Options, Schedule, SearchError, Slot, Solution};

/// Two curves that are in range and have their boxes, and the slots to work in.
pub(super) struct Ready<'a, T, const D: usize> {
    pub curves: [Curve<'a, T, D>; 2],
    pub slots: &'a mut [Slot],
}

pub(super) fn check_leash(leash: f64) -> Result<(), Error> {
    if leash >= 0.0 && leash.is_finite() { Ok(()) } else { Err(Error::InvalidLeash) }
}

#[inline(always)]
pub(super) fn check(sizes: [Sizes; 2], [a, b]: [usize; 2]) -> Result<(), Error> {
    match Sizes::fault(sizes) {
        Some([curve, index]) => Err(Error::OutOfRange { curve, index }),
        None if a.max(b) > MAX_ITEMS => Err(SearchError::TooManyItems.into()),
        None => Ok(()),
    }
}

/// The slots of a search, and `extra` more.
#[inline(always)]
pub(super) fn lend(
    arena: &mut (impl Arena + ?Sized),
    points: [usize; 2],
    extra: usize,
) -> Result<&mut [Slot], Error> {
    let needed = memory::search_len(points).saturating_add(extra);
    Ok(borrow(arena, needed, needed)?)
}

impl<'a, T: Coordinate, const D: usize> Ready<'a, T, D> {
    /// Checks the input, and builds the curves' boxes. The slots of a search and `extra` more are left.
    pub fn new(
        [a, b]: [&'a [[T; D]]; 2],
        arena: &'a mut (impl Arena + ?Sized),
        extra: usize,
        heart: impl Pulse,
    ) -> Result<Self, Error> {
        const { assert!(D > 0, "a point needs a coordinate") };
        let a_last = a.last().ok_or(Error::Empty { curve: 0 })?;
        let b_last = b.last().ok_or(Error::Empty { curve: 1 })?;
        check([Sizes::of(a, heart)?, Sizes::of(b, heart)?], [a.len(), b.len()])?;

        let boxes = memory::boxes_len::<D>(a.len()) + memory::boxes_len::<D>(b.len());
        let mut slots = lend(arena, [a.len(), b.len()], extra.saturating_add(boxes))?;
        let a = Curve::new(a, a_last, memory::boxes(&mut slots, a.len()), heart)?;
        let b = Curve::new(b, b_last, memory::boxes(&mut slots, b.len()), heart)?;
        Ok(Self { curves: [a, b], slots })
    }

    fn points(&self) -> [usize; 2] {
        [self.curves[0].points.len(), self.curves[1].points.len()]
    }

    #[inline(always)]
    pub fn pair<H: Pulse>(&mut self, heart: H) -> Pair<'a, T, H, D> {
        let points = self.points();
        Pair::new(self.curves, memory::bounds(&mut self.slots, points), heart)
    }

    #[inline(always)]
    pub fn search<S: Schedule>(
        &mut self,
        options: &'a Options<S>,
    ) -> Result<Search<'a, Pair<'a, T, S::Heart, D>, S>, SearchError> {
        let pair = self.pair(options.heart());
        let bracket = pair.bracket;
        // Similar curves are within a fraction of an edge. A start that is too high costs a wall little, unlike a flood.
        let typical = pair.rounding().longest() / 4.0;
        Ok(Search::new(pair, bracket, typical, memory::rings(&mut self.slots)?, options))
    }

    /// Runs a search that was started from these curves.
    #[inline(always)]
    pub fn shortest<S: Schedule>(
        &mut self,
        search: &mut Search<'a, Pair<'a, T, S::Heart, D>, S>,
        narrows: bool,
        options: &Options<S>,
    ) -> Result<Found<Passage>, SearchError> {
        let rows = memory::row_count(self.points());
        let [a, b] = &self.curves;
        search.shortest(narrows, |bracket, oracle| {
            let mut sorter = EndSorter::new(self.slots, rows, bracket, oracle);
            for (own, other) in [(a, b), (b, a)] {
                for edge in 0..own.edges() {
                    options.heart().pause(cost::COMPARISON);
                    sorter.sort(Segment::of_curve(own, edge), other.points, options)?;
                }
            }
            Ok(sorter.counts)
        })
    }

    #[inline(always)]
    pub fn distance(
        mut self,
        narrows: bool,
        options: &'a Options<impl Schedule>,
    ) -> Result<Solution<f64, Event<D>>, Error> {
        let mut search = self.search(options)?;
        let found = self.shortest(&mut search, narrows, options)?;

        options.heart().tick(cost::COMPARISON);
        let event = match found.event {
            Some(passage) => {
                let meeting = search.problem.meeting(passage);
                Event::of_passage(&self.curves, passage, &meeting, options.heart())
            }
            None => Event::of_end_points(&self.curves, options.heart()),
        };
        Ok(search.finish(found.leash, event))
    }

    #[inline(always)]
    pub fn decide(
        mut self,
        leash: f64,
        options: &Options<impl Schedule>,
    ) -> Result<Solution<bool, ()>, Error> {
        let mut pair = self.pair(options.heart());
        options.heart().post(|shown| shown.bounds = pair.rounding().bounds(pair.bracket));

        let mut meter = Meter::new(options);
        let verdict = meter.decide(|| match pair.granted(leash) {
            Some(leash) => pair.decide(Scope::Whole, Trial::new(leash)),
            None => Ok(Verdict::No),
        })?;
        Ok(meter.finish(verdict == Verdict::Yes, ()))
    }
}
