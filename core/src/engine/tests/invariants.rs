//! The invariants that the engine's documentation states, asserted after every step of a search.

use core::ops::{ControlFlow, Range};
use std::{vec, vec::Vec};

use super::{BETWEEN, Item, Keys, items, oracle};
use crate::base::fault::Fault;
use crate::engine::batch::Query;
use crate::engine::pool::Node;
use crate::engine::tag::{Place, Runs};
use crate::engine::turn::{Settling, Stage, Task, Turns};
use crate::engine::{Bracket, Comparison, Counts, Options, Problem, Schedule, Scheduler, Search};
use crate::{Heartbeat, SearchError, Slot};

/// Watches one search.
pub(super) struct Checker {
    optimum: f64,
    /// For each item's id, the positions of its group.
    groups: Vec<Range<usize>>,
    /// The weight of the pool at the latest query of this load's sort.
    weight: Option<f64>,
}

impl Checker {
    pub fn new(groups: &[usize], optimum: f64) -> Self {
        let mut of_items = Vec::new();
        for &len in groups {
            let start = of_items.len();
            of_items.resize(start + len, start..start + len);
        }
        Self { optimum, groups: of_items, weight: None }
    }

    /// To be called once between any two steps.
    pub fn check<P, S>(&mut self, turns: &mut Turns<'_, P, S>)
    where
        P: Problem<Item = Item, Root = f64>,
        S: Schedule,
    {
        self.check_items(turns.sorter.load.all);
        let bracket = &turns.sorter.comparer.bracket;
        assert!(bracket.low().is_none_or(|&low| low <= self.optimum));
        assert!(bracket.high().is_none_or(|&high| high >= self.optimum));

        let nodes = turns.sorter.pool.waiting().unwrap().to_vec();
        match &turns.stage {
            Stage::Load | Stage::Mark(_) | Stage::Done => {
                assert!(nodes.is_empty());
                self.weight = None;
            }
            Stage::Draw(_) => {}
            Stage::Failed(fault) => panic!("{fault:?}"),
            _ if turns.has_sample() => {}
            _ if turns.sorter.scheduler().is_network() => check_wires(turns, &nodes),
            _ => self.check_boxes(turns, &nodes),
        }
        if let Stage::Asked(query) = &turns.stage {
            check_query(turns, query, &nodes);
        }
    }

    /// Invariant 1.
    fn check_items(&self, items: &[Item]) {
        let mut is_seen = vec![false; items.len()];
        for (position, item) in items.iter().enumerate() {
            assert!(!core::mem::replace(&mut is_seen[item.id], true), "an item is there twice");
            assert!(self.groups[item.id].contains(&position), "an item has left its group");
        }
    }

    /// Invariants 2 and 3, for boxes.
    fn check_boxes<P, S>(&self, turns: &mut Turns<'_, P, S>, nodes: &[Node])
    where
        P: Problem<Item = Item, Root = f64>,
        S: Schedule,
    {
        let walk = match &turns.stage {
            Stage::Settle(Settling { task: Some(Task::Boxes(walk)), .. }) => Some(walk),
            _ => None,
        };
        let in_hand = walk.and_then(|walk| walk.in_hand.as_ref()).map(|(open, _)| &open.run);
        let sorter = &mut turns.sorter;
        let items = sorter.load.items().unwrap().to_vec();
        let keys: Vec<f64> = items.iter().map(|item| item.key(self.optimum)).collect();

        let mut start = 0;
        while start < items.len() {
            let is_in_hand = in_hand.is_some_and(|run| run.start == start);
            let end =
                if is_in_hand { in_hand.unwrap().end } else { sorter.tags.end(start).unwrap() };
            assert!(start < end && end <= items.len(), "the runs tile the load");
            let group = &self.groups[items[start].id];
            let later = (end..items.len()).take_while(|&at| self.groups[items[at].id] == *group);
            let greatest = keys[start..end].iter().copied().fold(f64::MIN, f64::max);
            assert!(later.into_iter().all(|at| greatest <= keys[at]), "the runs are in order");

            let own = nodes.iter().filter(|node| (start..end).contains(&node.first()));
            let own: Vec<Node> = own.copied().collect();
            if sorter.scheduler() != Scheduler::BoxsortPaper {
                assert!(own.len() <= end - start, "one slot an item is enough");
            }
            match sorter.tags[start].place {
                _ if is_in_hand => {}
                Place::SORTED => assert!(own.is_empty() && keys[start..end].is_sorted()),
                Place::FRESH => {
                    let is_ahead = walk.is_some_and(|walk| walk.ahead.contains(&start));
                    let rank = sorter.comparer.schedule.rank();
                    let is_unwanted = rank.is_some_and(|rank| !(start..end).contains(&rank));
                    assert!(is_ahead || is_unwanted || sorter.scheduler().is_levelled());
                    assert!(own.is_empty());
                }
                _ => {
                    assert!(!own.is_empty(), "a box that waits for nothing goes on");
                    assert_eq!(*sorter.tags.waiting(start).unwrap() as usize, own.len());
                    let open = sorter.box_of(own[0]).unwrap();
                    assert_eq!(open.run, start..end);
                    assert!(own.iter().all(|node| open.pivot_positions().contains(&node.second())));
                    if own.iter().any(|node| open.other_positions().contains(&node.first())) {
                        let places: Vec<_> = sorter.tags.iter().map(|tag| tag.place).collect();
                        check_routing(
                            open.pivot_positions(),
                            open.other_positions(),
                            &own,
                            &keys,
                            &places,
                        );
                    }
                }
            }
            start = end;
        }
    }

    /// Invariant 4. To be called once for each query.
    pub fn check_weight<P: Problem, S: Schedule>(&mut self, turns: &mut Turns<'_, P, S>) {
        if turns.sorter.scheduler().is_weighted() && !turns.has_sample() {
            let nodes = turns.sorter.pool.waiting().unwrap().to_vec();
            let weight = weigh(turns, &nodes);
            assert!(self.weight.is_none_or(|before| weight <= 0.750_001 * before));
            self.weight = Some(weight);
        }
    }
}

/// In a box that routes, each item waits at the pivot that its place names, or has arrived.
fn check_routing(
    pivots: Range<usize>,
    others: Range<usize>,
    nodes: &[Node],
    keys: &[f64],
    places: &[Place],
) {
    let pivot_keys = &keys[pivots.clone()];
    assert!(pivot_keys.is_sorted());
    for item in others {
        let (place, key) = (places[item], keys[item]);
        if let Some(node) = nodes.iter().find(|node| node.first() == item) {
            assert_eq!(place, Place::of_pivot(node.second() - pivots.start));
        } else if place.is_gap() {
            let (below, above) = pivot_keys.split_at(place.pivot());
            assert!(
                below.iter().all(|&pivot| pivot <= key) && above.iter().all(|&pivot| key <= pivot)
            );
        } else {
            assert_eq!(key, pivot_keys[place.pivot()]);
        }
    }
}

/// Invariant 3, for networks: a wire is at one comparator at most, which lies in its group.
fn check_wires<P: Problem, S: Schedule>(turns: &Turns<'_, P, S>, nodes: &[Node]) {
    let mut is_busy = vec![false; turns.sorter.load.len()];
    for node in nodes {
        assert!(turns.sorter.tags.group(node.first()).unwrap().contains(&node.second()));
        for wire in [node.first(), node.second()] {
            assert!(!core::mem::replace(&mut is_busy[wire], true));
        }
    }
}

/// Invariant 5.
fn check_query<P, S>(turns: &Turns<'_, P, S>, query: &Query<f64>, nodes: &[Node])
where
    P: Problem<Item = Item, Root = f64>,
    S: Schedule,
{
    let comparer = &turns.sorter.comparer;
    assert_eq!(comparer.bracket.locate(&(), &query.median.root), None);

    let root = |node: &Node| {
        let bracket =
            if node.passed_roots() == 0 { comparer.first_bracket() } else { &comparer.bracket };
        let [first, second] = turns.sorter.load.pair(*node).unwrap();
        match comparer.problem.compare(first, second, bracket) {
            Comparison::Root(root) => root,
            Comparison::Order(_) => f64::NEG_INFINITY,
        }
    };
    let (below, above) = (&nodes[..query.median.equal.start], &nodes[query.median.equal.end..]);
    assert!(below.iter().all(|node| root(node) < query.median.root));
    assert!(nodes[query.median.equal.clone()].iter().all(|node| root(node) == query.median.root));
    assert!(above.iter().all(|node| root(node) > query.median.root));

    let half = 0.500_001 * weigh(turns, nodes);
    assert!(weigh(turns, below) <= half && weigh(turns, above) <= half);
}

/// The weight of some nodes, as the median counts it.
fn weigh<P: Problem, S: Schedule>(turns: &Turns<'_, P, S>, nodes: &[Node]) -> f64 {
    if !turns.sorter.scheduler().is_weighted() || turns.has_sample() {
        return nodes.len() as f64;
    }
    nodes.iter().map(|node| 0.5f64.powi(node.weight(turns.sorter.tags).0.into())).sum()
}

/// What a search has done.
#[derive(Debug, PartialEq)]
struct Record {
    queries: Vec<f64>,
    items: Vec<Item>,
    turns: u64,
}

/// Runs a search one step at a time, with batches of this size.
fn watch<P, S>(mut search: Search<'_, P, S>, checker: &mut Checker, size: usize) -> (Record, Counts)
where
    P: Problem<Item = Item, Root = f64>,
    S: Schedule,
{
    let mut queries = Vec::new();
    loop {
        checker.check(&mut search.turns);
        match search.turns.stage {
            Stage::Done => break,
            Stage::Asked(_) => match search.ask_batch(size).map(Vec::from_iter) {
                Ok(batch) => {
                    checker.check(&mut search.turns);
                    checker.check_weight(&mut search.turns);
                    assert!(batch.is_sorted_by(|a, b| a < b) && (1..=size).contains(&batch.len()));
                    let answers =
                        Vec::from_iter(batch.iter().map(|&root| oracle(root, checker.optimum)));
                    search.tell_batch(&answers).unwrap();
                    queries.extend(batch);
                }
                Err(error) => assert_eq!(error, SearchError::Stopped),
            },
            _ => assert!(matches!(search.turns.step(), Ok(()) | Err(Fault::Stopped))),
        }
    }
    let counts = search.counts();
    (Record { queries, items: search.unordered().to_vec(), turns: counts.turns() }, counts)
}

struct Case {
    groups: &'static [usize],
    /// The items that the arena has room for.
    room: usize,
    range: usize,
    optimum: f64,
    rank: Option<usize>,
    batch: usize,
}

const PLAIN: Case =
    Case { groups: &[90], room: 90, range: 1000, optimum: BETWEEN, rank: None, batch: 1 };

/// Watches a search that is stopped at every point at which it can be, and one that never is.
fn watch_both<P: Problem<Item = Item, Root = f64>>(problem: &P, case: &Case, scheduler: Scheduler) {
    let [stopped, unstopped] = [ControlFlow::Break(()), ControlFlow::Continue(())].map(|verdict| {
        let beats = core::cell::Cell::new(0);
        let hook = |_: &_| {
            beats.set(beats.get() + 1);
            verdict
        };
        let heartbeat = Heartbeat::new(hook).with_period(0);
        let options = Options::new().with_scheduler(scheduler).with_heartbeat(&heartbeat);
        let items = &mut items(case.groups.iter().sum(), case.range, 1);
        let arena = &mut vec![Slot::EMPTY; scheduler.arena_len(case.room)][..];
        let checker = &mut Checker::new(case.groups, case.optimum);

        let all = Bracket::UNBOUNDED;
        let (record, counts) = if let Some(rank) = case.rank {
            watch(
                Search::select(problem, items, rank, all, arena, &options).unwrap(),
                checker,
                case.batch,
            )
        } else {
            let search = Search::grouped(problem, items, case.groups, all, arena, &options);
            watch(search.unwrap(), checker, case.batch)
        };
        assert!(beats.get() > counts.comparisons() / 8);
        record
    });
    assert_eq!(stopped, unstopped, "{scheduler}");

    let keys = Vec::from_iter(stopped.items.iter().map(|item| item.key(case.optimum)));
    if let Some(rank) = case.rank {
        assert!(keys[..rank].iter().all(|&key| key <= keys[rank]));
        assert!(keys[rank..].iter().all(|&key| key >= keys[rank]));
    } else {
        let mut rest = &keys[..];
        assert!(case.groups.iter().all(|&len| rest.split_off(..len).unwrap().is_sorted()));
    }
}

fn watch_all(case: &Case) {
    for &scheduler in Scheduler::ALL {
        watch_both(&Keys::<1, false>, case, scheduler);
        watch_both(&Keys::<2, true>, case, scheduler);
    }
}

#[test]
fn they_hold_in_a_sort() {
    watch_all(&PLAIN);
}

#[test]
fn they_hold_with_ties_and_after_an_exact_answer() {
    watch_all(&Case { range: 6, optimum: 0.5, ..PLAIN });
}

#[test]
fn they_hold_for_groups_in_several_loads() {
    watch_all(&Case { groups: &[0, 40, 1, 2, 3, 0, 17, 35], room: 50, ..PLAIN });
}

#[test]
fn they_hold_in_a_selection() {
    watch_all(&Case { rank: Some(30), ..PLAIN });
}

#[test]
fn they_hold_with_batches() {
    watch_all(&Case { batch: 6, ..PLAIN });
}

/// With fewer items, random pairs find all that is needed.
#[test]
fn they_hold_while_sampling_merges() {
    for groups in [&[300][..], &[200, 100]] {
        watch_both(&Keys::<1, true>, &Case { groups, room: 300, ..PLAIN }, Scheduler::Sampling);
    }
}
