//! Where λ\* is likely to be, when answers may be wrong.
//!
//! The belief is a row of *steps*: cells that tile the given bracket, each with a *mass*. The masses add up to 1.
//!
//! ```text
//!   │ 0.02 │    0.31    │ 0.58 │     0.09     │
//!   low   borders: values that can be asked   high
//! ```
//!
//! An answer at a border scales the masses on the side that it speaks against, by Bayes's rule. A step is split where a
//! solve with no noise would ask, and each half gets half of its mass. So what the caller knows serves as the prior.
//!
//! The belief only picks the queries, and no promise rests on it. That leaves it free to forget: when it is full, the
//! two lightest neighbours become one step.

use super::mark::{Cell, Kind, Mark};
use super::number::Number;
use crate::Bracket;
use crate::base::heartbeat::{Pulse, cost};

/// The most steps. Twice as many would save no calls with a tenth of the answers wrong, and a seventh with four tenths. They
/// would not fit the bound on the stack.
pub(super) const STEPS: usize = 16;

/// No mass falls below this, so that a place which long runs of wrong answers have spoken against can come back.
const LEAST_MASS: f32 = 1e-30;

pub(super) struct Belief<V> {
    /// Step i lies between borders i and i + 1. The first and the last border are the given ends, and have no kind if they are missing.
    /// As two arrays they need no padding.
    values: [V; STEPS + 1],
    kinds: [Option<Kind>; STEPS + 1],
    masses: [f32; STEPS],
    len: usize,
}

/// The step in which some share of the mass ends, and how much lies below each of its borders.
#[derive(Clone, Copy)]
pub(super) struct Quantile {
    pub step: usize,
    pub below_low: f32,
    pub below_high: f32,
}

impl<V: Number> Belief<V> {
    #[inline(always)]
    pub fn new(given: &Cell<V>) -> Self {
        let mut belief = Self {
            values: [V::ZERO; STEPS + 1],
            kinds: [None; STEPS + 1],
            masses: [1.0; STEPS],
            len: 1,
        };
        belief.set_cell(0, given);
        belief
    }

    fn border(&self, index: usize) -> Option<Mark<V>> {
        Some(Mark { value: *self.values.get(index)?, kind: (*self.kinds.get(index)?)? })
    }

    pub fn cell(&self, step: usize) -> Cell<V> {
        Bracket::new(self.border(step), self.border(step + 1))
    }

    /// Puts back a step's cell, whose ends may have new kinds.
    #[inline(never)]
    pub fn set_cell(&mut self, step: usize, cell: &Cell<V>) {
        let borders = self.values.iter_mut().zip(&mut self.kinds).skip(step);
        for ((value, kind), end) in borders.zip([cell.low(), cell.high()]) {
            *value = end.map_or(V::ZERO, |end| end.value);
            *kind = end.map(|end| end.kind);
        }
    }

    /// A border's value, unless it is a given end.
    pub fn inner_border(&self, border: usize) -> Option<V> {
        self.values.get(border).copied().filter(|_| 0 < border && border < self.len)
    }

    fn masses(&mut self) -> &mut [f32] {
        self.masses.get_mut(..self.len).unwrap_or_default()
    }

    pub fn quantile(&self, share: f32) -> Quantile {
        let mut quantile = Quantile { step: 0, below_low: 0.0, below_high: 0.0 };
        for (step, mass) in self.masses.iter().take(self.len).enumerate() {
            quantile = Quantile {
                step,
                below_low: quantile.below_high,
                below_high: quantile.below_high + mass,
            };
            if quantile.below_high > share {
                break;
            }
        }
        quantile
    }

    /// Takes in an answer about any value. `odds` are those of a wrong answer against a right one.
    pub fn learn(&mut self, value: V, is_yes: bool, odds: f32, heart: impl Pulse) {
        let Some(border) = self.border_at(Mark::plain(value), heart) else { return };

        heart.pause(cost::COMPARISON);
        let mut total = 0.0;
        for (step, mass) in self.masses().iter_mut().enumerate() {
            let is_spoken_against = is_yes == (step >= border);
            if is_spoken_against {
                *mass = (*mass * odds).max(LEAST_MASS);
            }
            total += *mass;
        }

        heart.pause(cost::COMPARISON);
        self.masses().iter_mut().for_each(|mass| *mass /= total);
    }

    /// The index of the border at a mark, which is made if there is none. `None` if the mark is not inside the given ends.
    pub fn border_at(&mut self, mark: Mark<V>, heart: impl Pulse) -> Option<usize> {
        for step in 0..self.len {
            heart.pause(cost::COMPARISON);
            if self.inner_border(step) == Some(mark.value) {
                return Some(step);
            } else if self.cell(step).has(mark.value) {
                return Some(self.split(step, mark, heart));
            }
        }
        None
    }

    /// Halves a step at a mark inside it, and returns the index of the new border.
    fn split(&mut self, mut step: usize, mark: Mark<V>, heart: impl Pulse) -> usize {
        heart.pause(cost::COMPARISON);
        if self.len == STEPS {
            let dropped = self.lightest_border();
            self.merge(dropped);
            step -= usize::from(dropped <= step);
        }

        heart.pause(cost::COMPARISON);
        if let Some(mass) = self.masses.get_mut(step) {
            *mass *= 0.5;
        }
        let half = self.masses.get(step).copied().unwrap_or_default();
        insert(&mut self.masses, step + 1, half);
        insert(&mut self.values, step + 1, mark.value);
        insert(&mut self.kinds, step + 1, Some(mark.kind));
        self.len += 1;
        step + 1
    }

    /// The inner border whose two steps weigh the least.
    fn lightest_border(&self) -> usize {
        let pairs = self.masses.iter().zip(self.masses.iter().skip(1));
        let weighed = (1..self.len).zip(pairs.map(|(below, above)| below + above));
        weighed
            .min_by(|(_, first), (_, second)| first.total_cmp(second))
            .map_or(1, |(border, _)| border)
    }

    /// Makes one step of the two at a border.
    fn merge(&mut self, border: usize) {
        let above = remove(&mut self.masses, border, 0.0);
        if let Some(below) = self.masses.get_mut(border - 1) {
            *below += above;
        }
        remove(&mut self.values, border, V::ZERO);
        remove(&mut self.kinds, border, None);
        self.len -= 1;
    }
}

/// Moves the elements from `index` on up by one, to make room for another. The last is lost.
fn insert<T: Copy>(slice: &mut [T], index: usize, mut carried: T) {
    for element in slice.iter_mut().skip(index) {
        carried = core::mem::replace(element, carried);
    }
}

/// Takes an element out, moves those after it down, and puts `filler` at the end.
fn remove<T: Copy>(slice: &mut [T], index: usize, filler: T) -> T {
    slice
        .iter_mut()
        .skip(index)
        .rev()
        .fold(filler, |carried, element| core::mem::replace(element, carried))
}
