//! A merge sort of the items' numbers at each end of the bracket, which meets each inversion once.
//!
//! Only the stretch in which two runs overlap moves, so an order that is nearly right is cheap.

use core::{cmp::Ordering, hint::select_unpredictable};

use super::error::{Checked, Fault};
use super::job::{Draw, DrawStep};
use super::pool::{Cell, Node};
use super::{Bracket, Comparison, Problem, Schedule, sorter::Sorter};
use crate::heartbeat::{Pulse, cost};

/// The order at one end.
struct Order<'a, P: Problem + ?Sized> {
    problem: &'a P,
    items: &'a [P::Item],
    /// The cells, if there are several groups.
    groups: Option<&'a [Cell]>,
    end: &'a Bracket<P::Root>,
    /// A tie at the lower end is broken by the upper, so that a root at either makes no inversion.
    tie: Option<&'a Bracket<P::Root>>,
    comparisons: u64,
}

impl<P: Problem + ?Sized> Order<'_, P> {
    /// Whether an item of the right run passes one of the left run.
    #[inline(always)]
    fn passes(&mut self, right: u32, left: u32) -> Result<bool, Fault> {
        let group = |cells: &[Cell], item: u32| {
            cells.get(item as usize).map(|cell| if cell.is_header() { item } else { cell.note })
        };
        if self.groups.is_some_and(|cells| group(cells, right) != group(cells, left)) {
            return Ok(false);
        }
        let (a, b) = (self.items.at(right as usize)?, self.items.at(left as usize)?);
        self.comparisons += 1;
        Ok(match self.problem.compare(a, b, self.end) {
            Comparison::Order(order) if order.is_ne() => order.is_lt(),
            _ => self.tie.is_some_and(|high| {
                self.comparisons += 1;
                matches!(self.problem.compare(a, b, high), Comparison::Order(Ordering::Less))
            }),
        })
    }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Sorts at the lower end and then at the upper, where it takes a sample of the inversions.
    pub fn sort_twice(
        &mut self,
        draw: &mut Draw,
        ends: &[Bracket<P::Root>; 2],
        size: usize,
    ) -> Result<(), Fault> {
        let len = self.batch.len();
        while draw.width < len {
            let (end, tie) =
                if draw.is_high { (&ends[1], None) } else { (&ends[0], Some(&ends[1])) };
            let groups = (!self.is_one_group()).then_some(&*self.cells);
            let mut order = Order {
                problem: self.problem,
                items: self.items.at(self.batch.clone())?,
                groups,
                end,
                tie,
                comparisons: 0,
            };
            let sorted = sort(draw, self.pool.numbers(len)?, &mut order, self.schedule.heart());
            self.comparisons += order.comparisons;
            match sorted? {
                Some(node) => self.take(node, draw, size)?,
                None if !draw.is_high => (draw.width, draw.is_high) = (1, true),
                None => {}
            }
        }
        Ok(())
    }
}

/// Sorts on to the end, or to the next inversion that is to be taken.
#[inline(never)]
fn sort<P: Problem + ?Sized>(
    draw: &mut Draw,
    (numbers, spare): (&mut [u32], &mut [u32]),
    order: &mut Order<'_, P>,
    heart: impl Pulse,
) -> Result<Option<Node>, Fault> {
    let len = numbers.len();
    while draw.width < len {
        let (middle, end) = (draw.first + draw.width, len.min(draw.first + 2 * draw.width));
        // The left run's end goes to the spare list, as far back as the right run's first item passes.
        // `left` gallops there from the middle, and `right` is the furthest that it may go.
        if draw.step == DrawStep::Merge && draw.right == 0 {
            (draw.left, draw.right, draw.step) = (middle, draw.first, DrawStep::Find);
        }
        while draw.step == DrawStep::Find && draw.right < draw.left {
            heart.beat(cost::COMPARISON)?;
            let probe = draw.left - (middle - draw.left).min((draw.left - draw.right) / 2).max(1);
            let passes = order.passes(*numbers.at(middle)?, *numbers.at(probe)?)?;
            (draw.left, draw.right) =
                if passes { (probe, draw.right) } else { (draw.left, probe + 1) };
        }
        if draw.step != DrawStep::Merge {
            draw.step = DrawStep::Copy;
            heart.resume(&mut draw.right, draw.left..middle, cost::STEP, |at| {
                numbers.at(at).and_then(|&number| spare.at_mut(at).map(|place| *place = number))
            })?;
            (draw.right, draw.step) = (middle, DrawStep::Merge);
        }
        while draw.left < middle {
            let Draw { mut left, mut right, mut count, next, is_high, .. } = *draw;
            let mut taken = None;
            for _ in 0..heart.grant(cost::COMPARISON, middle - left)? {
                let (a, b) = (*spare.at(left)?, *numbers.at(right.min(end - 1))?);
                let crosses = right < end && order.passes(b, a)?;
                let passed = select_unpredictable(crosses & is_high, middle - left, 0) as u64;
                if next < count + passed {
                    taken = Some(Node::new(
                        b as usize,
                        *spare.at(left + (next - count) as usize)? as usize,
                    ));
                    break;
                }
                *numbers.at_mut(left + right - middle)? = select_unpredictable(crosses, b, a);
                (left, right, count) =
                    (left + usize::from(!crosses), right + usize::from(crosses), count + passed);
            }
            (draw.left, draw.right, draw.count) = (left, right, count);
            if taken.is_some() {
                return Ok(taken);
            }
        }
        (draw.first, draw.width) =
            if end + draw.width < len { (end, draw.width) } else { (0, 2 * draw.width) };
        draw.right = 0;
    }
    Ok(None)
}
