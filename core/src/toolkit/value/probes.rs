//! The test that every confirmation comes down to.
//!
//! An end of a bracket is not taken for λ\* on trust. The oracle is asked at a *probe* just inside it, but far enough
//! that rounding cannot turn its answer. The end is *confirmed* once the answers have put λ\* between it and its probe.
//!
//! ```text
//!   low  probe                      probe  high
//!    ├─────┼──────────────────────────┼─────┤
//!    is low         λ* is neither      is high
//! ```

use core::cmp::Ordering::{self, Greater, Less};

use super::{Numeric, Value};
use crate::Bracket;
use crate::base::heartbeat::{Pulse, cost};

/// The probes of two ends. They are in order, and an end that is missing has none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probes<V> {
    pub of_low: Option<V>,
    pub of_high: Option<V>,
}

/// One of a bracket's ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Low,
    High,
}

impl Side {
    /// This end of a bracket.
    pub fn of<R: Copy>(self, bracket: &Bracket<R>) -> Option<&R> {
        match self {
            Self::Low => bracket.low(),
            Self::High => bracket.high(),
        }
    }

    /// The direction in which the rest of the bracket lies.
    pub fn inwards(self) -> Ordering {
        match self {
            Self::Low => Greater,
            Self::High => Less,
        }
    }
}

impl<V: Value> Probes<V> {
    /// `beside` gives the probe of an end, as it would be if the other were far away.
    pub fn new(
        ends: &Bracket<V>,
        heart: impl Pulse,
        beside: impl Fn(V, Side) -> Option<V>,
    ) -> Self {
        let (low, high) = (ends.low().copied(), ends.high().copied());
        let mut of_low = low.and_then(|low| beside(low, Side::Low));
        let mut of_high = high.and_then(|high| beside(high, Side::High));

        // Where the probes have passed each other, the middle of the ends stands in for any that is beyond it. Neighbouring
        // floats have no middle. The low end is then taken for it, which confirms the high end.
        heart.pause(cost::COMPARISON);
        if let (Some(lower), Some(upper)) = (of_low, of_high)
            && lower >= upper
        {
            let middle = V::middle(low, high, heart).or(low);
            heart.pause(cost::COMPARISON);
            of_low = middle.filter(|&middle| middle < lower).or(of_low);
            of_high = middle.filter(|&middle| middle > upper).or(of_high);
        }
        Self { of_low, of_high }
    }

    /// The end that is confirmed, given the bracket that the oracle's answers leave.
    pub fn confirmed(&self, known: &Bracket<V>) -> Option<Side> {
        if known.high().zip(self.of_low).is_some_and(|(&above, probe)| above <= probe) {
            Some(Side::Low)
        } else if known.low().zip(self.of_high).is_some_and(|(&below, probe)| below >= probe) {
            Some(Side::High)
        } else {
            None
        }
    }
}

/// How far rounding may have moved each end of a bracket.
#[derive(Clone, Copy, Debug, Default)]
pub struct Noise {
    pub(crate) at_low: f64,
    pub(crate) at_high: f64,
}

impl Noise {
    pub(crate) fn of<R: Numeric>(bracket: &Bracket<R>) -> Self {
        let noise = |end: Option<&R>| end.map_or(0.0, R::noise);
        Self { at_low: noise(bracket.low()), at_high: noise(bracket.high()) }
    }

    pub(crate) fn at(&self, side: Side) -> f64 {
        match side {
            Side::Low => self.at_low,
            Side::High => self.at_high,
        }
    }

    /// Takes in another root, which has this much noise and is not inside the `ends`. If that noise reaches an end,
    /// the root may be the same one, and the oracle may round as its keys do.
    pub(crate) fn absorb<V: Value>(&mut self, ends: &Bracket<V>, root: V, noise: f64) {
        let reaches = |end: Option<&V>| {
            let (Some(&end), Some(from), Some(to)) =
                (end, root.beside(Less, noise, 0, ()), root.beside(Greater, noise, 0, ()))
            else {
                return false;
            };
            from <= end && end <= to
        };

        if noise > self.at_low && reaches(ends.low()) {
            self.at_low = noise;
        }
        if noise > self.at_high && reaches(ends.high()) {
            self.at_high = noise;
        }
    }
}
