//! Slice operations that cannot panic and need almost no stack, unlike those of `core`.

use core::cmp::Ordering;

use crate::random::Random;

/// Swaps two elements, if both exist.
#[inline]
pub(crate) fn swap<T: Copy>(slice: &mut [T], a: usize, b: usize) {
    if a < slice.len() && b < slice.len() {
        slice.swap(a, b);
    }
}

/// Moves a random sample of `count` elements to the front.
pub(crate) fn sample<T: Copy>(slice: &mut [T], count: usize, random: &mut Random) {
    for taken in 0..count.min(slice.len()) {
        swap(slice, taken, taken + random.below(slice.len() - taken));
    }
}

/// Sorts in O(n log n) steps, whatever `less` answers.
pub(crate) fn heapsort<T: Copy>(slice: &mut [T], less: impl Fn(&T, &T) -> bool) {
    let len = slice.len();
    // The first len/2 steps build the heap; each later one moves its top behind it.
    for step in (0..len + len / 2).rev() {
        let mut parent = step.saturating_sub(len);
        if step < len {
            swap(slice, 0, step);
        }
        let Some(heap) = slice.get_mut(..step.min(len)) else { return };
        loop {
            let mut larger = parent;
            for child in 2 * parent + 1..2 * parent + 3 {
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
}

/// Moves the element of this rank to its place, with none greater before it and none smaller after
/// it. It takes expected linear time, also where many keys are equal.
pub(crate) fn select<T: Copy, K>(
    mut slice: &mut [T],
    mut rank: usize,
    key: impl Fn(&T) -> K,
    order: impl Fn(&K, &K) -> Ordering,
    random: &mut Random,
) {
    while rank < slice.len() && slice.len() > 1 {
        let Some(pivot) = slice.get(random.below(slice.len())).map(&key) else { return };
        // The equals gather in `..equal`, and the smaller ones, without a branch, behind them.
        let (mut equal, mut smaller) = (0, 0);
        for index in 0..slice.len() {
            let side = order(&key(&slice[index]), &pivot);
            swap(slice, smaller, index);
            if side.is_eq() {
                swap(slice, equal, smaller);
                equal += 1;
            }
            smaller += usize::from(side.is_le());
        }
        let before = smaller - equal;
        (0..equal.min(before)).for_each(|index| swap(slice, index, smaller - 1 - index));
        (slice, rank) = match rank.checked_sub(smaller) {
            Some(beyond) => (&mut slice[smaller..], beyond),
            None if rank < before => (&mut slice[..before], rank),
            None => return,
        };
    }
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
            heapsort(&mut ours, |a, b| a < b);
            theirs.sort_unstable();
            assert_eq!(ours, theirs);
        }
    }
}
