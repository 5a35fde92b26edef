//! Placing roots against λ\* one at a time, in the order in which an algorithm meets them.
//!
//! A root that comes at random halves what is left about as well as a median. One that comes in order gains next to
//! nothing. So calls at roots are rationed: each beyond the first few has to be earned by two that halve the bracket.
//!
//! At most 90 halvings leave no float in a bracket. So there are at most 90 + 45 + [`FREE_CALLS`] calls, and 2 to confirm.

use core::mem::take;

use crate::base::heartbeat::{Pulse, cost};
use crate::toolkit::value::Noise;
use crate::{Answer, Bracket, Confirmation, Value};

/// The calls at roots that need no halving. They give most brackets two ends, and so a scale.
const FREE_CALLS: u64 = 8;

/// An oracle that gives `None` when it fails.
type Oracle<'o, V> = &'o mut dyn FnMut(V) -> Option<Answer>;

#[derive(Clone, Copy)]
pub(super) struct Locator<V> {
    /// What all answers together show. Its ends need not be roots.
    known: Bracket<V>,
    /// The nearest roots or given ends on each side of `known`, and the noise of each.
    ends: Bracket<V>,
    noise: Noise,
    calls_at_roots: u64,
    calls_to_halve: u64,
    calls_to_confirm: u64,
}

impl<V: Value> Locator<V> {
    pub fn new(given: Bracket<V>) -> Self {
        Self {
            known: given,
            ends: given,
            noise: Noise::default(),
            calls_at_roots: 0,
            calls_to_halve: 0,
            calls_to_confirm: 0,
        }
    }

    pub fn known(&self) -> &Bracket<V> {
        &self.known
    }

    pub fn ends(&self) -> Bracket<V> {
        if self.known.exact().is_some() { self.known } else { self.ends }
    }

    pub fn oracle_calls(&self) -> u64 {
        self.calls_at_roots + self.calls_to_halve + self.calls_to_confirm
    }

    /// On which side of λ\* a root lies. Of any three calls, one is at the root and so the last.
    pub fn locate(
        &mut self,
        root: V,
        noise: f64,
        oracle: Oracle<'_, V>,
        heart: impl Pulse,
    ) -> Option<Answer> {
        let answer = loop {
            if let Some(answer) = self.known.locate_paying(&(), &root, heart) {
                break answer;
            }
            let has_earned = self.calls_at_roots < FREE_CALLS + self.calls_to_halve / 2;
            let middle = || V::middle(self.known.low().copied(), self.known.high().copied(), heart);
            if let Some(middle) = if has_earned { None } else { middle() } {
                self.known.shrink(middle, oracle(middle)?);
                self.calls_to_halve += 1;
            } else {
                self.known.shrink(root, oracle(root)?);
                self.calls_at_roots += 1;
            }
        };

        if self.ends.locate_paying(&(), &root, heart).is_none() {
            self.move_end(root, answer);
        }
        heart.pause(cost::COMPARISON);
        self.noise.absorb(&self.ends, root, noise);
        Some(answer)
    }

    /// Makes a root an end. The end that it replaces keeps a say in its noise.
    fn move_end(&mut self, root: V, answer: Answer) {
        let (replaced, noise) = match answer {
            Answer::Below => (self.ends.low().copied(), take(&mut self.noise.at_low)),
            _ => (self.ends.high().copied(), take(&mut self.noise.at_high)),
        };
        self.ends.shrink(root, answer);
        if let Some(replaced) = replaced {
            self.noise.absorb(&self.ends, replaced, noise);
        }
    }

    /// λ\*, if it is one of the ends. The outer `None` is the oracle's.
    pub fn confirm(&mut self, oracle: Oracle<'_, V>, heart: impl Pulse) -> Option<Option<V>> {
        // A root's own noise misses what cancelled in the algorithm before its comparison.
        let at_low = self.noise.at_low.max(V::hidden_noise(self.ends.high()));
        let at_high = self.noise.at_high.max(V::hidden_noise(self.ends.low()));
        let mut confirmation = Confirmation::of_noisy(&self.ends, Noise { at_low, at_high });
        confirmation.plan(heart);
        *confirmation.known_mut() = self.known;
        while let Some(&value) = { confirmation.queries(heart).next() } {
            self.known.shrink(value, oracle(value)?);
            *confirmation.known_mut() = self.known;
            self.calls_to_confirm += 1;
        }
        Some(confirmation.value())
    }
}
