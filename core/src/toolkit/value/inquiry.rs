//! What a [`ValueSearch`](super::ValueSearch) needs of the search under it.

use super::Numeric;
use crate::{Answer, Bracket, Problem, Schedule, Search, SearchError};

/// A search whose roots stand for numbers: a [`Search`] or an [`Envelope`](crate::Envelope). The trait is sealed.
pub trait Inquiry: sealed::Batches<Self::Root> {
    /// The roots that it asks about.
    type Root: Numeric;
}

pub(crate) mod sealed {
    use crate::{Answer, Bracket, SearchError};

    pub trait Batches<R> {
        fn ends(&self) -> &Bracket<R>;

        /// Works on until a batch of up to `size` queries is open, or to the end. Says whether one is.
        fn open_batch(&mut self, size: usize) -> Result<bool, SearchError>;

        /// The queries of the open batch, in rising order.
        fn queries(&mut self) -> impl Iterator<Item = R>;

        /// Closes the open batch, with the answer that `oracle` gives to each of its queries.
        fn close_batch(&mut self, oracle: impl FnMut(&R) -> Answer) -> Result<(), SearchError>;
    }
}

impl<P: Problem<Root: Numeric> + ?Sized, S: Schedule> Inquiry for Search<'_, P, S> {
    type Root = P::Root;
}

impl<P: Problem + ?Sized, S: Schedule> sealed::Batches<P::Root> for Search<'_, P, S> {
    fn ends(&self) -> &Bracket<P::Root> {
        self.bracket()
    }

    fn open_batch(&mut self, size: usize) -> Result<bool, SearchError> {
        Ok(self.ask_batch(size)?.next().is_some())
    }

    fn queries(&mut self) -> impl Iterator<Item = P::Root> {
        self.batch()
    }

    fn close_batch(&mut self, oracle: impl FnMut(&P::Root) -> Answer) -> Result<(), SearchError> {
        self.answer_batch(oracle)
    }
}
