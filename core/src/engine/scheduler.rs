//! The sorting algorithms that can drive a search, and the rules in which they differ.

use core::fmt;

use super::weight::ceil_log2;
use crate::base::heartbeat::AnyHeartbeat;
use crate::base::word::square_root;

/// A longer box takes half as many pivots. Its pairs are the comparisons that wait longest, and a
/// quarter of them saves a fifth of the time for less than one oracle call.
pub(super) const LARGE_BOX: usize = 1 << 15;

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
    /// For a dear oracle: each query is the median of a sample of the roots in the bracket. That takes
    /// about log₂ of their number in calls, the fewest possible, and a few times as long.
    Sampling,
    /// Boxsort with a plain median in place of the weighted one. It shows what Cole's weights do.
    BoxsortUnweighted,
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
        Self::Sampling,
        Self::BoxsortUnweighted,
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
            Self::Sampling => "sampling",
            Self::BoxsortUnweighted => "boxsort-unweighted",
        }
    }

    /// The [`Slot`](crate::Slot)s needed to sort this many items.
    ///
    /// That is one an item, except under `BoxsortPaper`: it sorts boxes of up to log₂ n items by
    /// all pairs, and needs about (4 + log₂ n)/4 an item. `Sampling` needs 9/8 an item, and 64 more.
    pub const fn arena_len(self, items: usize) -> usize {
        match self {
            // Half a slot for each item's tag, and half a slot for each node.
            Self::BoxsortPaper => items.saturating_mul(4 + ceil_log2(items) as usize).div_ceil(4),
            Self::Sampling => items.saturating_add(sample_len(items).div_ceil(2)),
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

    /// Whether a turn's median is weighted. The comparisons of one level all count the same.
    #[inline(always)]
    pub(super) const fn is_weighted(self) -> bool {
        !self.is_levelled() && !matches!(self, Self::BoxsortUnweighted)
    }

    /// Whether the sort is a sorting network, and has no boxes.
    #[inline(always)]
    pub(super) const fn is_network(self) -> bool {
        matches!(self, Self::Megiddo | Self::Cole)
    }

    /// Whether each item needs to know its group.
    #[inline(always)]
    pub(super) const fn knows_groups(self) -> bool {
        self.is_network() || matches!(self, Self::Sampling)
    }

    /// How many pivots a box of `len` items takes, in a sort of `total` items. With `len` pivots
    /// it is sorted by all pairs.
    ///
    /// Except under `BoxsortPaper`, a box then never has more than `len` nodes, nor more than
    /// `len` buckets. That is why one slot an item is enough.
    pub(super) const fn pivots(self, len: usize, total: usize) -> usize {
        match self {
            _ if len <= 2 => len,
            Self::Boxsort | Self::Sampling | Self::BoxsortUnweighted => {
                if len == 3 {
                    return len;
                }
                // A full tree of about √len pivots, so that routing needs no bounds of its own.
                let levels = ceil_log2(len) / 2;
                let levels = if len > LARGE_BOX { levels - 1 } else { levels };
                (1 << levels) - 1
            }
            Self::BoxsortPaper if len < ceil_log2(total) as usize => len,
            Self::BoxsortPaper => square_root(len),
            Self::Quicksort | Self::QuicksortPaper | Self::Megiddo | Self::Cole => 1,
        }
    }
}

/// The size of a sample. A larger one saves no calls, and its medians take longer.
pub(super) const fn sample_len(items: usize) -> usize {
    items / 4 + 128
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

/// A choice of scheduler: [`Boxsort`] or a [`Scheduler`], perhaps with a heartbeat. The trait is sealed.
pub trait Schedule: Copy + fmt::Debug + Into<Scheduler> + sealed::Sealed {}

impl Schedule for Boxsort {}
impl Schedule for Scheduler {}

impl From<Boxsort> for Scheduler {
    #[inline(always)]
    fn from(_: Boxsort) -> Self {
        Self::Boxsort
    }
}

/// A scheduler with a [`Heartbeat`](crate::Heartbeat). The type tells the compiler that there is one,
/// so that a program without pays nothing.
#[derive(Clone, Copy, Debug)]
pub struct Beating<'h, S = Boxsort>(pub(super) S, pub(super) Option<&'h AnyHeartbeat<'h>>);

impl<S: Schedule> Schedule for Beating<'_, S> {}

impl<S: Schedule> From<Beating<'_, S>> for Scheduler {
    #[inline(always)]
    fn from(beating: Beating<'_, S>) -> Self {
        beating.0.into()
    }
}

/// A scheduler that sorts only as far as one rank needs: see [`Search::select`](crate::Search::select).
#[derive(Clone, Copy, Debug)]
pub struct Ranked<S = Boxsort>(pub(super) S, pub(super) usize);

impl<S: Schedule> Schedule for Ranked<S> {}

/// Only boxes can be left unsorted, so boxsort stands in for the networks and for sampling.
impl<S: Schedule> From<Ranked<S>> for Scheduler {
    #[inline(always)]
    fn from(ranked: Ranked<S>) -> Self {
        let chosen: Self = ranked.0.into();
        if chosen.knows_groups() { Self::Boxsort } else { chosen }
    }
}

/// [`Scheduler::Sampling`], picked at compile time, with the heartbeat of another scheduler.
#[derive(Clone, Copy, Debug)]
pub struct Sampled<S>(pub(super) S);

impl<S: Schedule> Schedule for Sampled<S> {}

impl<S> From<Sampled<S>> for Scheduler {
    #[inline(always)]
    fn from(_: Sampled<S>) -> Self {
        Self::Sampling
    }
}

pub(crate) mod sealed {
    use super::{AnyHeartbeat, Beating, Boxsort, Ranked, Sampled, Scheduler};
    use crate::base::heartbeat::Heart;

    /// What the compiler is to know of a scheduler.
    pub trait Sealed {
        /// Room for a value that the default scheduler never has.
        type Kept<T>: Keep<T>;
        type Heart: Heart;
        const BEATS: bool = <Self::Heart as Heart>::BEATS;

        fn heart(&self) -> Self::Heart;

        /// The one rank that has to be put in its place, if not all have to.
        #[inline(always)]
        fn rank(&self) -> Option<usize> {
            None
        }
    }

    /// An `Option`, or nothing where it would always be `None`.
    pub trait Keep<T> {
        fn keep(value: Option<T>) -> Self;
        fn kept(&self) -> Option<&T>;
    }

    impl<T> Keep<T> for Option<T> {
        #[inline(always)]
        fn keep(value: Self) -> Self {
            value
        }

        #[inline(always)]
        fn kept(&self) -> Option<&T> {
            self.as_ref()
        }
    }

    impl<T> Keep<T> for () {
        #[inline(always)]
        fn keep(value: Option<T>) {
            debug_assert!(value.is_none());
        }

        #[inline(always)]
        fn kept(&self) -> Option<&T> {
            None
        }
    }

    impl Sealed for Boxsort {
        type Kept<T> = ();
        type Heart = ();

        #[inline(always)]
        fn heart(&self) {}
    }

    impl Sealed for Scheduler {
        type Kept<T> = Option<T>;
        type Heart = ();

        #[inline(always)]
        fn heart(&self) {}
    }

    impl<'h, S: Sealed> Sealed for Beating<'h, S> {
        type Kept<T> = S::Kept<T>;
        type Heart = Option<&'h AnyHeartbeat<'h>>;

        #[inline(always)]
        fn heart(&self) -> Self::Heart {
            self.1
        }
    }

    impl<S: Sealed> Sealed for Sampled<S> {
        type Kept<T> = Option<T>;
        type Heart = S::Heart;

        #[inline(always)]
        fn heart(&self) -> S::Heart {
            self.0.heart()
        }
    }

    impl<S: Sealed> Sealed for Ranked<S> {
        type Kept<T> = S::Kept<T>;
        type Heart = S::Heart;

        #[inline(always)]
        fn heart(&self) -> S::Heart {
            self.0.heart()
        }

        #[inline(always)]
        fn rank(&self) -> Option<usize> {
            Some(self.1)
        }
    }
}
