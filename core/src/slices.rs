//! Slice operations that cannot panic and need almost no stack, unlike those of `core`.

/// Swaps two elements, if both exist.
#[inline]
pub(crate) fn swap<T: Copy>(slice: &mut [T], a: usize, b: usize) {
    if a < slice.len() && b < slice.len() {
        slice.swap(a, b);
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
