//! The tags: half a slot for each position, in which a sort keeps all that it must know while it waits.
//!
//! Each tag has the [`Place`] and the weight of its item. It also has room for one number, and a
//! run of items spreads its own figures over those of its tags. Only this file knows how:
//!
//! | tag | its number |
//! |---|---|
//! | the first of any run | where the run ends |
//! | the second of an open box | how many of its comparisons wait |
//! | the third of an open box | how many pivots it has |
//! | any but the first of a marked group | where the group starts |

use core::{cmp::Ordering, ops::Range};

use bytemuck::{Pod, Zeroable};

use super::weight::{Weight, ceil_log2};
use crate::base::fault::{Checked, Fault};

/// Where an item stands in its sort.
///
/// In an open box, the places are the gaps and the pivots, counted from the bottom. An item on its
/// way has the place of the pivot that it meets next, and ends in a gap or at its equal:
///
/// ```text
///             3             pivot j has place 2j + 1
///         1       5
///       0   2   4   6       the gap before it has place 2j
/// ```
///
/// In a network, it is the layer that the item has entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(super) struct Place(pub u16);

impl Place {
    /// Of the first item of a run whose sort has not started.
    pub const FRESH: Self = Self(u16::MAX);
    /// Of the first item of a run that is in its final order.
    pub const SORTED: Self = Self(u16::MAX - 1);

    #[inline(always)]
    pub fn of_pivot(pivot: usize) -> Self {
        Self(2 * pivot as u16 + 1)
    }

    #[inline(always)]
    pub fn before_pivot(pivot: usize) -> Self {
        Self(2 * pivot as u16)
    }

    /// The top of the smallest full tree that holds so many pivots.
    #[inline(always)]
    pub fn top(pivots: usize) -> Self {
        Self((1 << ceil_log2(pivots + 1)) - 1)
    }

    /// The pivot at this place.
    #[inline(always)]
    pub fn pivot(self) -> usize {
        usize::from(self.0 / 2)
    }

    #[inline(always)]
    pub fn is_gap(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// The place that an item goes to from this pivot, if it stands in this order to it.
    #[inline(always)]
    pub fn past(self, order: Ordering) -> Self {
        // A pivot h levels above the gaps has h trailing ones, and its children are 2ʰ⁻¹ away.
        let step = (self.0.wrapping_add(1) & !self.0) / 2;
        self.moved(step, order)
    }

    /// The place `step` below this one, this one, or the one `step` above.
    #[inline(always)]
    pub fn moved(self, step: u16, order: Ordering) -> Self {
        Self(self.0.wrapping_add(step.wrapping_mul(order as u16)))
    }
}

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(8))]
pub(super) struct Tag {
    number: u32,
    pub place: Place,
    /// The weight of the comparisons that have this item first, before any of their roots is passed.
    pub weight: Weight,
}

impl Tag {
    /// The first tag of a run that is not open. A single item is always sorted.
    #[inline(always)]
    pub fn header(run: Range<usize>, weight: Weight, is_sorted: bool) -> Self {
        let is_sorted = is_sorted || run.start + 1 == run.end;
        let place = if is_sorted { Place::SORTED } else { Place::FRESH };
        Self { number: run.end as u32, place, weight }
    }

    /// Any other tag of a marked group.
    pub fn member(group_start: usize) -> Self {
        Self { number: group_start as u32, place: Place::FRESH, weight: Weight::ONE }
    }
}

/// The figures that runs keep in their tags. A run is named by its `start`.
pub(super) trait Runs {
    fn end(&self, start: usize) -> Result<usize, Fault>;

    /// How many comparisons an open box waits for.
    fn waiting(&mut self, start: usize) -> Result<&mut u32, Fault>;

    fn pivots(&self, run: &Range<usize>) -> Result<usize, Fault>;
    fn set_pivots(&mut self, run: &Range<usize>, pivots: usize) -> Result<(), Fault>;

    /// The group of any position, once the groups are marked.
    fn group(&self, position: usize) -> Result<Range<usize>, Fault>;
}

impl Runs for [Tag] {
    #[inline(always)]
    fn end(&self, start: usize) -> Result<usize, Fault> {
        Ok(self.at(start)?.number as usize)
    }

    #[inline(always)]
    fn waiting(&mut self, start: usize) -> Result<&mut u32, Fault> {
        Ok(&mut self.at_mut(start + 1)?.number)
    }

    // A box of two has no third tag, and needs none: both of its items are pivots.
    #[inline(always)]
    fn pivots(&self, run: &Range<usize>) -> Result<usize, Fault> {
        let third = run.start + 2;
        Ok(if third < run.end { self.at(third)?.number as usize } else { 2 })
    }

    #[inline(always)]
    fn set_pivots(&mut self, run: &Range<usize>, pivots: usize) -> Result<(), Fault> {
        let third = run.start + 2;
        if third < run.end {
            self.at_mut(third)?.number = pivots as u32;
        }
        Ok(())
    }

    #[inline]
    fn group(&self, position: usize) -> Result<Range<usize>, Fault> {
        // The first tag points forwards, to the end. The others point back to it.
        let start = position.min(self.at(position)?.number as usize);
        Ok(start..self.end(start)?)
    }
}
