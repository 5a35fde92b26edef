//! Finds the mistakes in a problem of your own, which a search would turn into a wrong answer. It is
//! for tests: it tries every pair of items, so give it a few dozen.
//!
//! ```
//! use boxsort::check::{Checker, MistakeKind};
//! use boxsort::{Answer, Bracket, Comparison, Problem};
//!
//! /// Runners `(start, speed)`, with roots that are cut to whole seconds.
//! struct Race;
//!
//! impl Problem for Race {
//!     type Item = (i32, i32);
//!     type Root = i32;
//!
//!     fn compare(&self, a: &(i32, i32), b: &(i32, i32), at: &Bracket<i32>) -> Comparison<i32> {
//!         at.crossing(self, (b.0 - a.0) / (a.1 - b.1), a.1.cmp(&b.1))
//!     }
//! }
//!
//! let checker = Checker::new(&Race, &[(0, 4), (3, 3), (5, 2)], Bracket::UNBOUNDED, |&time| time.into());
//! checker.oracle(|time, _| Answer::from(time.cmp(&2)))?;
//! let mistake = checker.comparisons(|&(start, speed), time| f64::from(start) + f64::from(speed) * time);
//! let mistake = mistake.unwrap_err();
//! assert_eq!((mistake.kind(), mistake.items()), (MistakeKind::WrongRoot, [0, 2]));
//! # Ok::<(), boxsort::check::Mistake>(())
//! ```

mod mistake;
mod probes;

use alloc::{vec, vec::Vec};
use core::{cmp::Ordering, fmt};

pub use mistake::{Mistake, MistakeKind};

use crate::base::slices::heapsort;
use crate::{Answer, Bracket, Comparison, Problem, Root};

/// A problem under test.
pub struct Checker<'a, P: Problem + ?Sized, V> {
    problem: &'a P,
    items: &'a [P::Item],
    bracket: Bracket<P::Root>,
    value: V,
}

/// A part of the bracket in which a comparison gives one order, and the last root that bounds it.
struct Piece<R> {
    bracket: Bracket<R>,
    order: Ordering,
    root: Option<R>,
}

impl<'a, P: Problem + ?Sized, V: Fn(&P::Root) -> f64> Checker<'a, P, V> {
    /// The arguments are those of a [`Search`](crate::Search), and a function that gives a root as a number.
    pub fn new(problem: &'a P, items: &'a [P::Item], bracket: Bracket<P::Root>, value: V) -> Self {
        Self { problem, items, bracket, value }
    }

    /// Holds the comparison against `key`, the number by which an item is sorted at some λ. Keys that
    /// agree to nine digits may stand in any order.
    ///
    /// # Errors
    /// The first mistake that it finds.
    pub fn comparisons(&self, key: impl Fn(&P::Item, f64) -> f64) -> Result<(), Mistake> {
        for pair in self.pairs() {
            let keys = |at: f64| pair.map(|index| key(&self.items[index], at));
            let mut reversal = None;
            for Piece { bracket, order, root } in self.pieces(pair)? {
                let ends = [bracket.low(), bracket.high()].map(|end| end.map(&self.value));
                let seen =
                    probes::between(ends).filter_map(|at| Some((at, probes::order(keys, at)?)));
                let (right, wrong): (Vec<_>, Vec<_>) = seen.partition(|&(_, seen)| seen == order);
                let Some(&(at, _)) = wrong.first() else { continue };
                // A root in the wrong place can look like a reversal on one of its sides.
                let (kind, at) = match root {
                    _ if right.is_empty() => {
                        reversal.get_or_insert(Mistake::new(MistakeKind::WrongOrder, pair, at));
                        continue;
                    }
                    Some(root) => (MistakeKind::WrongRoot, (self.value)(&root)),
                    None => (MistakeKind::MissingRoot, at),
                };
                return Err(Mistake::new(kind, pair, at));
            }
            reversal.map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    /// Asks the oracle about every root in the bracket. Its answers must run from below to above.
    ///
    /// # Errors
    /// The first mistake that it finds.
    pub fn oracle(
        &self,
        mut oracle: impl FnMut(&P::Root, &[P::Item]) -> Answer,
    ) -> Result<(), Mistake> {
        let mut roots = Vec::new();
        for pair in self.pairs() {
            roots.extend(
                self.pieces(pair)?.iter().filter_map(|piece| Some((*piece.bracket.exact()?, pair))),
            );
        }
        // It has no heartbeat to stop it, and survives an order that contradicts itself.
        let _ = heapsort(&mut roots, (), |a, b| a.0.order(&b.0, self.problem).is_lt());
        let (mut last_value, mut last_side) = (f64::NEG_INFINITY, Answer::Below as u8);
        for (root, pair) in roots {
            let (value, side) = ((self.value)(&root), oracle(&root, self.items) as u8);
            if value < last_value - probes::TOLERANCE * last_value.abs() {
                return Err(Mistake::new(MistakeKind::RootsOutOfOrder, pair, value));
            } else if side < last_side {
                return Err(Mistake::new(MistakeKind::OracleNotMonotone, pair, value));
            }
            (last_value, last_side) = (value, side);
        }
        Ok(())
    }

    fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        let all = 0..self.items.len();
        all.clone().flat_map(move |a| all.clone().map(move |b| [a, b])).filter(|[a, b]| a != b)
    }

    /// Cuts the bracket at the roots of one comparison. Each root is a piece too.
    fn pieces(&self, pair: [usize; 2]) -> Result<Vec<Piece<P::Root>>, Mistake> {
        let (mut pieces, mut open) = (Vec::new(), vec![(self.bracket, None, 0)]);
        while let Some((bracket, last, depth)) = open.pop() {
            match self.problem.compare(&self.items[pair[0]], &self.items[pair[1]], &bracket) {
                Comparison::Order(order) => pieces.push(Piece { bracket, order, root: last }),
                Comparison::Root(root) => {
                    let mistake = |kind| Err(Mistake::new(kind, pair, (self.value)(&root)));
                    if !root.is_valid() || bracket.locate(self.problem, &root).is_some() {
                        return mistake(MistakeKind::RootOutsideBracket);
                    } else if depth == P::MAX_ROOTS {
                        return mistake(MistakeKind::TooManyRoots);
                    }
                    let [low, high] = [bracket.low(), bracket.high()].map(Option::<&_>::copied);
                    let parts = [
                        Bracket::at(root),
                        Bracket::new(Some(root), high),
                        Bracket::new(low, Some(root)),
                    ];
                    open.extend(parts.map(|part| (part, Some(root), depth + 1)));
                }
            }
        }
        Ok(pieces)
    }
}

impl<P: Problem + ?Sized, V> fmt::Debug for Checker<'_, P, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checker").field("items", &self.items.len()).finish_non_exhaustive()
    }
}
