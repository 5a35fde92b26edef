//! Insertion sort with what the bracket decides, for small boxes and for pivots.
//!
//! It also reads off the pivots' order once all their pairs are settled. Counting wins would give
//! two pivots one rank where rounded comparisons are not transitive.

use core::cmp::Ordering;

use super::{Bracket, Comparison, Problem};

/// What to do with a comparison that the bracket does not decide.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum AtRoot {
    Stop,
    Tie,
}

/// Returns the number of comparisons, and whether all were decided.
#[inline(never)]
pub(super) fn insertion_sort<P: Problem + ?Sized>(
    problem: &P,
    bracket: &Bracket<P::Root>,
    items: &mut [P::Item],
    at_root: AtRoot,
) -> (usize, bool) {
    let (mut compared, mut decided) = (0, true);
    for len in 2..items.len() + 1 {
        let Some([sorted @ .., last]) = items.get_mut(..len) else { break };
        let (item, mut hole) = (*last, last);
        for earlier in sorted.iter_mut().rev() {
            compared += 1;
            match problem.compare(&item, earlier, bracket) {
                Comparison::Order(Ordering::Less) => *hole = *earlier,
                Comparison::Order(_) => break,
                Comparison::Root(_) => {
                    decided = false;
                    break;
                }
            }
            hole = earlier;
        }
        *hole = item;
        if at_root == AtRoot::Stop && !decided {
            break;
        }
    }
    (compared, decided)
}
