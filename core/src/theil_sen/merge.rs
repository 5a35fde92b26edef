//! A merge sort that counts inversions, and is quick on input that is nearly sorted.

use core::hint::select_unpredictable;

use super::sample::Sample;
use crate::fault::{Checked, Fault};
use crate::heartbeat::Pulse;
use crate::slices::copy;

/// Runs of this length are sorted by insertion.
const RUN: usize = 16;

/// A consistent order, and what asking it costs.
pub(super) struct Order<L, H> {
    pub less: L,
    pub cost: u32,
    pub heart: H,
}

/// Sorts stably, and returns the number of inversions. Those that `sample` picks are put in it. If no
/// element is more than d places from home, this takes O(n log d) time.
#[inline(never)]
pub(super) fn sort<P: Copy, H: Pulse>(
    points: &mut [P],
    scratch: &mut [P],
    sample: &mut Sample<'_, P>,
    order: Order<impl Fn(&P, &P) -> bool, H>,
) -> Result<u64, Fault> {
    let (len, mut count, mut start) = (points.len(), 0, 0);
    // Each run is merged as soon as its neighbour is ready, which keeps the work in the cache.
    while start < len {
        let end = len.min(start + RUN);
        count = insert(points.at_mut(start..end)?, count, sample, &order)?;
        let mut width = RUN;
        while width <= start && (start & width != 0 || end == len) {
            if start & width != 0 {
                let first = start & !(2 * width - 1);
                count = merge(points.at_mut(first..end)?, width, scratch, count, sample, &order)?;
            }
            width *= 2;
        }
        start = end;
    }
    Ok(count)
}

#[inline(always)]
fn insert<P: Copy, H: Pulse>(
    run: &mut [P],
    mut count: u64,
    sample: &mut Sample<'_, P>,
    order: &Order<impl Fn(&P, &P) -> bool, H>,
) -> Result<u64, Fault> {
    for index in 1..run.len() {
        let run = run.at_mut(..index + 1)?;
        order.heart.beat(order.cost)?;
        let Some((last, sorted)) = run.split_last_mut() else { break };
        let (point, mut hole, mut moved) = (*last, last, 0);
        for earlier in sorted.iter_mut().rev().take_while(|earlier| (order.less)(&point, earlier)) {
            order.heart.tick(order.cost);
            (*hole, moved) = (*earlier, moved + 1);
            hole = earlier;
        }
        *hole = point;
        count += moved as u32 as u64;
        sample.offer(count, &point, run, order.heart);
    }
    Ok(count)
}

/// Merges `points[..middle]` with the rest, and adds their inversions to `count`.
#[inline(always)]
fn merge<P: Copy, H: Pulse>(
    points: &mut [P],
    middle: usize,
    scratch: &mut [P],
    count: u64,
    sample: &mut Sample<'_, P>,
    order: &Order<impl Fn(&P, &P) -> bool, H>,
) -> Result<u64, Fault> {
    let less = |a: &P, b: &P| (order.heart.tick(order.cost), (order.less)(a, b)).1;
    let (last, first) = (points.at(middle - 1)?, points.at(middle)?);
    if !less(first, last) {
        return Ok(count);
    }
    // Only the stretch in which the two runs overlap has to move.
    let start = points.at(..middle)?.partition_point(|point| !less(first, point));
    let end = middle + points.at(middle..)?.partition_point(|point| less(point, last));
    let out = points.at_mut(start..end)?;
    let source = scratch.at_mut(..out.len())?;
    copy(source, out, order.heart);
    let merged = interleave(source, middle - start, out, count, sample, order);
    if H::BEATS && merged.is_err() {
        copy(out, source, order.heart);
    }
    merged
}

/// Merging from both ends at once gives the processor two chains of work, with no branch.
#[inline(always)]
fn interleave<P: Copy, H: Pulse>(
    source: &[P],
    middle: usize,
    out: &mut [P],
    mut count: u64,
    sample: &mut Sample<'_, P>,
    &Order { ref less, cost, heart }: &Order<impl Fn(&P, &P) -> bool, H>,
) -> Result<u64, Fault> {
    let (mut left, mut right, mut left_end, mut right_end) = (0, middle, middle, source.len());
    let lefts = source.at(..middle)?;
    while let steps @ 1.. = (left_end - left).min(right_end - right) {
        for _ in 0..heart.grant(2 * cost, steps)? {
            let (a, b) = (source.at(left)?, source.at(right)?);
            let crosses = less(b, a);
            let point = select_unpredictable(crosses, b, a);
            *out.at_mut(left + right - middle)? = *point;
            count += select_unpredictable(crosses, middle - left, 0) as u64;
            sample.offer(count, point, lefts, heart);
            (left, right) = (left + usize::from(!crosses), right + usize::from(crosses));

            let (a, b) = (source.at(left_end - 1)?, source.at(right_end - 1)?);
            let crosses = less(b, a);
            let point = select_unpredictable(crosses, a, b);
            *out.at_mut(left_end + right_end - middle - 1)? = *point;
            count += select_unpredictable(crosses, 0, middle - left_end) as u64;
            sample.offer(count, point, lefts, heart);
            left_end -= usize::from(crosses);
            right_end -= usize::from(!crosses);
        }
    }
    let rest = if left < left_end { left..left_end } else { right..right_end };
    copy(out.at_mut(left + right - middle..)?, source.at(rest)?, heart);
    for point in source.at(right..right_end)? {
        heart.beat(crate::heartbeat::cost::STEP)?;
        count += (middle - left) as u64;
        sample.offer(count, point, lefts, heart);
    }
    Ok(count)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use std::{vec, vec::Vec};

    #[test]
    fn sorts_stably_and_meets_every_inversion_once() {
        let mut random = Random::new(6);
        for len in (0..5 * RUN).chain([8 * RUN - 1, 8 * RUN, 8 * RUN + 1, 21 * RUN]) {
            for (drift, spread) in [(0, 3), (0, 1000), (1, 9)] {
                let given: Vec<_> =
                    (0..len).map(|i| (drift * i + random.below(spread), i)).collect();
                let pairs = given.iter().flat_map(|&a| given.iter().map(move |&b| [a, b]));
                let mut wanted: Vec<_> = pairs.filter(|[a, b]| a.0 < b.0 && a.1 > b.1).collect();

                let (mut points, mut room) = (given.clone(), vec![[(0, 0); 2]; len * len]);
                let mut sample = Sample::new(&mut room, Random::new(0));
                sample.restart(1);
                let count = sort(
                    &mut points,
                    &mut given.clone(),
                    &mut sample,
                    Order { less: |a: &(_, _), b: &(_, _)| a.0 < b.0, cost: 1, heart: () },
                )
                .unwrap();
                assert!(points.is_sorted());
                assert_eq!(count, wanted.len() as u64);
                let mut met = sample.pairs().to_vec();
                met.sort_unstable();
                wanted.sort_unstable();
                assert_eq!(met, wanted);
            }
        }
    }
}
