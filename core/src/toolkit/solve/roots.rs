//! The [engine](crate::engine), as a source of the keys' roots inside a cell.
//!
//! The engine's own bracket always holds the cell. It is told nothing but what the cell decides, so the oracle's answers
//! may come in any order, or be about other values than it has offered.

use core::marker::PhantomData;

use super::Error;
use super::key::{Key, OwnKeys, sealed::Terms};
use super::mark::{Batch, Cell, Kind, Mark};
use super::number::{Number, Wish};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::engine::Sampled;
use crate::{Bracket, Options, Root, Schedule, Search, SearchError, Slot};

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
            cell: &Cell<V>,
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

    fn roots<S: Schedule>(
        _: &mut [()],
        _: &mut [Slot],
        _: &Cell<V>,
        _: &Options<S>,
    ) -> Result<(), Error> {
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
        cell: &Cell<V>,
        options: &Options<S>,
    ) -> Result<Engine<'a, V, Self, S>, Error> {
        let problem = const { &OwnKeys(PhantomData) };
        let search = Search::new(
            problem,
            keys,
            around::<V, Self>(cell, options.heart()),
            arena,
            &options.sampled(),
        )?;
        Ok(Engine { search })
    }
}

#[expect(missing_debug_implementations, reason = "only a sealed trait names it")]
pub struct Engine<'a, V: Number, K: Key<V>, S: Schedule> {
    search: Search<'a, OwnKeys<V, K>, Sampled<S>>,
}

/// A bracket for the engine that holds a cell.
fn around<V: Number, K: Key<V>>(cell: &Cell<V>, heart: impl Pulse) -> Bracket<K::Root> {
    let end = |end: Option<&Mark<V>>| K::root(end?.value);
    let bracket = Bracket::new(end(cell.low()), end(cell.high()));
    // The caller's ends may be equal.
    if bracket.is_valid(&OwnKeys(PhantomData), heart) { bracket } else { Bracket::UNBOUNDED }
}

impl<V: Number, K: Key<V>, S: Schedule> Engine<'_, V, K, S> {
    /// The engine's next root. Rounded roots can contradict each other so that it fails, and then there are no more.
    fn median(&mut self) -> Result<Option<K::Root>, Stopped> {
        match self.search.ask() {
            Err(SearchError::Stopped) => Err(Stopped),
            median => Ok(median.ok().flatten()),
        }
    }

    /// Whether the engine's bracket holds the cell. It does not once a noisy solve has gone back on an answer.
    fn holds(&self, cell: &Cell<V>, wish: &Wish) -> bool {
        let heart = self.search.heart();
        let reaches = |own: Option<&K::Root>, end: Option<&Mark<V>>, outwards| {
            let Some(own) = own.and_then(|own| mark::<V, K>(own, wish, heart)) else { return true };
            end.is_some_and(|end| end.order(&own, &()) != outwards)
        };
        let own = self.search.bracket();
        reaches(own.low(), cell.low(), core::cmp::Ordering::Less)
            && reaches(own.high(), cell.high(), core::cmp::Ordering::Greater)
    }
}

/// The value that is asked about for a root. Where only whole numbers may be, it is the first that the root does not exceed.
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
        self.median().map(drop)
    }

    fn offer(
        &mut self,
        cell: &mut Cell<V>,
        wish: &Wish,
        batch: &mut Batch<'_, V>,
    ) -> Result<(), Stopped> {
        let heart = self.search.heart();
        if !self.holds(cell, wish) {
            self.search.restart(around::<V, K>(cell, heart));
        }

        // Each pass answers a query of the engine, which has finitely many.
        let median = loop {
            let Some(median) = self.median()?.and_then(|root| mark::<V, K>(&root, wish, heart))
            else {
                return Ok(());
            };
            let Some(answer) = cell.locate_paying(&(), &median, heart) else { break median };
            cell.recognise(median);
            let told = self.search.tell(answer);
            debug_assert!(told.is_ok());
        };

        if batch.room() > 1 {
            match self.search.ask_batch(batch.room()) {
                Ok(roots) => roots
                    .filter_map(|root| mark::<V, K>(&root, wish, heart))
                    .for_each(|root| batch.offer(root, cell)),
                Err(SearchError::Stopped) => return Err(Stopped),
                Err(_) => {}
            }
        }
        if batch.is_empty() {
            batch.push(median);
        }
        Ok(())
    }
}
