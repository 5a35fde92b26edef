//! The sorting algorithms that can drive a search, and the rules in which they differ.

use core::fmt;

use super::weight::ceil_log2;

/// A longer box takes half as many pivots. Its pairs are the comparisons that wait longest, and a
/// quarter of them saves a fifth of the time for less than one oracle call.
const LARGE_BOX: usize = 1 << 15;

/// A way to schedule the comparisons, picked at run time.
///
/// ```
/// use boxsort::Scheduler;
///
/// assert_eq!(Scheduler::default().name(), "boxsort");
/// assert!(Scheduler::BoxsortPaper.arena_len(1000) > Scheduler::Boxsort.arena_len(1000));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Scheduler {
    /// Boxsort with Goodrich and Pszona's weights. It settles whatever the bracket decides at
    /// once, so every turn is an oracle call: O(log n) of them, with high probability.
    #[default]
    Boxsort,
    /// Their paper to the letter: a turn settles one side of the weighted median and no more.
    BoxsortPaper,
    /// Van Oostrum and Veltkamp's quicksort, level by level: O(log² n) oracle calls.
    Quicksort,
    /// That quicksort with the paper's turns.
    QuicksortPaper,
    /// Megiddo's original, on Batcher's sorting network, layer by layer: O(log³ n) oracle calls.
    Megiddo,
    /// The same network with Cole's weights: O(log² n) oracle calls.
    Cole,
}

impl Scheduler {
    /// Every scheduler. Later releases may add more.
    pub const ALL: &[Self] = &[
        Self::Boxsort,
        Self::BoxsortPaper,
        Self::Quicksort,
        Self::QuicksortPaper,
        Self::Megiddo,
        Self::Cole,
    ];

    /// The name that the command line uses.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Boxsort => "boxsort",
            Self::BoxsortPaper => "boxsort-paper",
            Self::Quicksort => "quicksort",
            Self::QuicksortPaper => "quicksort-paper",
            Self::Megiddo => "megiddo",
            Self::Cole => "cole",
        }
    }

    /// The [`Slot`](crate::Slot)s needed to sort this many items.
    ///
    /// That is one an item, except under `BoxsortPaper`: it sorts boxes of up to log₂ n items by
    /// all pairs, and needs about (4 + log₂ n)/4 an item.
    pub const fn arena_len(self, items: usize) -> usize {
        match self {
            // Half a slot for each item's cell, and half a slot for each node.
            Self::BoxsortPaper => items.saturating_mul(4 + ceil_log2(items) as usize).div_ceil(4),
            _ => items,
        }
    }

    /// Whether a comparison that the bracket decides is settled without waiting for its turn.
    #[inline(always)]
    pub(super) const fn is_eager(self) -> bool {
        !matches!(self, Self::BoxsortPaper | Self::QuicksortPaper)
    }

    /// Whether new comparisons wait until all the old ones are settled.
    #[inline(always)]
    pub(super) const fn is_levelled(self) -> bool {
        matches!(self, Self::Quicksort | Self::QuicksortPaper | Self::Megiddo)
    }

    #[inline(always)]
    pub(super) const fn is_network(self) -> bool {
        matches!(self, Self::Megiddo | Self::Cole)
    }

    /// How many pivots a box of `len` items takes, in a sort of `total` items. With `len` pivots
    /// it is sorted by all pairs.
    ///
    /// Except under `BoxsortPaper`, a box then never has more than `len` nodes, nor more than
    /// `len` buckets. That is why one slot an item is enough.
    pub(super) const fn pivots(self, len: usize, total: usize) -> usize {
        match self {
            _ if len <= 2 => len,
            Self::Boxsort if len == 3 => len,
            // A full tree of about √len pivots, so that routing needs no bounds of its own.
            Self::Boxsort => (1 << (ceil_log2(len) / 2 - (len > LARGE_BOX) as u32)) - 1,
            Self::BoxsortPaper if len < ceil_log2(total) as usize => len,
            Self::BoxsortPaper => len.isqrt(),
            _ => 1,
        }
    }
}

impl fmt::Display for Scheduler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// [`Scheduler::Boxsort`], picked at compile time: a program that uses it links no other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Boxsort;

/// A choice of scheduler: [`Boxsort`] or a [`Scheduler`]. The trait is sealed.
pub trait Schedule: Copy + fmt::Debug + Into<Scheduler> + sealed::Sealed {}

impl Schedule for Boxsort {}
impl Schedule for Scheduler {}

impl From<Boxsort> for Scheduler {
    #[inline(always)]
    fn from(_: Boxsort) -> Self {
        Self::Boxsort
    }
}

mod sealed {
    use super::{Boxsort, Scheduler};

    /// Storage for what only the paper's schedulers need, so that the default pays nothing for it.
    pub trait Sealed {
        type Kept<T>;

        fn keep<T>(&self, value: T) -> Self::Kept<T>;
        fn kept<T>(kept: &Self::Kept<T>) -> Option<&T>;
    }

    impl Sealed for Boxsort {
        type Kept<T> = ();

        fn keep<T>(&self, _: T) {}

        fn kept<T>((): &()) -> Option<&T> {
            None
        }
    }

    impl Sealed for Scheduler {
        type Kept<T> = Option<T>;

        fn keep<T>(&self, value: T) -> Option<T> {
            (!self.is_eager()).then_some(value)
        }

        fn kept<T>(kept: &Option<T>) -> Option<&T> {
            kept.as_ref()
        }
    }
}
