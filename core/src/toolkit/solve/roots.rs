//! The [engine](crate::engine), as a source of the keys' roots inside a cell.
//!
//! The engine's own bracket always holds the cell. It is told nothing but what the cell decides, so the oracle's answers
//! may come in any order, or be about other values than it has offered.

use core::{marker::PhantomData, mem::take};

use super::key::{Key, OwnKeys, sealed::Terms};
use super::mark::{Batch, Cell, Kind, Mark};
use super::number::{Number, Wish};
use super::{Error, arena_len};
use crate::base::arena::borrow;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::engine::Sampled;
use crate::toolkit::value::Side;
use crate::{Bracket, MAX_ITEMS, Options, Root, Schedule, Search, SearchError, Slot};

/// How far an oracle's sums of keys may be off, as a share of their terms.
const ROUNDINGS: f64 = 8.0 * f64::EPSILON;

/// Keys whose rounding is worse than this get no allowance for it, so that wild keys cannot pass a small λ\* off as 0.
const MOST_ROUNDING: f64 = 1e-9;

/// A [`Key`], or `()` for a solve that has none. The trait is sealed.
pub trait MaybeKey<V: Number>: sealed::Source<V> {}

pub(super) mod sealed {
    use super::{Batch, Cell, Error, Options, Schedule, Slot, Stopped, Wish};

    pub trait Source<V>: Sized + 'static {
        type Roots<'a, S: Schedule>: Roots<V>;
        const HAS_KEYS: bool;

        /// Checks the keys, and returns their [rounding](Wish::rounding).
        fn survey(keys: &[Self], options: &Options<impl Schedule>) -> Result<f64, Error>;

        fn roots<'a, S: Schedule>(
            keys: &'a mut [Self],
            arena: &'a mut [Slot],
            options: &Options<S>,
        ) -> Result<Self::Roots<'a, S>, Error>;
    }

    pub trait Roots<V> {
        /// Finishes the work that the heartbeat has stopped, if there is any.
        fn resume(&mut self) -> Result<(), Stopped> {
            Ok(())
        }

        /// Offers roots that part those inside the cell evenly. If it offers none, there are none. Where an end of the cell
        /// turns out to be a root, it is marked as one.
        fn offer(
            &mut self,
            _: &mut Cell<V>,
            _: &Wish,
            _: &mut Batch<'_, V>,
        ) -> Result<(), Stopped> {
            Ok(())
        }
    }
}

impl<V: Number> MaybeKey<V> for () {}

impl<V> sealed::Roots<V> for () {}

impl<V> sealed::Source<V> for () {
    type Roots<'a, S: Schedule> = ();
    const HAS_KEYS: bool = false;

    fn survey(_: &[Self], _: &Options<impl Schedule>) -> Result<f64, Error> {
        Ok(0.0)
    }

    fn roots<S: Schedule>(_: &mut [()], _: &mut [Slot], _: &Options<S>) -> Result<(), Error> {
        Ok(())
    }
}

impl<V: Number, T, const N: usize> MaybeKey<V> for [T; N] where Self: Key<V> {}

impl<V: Number, T, const N: usize> sealed::Source<V> for [T; N]
where
    Self: Key<V>,
{
    type Roots<'a, S: Schedule> = Engine<'a, V, Self, S>;
    const HAS_KEYS: bool = true;

    fn survey(keys: &[Self], options: &Options<impl Schedule>) -> Result<f64, Error> {
        let (mut largest, mut steepest) = (0.0f64, 0.0f64);
        for (index, key) in keys.iter().enumerate() {
            options.heart().beat(cost::COMPARISON)?;
            let [a, b] = key.rounded_terms().ok_or(Error::InvalidKey { index })?;
            (largest, steepest) = (largest.max(a), steepest.max(b));
        }
        // With no slope at all this is NaN or infinite.
        let rounding = ROUNDINGS * largest / steepest;
        Ok(if rounding <= MOST_ROUNDING { rounding } else { 0.0 })
    }

    #[inline(always)]
    fn roots<'a, S: Schedule>(
        keys: &'a mut [Self],
        arena: &'a mut [Slot],
        options: &Options<S>,
    ) -> Result<Engine<'a, V, Self, S>, Error> {
        borrow(arena, arena_len(keys.len()), 0)?;
        if keys.len() > MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }
        Ok(Engine::Unstarted { keys, arena, options: options.sampled() })
    }
}

#[expect(missing_debug_implementations, reason = "only a sealed trait names it")]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Engine<'a, V: Number, K: Key<V>, S: Schedule> {
    /// The search is made in its place at the first query. Moving a started one out of `start` would take too much stack.
    Unstarted {
        keys: &'a mut [K],
        arena: &'a mut [Slot],
        options: Options<Sampled<S>>,
    },
    Started(Search<'a, OwnKeys<V, K>, Sampled<S>>),
}

impl<V: Number, K: Key<V>, S: Schedule> Engine<'_, V, K, S> {
    /// Starts the search from a bracket that holds the cell.
    #[inline(never)]
    fn start(&mut self, cell: &Cell<V>) {
        let problem = const { &OwnKeys(PhantomData) };
        let heart = match self {
            Self::Unstarted { options, .. } => options.heart(),
            Self::Started(search) => search.heart(),
        };
        let end = |end: Option<&Mark<V>>| K::root(end?.value);
        let mut bracket = Bracket::new(end(cell.low()), end(cell.high()));
        // The caller's ends may be equal.
        if !bracket.is_valid(problem, heart) {
            bracket = Bracket::UNBOUNDED;
        }

        match self {
            Self::Started(search) => search.restart(bracket),
            // All that could fail has been checked.
            Self::Unstarted { keys, arena, options } => {
                if let Ok(search) = Search::new(problem, take(keys), bracket, take(arena), options)
                {
                    *self = Self::Started(search);
                }
            }
        }
    }

    /// Whether the search's bracket holds the cell. It does not once a noisy solve has gone back on an answer.
    #[inline(never)]
    fn holds(&self, cell: &Cell<V>, wish: &Wish) -> bool {
        let Self::Started(search) = self else { return false };
        [Side::Low, Side::High].into_iter().all(|side| {
            let own =
                side.of(search.bracket()).and_then(|own| mark::<V, K>(own, wish, search.heart()));
            own.is_none_or(|own| {
                side.of(cell).is_some_and(|end| own.order(end, &()) != side.inwards())
            })
        })
    }

    /// Offers the search's median root, or if the cell decides that, tells the search so. Says whether there is more to do.
    #[inline(never)]
    fn take_median(&mut self, cell: &mut Cell<V>, wish: &Wish, batch: &mut Batch<'_, V>) -> bool {
        let Self::Started(search) = self else { return false };
        let Some(median) =
            search.open_query().and_then(|root| mark::<V, K>(root, wish, search.heart()))
        else {
            return false;
        };
        let Some(answer) = cell.locate_paying(&(), &median, search.heart()) else {
            batch.push(median);
            return false;
        };
        cell.recognise(median);
        search.tell(answer).is_ok()
    }

    /// Offers the other roots of a batch whose first is the median.
    #[inline(never)]
    fn take_others(&mut self, cell: &Cell<V>, wish: &Wish, batch: &mut Batch<'_, V>) {
        let (Self::Started(search), Some(median)) = (self, batch.latest()) else { return };
        let heart = search.heart();
        for root in &mut search.batch() {
            if let Some(root) =
                mark::<V, K>(&root, wish, heart).filter(|root| root.value != median.value)
            {
                batch.offer(root, cell);
            }
        }
    }
}

/// Rounded roots can contradict each other so that a search fails. It then has no more queries, and the solve goes on without.
fn unless_stopped(worked: Result<(), SearchError>) -> Result<(), Stopped> {
    if worked == Err(SearchError::Stopped) { Err(Stopped) } else { Ok(()) }
}

/// The value that is asked about for a root. Where only whole numbers may be, it is the first that the root does not exceed.
#[inline(never)]
fn mark<V: Number, K: Key<V>>(root: &K::Root, wish: &Wish, heart: impl Pulse) -> Option<Mark<V>> {
    heart.pause(cost::COMPARISON);
    let mark = K::mark(root, heart)?;
    if !wish.is_whole() {
        return Some(mark);
    }
    Some(Mark { value: mark.value.ceiling(heart), kind: Kind::Root })
}

impl<V: Number, K: Key<V>, S: Schedule> sealed::Roots<V> for Engine<'_, V, K, S> {
    fn resume(&mut self) -> Result<(), Stopped> {
        match self {
            Self::Started(search) => unless_stopped(search.go_on()),
            Self::Unstarted { .. } => Ok(()),
        }
    }

    fn offer(
        &mut self,
        cell: &mut Cell<V>,
        wish: &Wish,
        batch: &mut Batch<'_, V>,
    ) -> Result<(), Stopped> {
        if !self.holds(cell, wish) {
            self.start(cell);
        }

        // Each pass answers a query of the search, which has finitely many.
        self.resume()?;
        while self.take_median(cell, wish, batch) {
            self.resume()?;
        }

        if let Self::Started(search) = self
            && batch.room() > 0
            && !batch.is_empty()
        {
            unless_stopped(search.spread(batch.room() + 1))?;
            self.take_others(cell, wish, batch);
        }
        Ok(())
    }
}
