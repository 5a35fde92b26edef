//! An input that is made up as the search goes, so that the bracket never decides a new comparison.
//!
//! The items are numbers, and at λ\* they are in their natural order. When two first meet, they get a root
//! above all that the oracle has been asked about, and the oracle always says Below. What one run has seen is a
//! fixed and consistent input, but it is made for that run alone, as in McIlroy's "A Killer Adversary for Quicksort".

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap};

use boxsort::{Answer, Bracket, Comparison, Counts, Options, Problem, Root, Scheduler, Search};
use rand::{RngExt, seq::SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::instances::generator;

/// Where a new root goes among those that the bracket has not passed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrival {
    /// By a random number of its own. The greater that is, the more newcomers go before it.
    AtRandom,
    /// Above them all, as in a queue.
    Last,
}

/// The index of a root in [`Record::roots`].
#[derive(Clone, Copy)]
struct Index(usize);

/// Roots are ordered by these fields in turn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    /// The oracle call that has passed it, or [`NOT_PASSED`].
    passed_by: u64,
    priority: u64,
    index: usize,
}

const NOT_PASSED: u64 = u64::MAX;

struct Record {
    /// For each pair that has met: its latest root, and how many it has had.
    pairs: HashMap<[u32; 2], (Index, u8)>,
    roots: Vec<Position>,
    not_passed: BTreeSet<Position>,
    calls: u64,
    random: Xoshiro256PlusPlus,
}

struct Adversary<const ROOTS: u8> {
    arrival: Arrival,
    record: RefCell<Record>,
}

impl<const ROOTS: u8> Root<Adversary<ROOTS>> for Index {
    fn order(&self, other: &Self, adversary: &Adversary<ROOTS>) -> Ordering {
        let roots = &adversary.record.borrow().roots;
        roots[self.0].cmp(&roots[other.0])
    }
}

impl<const ROOTS: u8> Problem for Adversary<ROOTS> {
    type Item = u32;
    type Root = Index;
    const MAX_ROOTS: u8 = ROOTS;

    /// The record knows what the bracket has passed.
    fn compare(&self, a: &u32, b: &u32, _: &Bracket<Index>) -> Comparison<Index> {
        let record = &mut *self.record.borrow_mut();
        let pair = [*a.min(b), *a.max(b)];
        let earlier_roots = match record.pairs.get(&pair) {
            Some(&(root, _)) if record.roots[root.0].passed_by == NOT_PASSED => {
                return Comparison::Root(root);
            }
            Some(&(_, roots)) if roots == ROOTS => return Comparison::Order(a.cmp(b)),
            Some(&(_, roots)) => roots,
            None => 0,
        };

        let priority = if self.arrival == Arrival::AtRandom { record.random.random() } else { 0 };
        let position = Position { passed_by: NOT_PASSED, priority, index: record.roots.len() };
        record.roots.push(position);
        record.not_passed.insert(position);
        record.pairs.insert(pair, (Index(position.index), earlier_roots + 1));
        Comparison::Root(Index(position.index))
    }
}

impl<const ROOTS: u8> Adversary<ROOTS> {
    fn oracle(&self, query: Index) -> Answer {
        let record = &mut *self.record.borrow_mut();
        record.calls += 1;
        while let Some(lowest) = record.not_passed.pop_first() {
            record.roots[lowest.index].passed_by = record.calls;
            if lowest.index == query.0 {
                break;
            }
        }
        Answer::Below
    }
}

/// Sorts so many items against an adversary that gives each comparison `ROOTS` roots.
pub fn sort<const ROOTS: u8>(
    size: usize,
    arrival: Arrival,
    options: &Options<Scheduler>,
) -> Result<Counts, String> {
    let mut random = generator(options.seed());
    let mut items = Vec::from_iter(0..size as u32);
    items.shuffle(&mut random);
    let record = Record {
        pairs: HashMap::new(),
        roots: Vec::new(),
        not_passed: BTreeSet::new(),
        calls: 0,
        random,
    };
    let adversary = Adversary::<ROOTS> { arrival, record: RefCell::new(record) };

    let mut arena = Vec::new();
    let counts = Search::new(&adversary, &mut items, Bracket::UNBOUNDED, &mut arena, options)
        .and_then(|mut search| {
            search.run(|&query, _| adversary.oracle(query)).map(|_| search.counts())
        })
        .map_err(|error| error.to_string())?;
    if items.is_sorted() { Ok(counts) } else { Err("the items are not sorted".into()) }
}
