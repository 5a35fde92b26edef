//! Slice operations that cannot panic, need almost no stack and keep the heartbeat going, unlike
//! those of `core`. If it stops them, the slice is still a permutation of itself.

use core::{cmp::Ordering, ops::Range};

use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::random::Random;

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
    let copy_piece =
        |to: &mut [T], from: &[T]| to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
    if !heart.beats() {
        return copy_piece(to, from);
    }

    // So many take a period to copy.
    const PIECE: usize = (cost::COMPARISON / cost::STEP) as usize;
    // A zip of two kinds of chunks would divide by their size, which links a panic.
    let mut sources = from.chunks(PIECE);
    for to in to.chunks_mut(PIECE) {
        heart.tick(cost::STEP * to.len() as u32);
        copy_piece(to, sources.next().unwrap_or_default());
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
            let less = |a: &T, b: &T| order(a, b).is_lt();
            select(part, part.len() / 2, less, cost::COMPARISON, &mut Random::new(0), heart)?;
            parts.extend(<[_; 2]>::from(part.split_at_mut(part.len() / 2)));
        }
    }
    Ok(())
}

/// Moves the element of this rank to its place, with none greater before it and none smaller after
/// it. This is Hoare's method with random pivots. It takes expected linear time, also where many elements
/// are equal, since those are dealt to both sides. `less` costs at most `cost`.
#[inline(never)]
pub(crate) fn select<T: Copy>(
    mut slice: &mut [T],
    mut rank: usize,
    less: impl Fn(&T, &T) -> bool,
    cost: u32,
    random: &mut Random,
    heart: impl Pulse,
) -> Result<(), Stopped> {
    // Each round puts the pivot in its place, and leaves it out of the next.
    while slice.len() > 1 {
        let drawn = random.below(slice.len());
        let Some((pivot, others)) = slice.split_first_mut() else { break };
        exchange(pivot, others, drawn);

        // Before `open` none is greater than the pivot, and after it none is smaller.
        let mut open = others.iter_mut();
        let mut place = 0;
        'split: while let Some(left) = open.next() {
            heart.beat(cost)?;
            if !less(left, pivot) {
                let right = loop {
                    let Some(right) = open.next_back() else { break 'split };
                    heart.beat(cost)?;
                    if !less(pivot, right) {
                        break right;
                    }
                };
                core::mem::swap(left, right);
            }
            place += 1;
        }
        exchange(pivot, others, place);

        let rest = match rank.cmp(&place) {
            Ordering::Equal => break,
            Ordering::Less => slice.get_mut(..place),
            Ordering::Greater => {
                rank -= place + 1;
                slice.get_mut(place + 1..)
            }
        };
        slice = rest.unwrap_or_default();
    }
    Ok(())
}

/// Swaps the first element of a slice with that in this place, where `others` are the rest.
#[inline(always)]
fn exchange<T>(first: &mut T, others: &mut [T], place: usize) {
    if let Some(other) = others.get_mut(place.wrapping_sub(1)) {
        core::mem::swap(first, other);
    }
}

#[cfg(test)]
mod tests {
    use super::{heapsort, select};
    use crate::base::random::Random;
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

    #[test]
    fn select_splits_at_every_rank() {
        let mut random = Random::new(2);
        for (len, values) in (1..40).flat_map(|len| [(len, 1), (len, 3), (len, 1000)]) {
            let mut slice: Vec<_> = (0..len).map(|_| random.below(values)).collect();
            let mut sorted = slice.clone();
            sorted.sort_unstable();
            for rank in 0..len {
                select(&mut slice, rank, |a, b| a < b, 1, &mut random, ()).unwrap();
                let mut parts = slice.clone();
                parts[..rank].sort_unstable();
                parts[rank + 1..].sort_unstable();
                assert_eq!(parts, sorted);
            }
        }
    }
}
