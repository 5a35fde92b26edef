//! A heartbeat for the types that were made without one.

use core::ops::Deref;

/// An [`Envelope`](crate::Envelope) or an [`Unknown`](crate::Unknown) that feeds a [`Heartbeat`](crate::Heartbeat) as it works. Their
/// method `with_options` makes one. It dereferences to what it wraps.
#[derive(Debug)]
pub struct Paced<T, S> {
    pub(crate) inner: T,
    pub(crate) schedule: S,
}

impl<T, S> Deref for Paced<T, S> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.inner
    }
}
