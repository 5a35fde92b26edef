//! Insertion sort with what the bracket decides, for small boxes and for pivots.
//!
//! It also reads off the pivots' order once all their pairs are settled. Counting wins would give
//! two pivots one rank where rounded comparisons are not transitive.

use core::{cmp::Ordering, ops::Range};

use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::engine::{Bracket, Comparison, Problem, Schedule, sorter::Sorter};

/// Where an insertion sort was stopped.
pub(in crate::engine) struct Insertion {
    /// The item that is being inserted came from this index. The items before that were sorted.
    from: usize,
    /// The index that it has got down to.
    reached: usize,
}

impl Insertion {
    pub(super) const START: Self = Self { from: 1, reached: 1 };
}

/// What the sort does with a comparison that has a root.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Undecided {
    GivesUp,
    /// For pairs that are all settled. Only a comparison that breaks its contract has a root then.
    IsTie,
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Sorts the items at these positions. Returns false if it gives up, and leaves them in any order.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn insert(
        &mut self,
        positions: Range<usize>,
        insertion: &mut Insertion,
        undecided: Undecided,
    ) -> Result<bool, Fault> {
        let heart = self.heart();
        // The paper's schedulers get here only with settled pairs, which the frozen bracket does not decide.
        let is_eager = self.scheduler().is_eager();
        let bracket = if is_eager { self.comparer.first_bracket() } else { &self.comparer.bracket };
        let items = self.load.run(positions)?;

        let (is_sorted, compared) =
            sort(self.comparer.problem, bracket, items, insertion, undecided, heart);
        self.comparer.comparisons += compared as u64;
        Ok(is_sorted?)
    }
}

/// Also returns the number of comparisons. As a function of its own it tells the compiler that the
/// bracket does not change.
#[cfg_attr(not(target_os = "none"), inline(never))]
fn sort<P: Problem + ?Sized>(
    problem: &P,
    bracket: &Bracket<P::Root>,
    items: &mut [P::Item],
    insertion: &mut Insertion,
    undecided: Undecided,
    heart: impl Pulse,
) -> (Result<bool, Stopped>, usize) {
    let Insertion { mut from, mut reached } = *insertion;
    let mut compared = 0;
    while let Some([earlier_items @ .., last]) = items.get_mut(..reached + 1) {
        // The item is held aside and a hole moves down in its stead. Every way out fills the hole.
        let item = *last;
        let mut hole = last;
        for earlier in earlier_items.iter_mut().rev() {
            if let Err(stopped) = heart.beat(cost::COMPARISON) {
                *hole = item;
                *insertion = Insertion { from, reached };
                return (Err(stopped), compared);
            }
            compared += 1;
            match problem.compare_paying(&item, earlier, bracket, heart) {
                Comparison::Order(Ordering::Less) => *hole = *earlier,
                Comparison::Root(_) if undecided == Undecided::GivesUp => {
                    *hole = item;
                    return (Ok(false), compared);
                }
                _ => break,
            }
            hole = earlier;
            reached -= 1;
        }
        *hole = item;

        from += 1;
        reached = from;
    }
    (Ok(true), compared)
}
