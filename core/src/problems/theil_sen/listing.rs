//! The slope and the interval of few points on a desktop: list all slopes, rounded, and select among those.
//!
//! A sweep spends its time on branches that no processor predicts, and has to go to three ranks. One list serves all
//! three, and for 40 points takes under half the time. For the slope alone it gains little. Firmware has neither the
//! memory nor the quick division, so a listing is made only where the arena is a `Vec`.
//!
//! An *entry* is a rounded slope whose last 16 bits are replaced by the indices of its two points. Only those in a
//! *window* around the middle are kept. If no other entry is within [`BLUR`] of the one at some rank, the exact slopes
//! have that pair at that rank too. In every other case the sweep finds the slope, so a poor window only costs time.

use core::{cmp::Ordering, ops::Range};

use super::Slope;
use super::room::{slots_for, take};
use super::selection::{Selection, ask};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::{Arena, Coordinate, Options, Schedule};

/// As a constant, it keeps all of this out of firmware even where nothing is optimised. The standard selection can panic.
pub(super) const IS_POSSIBLE: bool = cfg!(not(target_os = "none"));

/// At 80 points with many tied slopes, the sweep is as quick. An index must fit 8 bits.
const MOST_POINTS: usize = 64;

/// Three roundings and the 16 bits move a slope by under 2⁻³⁵ of its size, so two can change places only within 2⁻³⁴.
/// No slope of points in range overflows or is subnormal; one of 0 becomes subnormal by the indices.
const BLUR: f64 = 1.0 / (1u64 << 33) as f64;

pub(super) struct Listing<'a, T> {
    /// In the order of x.
    points: &'a [[T; 2]],
    window: Range<f64>,
    /// The number of entries below the window.
    below: usize,
    /// The entries in it.
    entries: &'a mut [f64],
    /// The first place that was selected. Lesser entries stay before it, and greater ones after it.
    pivot: Option<usize>,
}

/// The slots for a listing, or 0 if there is to be none.
#[inline(always)]
pub(super) fn room_len<T>(
    points: usize,
    arena: &(impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> usize {
    if IS_POSSIBLE && arena.grows() && options.narrowing() && points <= MOST_POINTS {
        slots_for::<[T; 2]>(points) + slots_for::<f64>(points * points / 2)
    } else {
        0
    }
}

impl<'a, T: Coordinate> Listing<'a, T> {
    /// For a sweep at its start, whose room has so many slots to spare.
    pub fn new<S: Schedule>(
        selection: &mut Selection<'a, T, S>,
        spare: usize,
    ) -> Result<Self, Fault> {
        let mut room = selection.room.give_up(spare)?;
        let points = take(&mut room, selection.sweep.points.len())?;
        points.copy_from_slice(selection.sweep.points);
        let entries = take(&mut room, selection.sweep.slopes as usize)?;
        list(points, entries, selection.meter.heart)?;

        // An entry that is not kept is overwritten by the next, which needs no branch.
        let window = window(points)?;
        let (mut below, mut kept) = (0, 0);
        for index in 0..entries.len() {
            let entry = *entries.at(index)?;
            *entries.at_mut(kept)? = entry;
            below += usize::from(entry < window.start);
            kept += usize::from((window.start <= entry) & (entry < window.end));
        }
        Ok(Self { points, window, below, entries: entries.at_mut(..kept)?, pivot: None })
    }

    /// The slope of this rank.
    pub fn slope<S: Schedule>(
        &mut self,
        selection: &mut Selection<'_, T, S>,
        rank: u64,
    ) -> Result<Slope<T>, Fault> {
        selection.meter.heart.beat(cost::COMPARISON)?;
        let place = (rank as usize).checked_sub(self.below);
        let Some(place) = place.filter(|&place| place < self.entries.len()) else {
            return selection.slope(rank);
        };

        let entry = self.select(place)?;
        let [second, first, ..] = entry.to_bits().to_le_bytes().map(usize::from);
        let guess = Slope::between(*self.points.at(first)?, *self.points.at(second)?);
        if self.is_alone(entry) {
            return Ok(guess);
        }

        let Selection { sweep, room, meter, shown, .. } = selection;
        if !sweep.at_cut.contains(&rank) {
            ask(&guess.ratio(), rank, sweep, room.scratch(), meter, shown)?;
        }
        selection.slope(rank)
    }

    /// The standard selection has no branches in its inner loop, unlike ours. No two entries are equal, and none is NaN.
    fn select(&mut self, place: usize) -> Result<f64, Fault> {
        let side = match self.pivot {
            Some(pivot) if place == pivot => pivot..pivot + 1,
            Some(pivot) if place < pivot => 0..pivot,
            Some(pivot) => pivot + 1..self.entries.len(),
            None => 0..self.entries.len(),
        };
        self.pivot.get_or_insert(place);
        let order = |a: &f64, b: &f64| if a < b { Ordering::Less } else { Ordering::Greater };
        let within = place - side.start;
        Ok(*self.entries.at_mut(side)?.select_nth_unstable_by(within, order).1)
    }

    fn is_alone(&self, entry: f64) -> bool {
        let blur = BLUR * entry.abs() + f64::MIN_POSITIVE;
        let near = self.entries.iter().filter(|&other| (other - entry).abs() <= blur).count();
        near == 1 && self.window.start < entry - blur && entry + blur < self.window.end
    }
}

#[inline(always)]
fn rounded_slope<T: Coordinate>(a: &[T; 2], b: &[T; 2]) -> f64 {
    (b[1].into() - a[1].into()) / (b[0].into() - a[0].into())
}

/// Writes an entry for each pair of different x, for points in the order of x.
fn list<T: Coordinate>(
    points: &[[T; 2]],
    mut entries: &mut [f64],
    heart: impl Pulse,
) -> Result<(), Fault> {
    let mut first_later = 0;
    for (index, &point) in points.iter().enumerate() {
        heart.beat(cost::COMPARISON)?;
        while points.get(first_later).is_some_and(|other| other[0] <= point[0]) {
            first_later += 1;
        }

        let later = points.at(first_later..)?;
        let row = entries.split_off_mut(..later.len()).ok_or(Fault::Inconsistent)?;
        for (offset, (entry, other)) in row.iter_mut().zip(later).enumerate() {
            let indices = (index << 8) + first_later + offset;
            let bits = rounded_slope(&point, other).to_bits() & !0xffff | indices as u64;
            *entry = f64::from_bits(bits);
        }
    }
    Ok(())
}

/// The middle three quarters of the slopes from each point of the first half to its fellow in the second. For a noisy
/// line of 40 points that is thrice as wide as the usual interval, and holds under half of all slopes.
fn window<T: Coordinate>(points: &[[T; 2]]) -> Result<Range<f64>, Fault> {
    let mut sample = [0.0; MOST_POINTS.div_ceil(2)];
    let mut len = 0;
    for (a, b) in points.iter().zip(points.at(points.len() / 2..)?).filter(|(a, b)| a[0] < b[0]) {
        *sample.at_mut(len)? = rounded_slope(a, b);
        len += 1;
    }

    let sample = sample.at_mut(..len)?;
    sample.sort_unstable_by(f64::total_cmp);
    Ok(*sample.at(len / 8)?..*sample.at(len.wrapping_sub(1 + len / 8))?)
}
