//! The oracle: from right to left, each point takes its free candidate with the smallest left part.
//!
//! A later label comes from the left, so all that matters of the placed ones is their skyline: for
//! each y, the leftmost left edge. A new label lies left of every label that shares a y with it, so
//! it simply replaces that stretch. A point's candidates have nested heights, so the one it takes
//! replaces every piece that the others looked at, which makes the sweep O(n log n).

use alloc::vec::Vec;

use super::candidate::Reach;
use super::sites::{Shapes, Site};
use super::skyline::Skyline;
use crate::base::heartbeat::{Pulse, Stopped, cost};

/// A label for each site in turn.
pub(super) type Placed<'a> = Vec<&'a Reach>;

/// Says whether all sites get a label.
pub(super) fn place<'a>(
    sites: &[Site],
    shapes: &'a Shapes,
    scale: f64,
    placed: &mut Placed<'a>,
    heart: impl Pulse,
) -> Result<bool, Stopped> {
    placed.clear();
    let mut skyline = Skyline::new();
    let mut tidy_at = 0;
    // The step of the skyline at the bottom of the latest candidate.
    let mut step = [0; 2];
    'sites: for site in sites {
        heart.beat(cost::COMPARISON)?;
        let [x, y] = site.at;
        // What is out of every later label's reach only slows the search down.
        if skyline.len > tidy_at {
            skyline.forget(x + scale * shapes.ahead[0]);
            tidy_at = 2 * skyline.len + 12;
        }

        let mut latest_bottom = f64::NAN;
        for reach in shapes.of(site) {
            let bottom = y - scale * reach.back[1];
            let top = y + scale * reach.ahead[1];
            if bottom != latest_bottom {
                step = skyline.find(bottom, step);
                latest_bottom = bottom;
            }
            if skyline.is_clear(step, top, x + scale * reach.ahead[0]) {
                if bottom < top {
                    skyline.set(step, [bottom, top], x - scale * reach.back[0]);
                }
                placed.push(reach);
                continue 'sites;
            }
        }
        return Ok(false);
    }
    Ok(true)
}
