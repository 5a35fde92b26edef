//! The sums of the products of numbers that stand 1, 2, 3, … places apart.
//!
//! Each sum takes O(n) time on its own. A Fourier transform gives all of them in O(n log n), if the arena has room for it.

use crate::Slot;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::theil_sen::room::{slots_for, take};

/// By measurement on 200,000 numbers, the transform takes as long as so many lags do one by one.
const LAGS_OF_A_TRANSFORM: usize = 500;

/// Sums in so many lanes let a processor add side by side.
const LANES: usize = 8;

/// Its real and its imaginary part.
type Complex = [f64; 2];

pub(super) struct Products<'a> {
    numbers: &'a [f64],
    /// If there was a transform, each lag's sum as a real part, times the length of this.
    transformed: Option<&'a [Complex]>,
}

/// The slots with which so many lags are quickest.
pub(super) const fn room_len(len: usize, lags: usize) -> usize {
    match padded_len(len, lags) {
        Some(padded) => {
            slots_for::<Complex>(padded).saturating_add(slots_for::<Complex>(padded / 2))
        }
        None => 0,
    }
}

/// The length of the transform, if one pays. It goes round in a circle, so zeros have to keep the ends apart.
const fn padded_len(len: usize, lags: usize) -> Option<usize> {
    if lags <= LAGS_OF_A_TRANSFORM || len <= LAGS_OF_A_TRANSFORM {
        return None;
    }
    len.saturating_add(if lags < len { lags } else { len }).checked_next_power_of_two()
}

impl<'a> Products<'a> {
    /// For the lags up to `lags`.
    #[inline(never)]
    pub fn new(
        numbers: &'a [f64],
        lags: usize,
        mut room: &'a mut [Slot],
        heart: impl Pulse,
    ) -> Result<Self, Fault> {
        let has_room = room.len() >= room_len(numbers.len(), lags);
        let Some(len) = padded_len(numbers.len(), lags).filter(|_| has_room) else {
            return Ok(Self { numbers, transformed: None });
        };
        let values: &mut [Complex] = take(&mut room, len)?;
        let turns = take(&mut room, len / 2)?;
        fill_turns(turns, heart)?;
        for (index, value) in values.iter_mut().enumerate() {
            heart.beat(cost::STEP)?;
            *value = [numbers.get(index).copied().unwrap_or(0.0), 0.0];
        }

        // The sums are the inverse transform of the power spectrum, by Wiener and Khinchin's theorem.
        let levels = 0..len.trailing_zeros();
        for level in levels.clone().rev() {
            butterflies(values, level, turns, heart, |a, b, turn| {
                add_and_subtract(a, times(b, turn))
            })?;
        }
        for value in &mut *values {
            heart.beat(cost::TEST)?;
            *value = [value[0] * value[0] + value[1] * value[1], 0.0];
        }
        for level in levels {
            butterflies(values, level, turns, heart, |a, b, [cosine, sine]| {
                let [sum, difference] = add_and_subtract(a, b);
                [sum, times(difference, [cosine, -sine])]
            })?;
        }
        Ok(Self { numbers, transformed: Some(values) })
    }

    /// The sum of each number times the one so far after it. A transform rounds it by about 1e-15 of that of the lag 0.
    pub fn at(&self, lag: usize, heart: impl Pulse) -> Result<f64, Fault> {
        heart.beat(cost::COMPARISON)?;
        if let Some(sums) = self.transformed {
            return Ok(sums.at(lag)?[0] / sums.len() as f64);
        }

        let (later, later_rest) = self.numbers.at(lag..)?.as_chunks::<LANES>();
        let (earlier, earlier_rest) =
            self.numbers.at(..self.numbers.len() - lag)?.as_chunks::<LANES>();
        let mut sums = [0.0; LANES];
        let mut add = |earlier: &[f64], later: &[f64]| {
            sums.iter_mut().zip(earlier.iter().zip(later)).for_each(|(sum, (a, b))| *sum += a * b);
        };
        heart.stretches(0..later.len(), cost::COMPARISON, |chunks| {
            let pairs = earlier.iter().zip(later).skip(chunks.start).take(chunks.len());
            pairs.for_each(|(earlier, later)| add(earlier, later));
        })?;
        heart.beat(cost::COMPARISON)?;
        add(earlier_rest, later_rest);
        Ok(sums.iter().sum())
    }
}

/// The roots of unity of the upper half plane, in the order in which the blocks of a level need them. The bits of an
/// index, from the lowest, add a quarter turn, an eighth, and so on.
fn fill_turns(turns: &mut [Complex], heart: impl Pulse) -> Result<(), Fault> {
    *turns.at_mut(0)? = [1.0, 0.0];
    let mut step = [0.0, 1.0];
    let mut filled = 1;
    while filled < turns.len() {
        for index in 0..filled {
            heart.beat(cost::COMPARISON)?;
            *turns.at_mut(filled + index)? = times(*turns.at(index)?, step);
        }
        filled *= 2;

        heart.beat(cost::COMPARISON)?;
        let cosine = libm::sqrt(0.5 * (1.0 + step[0]));
        step = [cosine, 0.5 * step[1] / cosine];
    }
    Ok(())
}

/// One level of the transform. Each block has two halves of 2^`level` values, which are mixed in pairs with its turn.
#[inline(always)]
fn butterflies(
    mut values: &mut [Complex],
    level: u32,
    turns: &[Complex],
    heart: impl Pulse,
    mix: impl Fn(Complex, Complex, Complex) -> [Complex; 2],
) -> Result<(), Fault> {
    let half = 1usize.wrapping_shl(level);
    for &turn in turns {
        let Some(first) = values.split_off_mut(..half) else { break };
        let second = values.split_off_mut(..half).unwrap_or_default();
        for (a, b) in first.iter_mut().zip(second) {
            heart.beat(cost::COMPARISON)?;
            [*a, *b] = mix(*a, *b, turn);
        }
    }
    Ok(())
}

#[inline(always)]
fn times([a, b]: Complex, [c, d]: Complex) -> Complex {
    [a * c - b * d, a * d + b * c]
}

#[inline(always)]
fn add_and_subtract([a, b]: Complex, [c, d]: Complex) -> [Complex; 2] {
    [[a + c, b + d], [a - c, b - d]]
}
