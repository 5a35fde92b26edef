//! The work between two turns, as data. A heartbeat may stop it anywhere, and it goes on from there.

use core::ops::Range;

use super::weight::Weight;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stage {
    /// Makes a batch of as many groups as fit.
    Fill,
    Idle,

    // The life of a box, in order.
    Next,
    Small,
    Sample,
    TryPivots,
    Pairs,
    SortPivots,
    Line,
    Route,
    /// Takes on the one item whose comparison is settled.
    RouteOn,
    Clear,
    Count,
    Sum,
    Move,

    /// Tells each item its group, for a network or a draw.
    Mark,
    Wires,
    Layer,
    Draw,
}

pub(super) struct Job {
    pub stage: Stage,
    /// The box in hand.
    pub start: usize,
    pub len: usize,
    pub pivots: usize,
    /// The weight of the comparisons among its pivots.
    pub weight: Weight,
    /// Where the boxes end that are to be started after it.
    pub end: usize,
    /// The pool's length before the stage added to it; in [`Stage::RouteOn`], the item.
    pub mark: usize,
    /// How far the stage's outer and inner loop have got.
    pub cursors: [usize; 2],
    /// Whether the level has started anything, so that another may follow.
    pub is_live: bool,
    /// The nodes that have the median as their root.
    pub median: Range<usize>,
    /// The nodes that its side decides, and that are still to be settled.
    pub decided: Range<usize>,
}

impl Job {
    /// The fields that mean nothing yet are not all 0, which would link `memset`.
    #[inline(always)]
    pub fn idle() -> Self {
        Self {
            stage: Stage::Idle,
            start: 1,
            len: 2,
            pivots: 1,
            weight: Weight::NONE,
            end: 2,
            mark: 1,
            cursors: [0; 2],
            is_live: true,
            median: 1..1,
            decided: 1..1,
        }
    }
}

/// The drawing of a sample of the roots in the bracket.
#[derive(Clone, Copy, Default)]
pub(super) struct Draw {
    /// Whether the pool holds a sample, and no comparisons of the sort.
    pub is_on: bool,
    /// Whether no better sample can follow.
    pub is_last: bool,
    /// Whether the merge sort has begun. Its order is kept from round to round.
    pub is_numbered: bool,
    pub rounds: u8,
    pub step: DrawStep,
    /// Whether the merge sort is at the bracket's upper end, where it counts.
    pub is_high: bool,
    /// The two runs that are merged start at `first`, and each has this width.
    pub width: usize,
    pub first: usize,
    pub left: usize,
    pub right: usize,
    /// The inversions so far, and the number of the next one to take.
    pub count: u64,
    pub next: u64,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum DrawStep {
    #[default]
    Choose,
    Blind,
    Presort,
    Number,
    Find,
    Copy,
    Merge,
}
