//! A merge sort that counts inversions, and is quick on input that is nearly sorted.

use core::{hint::select_unpredictable, ops::Range};

use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::copy;

/// Runs of this length are sorted by insertion. On random input that makes twice the comparisons of
/// merging, at under half the cost each.
const RUN: usize = 16;

/// A consistent order.
pub(super) trait Order<P> {
    /// The most that asking it costs.
    const COST: u32;

    fn is_less(&self, a: &P, b: &P) -> bool;

    /// Hears that an element has changed places with each of some others. So it hears of every inversion twice,
    /// once from each side.
    #[inline(always)]
    fn crossed(&self, _one: &P, _others: &[P], _range: Range<usize>) {}
}

/// An order by a function.
pub(super) struct By<F>(pub F);

impl<P, F: Fn(&P, &P) -> bool> Order<P> for By<F> {
    const COST: u32 = cost::COMPARISON;

    #[inline(always)]
    fn is_less(&self, a: &P, b: &P) -> bool {
        self.0(a, b)
    }
}

/// Sorts stably, and returns the number of inversions. If no element is more than d places from home,
/// this takes O(n log d) time. After a stop the points are still a permutation of themselves.
#[inline(never)]
pub(super) fn sort<P: Copy, O: Order<P>, H: Pulse>(
    points: &mut [P],
    scratch: &mut [P],
    order: &O,
    heart: H,
) -> Result<u64, Fault> {
    let len = points.len();
    let mut inversions = 0;
    let mut start = 0;
    while start < len {
        let end = len.min(start + RUN);
        inversions += u64::from(insert(points.at_mut(start..end)?, order, heart)?);

        // The sorted stretches before `start` are as long as its set bits. Each is merged as soon as its
        // neighbour is as long, which keeps the work in the cache, and at the end all are.
        let mut width = RUN;
        while width <= start && (start & width != 0 || end == len) {
            if start & width != 0 {
                let first = start & !(2 * width - 1);
                inversions += merge(points.at_mut(first..end)?, width, scratch, order, heart)?;
            }
            width *= 2;
        }
        start = end;
    }
    Ok(inversions)
}

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn insert<P: Copy, O: Order<P>, H: Pulse>(
    run: &mut [P],
    order: &O,
    heart: H,
) -> Result<u32, Fault> {
    let mut inversions = 0;
    for index in 1..run.len() {
        heart.beat(O::COST)?;
        let Some((mut hole, sorted)) = run.at_mut(..index + 1)?.split_last_mut() else { break };
        let point = *hole;
        for earlier in sorted.iter_mut().rev() {
            if !order.is_less(&point, earlier) {
                break;
            }
            order.crossed(&point, core::slice::from_ref(earlier), 0..1);
            order.crossed(earlier, core::slice::from_ref(&point), 0..1);
            *hole = *earlier;
            hole = earlier;
            inversions += 1;
            // This pays for the next comparison, so no other payment may come between them.
            heart.tick(O::COST);
        }
        *hole = point;
    }
    Ok(inversions)
}

/// Merges `points[..middle]` with the rest, and returns the inversions between the two.
#[inline(always)]
fn merge<P: Copy, O: Order<P>, H: Pulse>(
    points: &mut [P],
    middle: usize,
    scratch: &mut [P],
    order: &O,
    heart: H,
) -> Result<u64, Fault> {
    let less = |a: &P, b: &P| {
        heart.tick(O::COST);
        order.is_less(a, b)
    };
    let last = points.at(middle - 1)?;
    let first = points.at(middle)?;
    if !less(first, last) {
        return Ok(0);
    }

    // Only the stretch in which the two runs overlap has to move.
    let start = points.at(..middle)?.partition_point(|point| !less(first, point));
    let end = middle + points.at(middle..)?.partition_point(|point| less(point, last));
    let out = points.at_mut(start..end)?;
    let source = scratch.at_mut(..out.len())?;
    copy(source, out, heart);

    let merged = interleave(source, middle - start, out, order, heart);
    if H::BEATS && merged.is_err() {
        copy(out, source, heart);
    }
    merged
}

/// Each element of the right run is an inversion with those of the left run that come after it.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn interleave<P: Copy, O: Order<P>, H: Pulse>(
    source: &[P],
    middle: usize,
    out: &mut [P],
    order: &O,
    heart: H,
) -> Result<u64, Fault> {
    let mut left = 0..middle;
    let mut right = middle..source.len();
    let mut inversions = 0;

    // `left` and `right` are what is not merged yet, and every step shortens one. So many steps from each
    // end cannot pass the end of either run.
    while let steps @ 1.. = left.len().min(right.len()) {
        for _ in 0..heart.grant(2 * O::COST, steps)? {
            let (a, b) = (source.at(left.start)?, source.at(right.start)?);
            let crosses = order.is_less(b, a);
            *out.at_mut(left.start + right.start - middle)? = *select_unpredictable(crosses, b, a);
            inversions += select_unpredictable(crosses, middle - left.start, 0) as u64;
            let others = select_unpredictable(crosses, left.start..middle, middle..right.start);
            order.crossed(select_unpredictable(crosses, b, a), source, others);
            left.start += usize::from(!crosses);
            right.start += usize::from(crosses);

            // Merging from the far end too gives a large processor two chains of work, with no branch.
            if cfg!(target_os = "none") {
                continue;
            }
            let (a, b) = (source.at(left.end - 1)?, source.at(right.end - 1)?);
            let crosses = order.is_less(b, a);
            *out.at_mut(left.end + right.end - middle - 1)? = *select_unpredictable(crosses, a, b);
            inversions += select_unpredictable(crosses, 0, middle - left.end) as u64;
            let others = select_unpredictable(crosses, middle..right.end, left.end..middle);
            order.crossed(select_unpredictable(crosses, a, b), source, others);
            left.end -= usize::from(crosses);
            right.end -= usize::from(!crosses);
        }
    }

    inversions += right.len() as u64 * (middle - left.start) as u64;
    let merged = left.start + right.start - middle;
    let (rest, others) =
        if left.is_empty() { (right, left.start..middle) } else { (left, middle..right.start) };
    let rest = source.at(rest)?;
    copy(out.at_mut(merged..)?, rest, heart);
    rest.iter().for_each(|one| order.crossed(one, source, others.clone()));
    Ok(inversions)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::Random;
    use std::vec::Vec;

    #[test]
    fn sorts_stably_and_counts_every_inversion() {
        let mut random = Random::new(6);
        for len in (0..5 * RUN).chain([8 * RUN - 1, 8 * RUN, 8 * RUN + 1, 21 * RUN]) {
            for (drift, spread) in [(0, 3), (0, 1000), (1, 9)] {
                let given: Vec<_> =
                    (0..len).map(|i| (drift * i + random.below(spread), i)).collect();
                let pairs = given.iter().flat_map(|&a| given.iter().map(move |&b| [a, b]));
                let wanted = pairs.filter(|[a, b]| a.0 < b.0 && a.1 > b.1).count();

                let mut points = given.clone();
                let by_first = By(|a: &(usize, usize), b: &(usize, usize)| a.0 < b.0);
                assert_eq!(sort(&mut points, &mut given.clone(), &by_first, ()), Ok(wanted as u64));
                assert!(points.is_sorted());
            }
        }
    }
}
