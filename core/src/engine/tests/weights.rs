//! The paper's bounds: on the weights, on the nodes, and so on the oracle calls.

use std::vec::Vec;

use super::invariants::Checker;
use super::{BETWEEN, Keys, items, oracle};
use crate::engine::weight::{Weight, ceil_log2};
use crate::engine::{Answer, Bracket, Comparison, MAX_ITEMS, Options, Problem, Scheduler, Search};

fn watch_weights<const ROOTS: u8>(scheduler: Scheduler, len: usize) {
    let mut items = items(len, 1 << 20, len as u64);
    let mut arena = Vec::new();
    let options = Options::new().with_scheduler(scheduler);
    let problem = &Keys::<ROOTS, false>;
    let mut search =
        Search::new(problem, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();

    let mut checker = Checker::new(&[len], BETWEEN);
    while let Some(root) = search.ask().unwrap() {
        checker.check_weight(&mut search.turns);
        search.tell(oracle(root, BETWEEN)).unwrap();
    }
    assert!(search.counts().oracle_calls() >= 3);
}

#[test]
fn each_turn_removes_a_quarter_of_the_weight() {
    for scheduler in [Scheduler::Boxsort, Scheduler::BoxsortPaper, Scheduler::Cole] {
        for len in [10, 100, 1000, 5000] {
            watch_weights::<1>(scheduler, len);
            watch_weights::<2>(scheduler, len);
        }
    }
}

#[test]
fn a_comparison_at_depth_j_weighs_at_least_four_to_the_minus_j() {
    for len in (4..2000).chain([1 << 20, MAX_ITEMS]) {
        let pivots = Scheduler::Boxsort.pivots(len, len);
        // The paper's virtual trees are log n deep, and one more edge leads out of each.
        let routing_depth = ceil_log2(len) + 1;
        let child_depth = 2 * routing_depth + ceil_log2(pivots + 1);
        assert!(u32::from(Weight::ONE.of_routing(len, 1).0) <= 2 * routing_depth);
        assert!(u32::from(Weight::ONE.of_children(len, pivots, 1).0) <= 2 * child_depth);
    }
    // For n = 2¹⁶ these are the paper's 1/2n² and 1/4n^4.5.
    assert_eq!(Weight::ONE.of_routing(1 << 16, 1), Weight(33));
    assert_eq!(Weight::ONE.of_children(1 << 16, 255, 1), Weight(74));
}

#[test]
fn a_box_needs_no_more_nodes_than_it_has_items() {
    for len in (2..70_000).chain([MAX_ITEMS]) {
        let pivots = Scheduler::Boxsort.pivots(len, len);
        assert!(pivots * (pivots - 1) / 2 <= len);
        assert!(pivots == len || (2 * pivots < len && (pivots + 1).is_power_of_two()));
        assert!(2 * pivots < 1 << 14);
    }
}

/// The smaller two items are, the nearer to λ\* is their root, as on hard lines. So every level of a
/// sort finds new roots in the bracket.
struct Crowded;

impl Problem for Crowded {
    type Item = u32;
    type Root = i64;

    fn compare(&self, a: &u32, b: &u32, at: &Bracket<i64>) -> Comparison<i64> {
        let tie_breaker = (a + b).wrapping_mul(0x9e37_79b9);
        let distance = i64::from(*a.max(b)) << 32 | i64::from(tie_breaker);
        at.crossing(self, -distance, a.cmp(b))
    }
}

#[test]
fn the_calls_grow_as_log_n() {
    let calls_a_bit = |scheduler, bits: u32| {
        let calls = |seed| {
            let mut items = Vec::from_iter(0..1 << bits);
            let mut arena = Vec::new();
            let options = Options::new().with_seed(seed).with_scheduler(scheduler);
            let mut search =
                Search::new(&Crowded, &mut items, Bracket::UNBOUNDED, &mut arena, &options)
                    .unwrap();
            search.run(|_, _| Answer::Below).unwrap();
            search.counts().oracle_calls()
        };
        (0..4).map(calls).sum::<u64>() as f64 / f64::from(4 * bits)
    };
    for bits in [6, 9, 12, 15] {
        let calls = calls_a_bit(Scheduler::Boxsort, bits);
        assert!(calls < 3.0, "{calls} calls for each of {bits} bits");
    }
    assert!(calls_a_bit(Scheduler::Quicksort, 15) > 5.0, "the input is hard enough to tell");
}
