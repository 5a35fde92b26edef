//! A strip that only the walks of the bracket may enter.
//!
//! A plain strip lets a walk start anywhere on its near side, so it is often passed by one that
//! could never have got there. What the bracket's upper end does not reach, no later leash will.

use core::ops::Range;

pub(super) struct Gate<'a> {
    /// The strip, and the curve that it cuts across.
    pub strip: Option<([Range<usize>; 2], usize)>,
    /// A bit for each edge of the other curve: whether a walk may enter there.
    pub open: &'a mut [u32],
}

impl<'a> Gate<'a> {
    pub const fn words(edges: usize) -> usize {
        edges.div_ceil(32)
    }

    pub fn new(open: &'a mut [u32]) -> Self {
        Self { strip: None, open }
    }
}
