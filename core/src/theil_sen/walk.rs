//! Passing slopes one at a time, in O(log n) each.
//!
//! The next two points to change places are neighbours. A *gap* is a pair of neighbours, named by the index of
//! the first, and a tournament among the gaps finds the one whose slope comes soonest. Swapping its points
//! changes three gaps, whose matches are then played again.
//!
//! **Invariant.** With g gaps, node g + i of the tree holds gap i if its slope is ahead, and else [`NOBODY`]. Each
//! node k from 1 to g − 1 holds the sooner of nodes 2k and 2k + 1.

use core::ops::Range;

use super::fit::{Slope, slope};
use super::room::{slots_for, take};
use super::sweep::{Direction, Sweep};
use crate::fault::{Checked, Fault};
use crate::heartbeat::Pulse;
use crate::number::RatioOf;
use crate::{Coordinate, Slot, slices::swap};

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

    /// For any other use, such as a sort. Whatever reorders the points comes through here.
    pub fn scratch(&mut self) -> &mut [Slot] {
        self.tournament = None;
        self.slots
    }
}

/// Walks until the slope of this rank is the cut. The sweep's invariant holds after a stop, too.
#[inline(never)]
pub(super) fn walk<T: Coordinate>(
    sweep: &mut Sweep<'_, T>,
    rank: u64,
    room: &mut Room<'_>,
    heart: impl Pulse,
) -> Result<(), Fault> {
    let (direction, steps) = sweep.way_to(rank);
    let gaps = sweep.points.len() - 1;
    let mut slots = &mut *room.slots;
    let slopes = take(&mut slots, gaps)?;
    let mut tournament = Tournament { slopes, tree: take(&mut slots, 2 * gaps)?, direction };
    if room.tournament.take() != Some(direction) {
        tournament.replay(0..gaps, sweep.points, heart)?;
    }

    sweep.at_cut = 0..0;
    for _ in 0..steps {
        let gap = *tournament.tree.at(1)? as usize;
        sweep.cut = Some(*tournament.slopes.at(gap)?);
        swap(sweep.points, gap, gap + 1);
        match direction {
            Direction::Up => sweep.passed += 1,
            Direction::Down => sweep.passed -= 1,
        }
        tournament.replay(gap.saturating_sub(1)..gaps.min(gap + 2), sweep.points, heart)?;
    }
    sweep.at_cut = rank..rank + 1;
    room.tournament = Some(direction);
    Ok(())
}

/// Finds the slopes of two ranks that are equal or next to each other, for a sweep that has passed so many.
/// The nearer comes first, so that one tournament serves both.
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

struct Tournament<'a, T: Coordinate> {
    /// The slope of each gap that is in the tree.
    slopes: &'a mut [RatioOf<T>],
    tree: &'a mut [u32],
    direction: Direction,
}

impl<T: Coordinate> Tournament<'_, T> {
    /// Enters these gaps anew, and plays all matches above them.
    #[inline(never)]
    fn replay(
        &mut self,
        gaps: Range<usize>,
        points: &[[T; 2]],
        heart: impl Pulse,
    ) -> Result<(), Fault> {
        let Self { slopes, tree, direction } = self;
        let mut first = slopes.len() + gaps.start;
        let mut last = slopes.len() + gaps.end - 1;
        for gap in gaps {
            heart.beat(T::COST)?;
            let (a, b) = (points.at(gap)?, points.at(gap + 1)?);
            let mut entrant = NOBODY;
            if direction.has_ahead(a, b) {
                *slopes.at_mut(gap)? = slope(a, b);
                entrant = gap as u32;
            }
            *tree.at_mut(slopes.len() + gap)? = entrant;
        }

        // Each round plays the parents of the nodes from `first` to `last`.
        while last > 1 {
            first = (first / 2).max(1);
            last /= 2;
            for node in (first..last + 1).rev() {
                heart.beat(T::COST)?;
                let (left, right) = (*tree.at(2 * node)?, *tree.at(2 * node + 1)?);
                let right_wins = match (slopes.get(left as usize), slopes.get(right as usize)) {
                    (Some(left), Some(right)) => direction.meets_sooner::<T>(right, left),
                    (left, _) => left.is_none(),
                };
                *tree.at_mut(node)? = if right_wins { right } else { left };
            }
        }
        Ok(())
    }
}
