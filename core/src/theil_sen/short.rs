//! Short series. Rounded slopes of all pairs name the wanted pair, and one oracle call confirms it.

use bytemuck::must_cast_slice_mut;

use super::narrow::FEWEST_POINTS;
use super::{
    fit::slope,
    ranks::Ranks,
    sample::Sample,
    sweep::{Cut, Sweep, copy_len},
};
use crate::fault::{Checked, Fault};
use crate::heartbeat::{Pulse, cost};
use crate::number::Ratio;
use crate::slices::{copy, select, swap};
use crate::{Coordinate, Crossing, Schedule, Slot, random::Random};

/// A key is a slope whose last bits have made way for the indices of its two points.
const INDEX_BITS: u32 = FEWEST_POINTS.ilog2();
const ROUNDING: u64 = 1 << (2 * INDEX_BITS);

/// The slots that a table of this many points takes, or 0 if they get none.
pub(super) const fn table_len<T: Coordinate>(points: usize) -> usize {
    if T::IS_DOUBLE && points < FEWEST_POINTS {
        copy_len::<T>(points) + points * points / 4
    } else {
        0
    }
}

pub(super) struct Table<'a, T> {
    points: &'a [[T; 2]],
    keys: &'a mut [u64],
    /// The ranks whose keys are in their places.
    placed: heapless::Vec<usize, 4>,
}

impl<'a, T: Coordinate> Table<'a, T> {
    /// `None` for a long series, or if there is no room.
    pub fn new(
        given: &[[T; 2]],
        room: &'a mut [Slot],
        heart: impl Pulse,
    ) -> Result<Option<Self>, Fault> {
        let room = room.get_mut(..table_len::<T>(given.len()));
        let Some((points, keys)) =
            room.and_then(|room| room.split_at_mut_checked(copy_len::<T>(given.len())))
        else {
            return Ok(None);
        };
        let (points, keys): (_, &mut [u64]) = (T::points(points), must_cast_slice_mut(keys));
        copy(points, given, heart);
        let mut len = 0;
        for (second, b) in given.iter().enumerate() {
            for (first, a) in given.iter().enumerate().take(second) {
                heart.beat(cost::TEST)?;
                let bits = ((b[1].into() - a[1].into()) / (b[0].into() - a[0].into())).to_bits();
                let ordered = bits ^ ((bits.cast_signed() >> 63).cast_unsigned() | 1 << 63);
                *keys.at_mut(len)? =
                    (ordered & !(ROUNDING - 1)) | (first << INDEX_BITS | second) as u64;
                len += usize::from(a[0] != b[0]);
            }
        }
        Ok(Some(Self { points, keys: keys.at_mut(..len)?, placed: heapless::Vec::new() }))
    }

    /// Finds the slope in hand.
    pub fn find<S: Schedule>(
        &mut self,
        ranks: &mut Ranks<'_, T, S>,
        sweep: &mut Sweep<'_, T, S::Heart>,
    ) -> Result<(), Fault> {
        let (rank, points) = (ranks.first.rank as usize, self.points);
        let root = |key: &u64| {
            let point = |index: u64| {
                points.get(index as usize % FEWEST_POINTS).copied().unwrap_or([T::ZERO; 2])
            };
            slope(&[point(key >> INDEX_BITS), point(*key)])
        };
        let key = self.place(rank, sweep.heart)?;
        ranks.ask(sweep, &Cut::At(root(&key)), &mut Sample::none())?;
        if ranks.first.found.is_some() {
            return Ok(());
        }
        // Slopes that differ by rounding alone are common in decimal data. They are ordered exactly.
        let (mut near, mut below) = (0, 0);
        for index in 0..self.keys.len() {
            sweep.heart.beat(cost::STEP)?;
            let other = *self.keys.at(index)?;
            if other.abs_diff(key) <= 4 * ROUNDING {
                swap(self.keys, near, index);
                near += 1;
            } else {
                below += usize::from(other < key);
            }
        }
        self.placed.clear();
        let (near, order) =
            (self.keys.at_mut(..near)?, |a: &Crossing<T>, b: &Crossing<T>| a.0.order(&b.0));
        select(near, rank - below, root, order, &mut Random::new(0), sweep.heart)?;
        ranks.ask(sweep, &Cut::At(root(near.at(rank - below)?)), &mut Sample::none()).map(drop)
    }

    /// Selects a key. No two are equal, so a split in two does, which is three times as quick as one in three.
    fn place(&mut self, rank: usize, heart: impl Pulse) -> Result<u64, Fault> {
        let mut start = self.placed.iter().filter(|&&at| at <= rank).max().map_or(0, |&at| at);
        let mut end =
            self.placed.iter().filter(|&&at| at > rank).min().map_or(self.keys.len(), |&at| at);
        let _ = self.placed.push(rank);
        while let open @ [_, _, ..] = self.keys.at_mut(start..end)? {
            // Of five keys from all over, the one whose place among them is that of the rank. It is
            // no smallest one, so both sides get some.
            let spread = [0, 1, 2, 3, 4]
                .map(|part| open.get(part * (open.len() - 1) / 4).copied().unwrap_or(0));
            let share = 1
                + usize::from(rank - start >= open.len() / 4)
                + usize::from(rank - start > open.len() / 4 * 3);
            let less = |key: &u64| spread.iter().filter(|other| *other < key).count();
            let pivot = spread
                .iter()
                .filter(|key| less(key) >= share)
                .min()
                .or(spread.iter().max())
                .copied()
                .unwrap_or(0);
            let mut smaller = 0;
            heart.stretches(0..open.len(), cost::STEP, |stretch| {
                for index in stretch {
                    let is_smaller = open.get(index).is_some_and(|&key| key < pivot);
                    swap(open, smaller, index);
                    smaller += usize::from(is_smaller);
                }
            })?;
            *(if rank < start + smaller { &mut end } else { &mut start }) = start + smaller;
        }
        self.keys.at(rank).copied()
    }
}
