//! Weighted selection: in place, in expected linear time, without recursion.

use core::{cmp::Ordering, hint::select_unpredictable, ops::Range};

use super::error::{Checked, Fault};
use super::weight::{Weight, ceil_log2};
use crate::heartbeat::{Pulse, cost};
use crate::{random::Random, slices::swap};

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
const SAMPLE_FROM: usize = 48;

/// The rounds that may keep over seven eighths of the elements. A consistent order has a handful,
/// and its chance of so many is far below that of a hardware fault.
const POOR_ROUNDS: u8 = 32;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Weigh,
    Sample,
    Choose,
    Partition,
}

/// A search for the weighted median, which can be stopped and taken up again.
#[derive(Clone, Default)]
pub(super) struct Selection {
    stage: Stage,
    cursor: usize,
    poor_rounds: u8,
    /// Weights count in relation to this one.
    heaviest: Option<Weight>,
    /// The elements that may be the median, and the weight that lies before it among them.
    open: Range<usize>,
    target: u64,
    /// The part of a sample that may be its median, and the place of that.
    sample: Range<usize>,
    middle: usize,
    /// The pivot's equals so far, and the weights before and among them.
    pub equal: Range<usize>,
    weights: [u64; 2],
}

impl Selection {
    /// Leaves the median in `key`, and moves the elements that equal it to `self.equal`. The
    /// smaller ones are before that, and neither side has more than half of the weight.
    #[inline(always)]
    pub fn median<W: Weighted, H: Pulse>(
        &mut self,
        by: &mut W,
        elements: &mut [W::Element],
        key: &mut W::Key,
        random: &mut Random,
        heart: H,
    ) -> Result<(), Fault> {
        if self.stage == Stage::Weigh {
            let (mut heaviest, mut sum) = (self.heaviest.unwrap_or(Weight::NONE), self.target);
            let weighed = heart.resume(&mut self.cursor, 0..elements.len(), cost::STEP, |index| {
                let weight = by.weight(*elements.at(index)?);
                while weight.0 < heaviest.0 {
                    (sum, heaviest) =
                        (sum / 2, if sum == 0 { weight } else { Weight(heaviest.0 - 1) });
                }
                sum += weight.relative_to(heaviest);
                Ok::<_, Fault>(())
            });
            (self.heaviest, self.target) = (Some(heaviest), sum);
            weighed?;
            (self.open, self.target, self.stage) = (0..elements.len(), sum / 2, Stage::Sample);
        }
        loop {
            if self.stage == Stage::Sample {
                let Range { start, end } = self.open;
                let size =
                    if end - start < SAMPLE_FROM { 1 } else { 1 << (ceil_log2(end - start) / 2) };
                heart.resume(&mut self.cursor, start..start + size, cost::STEP, |index| {
                    swap(elements, index, index + random.below(end - index));
                    Ok::<_, Fault>(())
                })?;
                (self.sample, self.middle) = (start..start + size, start + size / 2);
                self.stage = Stage::Choose;
            }
            if self.stage == Stage::Choose {
                self.choose_pivot(elements, random);
            }
            self.partition(by, elements, key, heart)?;
            let (equal, [below, at], len) = (self.equal.clone(), self.weights, self.open.len());
            if self.sample.len() > 1 {
                // Even at worst this is quadratic only in the sample, so linear in the elements.
                self.sample = match self.middle {
                    middle if middle < equal.start => self.sample.start..equal.start,
                    middle if middle >= equal.end => equal.end..self.sample.end,
                    _ => 0..0,
                };
                self.stage = Stage::Choose;
                continue;
            } else if self.target < below {
                self.open.end = equal.start;
            } else if self.target < below + at || equal.end == self.open.end {
                return Ok(());
            } else {
                (self.target, self.open.start) = (self.target - below - at, equal.end);
            }
            self.poor_rounds += u8::from(self.open.len() > len - len / 8);
            if self.poor_rounds > POOR_ROUNDS {
                return Err(Fault::Inconsistent);
            }
            self.stage = Stage::Sample;
        }
    }

    /// The sample while its median is unknown, and then the open elements.
    fn part(&self) -> Range<usize> {
        if self.sample.len() > 1 { self.sample.clone() } else { self.open.clone() }
    }

    /// Moves the pivot to the front of the part.
    #[inline(always)]
    fn choose_pivot<E: Copy>(&mut self, elements: &mut [E], random: &mut Random) {
        let (start, len) = (self.part().start, self.sample.len());
        swap(elements, start, if len > 1 { start + random.below(len) } else { self.middle });
        (self.equal, self.weights, self.stage) = (start..start, [0; 2], Stage::Partition);
    }

    /// Splits the part three ways, with no branch on an order. `key` becomes the pivot's.
    #[inline(always)]
    fn partition<W: Weighted>(
        &mut self,
        by: &mut W,
        elements: &mut [W::Element],
        key: &mut W::Key,
        heart: impl Pulse,
    ) -> Result<(), Fault> {
        let (part, heaviest) = (self.part(), self.heaviest.unwrap_or(Weight::NONE));
        let pivot = *elements.at(self.equal.start)?;
        *key = by.key(pivot);
        let (mut equal, [mut below, mut at]) = (self.equal.clone(), self.weights);
        if equal.is_empty() {
            (equal.end, at) = (equal.start + 1, by.weight(pivot).relative_to(heaviest));
        }
        let done =
            heart.resume(&mut self.cursor, part.start + 1..part.end, cost::COMPARISON, |index| {
                let element = *elements.at(index)?;
                let (other, weight) = (by.key(element), by.weight(element).relative_to(heaviest));
                let order = by.order(&other, key);
                let place = select_unpredictable(order.is_lt(), equal.start, equal.end);
                *elements.at_mut(index)? = *elements.at(equal.end)?;
                *elements.at_mut(equal.end)? = *elements.at(place)?;
                *elements.at_mut(place)? = element;
                below += select_unpredictable(order.is_lt(), weight, 0);
                at += select_unpredictable(order.is_eq(), weight, 0);
                equal = equal.start + usize::from(order.is_lt())
                    ..equal.end + usize::from(order.is_le());
                Ok::<_, Fault>(())
            });
        (self.equal, self.weights) = (equal, [below, at]);
        done
    }
}

#[cfg(test)]
mod tests {
    #![allow(clippy::indexing_slicing)]

    use super::*;
    use std::vec::Vec;

    /// Elements `(key, exponent of the weight)`; counts the keys computed.
    struct Plain(usize);

    impl Weighted for Plain {
        type Element = (usize, u16);
        type Key = usize;

        fn key(&mut self, element: (usize, u16)) -> usize {
            self.0 += 1;
            element.0
        }
        fn order(&self, a: &usize, b: &usize) -> Ordering {
            a.cmp(b)
        }
        fn weight(&self, element: (usize, u16)) -> Weight {
            Weight(element.1)
        }
    }

    #[test]
    fn agrees_with_sorting() {
        let mut random = Random::new(3);
        for len in (1..2 * SAMPLE_FROM).chain([500, 5000]) {
            for (keys, spread) in [(3, 1), (len, 4), (1 << 20, 30)] {
                let mut elements: Vec<_> =
                    (0..len).map(|_| (random.below(keys), random.below(spread) as u16)).collect();
                let mut sorted = elements.clone();
                sorted.sort_unstable();
                let half = sorted.iter().map(|e| 1 << (31 - e.1)).sum::<u64>() / 2;
                let mut sum = 0;
                let median =
                    sorted.iter().find(|e| (sum += 1 << (31 - e.1), sum > half).1).unwrap().0;

                let mut selection = Selection::default();
                selection.median(&mut Plain(0), &mut elements, &mut 0, &mut random, ()).unwrap();
                let equal = selection.equal;
                assert!(elements[..equal.start].iter().all(|e| e.0 < median));
                assert!(elements[equal.clone()].iter().all(|e| e.0 == median));
                assert!(elements[equal.end..].iter().all(|e| e.0 > median));
                elements.sort_unstable();
                assert_eq!(elements, sorted);
            }
        }
    }

    #[test]
    fn stays_linear_on_patterns() {
        const N: usize = 20_000;
        let patterns: [fn(usize) -> usize; 4] = [|_| 0, |i| i, |i| N - i, |i| i.min(N - i)];
        for pattern in patterns {
            let mut elements: Vec<_> = (0..N).map(|i| (pattern(i), 0)).collect();
            let mut by = Plain(0);
            Selection::default()
                .median(&mut by, &mut elements, &mut 0, &mut Random::new(5), ())
                .unwrap();
            assert!(by.0 < 3 * N, "{} keys", by.0);
        }
    }
}
