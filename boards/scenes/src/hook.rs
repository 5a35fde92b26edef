//! A problem of our own for ask and tell: the heaviest two weights that a hook holds.
//!
//! One weight comes from each of two racks. The items are the left rack's weights a and the
//! remainders λ − b of the right rack's, so the roots are the loads a + b.

use core::cmp::Ordering;

use boxsort::{Bracket, Comparison, Problem};

use crate::Noise;

pub const COUNT: usize = 200;

/// What the hook really holds, in grams. Only the test rig knows it.
const STRENGTH: i32 = 1_234_567;

#[derive(Clone, Copy)]
pub enum Weight {
    Left(i32),
    Right(i32),
}

pub struct Hook;

impl Problem for Hook {
    type Item = Weight;
    type Root = i32;

    fn compare(&self, a: &Weight, b: &Weight, bracket: &Bracket<i32>) -> Comparison<i32> {
        match (*a, *b) {
            (Weight::Left(a), Weight::Left(b)) => Comparison::Order(a.cmp(&b)),
            (Weight::Right(a), Weight::Right(b)) => Comparison::Order(b.cmp(&a)),
            (Weight::Left(a), Weight::Right(b)) => bracket.crossing(self, a + b, Ordering::Less),
            (Weight::Right(a), Weight::Left(b)) => bracket.crossing(self, a + b, Ordering::Greater),
        }
    }
}

pub fn fill(weights: &mut [Weight]) {
    let mut noise = Noise::new();
    for (index, weight) in weights.iter_mut().enumerate() {
        let grams = noise.signed(19) + (1 << 19);
        *weight = if index % 2 == 0 { Weight::Left(grams) } else { Weight::Right(grams) };
    }
}

/// The test rig.
pub fn holds(grams: i32) -> bool {
    grams <= STRENGTH
}

/// The answer, by trying every pair.
pub fn heaviest(weights: &[Weight]) -> Option<i32> {
    let loads = weights.iter().flat_map(|a| {
        weights.iter().filter_map(move |b| match (a, b) {
            (Weight::Left(a), Weight::Right(b)) => Some(a + b),
            _ => None,
        })
    });
    loads.filter(|&grams| holds(grams)).max()
}
