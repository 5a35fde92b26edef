//! The bounds on the answer that the heartbeat is shown, and that a stopped solve gives.

use super::sweep::{Direction, Sweep};
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped};
use crate::base::number::Ratio;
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
    pub fn cut<T: Coordinate>(&mut self, sweep: &Sweep<'_, T>, heart: impl Pulse) {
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

    /// Shows the least and the greatest slope, for a sweep at its start. Both are between neighbouring
    /// *columns*, or runs of one x: from the top of one to the foot of the next, and the other way.
    #[inline(never)]
    pub fn extremes<T: Coordinate>(
        &mut self,
        sweep: &Sweep<'_, T>,
        heart: impl Pulse,
    ) -> Result<(), Stopped> {
        if !heart.beats() {
            return Ok(());
        }

        // From below all slopes the least comes soonest, and from above the greatest.
        for direction in [Direction::Up, Direction::Down] {
            let mut soonest = None;
            let mut columns = Columns(sweep.points);
            let mut left = columns.next(heart)?;
            while let Some(((left_foot, left_top), right @ (foot, top))) =
                left.zip(columns.next(heart)?)
            {
                heart.beat(2 * T::COST)?;
                let (a, b) =
                    if direction == Direction::Up { (left_top, foot) } else { (top, left_foot) };
                let time = direction.time(a, b);
                if time.zip(soonest).is_none_or(|(time, soonest)| time.is_less(&soonest)) {
                    soonest = time;
                }
                left = Some(right);
            }
            if let Some(time) = soonest {
                show::<T>(&direction.cut_at::<T>(time), direction == Direction::Down, heart);
            }
        }

        self.passed_at_low = Some(0);
        self.passed_at_high = Some(sweep.slopes);
        Ok(())
    }
}

/// Points in the order of x and then y.
struct Columns<'a, T>(&'a [[T; 2]]);

type FootAndTop<'a, T> = (&'a [T; 2], &'a [T; 2]);

impl<'a, T: Coordinate> Columns<'a, T> {
    #[inline(never)]
    fn next(&mut self, heart: impl Pulse) -> Result<Option<FootAndTop<'a, T>>, Stopped> {
        let Some(foot) = self.0.first() else { return Ok(None) };
        let mut top = foot;
        while let [point, rest @ ..] = self.0
            && point[0] == foot[0]
        {
            heart.beat(T::COST / 4)?;
            top = point;
            self.0 = rest;
        }
        Ok(Some((foot, top)))
    }
}
