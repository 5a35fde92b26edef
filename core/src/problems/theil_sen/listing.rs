//! The slope and the interval of few points on a desktop: list all slopes, rounded, and select among those.
//!
//! A sweep spends its time on branches that no processor predicts, and has to go to three ranks. One list serves all
//! three, and for 40 points takes under half the time. For the slope alone it gains little. Firmware has neither the
//! memory nor the quick division, so a listing is made only where the arena is a `Vec`.
//!
//! An *entry* is a rounded slope whose last 16 bits are replaced by the indices of its two points. The entries are dealt
//! into *buckets* by their size, so that only a few have to be searched for each rank. If no other entry is within [`BLUR`]
//! of the one at some rank, the exact slopes have that pair at that rank too. Otherwise the sweep finds the slope.

use core::ops::Range;

use super::room::{slots_for, take};
use super::selection::{Selection, ask};
use super::{Slope, census::Census, fit::middle};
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

/// For 40 points, a bucket in the middle then has about six entries. [`Buckets::of`] needs a power of two.
const BUCKETS: usize = 64;

pub(super) struct Listing<'a, T> {
    /// In the order of x.
    points: &'a [[T; 2]],
    buckets: Buckets,
    /// In the order of their buckets.
    entries: &'a mut [f64],
    /// Where each bucket starts among those, and where the last one ends. The pairs of [`MOST_POINTS`] fit 16 bits.
    starts: [u16; BUCKETS + 1],
}

/// Equal parts of a range of slopes. The first and the last also take all that lies beyond it, so a poor range only costs time.
#[derive(Clone, Copy)]
struct Buckets {
    lowest: f64,
    /// Buckets for each unit of slope.
    scale: f64,
}

impl Buckets {
    /// The scale is finite even for an empty range, so that [`Self::of`] meets no NaN.
    fn over(range: Range<f64>) -> Self {
        let scale = BUCKETS as f64 / (range.end - range.start);
        Self { lowest: range.start, scale: scale.min(f64::MAX) }
    }

    /// The bucket of a slope. It never falls as the slope rises.
    #[inline(always)]
    fn of(self, slope: f64) -> usize {
        let unrounded = ((slope - self.lowest) * self.scale).clamp(0.0, (BUCKETS - 1) as f64);

        // Adding 2⁵² rounds it into the last bits, which the remainder takes. A cast would add a tenth to the time of the whole fit.
        (unrounded + (1u64 << 52) as f64).to_bits() as usize % BUCKETS
    }

    /// Copies the entries into `dealt` in the order of their buckets, by a counting sort. Returns [`Listing::starts`].
    fn deal(self, entries: &[f64], dealt: &mut [f64]) -> Result<[u16; BUCKETS + 1], Fault> {
        let mut bounds = [0; BUCKETS + 1];
        for &entry in entries {
            bounds[self.of(entry)] += 1;
        }
        for bucket in 1..=BUCKETS {
            bounds[bucket] += bounds[bucket - 1];
        }

        // A bucket is filled backwards, and its bound is where the filled part begins: first its end, and at last its start.
        for &entry in entries {
            let bound = &mut bounds[self.of(entry)];
            *bound -= 1;
            *dealt.at_mut(usize::from(*bound))? = entry;
        }
        Ok(bounds)
    }
}

/// The slots for a listing, or 0 if there is to be none. It holds the points, and the entries both as listed and as dealt.
#[inline(always)]
pub(super) fn room_len<T>(
    points: usize,
    arena: &(impl Arena + ?Sized),
    options: &Options<impl Schedule>,
) -> usize {
    if IS_POSSIBLE && arena.grows() && options.narrowing() && points <= MOST_POINTS {
        slots_for::<[T; 2]>(points) + 2 * slots_for::<f64>(points * points / 2)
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
        let listed = take(&mut room, selection.sweep.slopes as usize)?;
        list(points, listed, selection.meter.heart)?;

        let buckets = Buckets::over(likely_range(points)?);
        let entries = take(&mut room, listed.len())?;
        let starts = buckets.deal(listed, entries)?;
        Ok(Self { points, buckets, entries, starts })
    }

    /// The slope of this rank.
    pub fn slope<S: Schedule>(
        &mut self,
        selection: &mut Selection<'_, T, S>,
        rank: u64,
    ) -> Result<Slope<T>, Fault> {
        selection.meter.heart.beat(cost::COMPARISON)?;
        let entry = self.select(rank as usize)?;
        let [second, first, ..] = entry.to_bits().to_le_bytes().map(usize::from);
        let guess = Slope::between(*self.points.at(first)?, *self.points.at(second)?);
        if self.is_alone(entry)? {
            return Ok(guess);
        }

        let Selection { sweep, room, meter, shown, .. } = selection;
        if !sweep.at_cut.contains(&rank) {
            ask(&guess.ratio(), rank, sweep, room.scratch(), meter, shown)?;
        }
        selection.slope(rank)
    }

    /// The places of the entries in the buckets from one to another.
    fn places(&self, first: usize, last: usize) -> Result<Range<usize>, Fault> {
        Ok(usize::from(*self.starts.at(first)?)..usize::from(*self.starts.at(last + 1)?))
    }

    /// No two entries are equal, and none is NaN.
    fn select(&mut self, rank: usize) -> Result<f64, Fault> {
        let bucket = self.starts.partition_point(|&start| usize::from(start) <= rank) - 1;
        let places = self.places(bucket, bucket)?;
        let within = rank - places.start;
        Ok(*self.entries.at_mut(places)?.select_nth_unstable_by(within, f64::total_cmp).1)
    }

    fn is_alone(&self, entry: f64) -> Result<bool, Fault> {
        let blur = BLUR * entry.abs() + f64::MIN_POSITIVE;
        let near = entry - blur..=entry + blur;
        let places = self.places(self.buckets.of(*near.start()), self.buckets.of(*near.end()))?;
        Ok(self.entries.at(places)?.iter().filter(|&other| near.contains(other)).count() == 1)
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

/// The range for the buckets: the middle three quarters of the slopes from each point of the first half to its fellow in the
/// second. For a noisy line of 40 points that is thrice as wide as the usual interval, and holds under half of all slopes.
fn likely_range<T: Coordinate>(points: &[[T; 2]]) -> Result<Range<f64>, Fault> {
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

/// A census of the ties alone, and the two middle y. Not counting S saves a sixth of the time of the whole fit.
pub(super) fn ties<T: Coordinate, S: Schedule>(
    selection: &mut Selection<'_, T, S>,
) -> Result<(Census, [T; 2]), Fault> {
    let points = &*selection.sweep.points;
    let ys = take::<T>(&mut selection.room.scratch(), points.len())?;
    ys.iter_mut().zip(points).for_each(|(y, point)| *y = point[1]);
    ys.sort_unstable_by(T::order);
    Ok((Census::of_ties(points, ys, selection.meter.heart)?, middle(ys)?))
}
