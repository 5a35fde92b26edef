//! Counting the listed slopes that a sort of readings passes, and drawing some of them.

use core::{cell::Cell, ops::Range};

use super::item::Item;
use super::merge::{self, Order};
use crate::Coordinate;
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, cost};

/// The sort tells of each pair from both sides, so each of its detected items adds one to `met`.
struct Tally<'a, T, O, F, H> {
    order: &'a O,
    met: Cell<u64>,
    /// How many are met before the next that is drawn.
    next: Cell<u64>,
    draw: F,
    heart: H,
    number: core::marker::PhantomData<T>,
}

/// Sorts, and returns how many listed slopes that passes. `draw` gets the pair of the one with the index `first`, and
/// returns how many further on its next is.
#[inline(always)]
pub(super) fn sort<T: Coordinate, P: Item<T>>(
    items: &mut [P],
    scratch: &mut [P],
    order: &impl Order<P>,
    (first, draw): (u64, impl Fn(&P, &P) -> u64),
    heart: impl Pulse,
) -> Result<u64, Fault> {
    let (met, next) = (Cell::new(0), Cell::new(first));
    let tally = Tally { order, met, next, draw, heart, number: core::marker::PhantomData };
    merge::sort(items, scratch, &tally, heart)?;
    Ok(tally.met.get())
}

impl<T, P: Item<T>, O: Order<P>, F: Fn(&P, &P) -> u64, H: Pulse> Order<P>
    for Tally<'_, T, O, F, H>
{
    const COST: u32 = O::COST;

    #[inline(always)]
    fn is_less(&self, a: &P, b: &P) -> bool {
        self.order.is_less(a, b)
    }

    #[inline(always)]
    fn crossed(&self, one: &P, others: &[P], range: Range<usize>) {
        self.heart.tick(2 * cost::STEP);
        let before = self.met.get();
        self.met.set(before + u64::from(one.is_detected()) * range.len() as u64);

        // Each turn moves `next` on.
        while self.next.get() < self.met.get()
            && let Some(other) = others.get(range.start + (self.next.get() - before) as usize)
        {
            self.next.set(self.next.get().saturating_add((self.draw)(one, other).max(1)));
        }
    }
}
