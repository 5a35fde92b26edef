//! Passing slopes one at a time, in O(log n) each.
//!
//! The next two points to change places are neighbours. A *gap* is a pair of neighbours, named by the index of
//! the first, and a tournament among the gaps finds the one whose slope comes soonest. Swapping its points
//! retires that gap. The gap on each side now has the point that was overtaking, so its slope can only come sooner.
//!
//! **Invariant.** With g gaps, node g + i of the tree holds gap i if its slope is ahead, and else [`NOBODY`]. Each
//! node k from 1 to g − 1 holds the sooner of nodes 2k and 2k + 1.

use super::fit::{Slope, slope};
use super::item::Item;
use super::room::{slots_for, take};
use super::sweep::{Direction, Sweep};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::{Ratio, RatioOf};
use crate::base::slices::swap;
use crate::{Coordinate, Slot};

const NOBODY: u32 = u32::MAX;

/// The slots that a walk over so many points needs.
pub(super) const fn room_len<T: Coordinate>(points: usize) -> usize {
    let gaps = points.saturating_sub(1);
    slots_for::<RatioOf<T>>(gaps).saturating_add(slots_for::<[u32; 2]>(gaps))
}

/// Working memory that remembers whether it holds a tournament, so that one walk can go on from another.
pub(super) struct Room<'a> {
    slots: &'a mut [Slot],
    tournament: Option<Direction>,
}

impl<'a> Room<'a> {
    pub fn new(slots: &'a mut [Slot]) -> Self {
        Self { slots, tournament: None }
    }

    /// Parts with so many slots for good.
    pub fn give_up(&mut self, len: usize) -> Result<&'a mut [Slot], Fault> {
        self.tournament = None;
        self.slots.split_off_mut(..len).ok_or(Fault::Inconsistent)
    }

    /// For any other use, such as a sort. Whatever reorders the points comes through here.
    pub fn scratch(&mut self) -> &mut [Slot] {
        self.tournament = None;
        self.slots
    }
}

/// Walks until the slope of this rank is the cut. All points must be detected. The sweep's invariant holds after a stop, too.
#[inline(never)]
pub(super) fn walk<T: Coordinate, P: Item<T>>(
    sweep: &mut Sweep<'_, T, P>,
    rank: u64,
    room: &mut Room<'_>,
    heart: impl Pulse,
) -> Result<(), Fault> {
    let (direction, steps) = sweep.way_to(rank);
    let gaps = sweep.points.len() - 1;
    let mut slots = &mut *room.slots;
    let mut tournament = Tournament {
        times: take(&mut slots, gaps)?,
        tree: take(&mut slots, 2 * gaps)?,
        points: sweep.points,
        direction,
        heart,
    };
    if room.tournament.take() != Some(direction) {
        tournament.start()?;
    }

    let mut left = steps;
    let mut last = None;
    let walked = loop {
        if left == 0 {
            break Ok(());
        }
        match tournament.step() {
            Ok(gap) => last = Some(gap),
            Err(fault) => break Err(fault),
        }
        left -= 1;
    };

    if let Some(gap) = last {
        sweep.cut = Some(slope(&sweep.points.at(gap)?.point(), &sweep.points.at(gap + 1)?.point()));
        sweep.pass(direction, steps - left);
    }
    walked?;
    room.tournament = Some(direction);
    Ok(())
}

/// Finds the slopes of two ranks that are equal or next to each other, for a sweep that has passed so many.
/// The nearer comes first, so that one tournament serves both unless the cut lies between them.
#[inline(always)]
pub(super) fn in_order<T: Coordinate>(
    [lower, upper]: [u64; 2],
    passed: u64,
    mut find: impl FnMut(u64) -> Result<Slope<T>, Fault>,
) -> Result<[Slope<T>; 2], Fault> {
    let is_above = passed > lower;
    let first = find(if is_above { upper } else { lower })?;
    if lower == upper {
        return Ok([first, first]);
    }
    let second = find(if is_above { lower } else { upper })?;
    Ok(if is_above { [second, first] } else { [first, second] })
}

struct Tournament<'a, T: Coordinate, P, H> {
    points: &'a mut [P],
    /// The [time](Direction::time) of each gap that is in the tree.
    times: &'a mut [RatioOf<T>],
    tree: &'a mut [u32],
    direction: Direction,
    heart: H,
}

impl<T: Coordinate, P: Item<T>, H: Pulse> Tournament<'_, T, P, H> {
    /// Enters every gap, and plays every match.
    #[inline(never)]
    fn start(&mut self) -> Result<(), Fault> {
        let Self { direction, heart, .. } = *self;
        let (times, tree) = (&mut *self.times, &mut *self.tree);

        let mut points = &*self.points;
        let leaves = tree.at_mut(times.len()..)?;
        let mut gap = 0;
        while let [first, second, ..] = points {
            heart.beat(T::COST / 2)?;
            *leaves.at_mut(gap)? = match direction.time(first, second) {
                Some(time) => {
                    *times.at_mut(gap)? = time;
                    gap as u32
                }
                None => NOBODY,
            };
            points = points.at(1..)?;
            gap += 1;
        }

        for node in (1..times.len()).rev() {
            heart.beat(T::COST)?;
            let (left, right) = (*tree.at(2 * node)?, *tree.at(2 * node + 1)?);
            *tree.at_mut(node)? = match (times.get(left as usize), times.get(right as usize)) {
                (Some(first), Some(second)) if second.is_less(first) => right,
                (Some(_), _) => left,
                (None, _) => right,
            };
        }
        Ok(())
    }

    /// Passes the soonest slope, and returns its gap. A stop comes before any change.
    #[inline(never)]
    fn step(&mut self) -> Result<usize, Fault> {
        self.heart.beat(cost::STEP)?;
        let gap = *self.tree.at(1)? as usize;
        if gap >= self.times.len() {
            return Err(Fault::Inconsistent);
        }
        swap(self.points, gap, gap + 1);

        // The gaps before and after. While the winner is still in the tree, they lose at the latest where they meet it.
        for side in 0..2 {
            self.promote((gap + 2 * side).wrapping_sub(1))?;
        }
        self.retire(gap)?;
        Ok(gap)
    }

    /// Takes a gap, if there is such, as far up as it wins. Its time is no later than it was.
    #[inline(always)]
    fn promote(&mut self, gap: usize) -> Result<(), Fault> {
        let Some([first, second, ..]) = self.points.get(gap..) else { return Ok(()) };
        self.heart.tick(T::COST / 2);
        let Some(time) = self.direction.time(first, second) else { return Ok(()) };
        *self.times.at_mut(gap)? = time;

        let mut node = self.times.len() + gap;
        while node > 0 {
            let holder = self.tree.at_mut(node)?;
            if *holder as usize != gap
                && let Some(held) = self.times.get(*holder as usize)
            {
                self.heart.tick(T::COST);
                if !time.is_less(held) {
                    break;
                }
            }
            *holder = gap as u32;
            node /= 2;
        }
        Ok(())
    }

    /// Takes the winner out, and plays its matches again.
    #[inline(always)]
    fn retire(&mut self, gap: usize) -> Result<(), Fault> {
        let mut node = self.times.len() + gap;
        let mut winner = NOBODY;
        let mut soonest = None;
        while node > 1 {
            *self.tree.at_mut(node)? = winner;
            let rival = *self.tree.at(node ^ 1)?;
            if let Some(time) = self.times.get(rival as usize) {
                self.heart.tick(T::COST);
                if soonest.is_none_or(|soonest| time.is_less(soonest)) {
                    winner = rival;
                    soonest = Some(time);
                }
            }
            node /= 2;
        }
        *self.tree.at_mut(1)? = winner;
        Ok(())
    }
}
