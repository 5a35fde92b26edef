//! A merge sort that counts inversions, and is quick on input that is nearly sorted.

use core::hint::select_unpredictable;

use super::sample::Sample;

/// Runs of this length are sorted by insertion.
const RUN: usize = 16;

/// Sorts stably by a consistent order, and returns the number of inversions. Those that `sample`
/// picks are put in it. If no element is more than d places from home, this takes O(n log d) time.
#[inline(never)]
pub(super) fn sort<P: Copy>(
    points: &mut [P],
    scratch: &mut [P],
    sample: &mut Sample<'_, P>,
    less: impl Fn(&P, &P) -> bool + Copy,
) -> u64 {
    let (len, mut count) = (points.len(), 0);
    // Each run is merged as soon as its neighbour is ready, which keeps the work in the cache.
    for start in (0..len).step_by(RUN) {
        let end = len.min(start + RUN);
        count = insert(&mut points[start..end], count, sample, less);
        let mut width = RUN;
        while width <= start && (start & width != 0 || end == len) {
            if start & width != 0 {
                let first = start & !(2 * width - 1);
                count = merge(&mut points[first..end], width, scratch, count, sample, less);
            }
            width *= 2;
        }
    }
    count
}

#[inline(always)]
fn insert<P: Copy>(
    run: &mut [P],
    mut count: u64,
    sample: &mut Sample<'_, P>,
    less: impl Fn(&P, &P) -> bool,
) -> u64 {
    for index in 1..run.len() {
        let (point, mut place) = (run[index], index);
        while place > 0 && less(&point, &run[place - 1]) {
            run[place] = run[place - 1];
            place -= 1;
        }
        run[place] = point;
        count += (index - place) as u64;
        sample.offer(count, &point, &run[..=index]);
    }
    count
}

/// Merges `points[..middle]` with the rest, and adds their inversions to `count`.
#[inline(always)]
fn merge<P: Copy>(
    points: &mut [P],
    middle: usize,
    scratch: &mut [P],
    mut count: u64,
    sample: &mut Sample<'_, P>,
    less: impl Fn(&P, &P) -> bool,
) -> u64 {
    let (last, first) = (points[middle - 1], points[middle]);
    if !less(&first, &last) {
        return count;
    }
    // Only the stretch in which the two runs overlap has to move.
    let start = points[..middle].partition_point(|point| !less(&first, point));
    let end = middle + points[middle..].partition_point(|point| less(point, &last));
    let (out, middle) = (&mut points[start..end], middle - start);
    let source = &mut scratch[..out.len()];
    source.copy_from_slice(out);

    // Merging from both ends at once gives the processor two chains of work, with no branch.
    let (mut left, mut right, mut left_end, mut right_end) = (0, middle, middle, source.len());
    while let steps @ 1.. = (left_end - left).min(right_end - right) {
        for _ in 0..steps {
            let crosses = less(&source[right], &source[left]);
            let point = &source[select_unpredictable(crosses, right, left)];
            out[left + right - middle] = *point;
            count += select_unpredictable(crosses, middle - left, 0) as u64;
            sample.offer(count, point, &source[..middle]);
            (left, right) = (left + usize::from(!crosses), right + usize::from(crosses));

            let crosses = less(&source[right_end - 1], &source[left_end - 1]);
            let point = &source[select_unpredictable(crosses, left_end, right_end) - 1];
            out[left_end + right_end - middle - 1] = *point;
            count += select_unpredictable(crosses, 0, middle - left_end) as u64;
            sample.offer(count, point, &source[..middle]);
            left_end -= usize::from(crosses);
            right_end -= usize::from(!crosses);
        }
    }
    let rest = if left < left_end { left..left_end } else { right..right_end };
    out[left + right - middle..][..rest.len()].copy_from_slice(&source[rest]);
    for point in &source[right..right_end] {
        count += (middle - left) as u64;
        sample.offer(count, point, &source[..middle]);
    }
    count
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
                let count = sort(&mut points, &mut given.clone(), &mut sample, |a, b| a.0 < b.0);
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
