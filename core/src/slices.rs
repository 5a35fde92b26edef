//! Slice operations that cannot panic, need almost no stack and keep the heartbeat going, unlike
//! those of `core`. If it stops them, the slice is still a permutation of itself.

use core::{cmp::Ordering, ops::Range};

use crate::heartbeat::{Pulse, Stopped, cost};
use crate::random::Random;

/// Swaps two elements, if both exist. The `swap` of a slice would link `memmove`.
#[inline]
pub(crate) fn swap<T: Copy>(slice: &mut [T], a: usize, b: usize) {
    let cells = core::cell::Cell::from_mut(slice).as_slice_of_cells();
    if let (Some(a), Some(b)) = (cells.get(a), cells.get(b)) {
        a.set(b.replace(a.get()));
    }
}

/// Copies as much as fits. It is not stopped, since it may be what puts a permutation back.
#[inline]
pub(crate) fn copy<T: Copy>(to: &mut [T], from: &[T], heart: impl Pulse) {
    // So many take a period to copy.
    const PIECE: usize = (cost::COMPARISON / cost::STEP) as usize;
    if !heart.beats() {
        return to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
    }
    for (to, from) in to.chunks_mut(PIECE).zip(from.chunks(PIECE)) {
        heart.tick(cost::STEP * to.len() as u32);
        to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
    }
}

/// The index of the first element that passes a test.
#[inline]
pub(crate) fn position<T>(
    slice: &[T],
    cost: u32,
    heart: impl Pulse,
    mut test: impl FnMut(&T) -> bool,
) -> Result<Option<usize>, Stopped> {
    let mut start = 0;
    while start < slice.len() {
        let end = start + heart.grant(cost, slice.len() - start)?;
        if let Some(found) =
            slice.get(start..end).and_then(|piece| piece.iter().position(&mut test))
        {
            return Ok(Some(start + found));
        }
        start = end;
    }
    Ok(None)
}

/// Calls `each` with every run of elements that are `alike` the first of their run.
#[inline]
pub(crate) fn runs<T>(
    slice: &[T],
    cost: u32,
    heart: impl Pulse,
    alike: impl Fn(&T, &T) -> bool,
    mut each: impl FnMut(Range<usize>) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let mut start = 0;
    while let Some([first, rest @ ..]) = slice.get(start..) {
        let mut end = start + 1;
        for other in rest {
            heart.beat(cost)?;
            if !alike(first, other) {
                break;
            }
            end += 1;
        }
        each(start..end)?;
        start = end;
    }
    Ok(())
}

/// Sorts in O(n log n) steps, whatever `less` answers.
pub(crate) fn heapsort<T: Copy>(
    slice: &mut [T],
    heart: impl Pulse,
    less: impl Fn(&T, &T) -> bool,
) -> Result<(), Stopped> {
    let len = slice.len();
    // The first len/2 steps build the heap; each later one moves its top behind it.
    for step in (0..len + len / 2).rev() {
        let mut parent = step.saturating_sub(len);
        if step < len {
            swap(slice, 0, step);
        }
        let Some(heap) = slice.get_mut(..step.min(len)) else { break };
        loop {
            let mut larger = parent;
            for child in 2 * parent + 1..2 * parent + 3 {
                heart.beat(cost::COMPARISON)?;
                if heap.get(larger).zip(heap.get(child)).is_some_and(|(a, b)| less(a, b)) {
                    larger = child;
                }
            }
            if larger == parent {
                break;
            }
            swap(heap, parent, larger);
            parent = larger;
        }
    }
    Ok(())
}

/// The unstable sort of `core`. For a heartbeat it is done in parts, which are split off at medians.
#[cfg(feature = "alloc")]
pub(crate) fn sort_by<T: Copy>(
    slice: &mut [T],
    heart: impl Pulse,
    order: impl Fn(&T, &T) -> Ordering,
) -> Result<(), Stopped> {
    /// Sorting so many takes a few milliseconds on a desktop, and a period on bare metal.
    const PART: usize = if cfg!(target_os = "none") { 8 } else { 1 << 17 };
    let mut parts = alloc::vec![slice];
    while let Some(part) = parts.pop() {
        if part.len() <= PART || !heart.beats() {
            heart.beat(cost::COMPARISON * part.len().min(1 << 10) as u32)?;
            part.sort_unstable_by(&order);
        } else {
            select(part, part.len() / 2, |element| *element, &order, &mut Random::new(0), heart)?;
            parts.extend(<[_; 2]>::from(part.split_at_mut(part.len() / 2)));
        }
    }
    Ok(())
}

/// Moves the element of this rank to its place, with none greater before it and none smaller after
/// it. It takes expected linear time, also where many keys are equal.
pub(crate) fn select<T: Copy, K>(
    slice: &mut [T],
    rank: usize,
    key: impl Fn(&T) -> K,
    order: impl Fn(&K, &K) -> Ordering,
    random: &mut Random,
    heart: impl Pulse,
) -> Result<(), Stopped> {
    let mut open = 0..slice.len();
    while open.contains(&rank) && open.len() > 1 {
        let Some(pivot) = slice.get(open.start + random.below(open.len())).map(&key) else { break };
        // The pivot's equals gather between the smaller and the greater ones, with no branch.
        let mut equal = open.start..open.start;
        heart.stretches(open.clone(), cost::COMPARISON, |stretch| {
            for index in stretch {
                let side = slice
                    .get(index)
                    .map_or(Ordering::Equal, |element| order(&key(element), &pivot));
                swap(slice, equal.end, index);
                swap(
                    slice,
                    equal.end,
                    core::hint::select_unpredictable(side.is_lt(), equal.start, equal.end),
                );
                equal =
                    equal.start + usize::from(side.is_lt())..equal.end + usize::from(side.is_le());
            }
        })?;
        open = if rank < equal.start { open.start..equal.start } else { equal.end..open.end };
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::heapsort;
    use crate::random::Random;
    use std::vec::Vec;

    #[test]
    fn heapsort_agrees_with_the_standard_sort() {
        let mut random = Random::new(1);
        for len in 0..70 {
            let mut ours: Vec<_> = (0..len).map(|_| random.below(20)).collect();
            let mut theirs = ours.clone();
            heapsort(&mut ours, (), |a, b| a < b).unwrap();
            theirs.sort_unstable();
            assert_eq!(ours, theirs);
        }
    }
}
