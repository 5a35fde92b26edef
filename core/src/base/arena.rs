//! The memory that a caller lends.

use bytemuck::{Pod, Zeroable};

use crate::SearchError;

/// The unit of working memory: 16 opaque bytes on every target.
///
/// What a slot holds before a search does not matter, and means nothing after it.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(transparent)]
pub struct Slot([u64; 2]);

impl Slot {
    /// A slot to fill arrays with.
    pub const EMPTY: Self = Self([0; 2]);
}

/// Working memory: a slice or array of [`Slot`]s, a [`StaticArena`], or with the `alloc` feature
/// a `Vec<Slot>`, which grows to fit. The trait is sealed.
///
/// ```
/// use boxsort::{Scheduler, Slot};
///
/// let arena = [Slot::EMPTY; Scheduler::Boxsort.arena_len(100)];
/// assert_eq!(size_of_val(&arena), 16 * 100);
/// ```
pub trait Arena: sealed::Lend {
    /// All its slots, for a solver of your own. A `Vec` first grows to `wanted` if it can, and any other arena may have fewer.
    /// A [`Slot`] is `bytemuck::Pod`, so the slots can be cast to other plain data.
    fn lend(&mut self, wanted: usize) -> &mut [Slot] {
        self.slots(wanted)
    }
}

pub(crate) mod sealed {
    pub trait Lend {
        /// All the slots, after growing to `wanted` if that is possible.
        fn slots(&mut self, wanted: usize) -> &mut [super::Slot];

        /// Whether it gets more slots when they are wanted.
        #[inline(always)]
        fn grows(&self) -> bool {
            false
        }
    }
}

/// All the slots of an arena, which first grows to `wanted` if it can. Fewer than `needed` are an error.
pub(crate) fn borrow(
    arena: &mut (impl Arena + ?Sized),
    needed: usize,
    wanted: usize,
) -> Result<&mut [Slot], SearchError> {
    let slots = arena.slots(wanted);
    match slots.len() {
        given if given < needed => Err(SearchError::ArenaTooSmall { needed, given }),
        _ => Ok(slots),
    }
}

impl Arena for [Slot] {}
impl sealed::Lend for [Slot] {
    fn slots(&mut self, _: usize) -> &mut [Slot] {
        self
    }
}

impl<const N: usize> Arena for [Slot; N] {}
impl<const N: usize> sealed::Lend for [Slot; N] {
    fn slots(&mut self, _: usize) -> &mut [Slot] {
        self
    }
}

#[cfg(feature = "alloc")]
impl Arena for alloc::vec::Vec<Slot> {}
#[cfg(feature = "alloc")]
impl sealed::Lend for alloc::vec::Vec<Slot> {
    fn grows(&self) -> bool {
        true
    }

    fn slots(&mut self, wanted: usize) -> &mut [Slot] {
        // A failed allocation leaves the vector short, which the search reports.
        let missing = wanted.saturating_sub(self.len());
        if missing > 0 && self.try_reserve_exact(missing).is_ok() {
            self.resize(wanted, Slot::EMPTY);
        }
        self
    }
}

/// An arena of `N` slots for a `static`. It starts as zeros, so it takes no flash, and its first use takes no longer than any other.
///
/// ```
/// use boxsort::{StaticArena, lines};
/// use std::sync::Mutex;
///
/// static ARENA: Mutex<StaticArena<{ lines::arena_len(255) }>> = Mutex::new(StaticArena::new());
///
/// let mut input = [lines::Line::new(2, -3)];
/// let found = lines::solve(&mut input, 0, &mut *ARENA.lock().unwrap(), &Default::default())?;
/// assert_eq!(found.value().to_string(), "3/2");
/// # Ok::<(), lines::Error>(())
/// ```
#[derive(Debug)]
pub struct StaticArena<const N: usize>([Slot; N]);

impl<const N: usize> StaticArena<N> {
    /// An arena of `N` slots.
    #[must_use]
    pub const fn new() -> Self {
        Self([Slot::EMPTY; N])
    }
}

impl<const N: usize> Default for StaticArena<N> {
    fn default() -> StaticArena<N> {
        Self::new()
    }
}

impl<const N: usize> Arena for StaticArena<N> {}
impl<const N: usize> sealed::Lend for StaticArena<N> {
    fn slots(&mut self, _: usize) -> &mut [Slot] {
        &mut self.0
    }
}
