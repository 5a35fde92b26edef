//! Both sides of each threshold: the way changes there, and the result does not.

use core::cell::Cell;
use std::vec::Vec;

use super::{BETWEEN, Item, Keys, items, oracle};
use crate::engine::boxes::{BLOCK, SMALL_BOX, SMALL_BY_SPANS, THIN_FROM};
use crate::engine::scheduler::LARGE_BOX;
use crate::engine::{Bracket, Comparison, Options, Problem, Scheduler, Search};

/// Sorts, and returns the comparisons made.
fn sort(
    problem: &impl Problem<Item = Item, Root = f64>,
    items: &mut [Item],
    from: Bracket<f64>,
) -> u64 {
    let mut arena = Vec::new();
    let mut search = Search::new(problem, items, from, &mut arena, &Options::new()).unwrap();
    search.run(|&root, _| oracle(root, BETWEEN)).unwrap();
    assert!(search.sorted().unwrap().is_sorted_by_key(|item| item.key(BETWEEN)));
    search.counts().comparisons()
}

/// Items whose order does not depend on λ, and is the one that they have.
fn in_order(len: usize) -> Vec<Item> {
    (0..len).map(|id| Item { a: id as i32, b: 0, id }).collect()
}

#[test]
fn only_a_small_box_is_sorted_by_insertion() {
    let comparisons =
        |len| sort(&Keys::<1, false>, &mut in_order(len), Bracket::UNBOUNDED) as usize;
    assert_eq!(comparisons(SMALL_BOX), SMALL_BOX - 1);
    assert!(comparisons(SMALL_BOX + 1) > 2 * SMALL_BOX);
}

#[test]
fn only_a_small_box_is_sorted_by_spans_alone() {
    let comparisons = |len| sort(&Keys::<1, true>, &mut in_order(len), Bracket::at(BETWEEN));
    assert_eq!(comparisons(SMALL_BY_SPANS), 0);
    assert!(comparisons(SMALL_BY_SPANS + 1) > 0);
}

#[test]
fn the_pivots_are_a_full_tree_near_the_square_root() {
    let pivots = |len| Scheduler::Boxsort.pivots(len, len);
    assert_eq!([2, 3, 4, 8, 9, 32, 33].map(pivots), [2, 3, 1, 1, 3, 3, 7]);
    assert_eq!([LARGE_BOX, LARGE_BOX + 1, 4 * LARGE_BOX + 1].map(pivots), [127, 127, 255]);
    for len in 4..8 * LARGE_BOX {
        let share = (pivots(len) + 1) as f64 / (len as f64).sqrt();
        let allowed = if len <= LARGE_BOX { 0.7..=1.42 } else { 0.35..=0.71 };
        assert!(allowed.contains(&share), "{len}");
    }
}

/// The first turn waits for all pairs of pivots, which shows their number.
#[test]
fn a_long_selection_takes_fewer_pivots() {
    let pairs = |len| {
        let mut items = items(len, 1 << 20, 1);
        let mut arena = Vec::new();
        let (problem, options) = (&Keys::<1, false>, &Options::new());
        let mut search =
            Search::select(problem, &mut items, 5, Bracket::UNBOUNDED, &mut arena, options)
                .unwrap();
        search.ask().unwrap();
        search.turns.sorter.pool.len()
    };
    assert_eq!([THIN_FROM, THIN_FROM + 1].map(pairs), [31 * 30 / 2, 7 * 6 / 2]);
}

/// Counts the calls of a problem's comparison.
struct Counted<P>(P, Cell<u64>);

impl<P: Problem<Root = f64>> Problem for Counted<P> {
    type Item = P::Item;
    type Root = f64;

    fn compare(&self, a: &P::Item, b: &P::Item, at: &Bracket<f64>) -> Comparison<f64> {
        self.1.set(self.1.get() + 1);
        self.0.compare(a, b, at)
    }
}

#[test]
fn blocks_of_any_length_route_and_count_rightly() {
    // These boxes have 15 pivots, and so just under one block of other items to just over.
    for len in BLOCK + 14..=BLOCK + 16 {
        for range in [8, 1 << 20] {
            let problem = Counted(Keys::<1, false>, Cell::new(0));
            let comparisons = sort(&problem, &mut items(len, range, 2), Bracket::UNBOUNDED);
            assert_eq!(comparisons, problem.1.get());
            sort(&Keys::<1, true>, &mut items(len, range, 2), Bracket::UNBOUNDED);
        }
    }
}
