//! Comparisons, roots and oracles that break their contract.

use crate::common::{every_scheduler, rng};
use boxsort::{Answer, Bracket, Comparison, Problem, Root, Search, SearchError};
use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

type Rng = Xoshiro256PlusPlus;
type Lie = fn(&mut Rng, u32, u32) -> Comparison<Value>;

struct Liar {
    compare: Lie,
    order: fn(&mut Rng, f64, f64) -> Ordering,
    rng: RefCell<Rng>,
    calls: Cell<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Value(f64);

impl Root<Liar> for Value {
    fn order(&self, other: &Self, liar: &Liar) -> Ordering {
        (liar.order)(&mut liar.rng.borrow_mut(), self.0, other.0)
    }

    fn is_valid(&self) -> bool {
        self.0.is_finite()
    }
}

impl Problem for Liar {
    type Item = u32;
    type Root = Value;
    const MAX_ROOTS: u8 = 16;

    fn compare(&self, a: &u32, b: &u32, _: &Bracket<Value>) -> Comparison<Value> {
        self.calls.set(self.calls.get() + 1);
        (self.compare)(&mut self.rng.borrow_mut(), *a, *b)
    }
}

fn any_order(rng: &mut Rng) -> Ordering {
    rng.random_range(0..3).cmp(&1)
}

/// Runs with a random oracle, and checks the time taken and that no item is lost.
fn outcomes(
    compare: Lie,
    order: fn(&mut Rng, f64, f64) -> Ordering,
    len: u32,
) -> Vec<Result<(), SearchError>> {
    let run = |options| {
        let liar = Liar { compare, order, rng: RefCell::new(rng(len.into())), calls: Cell::new(0) };
        let (mut items, mut arena): (Vec<_>, _) = ((0..len).collect(), Vec::new());
        let mut search =
            Search::new(&liar, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
        let mut coin = rng(1);
        let outcome = search.run(|_, _| if coin.random() { Answer::Below } else { Answer::Above });
        assert_eq!(search.ask().err(), outcome.err(), "a failure is final");
        assert!(liar.calls.get() <= 4100 * len as usize, "{options:?} {len} {:?}", liar.calls);
        items.sort_unstable();
        assert!(items.into_iter().eq(0..len));
        outcome.map(drop)
    };
    every_scheduler(9).map(run).collect()
}

#[test]
fn every_lie_ends_and_keeps_the_items() {
    let comparisons: [Lie; 5] = [
        |_, _, _| Comparison::Order(Ordering::Less),
        |rng, _, _| Comparison::Order(any_order(rng)),
        |_, a, b| Comparison::Order(((a + 3 - b % 3) % 3).cmp(&1)),
        |_, a, b| Comparison::Root(Value(f64::from(a ^ b))),
        |rng, _, _| match rng.random_range(0..4) {
            0 => Comparison::Root(Value(rng.random())),
            _ => Comparison::Order(any_order(rng)),
        },
    ];
    let orders: [fn(&mut Rng, f64, f64) -> Ordering; 3] =
        [|_, a, b| a.total_cmp(&b), |_, _, _| Ordering::Greater, |rng, _, _| any_order(rng)];
    for compare in comparisons {
        for order in orders {
            for len in [2, 3, 7, 17, 100, 700] {
                outcomes(compare, order, len);
            }
        }
    }
}

#[test]
fn batches_end_too() {
    let orders: [fn(&mut Rng, f64, f64) -> Ordering; 3] =
        [|_, a, b| a.total_cmp(&b), |_, _, _| Ordering::Greater, |_, _, _| Ordering::Equal];
    for (order, options) in
        orders.into_iter().flat_map(|order| every_scheduler(1).map(move |options| (order, options)))
    {
        let compare: Lie = |_, a, b| Comparison::Root(Value(f64::from(a * b)));
        let liar = Liar { compare, order, rng: RefCell::new(rng(0)), calls: Cell::new(0) };
        let (mut items, mut arena) = (Vec::from_iter(0..50), Vec::new());
        let mut search =
            Search::new(&liar, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
        while let Ok(queries) = search.ask_batch(5).map(Iterator::count) {
            search.tell_batch(&vec![Answer::Below; queries]).unwrap();
            assert!(liar.calls.get() < 1_000_000);
        }
        assert!(matches!(search.ask(), Err(SearchError::TooManyRoots | SearchError::Inconsistent)));
    }
}

#[test]
fn a_root_that_never_settles_is_an_error() {
    let outcomes = outcomes(|_, _, _| Comparison::Root(Value(1.0)), |_, a, b| a.total_cmp(&b), 50);
    assert!(outcomes.iter().all(|&outcome| outcome == Err(SearchError::TooManyRoots)));
}

#[test]
fn a_root_that_is_not_a_number_is_an_error() {
    let lies: [Lie; 2] = [
        |_, _, _| Comparison::Root(Value(f64::NAN)),
        |_, a, b| match a.max(b) {
            499 => Comparison::Root(Value(f64::INFINITY)),
            _ => Comparison::Order(a.cmp(&b)),
        },
    ];
    for lie in lies {
        let outcomes = outcomes(lie, |_, a, b| a.total_cmp(&b), 500);
        assert!(outcomes.iter().all(|&outcome| outcome == Err(SearchError::InvalidRoot)));
    }
}

#[test]
fn boxes_that_never_shrink_are_an_error() {
    let outcomes =
        outcomes(|_, _, _| Comparison::Order(Ordering::Less), |_, _, _| Ordering::Less, 6000);
    assert_eq!(outcomes[0], Err(SearchError::Inconsistent));
}
