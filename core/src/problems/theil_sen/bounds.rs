//! The bounds on the answer that the heartbeat is shown, and that a stopped solve gives.

use super::item::Item;
use super::sweep::{Direction, Sweep};
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped};
use crate::base::number::{Ratio, RatioOf};
use crate::toolkit::linear::crossing::show;

/// How good the bounds are that have been shown.
pub(super) struct Shown {
    /// The least and the greatest rank whose slope is part of the answer.
    pub answer: [u64; 2],
    /// What the sweep had passed at the lower bound, if that was a cut.
    passed_at_low: Option<u64>,
    passed_at_high: Option<u64>,
}

impl Shown {
    pub fn new(answer: [u64; 2]) -> Self {
        Self { answer, passed_at_low: None, passed_at_high: None }
    }

    /// Shows the cut, if it is a better bound.
    #[inline(never)]
    pub fn cut<T: Coordinate, P>(&mut self, sweep: &Sweep<'_, T, P>, heart: impl Pulse) {
        let Some(cut) = sweep.cut.as_ref().filter(|_| heart.beats()) else { return };
        let passed = sweep.passed;
        if passed <= self.answer[0] && self.passed_at_low.is_none_or(|low| low < passed) {
            self.passed_at_low = Some(passed);
            show::<T>(cut, false, heart);
        } else if passed > self.answer[1] && self.passed_at_high.is_none_or(|high| passed < high) {
            self.passed_at_high = Some(passed);
            show::<T>(cut, true, heart);
        }
    }

    /// Shows the least and the greatest slope, for a sweep at its start.
    #[inline(never)]
    pub fn extremes<T: Coordinate, P: Item<T>>(
        &mut self,
        sweep: &Sweep<'_, T, P>,
        heart: impl Pulse,
    ) -> Result<(), Stopped> {
        if !heart.beats() {
            return Ok(());
        }
        for direction in [Direction::Up, Direction::Down] {
            if let Some(slope) = extreme(sweep.points, direction, heart)? {
                show::<T>(&slope, direction == Direction::Down, heart);
            }
        }

        self.passed_at_low = Some(0);
        self.passed_at_high = Some(sweep.slopes);
        Ok(())
    }
}

/// The first slope that λ meets on its way up from below all, or down from above all. The points must be in the order
/// of a sweep's start. It is one between neighbouring *columns*, or runs of one x: from the top of one to the foot of
/// the next, or the other way.
#[inline(always)]
pub(super) fn extreme<T: Coordinate, P: Item<T>>(
    points: &[P],
    direction: Direction,
    heart: impl Pulse,
) -> Result<Option<RatioOf<T>>, Stopped> {
    let mut soonest: Option<RatioOf<T>> = None;
    let mut columns = Columns(points);
    let mut left = columns.next(heart)?;
    while let Some(((left_foot, left_top), right @ (foot, top))) = left.zip(columns.next(heart)?) {
        heart.beat(2 * T::COST)?;
        let (a, b) = if direction == Direction::Up { (left_top, foot) } else { (top, left_foot) };
        if let Some(time) = direction.time(a, b)
            && soonest.is_none_or(|soonest| time.is_less(&soonest))
        {
            soonest = Some(time);
        }
        left = Some(right);
    }
    Ok(soonest.map(|time| direction.cut_at::<T>(time)))
}

/// Points in the order of season, x and y.
struct Columns<'a, P>(&'a [P]);

impl<'a, P> Columns<'a, P> {
    /// The foot and the top of the next.
    #[inline(never)]
    fn next<T: Coordinate>(&mut self, heart: impl Pulse) -> Result<Option<(&'a P, &'a P)>, Stopped>
    where
        P: Item<T>,
    {
        let Some(foot) = self.0.first() else { return Ok(None) };
        let mut top = foot;
        while let [point, rest @ ..] = self.0
            && point.season() == foot.season()
            && point.point()[0] == foot.point()[0]
        {
            heart.beat(T::COST / 4)?;
            top = point;
            self.0 = rest;
        }
        Ok(Some((foot, top)))
    }
}
