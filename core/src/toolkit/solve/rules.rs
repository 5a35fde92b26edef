//! Which queries a cell needs, and what the answer is once it needs none.
//!
//! A *suspect* is a value that may well be λ\* itself: a root of two keys, a fraction within the denominator, or a given
//! end. The queries come in this order, and each kind only when none of those before it is left:
//!
//! 1. the keys' roots inside the cell;
//! 2. the probes of its ends, if they are suspects;
//! 3. cuts, until one fraction is left inside, which is then asked about and probed; or until the cell is narrow.
//!
//! A tolerance that the caller has given ends those as soon as it is met. After that only a given end is still probed. And in a
//! plain bisection of floats the given ends wait until then, so that it pays no call for them unless λ\* is there.
//!
//! Every query lies strictly inside the cell. Roots are finitely many, each end is probed once, and cuts come to an end
//! with the digits of the numbers. So the queries run out, whatever the answers are.

use super::mark::{Batch, Cell, Kind, Mark};
use super::number::{DEFAULT_TOLERANCE, Number, Wish, sealed::Left};
use super::roots::sealed::{Roots, Source};
use super::{Error, Found, MaybeKey};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::toolkit::value::{Probes, Side};
use crate::{Bracket, Schedule};

pub(super) struct Rules<'a, V: Number, K: MaybeKey<V>, S: Schedule> {
    pub wish: Wish,
    pub roots: <K as Source<V>>::Roots<'a, S>,
    pub schedule: S,
}

impl<V: Number, K: MaybeKey<V>, S: Schedule> Rules<'_, V, K, S> {
    /// Fills an empty batch. It stays empty if the cell is finished.
    pub fn offer(&mut self, cell: &mut Cell<V>, batch: &mut Batch<'_, V>) -> Result<(), Stopped> {
        let heart = self.schedule.heart();
        heart.pause(cost::COMPARISON);
        if self.wish.tolerance.is_some() && self.is_narrow(cell) {
            self.offer_probes(cell, batch, |end| end.kind == Kind::Given);
            return Ok(());
        }

        self.roots.offer(cell, &self.wish, batch)?;
        if batch.is_empty() {
            self.offer_without_roots(cell, batch);
        }
        Ok(())
    }

    #[inline(never)]
    fn offer_without_roots(&self, cell: &Cell<V>, batch: &mut Batch<'_, V>) {
        let heart = self.schedule.heart();
        let left = match self.wish.denominator {
            Some(most) => V::fractions_in(&cell.values(), most, heart),
            None => Left::None,
        };

        // A probe is likely to confirm its end once nothing of that end's kind is left inside.
        let is_plain_bisection = !K::HAS_KEYS && !V::IS_EXACT;
        if V::IS_EXACT && left == Left::None {
            self.offer_probes(cell, batch, |end| self.is_suspect(end));
        } else if K::HAS_KEYS {
            self.offer_probes(cell, batch, |end| end.kind != Kind::Plain);
        }

        match left {
            Left::Only(fraction) => batch.offer(Mark::plain(fraction), cell),
            Left::None if batch.room() == 0 || self.is_settled(cell) => {}
            _ => V::cut(&cell.values(), batch.room(), &self.wish, heart, |cut| {
                heart.pause(cost::COMPARISON);
                batch.offer(Mark::plain(cut), cell);
            }),
        }

        if is_plain_bisection && batch.room() > 0 {
            self.offer_probes(cell, batch, |end| end.kind == Kind::Given);
        }
    }

    /// Offers the probes of the ends that are `picked`. The high one is first, since most oracles say yes at λ\* itself.
    #[inline(never)]
    fn offer_probes(
        &self,
        cell: &Cell<V>,
        batch: &mut Batch<'_, V>,
        picked: impl Fn(&Mark<V>) -> bool,
    ) {
        let probes = &self.probes(cell, picked);
        for &probe in probes.of_high.iter().chain(&probes.of_low) {
            self.schedule.heart().pause(cost::COMPARISON);
            if self.may_ask(probe) {
                batch.offer(Mark::plain(probe), cell);
            }
        }
    }

    #[inline(never)]
    fn probes(&self, cell: &Cell<V>, picked: impl Fn(&Mark<V>) -> bool) -> Probes<V> {
        let heart = self.schedule.heart();
        let value = |end: Option<&Mark<V>>| end.filter(|end| picked(end)).map(|end| end.value);
        let ends = Bracket::new(value(cell.low()), value(cell.high()));
        Probes::new(&ends, heart, |_, side| V::probe(*side.of(cell)?, side, &self.wish, heart))
    }

    pub fn may_ask(&self, value: V) -> bool {
        value.is_valid() && (!self.wish.is_whole() || value.has_denominator(1))
    }

    fn is_suspect(&self, end: &Mark<V>) -> bool {
        end.kind != Kind::Plain
            || self.wish.denominator.is_some_and(|most| end.value.has_denominator(most))
    }

    /// The end that the cell shows to be λ\*.
    fn confirmed(&self, cell: &Cell<V>) -> Option<Mark<V>> {
        let probes = self.probes(cell, |end| self.is_suspect(end));
        self.schedule.heart().pause(cost::COMPARISON);
        if self.wish.is_whole() {
            // No whole number lies between the ends, and the low one has had its no.
            let low = cell.low()?.value;
            let high = *cell.high()?;
            return (high.value.whole_below(self.schedule.heart())? <= low).then_some(high);
        }
        probes.confirmed(&cell.values())?.of(cell).copied()
    }

    /// Whether it needs no more cuts. The probe of a suspect near 0 is further away than the default tolerance.
    fn is_settled(&self, cell: &Cell<V>) -> bool {
        self.is_narrow(cell) || (self.wish.tolerance.is_none() && self.confirmed(cell).is_some())
    }

    /// Whether it is within the tolerance.
    #[inline(never)]
    pub fn is_narrow(&self, cell: &Cell<V>) -> bool {
        let (Some(low), Some(high)) = (cell.low(), cell.high()) else { return false };
        self.schedule.heart().pause(cost::COMPARISON);
        let width = V::width(low.value, high.value, self.schedule.heart());

        self.schedule.heart().pause(cost::COMPARISON);
        let size = |end: &Mark<V>| end.value.into().abs();
        width
            <= self
                .wish
                .tolerance
                .unwrap_or_else(|| DEFAULT_TOLERANCE * self.wish.scale(size(low).min(size(high))))
    }

    /// The answer that a finished cell gives.
    pub fn found(&self, cell: &Cell<V>, oracle_calls: u64) -> Result<Found<V>, Error> {
        let high = cell.high().ok_or(Error::AlwaysNo)?.value;
        let low = *cell.low().ok_or(Error::AlwaysYes)?;
        // A cell of whole numbers starts one below the given end.
        let low = match low.kind {
            Kind::Given if self.wish.is_whole() => {
                V::probe(low, Side::Low, &self.wish, ()).unwrap_or(high)
            }
            _ => low.value,
        };
        let confirmed = self.confirmed(cell).filter(|end| end.kind != Kind::NearRoot);
        let value = confirmed.map_or(high, |end| end.value);
        Ok(Found { value, low, high, is_exact: confirmed.is_some(), oracle_calls })
    }
}
