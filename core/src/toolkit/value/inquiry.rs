//! What a [`ValueSearch`](super::ValueSearch) needs of the search under it.

use super::{Noise, Numeric, Rounded};
use crate::base::heartbeat::{Heart, Pulse, cost};
use crate::{Answer, Bracket, Comparison, Problem, Schedule, Search, SearchError};

/// A search whose roots stand for numbers: a [`Search`] or an [`Envelope`](crate::Envelope). The trait is sealed.
pub trait Inquiry: sealed::Batches<Self::Root> {
    /// The roots that it asks about.
    type Root: Numeric;
}

pub(crate) mod sealed {
    use super::{Heart, Noise};
    use crate::{Answer, Bracket, SearchError};

    pub trait Batches<R> {
        type Heart: Heart;

        fn heart(&self) -> Self::Heart;

        fn ends(&self) -> &Bracket<R>;

        /// That of the ends, once the search has ended.
        fn noise(&self) -> Noise;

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

impl<P: Problem<Root: Numeric> + ?Sized, S: Schedule> sealed::Batches<P::Root>
    for Search<'_, P, S>
{
    type Heart = S::Heart;

    fn heart(&self) -> S::Heart {
        self.heart()
    }

    fn ends(&self) -> &Bracket<P::Root> {
        self.bracket()
    }

    /// Many pairs may meet at an end, and the oracle may round as any of them does. They are neighbours in the order.
    fn noise(&self) -> Noise {
        self.heart().pause(cost::COMPARISON);
        let mut noise = Noise::of(self.bracket());
        if !P::Root::HAS_ROUNDED_KEYS {
            return noise;
        }

        self.heart().pause(cost::COMPARISON);
        let ends = self.bracket().map(Rounded::to_value);
        let items = self.unordered();
        for (a, b) in items.iter().zip(items.iter().skip(1)) {
            self.heart().tick(cost::COMPARISON);
            if let Comparison::Root(root) =
                self.problem().compare_paying(a, b, &Bracket::UNBOUNDED, self.heart())
            {
                self.heart().pause(cost::COMPARISON);
                let (value, own_noise) = (root.to_value(), root.noise());
                self.heart().pause(cost::COMPARISON);
                noise.absorb(&ends, value, own_noise);
            }
        }
        noise
    }

    fn open_batch(&mut self, size: usize) -> Result<bool, SearchError> {
        self.go_on()?;
        self.spread(size)?;
        Ok(self.open_query().is_some())
    }

    fn queries(&mut self) -> impl Iterator<Item = P::Root> {
        self.batch()
    }

    fn close_batch(&mut self, oracle: impl FnMut(&P::Root) -> Answer) -> Result<(), SearchError> {
        self.answer_batch(oracle)
    }
}
