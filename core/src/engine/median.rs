//! Weighted selection: in place, in expected linear time, without recursion.
//!
//! It is quickselect. Each *round* takes the median of a sample for its pivot, splits the *open*
//! elements three ways, and keeps open the side on which the wanted one lies. Every split sets the
//! pivot aside, so the rounds end; [`POOR_ROUNDS`] keeps them few if the order contradicts itself.

use core::{cmp::Ordering, hint::select_unpredictable, ops::Range};

use super::weight::{Weight, ceil_log2};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::random::Random;
use crate::base::slices::swap;

/// Elements with a key that is computed on demand, and a weight.
pub(super) trait Weighted {
    type Element: Copy;
    type Key;

    fn key(&mut self, element: Self::Element) -> Self::Key;
    fn order(&self, a: &Self::Key, b: &Self::Key) -> Ordering;
    fn weight(&self, element: Self::Element) -> Weight;
}

/// From this length on, the pivot is the median of a sample of about √n. That brings the keys
/// computed from 3.4 to about 2 an element; for fewer elements the sample costs more than it saves.
pub(super) const SAMPLE_FROM: usize = 48;

/// The rounds that may keep over seven eighths of the elements. A consistent order has a handful,
/// and its chance of so many is far below that of a hardware fault.
const POOR_ROUNDS: u32 = 32;

/// What a selection has found. Smaller elements are before `equal`, and greater ones after it.
pub(super) struct Found<K> {
    pub key: K,
    pub equal: Range<usize>,
}

/// A selection in progress. It can be stopped, and taken up again on the same elements.
pub(super) struct Selection {
    /// The elements that may be the wanted one. Those before are smaller, and those after greater.
    open: Range<usize>,
    /// The weight that lies before the wanted element among the open ones. It is set by `Weigh`.
    target: u64,
    /// Sums of weights count in relation to this one, the heaviest.
    unit: Weight,
    poor_rounds: u32,
    stage: Stage,
}

enum Stage {
    /// Adds up the weights. `sum` is that of the elements before `unweighed`.
    Weigh { unweighed: Range<usize>, sum: u64 },
    /// Moves random elements to the front of the open ones, as a sample.
    Sample { undrawn: Range<usize> },
    /// Splits a part of the sample that holds its `middle` position, or with `None` the open elements.
    Split { partition: Partition, middle: Option<usize> },
}

impl Selection {
    /// Of the weighted median of so many elements: neither side of it has over half of the weight.
    #[inline(always)]
    pub fn of_median(len: usize) -> Self {
        let stage = Stage::Weigh { unweighed: 0..len, sum: 0 };
        Self { open: 0..len, target: 0, unit: Weight::NONE, poor_rounds: 0, stage }
    }

    /// Of the element that belongs at `position`, among `open` ones that all weigh [`Weight::ONE`].
    pub fn of_position(position: usize, open: Range<usize>) -> Self {
        let unit = Weight::ONE;
        let target = (position - open.start) as u64 * unit.relative_to(unit);
        Self { stage: Stage::sample(&open), open, target, unit, poor_rounds: 0 }
    }

    /// Goes on to the end. There must be an element.
    #[inline(always)]
    pub fn finish<W: Weighted>(
        &mut self,
        by: &mut W,
        elements: &mut [W::Element],
        random: &mut Random,
        heart: impl Pulse,
    ) -> Result<Found<W::Key>, Fault> {
        loop {
            match &mut self.stage {
                Stage::Weigh { unweighed, sum } => {
                    heart.work_off(unweighed, cost::STEP, |index| {
                        add_weight(by.weight(*elements.at(index)?), sum, &mut self.unit);
                        Ok::<_, Fault>(())
                    })?;
                    self.target = *sum / 2;
                    self.stage = Stage::sample(&self.open);
                }
                Stage::Sample { undrawn } => {
                    heart.work_off(undrawn, cost::STEP, |index| {
                        swap(elements, index, index + random.below(self.open.end - index));
                        Ok::<_, Fault>(())
                    })?;
                    let sample = self.open.start..undrawn.end;
                    let middle = sample.start + sample.len() / 2;
                    self.choose_pivot(sample, middle, elements, random);
                }
                Stage::Split { partition, middle } => {
                    let key = partition.finish(by, elements, self.unit, heart)?;
                    if let Some(middle) = *middle {
                        // Even at worst this is quadratic only in the sample, so linear in the elements.
                        let rest = partition.side_of(middle);
                        self.choose_pivot(rest, middle, elements, random);
                        continue;
                    }

                    let Partition { ref equal, weight_below, weight_equal, .. } = *partition;
                    let was_open = self.open.len();
                    if self.target < weight_below {
                        self.open.end = equal.start;
                    } else if self.target < weight_below + weight_equal
                        || equal.end == self.open.end
                    {
                        return Ok(Found { key, equal: equal.clone() });
                    } else {
                        self.target -= weight_below + weight_equal;
                        self.open.start = equal.end;
                    }

                    self.poor_rounds += u32::from(self.open.len() > was_open - was_open / 8);
                    if self.poor_rounds > POOR_ROUNDS {
                        return Err(Fault::Inconsistent);
                    }
                    self.stage = Stage::sample(&self.open);
                }
            }
        }
    }

    /// `unsorted` is the part of the sample that may still be its median, whose position is `middle`. While that
    /// is several elements it is split at random. After that, the open ones are split at the median.
    fn choose_pivot<E: Copy>(
        &mut self,
        unsorted: Range<usize>,
        middle: usize,
        elements: &mut [E],
        random: &mut Random,
    ) {
        let (part, pivot, middle) = match unsorted.len() {
            0 | 1 => (self.open.clone(), middle, None),
            len => (unsorted.clone(), unsorted.start + random.below(len), Some(middle)),
        };
        swap(elements, part.start, pivot);
        self.stage = Stage::Split { partition: Partition::new(part), middle };
    }
}

impl Stage {
    #[inline(always)]
    fn sample(open: &Range<usize>) -> Self {
        let len = open.len();
        let size = if len < SAMPLE_FROM { 1 } else { 1 << (ceil_log2(len) / 2) };
        Self::Sample { undrawn: open.start..open.start + size }
    }
}

/// Adds a weight to a sum. If it outweighs the sum's unit, it becomes the unit.
#[inline(always)]
fn add_weight(weight: Weight, sum: &mut u64, unit: &mut Weight) {
    // Each pass halves the sum, so there are at most 64 of them.
    while weight.outweighs(*unit) {
        *unit = if *sum == 0 { weight } else { Weight(unit.0 - 1) };
        *sum /= 2;
    }
    *sum += weight.relative_to(*unit);
}

/// A split three ways, with no branch on an order:
///
/// ```text
///  start        equal                    unseen
///  │  smaller  │  the pivot's equals  │  greater  │  ?  │
/// ```
struct Partition {
    start: usize,
    equal: Range<usize>,
    unseen: Range<usize>,
    weight_below: u64,
    weight_equal: u64,
}

impl Partition {
    /// The pivot is the first element of the part.
    #[inline(always)]
    fn new(part: Range<usize>) -> Self {
        let start = part.start;
        Self { start, equal: start..start, unseen: part, weight_below: 0, weight_equal: 0 }
    }

    /// Returns the pivot's key.
    #[inline(always)]
    fn finish<W: Weighted>(
        &mut self,
        by: &mut W,
        elements: &mut [W::Element],
        unit: Weight,
        heart: impl Pulse,
    ) -> Result<W::Key, Fault> {
        let pivot = *elements.at(self.equal.start)?;
        let key = by.key(pivot);
        if self.equal.is_empty() {
            // The pivot equals itself, whatever the order would say.
            self.equal.end += 1;
            self.unseen.start += 1;
            self.weight_equal = by.weight(pivot).relative_to(unit);
        }

        heart.work_off(&mut self.unseen, cost::COMPARISON, |index| {
            let element = *elements.at(index)?;
            let own_key = by.key(element);
            let order = by.order(&own_key, &key);
            let weight = by.weight(element).relative_to(unit);

            // The first greater element makes room, and for a smaller one the first equal does too.
            let place = select_unpredictable(order.is_lt(), self.equal.start, self.equal.end);
            *elements.at_mut(index)? = *elements.at(self.equal.end)?;
            *elements.at_mut(self.equal.end)? = *elements.at(place)?;
            *elements.at_mut(place)? = element;

            self.equal.start += usize::from(order.is_lt());
            self.equal.end += usize::from(order.is_le());
            self.weight_below += select_unpredictable(order.is_lt(), weight, 0);
            self.weight_equal += select_unpredictable(order.is_eq(), weight, 0);
            Ok::<_, Fault>(())
        })?;
        Ok(key)
    }

    /// Once it is finished: the side that holds a position, or nothing if that is among the equals.
    #[inline(always)]
    fn side_of(&self, position: usize) -> Range<usize> {
        if position < self.equal.start {
            self.start..self.equal.start
        } else if position >= self.equal.end {
            self.equal.end..self.unseen.end
        } else {
            0..0
        }
    }
}
