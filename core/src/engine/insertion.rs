//! Insertion sort with what the bracket decides, for small boxes and for pivots.
//!
//! It also reads off the pivots' order once all their pairs are settled. Counting wins would give
//! two pivots one rank where rounded comparisons are not transitive.

use core::{cmp::Ordering, mem::take};

use super::{Bracket, Comparison, Problem};
use crate::heartbeat::{Pulse, Stopped, cost};

/// Returns false at the first comparison that the bracket does not decide, unless such are `ties`.
/// `cursors` are the item that it was stopped at, and how far that had moved.
#[inline(never)]
pub(super) fn insertion_sort<P: Problem + ?Sized, H: Pulse>(
    (problem, bracket): (&P, &Bracket<P::Root>),
    items: &mut [P::Item],
    ties: bool,
    comparisons: &mut u64,
    cursors: &mut [usize; 2],
    heart: H,
) -> Result<bool, Stopped> {
    let [first, mut moved] = if H::BEATS { take(cursors) } else { [0; 2] };
    let (mut compared, mut outcome) = (0usize, Ok(true));
    for index in first.max(1)..items.len() {
        let Some([sorted @ .., last]) = items.get_mut(..index + 1 - moved) else { break };
        let (item, mut hole) = (*last, last);
        for earlier in sorted.iter_mut().rev() {
            if let Err(stopped) = heart.beat(cost::COMPARISON) {
                (*cursors, outcome) = ([index, moved], Err(stopped));
                break;
            }
            compared += 1;
            match problem.compare(&item, earlier, bracket) {
                Comparison::Order(Ordering::Less) => *hole = *earlier,
                Comparison::Order(_) => break,
                Comparison::Root(_) => {
                    outcome = Ok(ties);
                    break;
                }
            }
            (hole, moved) = (earlier, moved + 1);
        }
        (*hole, moved) = (item, 0);
        if outcome != Ok(true) {
            break;
        }
    }
    *comparisons += compared as u64;
    outcome
}
