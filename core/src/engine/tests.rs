//! The paper's invariants, which need a look inside the search.

use std::{vec, vec::Vec};

use super::turn::weight_of;
use super::weight::{Weight, ceil_log2};
use super::*;
use crate::{Options, Slot, random::Random};

/// Items `[a, b]` whose comparisons have the root a₁ + a₂, and with `R` = 2 also b₁ + b₂.
struct Sums<const R: u8>;

impl<const R: u8> Problem for Sums<R> {
    type Item = [usize; 2];
    type Root = usize;
    const MAX_ROOTS: u8 = R;

    fn compare(&self, a: &[usize; 2], b: &[usize; 2], at: &Bracket<usize>) -> Comparison<usize> {
        let mut roots = a.iter().zip(b).map(|(a, b)| a + b).take(R.into());
        let inside = roots.find(|root| at.locate(self, root).is_none());
        inside.map_or(Comparison::Order(a.cmp(b)), Comparison::Root)
    }
}

/// The total weight and the number of the waiting comparisons at each oracle call.
fn history<const R: u8>(scheduler: Scheduler, len: usize) -> Vec<(f64, usize)> {
    let mut random = Random::new(len as u64);
    let mut items: Vec<_> = (0..len).map(|_| [(); 2].map(|()| random.below(1 << 30))).collect();
    let mut arena = vec![Slot::EMPTY; scheduler.arena_len(len)];
    let options = Options::new().with_scheduler(scheduler);
    let mut search =
        Search::new(&Sums::<R>, &mut items, Bracket::UNBOUNDED, &mut arena[..], &options).unwrap();
    let mut history = Vec::new();
    while let Some(root) = search.ask().unwrap() {
        let sorter = &mut search.sorter;
        let nodes = sorter.pool.waiting().unwrap();
        let weights = nodes.iter().map(|&n| 0.5f64.powi(weight_of(sorter.cells, n).0.into()));
        history.push((weights.sum(), nodes.len()));
        search.tell(if root < 1 << 30 { Answer::Below } else { Answer::Above }).unwrap();
    }
    history
}

#[test]
fn each_turn_removes_a_quarter_of_the_weight() {
    for scheduler in [Scheduler::Boxsort, Scheduler::BoxsortPaper, Scheduler::Cole] {
        for len in [10, 100, 1000, 5000] {
            for history in [history::<1>(scheduler, len), history::<2>(scheduler, len)] {
                assert!(history.len() >= 3);
                for (before, after) in history.iter().zip(history.iter().skip(1)) {
                    assert!(after.0 <= 0.750_001 * before.0, "{scheduler} {len}: {history:?}");
                }
            }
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
        assert!(2 * pivots < 1 << 15);
    }
}
