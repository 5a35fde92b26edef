//! The engine's mechanisms, which need a look inside a search.

#![allow(clippy::indexing_slicing)]

mod invariants;
mod median;
mod thresholds;
mod weights;

use std::vec::Vec;

use super::{Answer, Bracket, Comparison, Problem};
use crate::base::random::Random;

/// A key a + b·λ, and a number that tells items apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    a: i32,
    b: i32,
    id: usize,
}

impl Item {
    fn key(&self, at: f64) -> f64 {
        f64::from(self.a) + f64::from(self.b) * at
    }
}

/// Linear keys, with or without spans. With `ROOTS` = 2, a comparison has a second root at which nothing changes.
///
/// The keys are so small that rounding never changes the order of two roots.
struct Keys<const ROOTS: u8, const SPANS: bool>;

impl<const ROOTS: u8, const SPANS: bool> Problem for Keys<ROOTS, SPANS> {
    type Item = Item;
    type Root = f64;
    const MAX_ROOTS: u8 = ROOTS;
    const HAS_SPANS: bool = SPANS;

    fn span(&self, item: &Item, at: &Bracket<f64>) -> [f64; 2] {
        let (Some(&low), Some(&high)) = (at.low(), at.high()) else {
            return [f64::NEG_INFINITY, f64::INFINITY];
        };
        let (low, high) = (item.key(low), item.key(high));
        [low.min(high) - 1e-6, low.max(high) + 1e-6]
    }

    fn compare(&self, first: &Item, second: &Item, at: &Bracket<f64>) -> Comparison<f64> {
        if first.b == second.b {
            return Comparison::Order(first.a.cmp(&second.a));
        }
        let root = f64::from(second.a - first.a) / f64::from(first.b - second.b);
        match at.crossing(self, root, first.b.cmp(&second.b)) {
            Comparison::Order(_) if ROOTS > 1 && at.locate(self, &(root / 2.0)).is_none() => {
                Comparison::Root(root / 2.0)
            }
            comparison => comparison,
        }
    }
}

/// A λ\* that is no root.
const BETWEEN: f64 = core::f64::consts::FRAC_1_PI;

fn oracle(root: f64, optimum: f64) -> Answer {
    root.total_cmp(&optimum).into()
}

/// Items with numbers from 0 to below `range`.
fn items(len: usize, range: usize, seed: u64) -> Vec<Item> {
    let mut random = Random::new(seed);
    let mut number = || random.below(range) as i32;
    (0..len).map(|id| Item { a: number(), b: number(), id }).collect()
}
