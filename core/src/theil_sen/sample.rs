//! A random sample of the pairs that change places in a sort.

use crate::heartbeat::{Pulse, cost};
use crate::random::Random;

pub(super) struct Sample<'a, P> {
    room: &'a mut [[P; 2]],
    len: usize,
    /// The number of the next inversion to take, counted from 1, and the mean step to the one after.
    next: u64,
    stride: usize,
    random: Option<Random>,
}

impl<'a, P: Copy> Sample<'a, P> {
    /// A sample that takes nothing until it is restarted.
    pub fn new(room: &'a mut [[P; 2]], random: Random) -> Self {
        Self { room, len: 0, next: u64::MAX, stride: 1, random: Some(random) }
    }

    /// A sample that never takes anything.
    pub fn none() -> Self {
        Self { room: &mut [], len: 0, next: u64::MAX, stride: 1, random: None }
    }

    /// Empties the sample, to take about one in `stride` of the next sort's inversions.
    pub fn restart(&mut self, stride: u64) {
        self.stride = stride.clamp(1, 1 << 30) as usize;
        (self.len, self.next) = (0, 1 + self.below(self.stride) as u64);
    }

    /// A random number.
    pub fn below(&mut self, bound: usize) -> usize {
        self.random.as_mut().map_or(0, |random| random.below(bound))
    }

    /// Takes nothing more.
    pub fn stop(&mut self) {
        self.next = u64::MAX;
    }

    /// The inversions up to number `count` have been met; the latest are those of `point` with the
    /// end of `passed`.
    #[inline(always)]
    pub fn offer(&mut self, count: u64, point: &P, passed: &[P], heart: impl Pulse) {
        if count >= self.next {
            self.take(count, *point, passed, heart);
        }
    }

    #[cold]
    #[inline(never)]
    fn take(&mut self, count: u64, point: P, passed: &[P], heart: impl Pulse) {
        while let Some(back) = count.checked_sub(self.next) {
            self.next += 1 + self.below(2 * self.stride - 1) as u64;
            heart.tick(4 * cost::STEP);
            self.push([point, *passed.iter().nth_back(back as usize).unwrap_or(&point)]);
        }
    }

    pub fn push(&mut self, pair: [P; 2]) {
        match self.room.get_mut(self.len) {
            Some(place) => (*place, self.len) = (pair, self.len + 1),
            None => self.stop(),
        }
    }

    /// Whether it ran out of room, and so may miss the last inversions.
    pub fn is_full(&self) -> bool {
        self.len == self.room.len()
    }

    pub fn pairs(&self) -> &[[P; 2]] {
        self.room.get(..self.len).unwrap_or_default()
    }

    pub fn pairs_and_random(&mut self) -> Option<(&mut [[P; 2]], &mut Random)> {
        self.room.get_mut(..self.len).zip(self.random.as_mut())
    }
}
