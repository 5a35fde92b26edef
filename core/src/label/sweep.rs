//! The oracle: from right to left, each point takes its free candidate with the smallest left part.
//!
//! A later label comes from the left, so all that matters of the placed ones is their skyline: for
//! each y, the leftmost left edge. A new label lies left of every label that shares a y with it, so
//! it simply replaces that stretch. A point's candidates have nested heights, so the one it takes
//! replaces every piece that the others looked at, which makes the sweep O(n log n).

use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::Bound::{Excluded, Unbounded};

use super::candidate::Reach;
use super::sites::{Shapes, Site};
use crate::heartbeat::{Pulse, Stopped, cost};

/// A label for each site in turn.
pub(super) type Placed = Vec<Reach>;

/// Says whether all sites get a label.
pub(super) fn place(
    sites: &[Site],
    shapes: &Shapes,
    scale: f64,
    placed: &mut Placed,
    heart: impl Pulse,
) -> Result<bool, Stopped> {
    placed.clear();
    let mut skyline = Skyline::default();
    let mut tidy_at = 0;
    for site in sites {
        heart.beat(cost::COMPARISON)?;
        let [x, y] = site.at;
        let heights = |reach: &Reach| [y - scale * reach.back[1], y + scale * reach.ahead[1]];
        let is_free = |reach: &&Reach| skyline.is_clear(heights(reach), x + scale * reach.ahead[0]);
        let Some(reach) = shapes.of(site).iter().find(is_free) else { return Ok(false) };
        skyline.cover(heights(reach), x - scale * reach.back[0]);
        placed.push(*reach);

        // Pieces out of every later label's reach only slow the tree down.
        if skyline.0.len() > tidy_at {
            skyline.0.retain(|_, piece| piece.left < x + scale * shapes.ahead[0]);
            tidy_at = 2 * skyline.0.len() + 6;
        }
    }
    Ok(true)
}

/// Disjoint stretches of y, by their top.
#[derive(Default)]
struct Skyline(BTreeMap<i64, Piece>);

#[derive(Clone, Copy)]
struct Piece {
    bottom: i64,
    left: f64,
}

/// An integer in the same order as the float.
fn key(y: f64) -> i64 {
    let magnitude = y.abs().to_bits().cast_signed();
    if y < 0.0 { -magnitude } else { magnitude }
}

impl Skyline {
    fn pieces(&self, [bottom, top]: [i64; 2]) -> impl Iterator<Item = (&i64, &Piece)> {
        self.0.range((Excluded(bottom), Unbounded)).take_while(move |(_, piece)| piece.bottom < top)
    }

    fn is_clear(&self, heights: [f64; 2], right: f64) -> bool {
        self.pieces(heights.map(key)).all(|(_, piece)| piece.left >= right)
    }

    fn cover(&mut self, heights: [f64; 2], left: f64) {
        let [bottom, top] = heights.map(key);
        if bottom == top {
            return;
        }
        loop {
            let Some((&end, &piece)) = self.pieces([bottom, top]).next() else { break };
            if piece.bottom < bottom {
                self.0.insert(bottom, piece);
            }
            if end > top {
                self.0.insert(end, Piece { bottom: top, ..piece });
            } else {
                self.0.remove(&end);
            }
        }
        self.0.insert(top, Piece { bottom, left });
    }
}
