//! Failing where a panic would be usual.
//!
//! Code that needs no allocator must not panic, so it checks every index. A check can fail only if a
//! caller's comparison breaks its contract, and is reported as [`SearchError::Inconsistent`].

use core::slice::SliceIndex;

use crate::SearchError;
use crate::base::heartbeat::Stopped;

/// The [`SearchError`]s that can arise in the middle of work. It is a whole word, so that a result
/// with one is copied without `memcpy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum Fault {
    InvalidRoot,
    TooManyRoots,
    Inconsistent,
    Stopped,
}

impl From<Stopped> for Fault {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

impl From<Fault> for SearchError {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::InvalidRoot => Self::InvalidRoot,
            Fault::TooManyRoots => Self::TooManyRoots,
            Fault::Inconsistent => Self::Inconsistent,
            Fault::Stopped => Self::Stopped,
        }
    }
}

/// Indexing that fails with a [`Fault`] where `[]` would panic.
pub(crate) trait Checked<T> {
    fn at<I: SliceIndex<[T]>>(&self, index: I) -> Result<&I::Output, Fault>;
    fn at_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> Result<&mut I::Output, Fault>;
}

impl<T> Checked<T> for [T] {
    #[inline(always)]
    fn at<I: SliceIndex<[T]>>(&self, index: I) -> Result<&I::Output, Fault> {
        self.get(index).ok_or(Fault::Inconsistent)
    }

    #[inline(always)]
    fn at_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> Result<&mut I::Output, Fault> {
        self.get_mut(index).ok_or(Fault::Inconsistent)
    }
}
