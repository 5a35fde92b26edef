//! The relaxations of a walk along a curve: to pass some of its vertices, wherever the walk comes from
//! and whatever follows.

use core::ops::Range;

use super::{Scope, Thresholds, Verdict};

/// A no that is stuck within one part in so many of the curve was cheap, and says nothing of how rare hard places are.
const VERY_START: usize = 256;

/// A window that is refused grows by this factor, so all that are refused cost a third of the one that is taken.
const GROWTH: usize = 4;

pub(crate) struct Windows {
    vertices: usize,
    /// The vertex at which the latest no about the whole got stuck.
    stuck: usize,
    is_near: bool,
    window: Range<usize>,
}

impl Windows {
    pub fn new(vertices: usize) -> Self {
        Self { vertices, stuck: 0, is_near: false, window: 0..vertices }
    }

    /// The vertices that a decision has to pass.
    pub fn vertices(&self, scope: Scope) -> Range<usize> {
        if scope == Scope::Whole { 0..self.vertices } else { self.window.clone() }
    }

    /// Takes in how a decision ended: it passed, or got stuck at a vertex.
    pub fn verdict(&mut self, scope: Scope, stuck: Option<usize>) -> Verdict {
        match (scope, stuck) {
            (Scope::Whole, None) => Verdict::Yes,
            (Scope::Whole, Some(vertex)) => {
                self.is_near = vertex / 2 > self.stuck.max(self.vertices / VERY_START);
                self.stuck = vertex;
                Verdict::No
            }
            (_, None) => Verdict::Unsure,
            (_, Some(_)) => Verdict::No,
        }
    }

    /// Whether the latest no got twice as far as the one before, and beyond the very start. Hard places are then rare,
    /// and a guess that overshoots would cost a whole pass for each halving.
    pub fn is_near(&self) -> bool {
        self.is_near
    }

    /// Centres a window where the whole got stuck. Each that is refused makes it longer.
    pub fn subproblem(&mut self, refused: u32) -> Scope {
        let Thresholds { first_window, window_saving, .. } = Thresholds::get();
        let side = first_window * GROWTH.pow(refused);
        let longest_side = self.vertices / (2 * window_saving);
        if side > longest_side {
            return Scope::Whole;
        }

        self.window = self.stuck.saturating_sub(side)..self.vertices.min(self.stuck + side);
        Scope::Relaxation
    }
}
