//! The engine: sorts items at the unknown λ\*, and so closes in on λ\* with few oracle calls.
//!
//! If you want only λ\*, [`solve`](mod@crate::solve) drives the engine for you.
//!
//! # The idea
//!
//! Take some *items* whose order depends on a parameter λ, such as runners by their position at time λ. Two of them change places at a
//! *root*. Suppose that λ\* is one of those roots, and that an *oracle* can say on which side of λ\* any value lies. For n items there are
//! about n²/2 roots, too many to list and search.
//!
//! Megiddo's idea is to sort the items as they stand at λ\*, without knowing λ\*. The search keeps a [`Bracket`], an interval that is known
//! to hold λ\*. If two items have no root inside it, their order is known. If they have one, their comparison *waits*, and the sort gets on with
//! others.
//!
//! ```text
//!   roots:    ·    ·  │  ·   ·    ·  ·     ·  │   ·     ·
//!                    low          ↑          high
//!                    the median of the waiting roots
//! ```
//!
//! When nothing more can go on, the oracle is asked about the median of the waiting roots. Its answer shrinks the bracket, and
//! so settles half of those comparisons at once. A sort has to compare each item with its final neighbours. So when it ends, no root
//! is left inside the bracket, and λ\* is one of its ends.
//!
//! Cole's refinement is to let the sort go on after each answer, and to give the comparisons that have waited longest more *weight* in the
//! median. Then O(log n) calls are enough. Goodrich and Pszona showed in "Cole's Parametric Search Technique Made Practical" (CCCG 2013) that this
//! works with boxsort, a simple sort that splits at about √n pivots at a time. That is the default here.
//!
//! # Using it
//!
//! 1. Say how two items compare. For linear and quadratic keys, take a problem from [`keys`](crate::keys). Otherwise implement [`Problem`].
//! 2. Make a [`Search`] of the items, with a bracket, an [`Arena`](crate::Arena) to work in, and [`Options`].
//! 3. Give an [`Answer`] to each query, with [`Search::run`], or by hand with [`Search::ask`] and [`Search::tell`]. [`Search::solve`] also
//!    finds out which end of the last bracket is λ\*.
//! 4. Read the order from [`Search::sorted`].
//!
//! ```
//! use boxsort::engine::{Answer, Bracket, Options, Search};
//! use boxsort::{Slot, keys::Linear};
//!
//! // Runners (start, speed). In what order are they when the first of them draws level with the last?
//! let mut runners = [[0, 4], [3, 3], [4, 2], [9, 0]];
//! let (by_position, mut arena) = (Linear::new(|runner: &[i32; 2]| *runner), [Slot::EMPTY; 4]);
//! let mut search = Search::new(&by_position, &mut runners, Bracket::UNBOUNDED, &mut arena, &Options::new())?;
//!
//! let time = search.solve(|time, _| Answer::from(time.compare([0, 4], [9, 0])))?;
//! assert_eq!(time.value().unwrap().to_string(), "9/4");
//! assert_eq!(search.sorted()?[0], [4, 2]);
//! # Ok::<(), boxsort::SearchError>(())
//! ```
//!
//! A [`Scheduler`] picks another way to sort, such as one for an oracle that is very dear. [`Search::select`] finds only the item of one rank, and
//! [`Candidates`] searches among roots that you can list.

// # The words of the source
//
// | word | meaning |
// |---|---|
// | to settle | To ask a waiting comparison again once the bracket has passed its root, and act on its order. |
// | node, pool | A node stands for one waiting comparison, and the `pool` is all of them. |
// | weight | How urgent a waiting comparison is: see `weight`. |
// | turn | Finding one median root, having it decided, and settling one side of it. |
// | batch | The queries of one turn, where the caller wants several: see `batch`. |
// | group, load | A group is one independent sort. A `load` is as many groups as the arena holds at once. |
// | position, tag | A position is an index into the load. Each has a `tag` of working memory. |
// | sample | A random few that stand for all: of roots in `sampling`, and of nodes in `median`. A box *picks* its pivots. |
// | ranked search | One that puts only the item of one rank in its place. A *selection* is `median`'s work on the pool. |
// | box, pivot | A box is a run of items that is still to be sorted. Its pivots are those that it splits at. |
//
// # The life of a turn
//
// A *sort* is either `boxes` or a `network`. It goes as far as the bracket lets it, and leaves what it
// cannot decide in the pool. `turn` then has these stages, and `search` is their public face:
//
// ```text
//  Load ──► Settle ──► Median ──► Asked ──► the caller's answer shrinks the bracket
//   ▲        │ ▲ ▲       │                                 │
//   │        │ │ └───────┘ the bracket decides the median  │
//   │        │ └───────────────────────────────────────────┘
//   └────────┴──► Done        (the pool is empty: take the next load, if there is one)
// ```
//
// `median` finds the weighted median of the waiting roots, and orders the pool around it. The
// answer decides all roots on one side. `Settle` takes those nodes one by one, and lets the sort go on from
// each, which makes new comparisons wait. Before the sort, the `sampling` scheduler plays the
// same turns on a pool that holds a sample of all roots; the stages `Mark` and `Draw` prepare that. A fault in any
// stage leads to `Failed`, for good.
//
// # The life of a box
//
// ```text
//  fresh ──► pick pivots ──► compare all pairs ┄► sort pivots ──► route the rest ┄► split ──► fresh boxes
//    └──► sorted, if it is small and the bracket decides it
// ```
//
// At each ┄ the box may wait for the pool, for any number of turns. `boxes` has the details.
//
// # Invariants
//
// `tests/invariants.rs` asserts these after every step.
//
// 1. **Items.** They are a permutation of the input, and none leaves its group.
// 2. **Runs.** Boxes and sorted runs tile the load, and stand in their order at λ*.
// 3. **Pool.** Unless it holds a sample, each node is a comparison that its box or its two wires
//    wait for, and a box knows how many of them it has. Their items do not move meanwhile. Under the
//    default scheduler a box has no more nodes than items, so one slot an item is enough.
// 4. **Weights.** A settled comparison passes at most half of its weight on. A turn settles at least
//    half of the pool's weight, so it takes a quarter away for good. Schedulers without weights count each as one,
//    and promise only the half.
// 5. **Queries.** The median that is asked about lies strictly inside the bracket. The nodes before it in the pool have smaller
//    roots, those after it greater ones, and neither side has over half of the weight.
//
// # Stops
//
// Each piece of work is paid for first, through `Pulse`, and the heartbeat may stop the
// search at any payment. A piece is one comparison or move, or a small block of arithmetic on keys. All work in
// progress is therefore data: each stage is a variant of an enum, which holds how far that stage has got
// and is gone when it ends. A stop leaves the invariants true, except that the one box in hand may be
// partly split. Only an answer changes the bracket, and none is taken in the middle of a stage, so a
// search that is stopped asks the same queries as one that is not.
//
// Nothing here may panic: see `crate::base::fault`. The attributes for `target_os = "none"` are those that
// measured smallest on a Cortex-M0.

#![deny(clippy::indexing_slicing)]

mod batch;
mod boxes;
mod bracket;
mod candidates;
mod comparer;
mod counts;
mod load;
mod median;
mod network;
mod options;
mod paced;
mod pool;
mod problem;
mod root;
mod sampling;
mod scheduler;
mod search;
mod sorter;
mod tag;
#[cfg(test)]
mod tests;
mod turn;
mod weight;

pub use crate::base::error::{RunError, SearchError};
pub use bracket::{Answer, Bracket};
pub use candidates::Candidates;
pub use counts::Counts;
pub use options::Options;
pub use paced::Paced;
pub use pool::MAX_ITEMS;
pub use problem::Problem;
pub use root::{Comparison, Root};
pub(crate) use scheduler::Sampled;
pub use scheduler::{Beating, Boxsort, Ranked, Schedule, Scheduler};
pub use search::Search;
