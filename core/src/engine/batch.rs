//! Batches: several queries in one turn, for an oracle that can answer them at once.
//!
//! The median is always one of them, so a turn with a batch does all that one without does. The others are
//! quantiles of the roots on each side of it. An odd batch of k then leaves about one in k + 1 of the roots. An even
//! one has its extra query above the median, and below it does no better than k − 1.

use core::ops::Range;

use super::median::{Selection, Weighted};
use super::sorter::Sorter;
use super::{Problem, Root, Schedule};
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::word::quotient;

/// The median of the pool's roots, where it lies inside the bracket.
pub(super) struct Median<R> {
    pub root: R,
    /// The nodes that have it as their root. Those before have smaller ones, and those after greater.
    pub equal: Range<usize>,
}

/// What the oracle is asked in one turn.
pub(super) struct Query<R> {
    pub median: Median<R>,
    /// The queries that go with it, if the caller has asked for a batch.
    pub spread: Option<Spread>,
}

/// The queries beside the median, and how far the pool has been put in order for them.
pub(super) struct Spread {
    /// The most queries that the caller wants, with the median.
    size: usize,
    /// Below the median and above it.
    sides: [Quantiles; 2],
    /// The selection of the next quantile, if it has begun.
    selection: Option<Selection>,
}

/// Evenly spaced nodes of a part of the pool, which are numbered from 1.
///
/// They are selected from coarse to fine, each between two that are in their places already. For seven that is
/// 4, then 2 and 6, then the odd ones. So k of them take O(n log k) time.
struct Quantiles {
    nodes: Range<usize>,
    count: usize,
    /// The next to be selected, an odd multiple of `stride`. The stride is 0 once all are in their places.
    next: usize,
    stride: usize,
}

impl Quantiles {
    fn new(nodes: Range<usize>, count: usize) -> Self {
        let count = count.min(nodes.len());
        let stride = count.checked_ilog2().map_or(0, |bits| 1 << bits);
        Self { nodes, count, next: stride, stride }
    }

    /// The index after that of a quantile's node. For 0 it is the start of the part.
    fn after(&self, quantile: usize) -> usize {
        let scaled = quantile as u64 * (self.nodes.len() as u64 + 1);
        let offset = quotient(scaled, self.count as u64 + 1, &|_| ());
        self.nodes.start + offset as usize
    }

    fn select_next(&self) -> Selection {
        let start = self.after(self.next - self.stride);
        let end = self.after((self.next + self.stride).min(self.count + 1)) - 1;
        Selection::of_position(self.after(self.next) - 1, start..end)
    }

    fn advance(&mut self) {
        self.next += 2 * self.stride;
        if self.next > self.count {
            self.stride /= 2;
            self.next = self.stride;
        }
    }
}

impl Spread {
    /// For a batch of `size` in a pool of `waiting` nodes, of which those that are `equal` have the median.
    fn new(size: usize, equal: &Range<usize>, waiting: usize) -> Self {
        let others = size.saturating_sub(1);
        let below = Quantiles::new(0..equal.start, others / 2);
        let above = Quantiles::new(equal.end..waiting, others.div_ceil(2));
        Self { size, sides: [below, above], selection: None }
    }

    fn is_finished(&self) -> bool {
        self.sides.iter().all(|side| side.stride == 0)
    }
}

impl<P: Problem + ?Sized, S: Schedule> Sorter<'_, P, S> {
    /// Puts the nodes of a batch of this size in their places. No node changes its side of the median.
    pub fn spread(&mut self, query: &mut Query<P::Root>, size: usize) -> Result<(), Fault> {
        query.spread.take_if(|spread| spread.size != size);
        let waiting = self.pool.len();
        let spread =
            query.spread.get_or_insert_with(|| Spread::new(size, &query.median.equal, waiting));

        let heart = self.heart();
        for side in &mut spread.sides {
            while side.stride > 0 {
                let selection = spread.selection.get_or_insert_with(|| {
                    heart.pause(cost::COMPARISON);
                    side.select_next()
                });
                self.with_roots(false, |roots, nodes, random| {
                    selection.finish(roots, nodes, random, heart)
                })?;
                spread.selection = None;
                side.advance();
            }
        }
        Ok(())
    }

    /// The queries of the batch, in rising order. Each is inside the bracket, and none comes twice. Until
    /// the batch is spread, the median is all of it.
    pub fn batch<'s>(&'s mut self, query: &'s Query<P::Root>) -> impl Iterator<Item = P::Root> {
        let spread = query.spread.as_ref().filter(|spread| spread.is_finished());
        let (below, above) = spread
            .map_or((0, 0), |Spread { sides: [below, above], .. }| (below.count, above.count));

        let mut latest: Option<P::Root> = None;
        (0..below + 1 + above).filter_map(move |place| {
            // The median is given whatever the roots' order says, so that the turn ends.
            let root = if place == below {
                query.median.root
            } else {
                let [lower, upper] = &spread?.sides;
                let after =
                    if place < below { lower.after(place + 1) } else { upper.after(place - below) };
                self.query_at(after - 1).filter(|root| {
                    let is_other = |other: &P::Root| {
                        other.order_paying(root, self.comparer.problem, self.heart()).is_ne()
                    };
                    is_other(&query.median.root) && latest.as_ref().is_none_or(is_other)
                })?
            };
            latest = Some(root);
            latest
        })
    }

    /// The root of a node, if it is inside the bracket.
    fn query_at(&mut self, index: usize) -> Option<P::Root> {
        self.heart().tick(cost::COMPARISON);
        let root = self.with_roots(false, |roots, nodes, _| Ok(roots.key(*nodes.at(index)?)));
        let comparer = &self.comparer;
        let is_inside = |root: &P::Root| {
            root.is_valid()
                && comparer.bracket.locate_paying(comparer.problem, root, self.heart()).is_none()
        };
        root.ok().flatten().filter(is_inside)
    }
}
