//! Weighted selection: in place, in expected linear time, without recursion.

use core::{cmp::Ordering, ops::Range};

use super::error::{Checked, Fault};
use crate::{random::Random, slices::sample, slices::swap};

/// Elements with a key that is computed on demand, and a weight.
pub(super) trait Weighted {
    type Element: Copy;
    type Key;

    fn key(&mut self, element: Self::Element) -> Self::Key;
    fn order(&self, a: &Self::Key, b: &Self::Key) -> Ordering;
    fn weight(&self, element: Self::Element) -> u64;
}

/// From this length on, the pivot is the median of a sample. That brings the keys computed from
/// 3.4 to about 2 an element; for fewer elements the sample costs more than it saves.
const SAMPLE_FROM: usize = 48;

/// The elements that may be looked at, for each one given. A consistent order needs about 2, and
/// its chance of needing 32 is far below that of a hardware fault.
const WORK_LIMIT: u64 = 32;

/// Moves the elements that equal the weighted median to the returned range, the smaller ones before
/// it and the larger ones after it. Neither side has more than half of the weight.
pub(super) fn weighted_median<W: Weighted>(
    by: &mut W,
    elements: &mut [W::Element],
    random: &mut Random,
) -> Result<Range<usize>, Fault> {
    let mut target = elements.iter().map(|&element| by.weight(element)).sum::<u64>() / 2;
    let mut budget = WORK_LIMIT * elements.len() as u64;
    let mut open = 0..elements.len();
    loop {
        let part = elements.at_mut(open.clone())?;
        budget = budget.checked_sub(part.len() as u64).ok_or(Fault::Inconsistent)?;
        let pivot = choose_pivot(by, part, random)?;
        let (equal, [below, at]) = partition(by, part, pivot)?;
        let equal = open.start + equal.start..open.start + equal.end;
        if target < below {
            open.end = equal.start;
        } else if target < below + at || equal.end == open.end {
            return Ok(equal);
        } else {
            target -= below + at;
            open.start = equal.end;
        }
    }
}

/// A random element, or one near the plain median of a random sample of about √n.
fn choose_pivot<W: Weighted>(
    by: &mut W,
    part: &mut [W::Element],
    random: &mut Random,
) -> Result<usize, Fault> {
    if part.len() < SAMPLE_FROM {
        return Ok(random.below(part.len()));
    }
    let mut open = 0..1 << (super::weight::ceil_log2(part.len()) / 2);
    let middle = open.end / 2;
    sample(part, open.end, random);
    // Even in the worst case this is quadratic only in the sample, so linear in the part.
    while open.len() > 1 {
        let (equal, _) = partition(by, part.at_mut(open.clone())?, random.below(open.len()))?;
        if middle < open.start + equal.start {
            open.end = open.start + equal.start;
        } else if middle >= open.start + equal.end {
            open.start += equal.end;
        } else {
            break;
        }
    }
    Ok(middle)
}

/// Splits three ways around `part[pivot]`. Returns the range of its equals, which is never empty,
/// and the weights before and in that range.
fn partition<W: Weighted>(
    by: &mut W,
    part: &mut [W::Element],
    pivot: usize,
) -> Result<(Range<usize>, [u64; 2]), Fault> {
    swap(part, 0, pivot);
    let pivot = *part.at(0)?;
    let key = by.key(pivot);
    let (mut below, mut at) = (0, by.weight(pivot));
    // The equals gather in `..equal`, and the smaller ones, without a branch, in `equal..smaller`.
    let (mut equal, mut smaller) = (1, 1);
    for index in 1..part.len() {
        let element = *part.at(index)?;
        let other = by.key(element);
        let order = by.order(&other, &key);
        swap(part, smaller, index);
        if order.is_eq() {
            swap(part, equal, smaller);
            equal += 1;
            at += by.weight(element);
        }
        below += core::hint::select_unpredictable(order.is_lt(), by.weight(element), 0);
        smaller += usize::from(order.is_le());
    }
    let before = smaller - equal;
    for index in 0..equal.min(before) {
        swap(part, index, smaller - 1 - index);
    }
    Ok((before..smaller, [below, at]))
}

#[cfg(test)]
mod tests {
    #![allow(clippy::indexing_slicing)]

    use super::*;
    use std::vec::Vec;

    /// Elements `(key, weight)`; counts the keys computed.
    struct Plain(usize);

    impl Weighted for Plain {
        type Element = (usize, u64);
        type Key = usize;

        fn key(&mut self, element: (usize, u64)) -> usize {
            self.0 += 1;
            element.0
        }
        fn order(&self, a: &usize, b: &usize) -> Ordering {
            a.cmp(b)
        }
        fn weight(&self, element: (usize, u64)) -> u64 {
            element.1
        }
    }

    #[test]
    fn agrees_with_sorting() {
        let mut random = Random::new(3);
        for len in (1..2 * SAMPLE_FROM).chain([500, 5000]) {
            for (keys, spread) in [(3, 1), (len, 4), (1 << 20, 30)] {
                let mut elements: Vec<_> =
                    (0..len).map(|_| (random.below(keys), 1 << random.below(spread))).collect();
                let mut sorted = elements.clone();
                sorted.sort_unstable();
                let half = sorted.iter().map(|e| e.1).sum::<u64>() / 2;
                let mut sum = 0;
                let median = sorted.iter().find(|e| (sum += e.1, sum > half).1).unwrap().0;

                let equal = weighted_median(&mut Plain(0), &mut elements, &mut random).unwrap();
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
            let mut elements: Vec<_> = (0..N).map(|i| (pattern(i), 1)).collect();
            let mut by = Plain(0);
            weighted_median(&mut by, &mut elements, &mut Random::new(5)).unwrap();
            assert!(by.0 < 3 * N, "{} keys", by.0);
        }
    }
}
