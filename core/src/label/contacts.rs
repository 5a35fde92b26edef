//! Where a placement is tight.

use alloc::vec::Vec;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};

use super::{candidate::Reach, sites::Site};

/// The scale above which two labels overlap, or infinity.
fn meeting((a, a_reach): (&Site, &Reach), (b, b_reach): (&Site, &Reach)) -> f64 {
    let closes = |gap: f64, speed: f64| {
        if speed > 0.0 {
            gap / speed
        } else if gap < 0.0 {
            0.0
        } else {
            f64::INFINITY
        }
    };
    let on_axis = |axis: usize| {
        let gap = b.at[axis] - a.at[axis];
        closes(gap, a_reach.ahead[axis] + b_reach.back[axis])
            .max(closes(-gap, a_reach.back[axis] + b_reach.ahead[axis]))
    };
    on_axis(0).max(on_axis(1))
}

/// The first scale at which any of these labels meet, and the pairs of points that meet there. It
/// looks only at those that meet by `limit`.
pub(super) fn tightest(
    sites: &[Site],
    placed: &[Reach],
    limit: f64,
) -> (Option<f64>, Vec<[usize; 2]>) {
    let rectangle = |(index, (site, reach)): (usize, (&Site, &Reach))| {
        let low = [0, 1].map(|axis| site.at[axis] - limit * reach.back[axis]);
        let high = [0, 1].map(|axis| site.at[axis] + limit * reach.ahead[axis]);
        GeomWithData::new(Rectangle::from_corners(low, high), index)
    };
    let tree = RTree::bulk_load(sites.iter().zip(placed).enumerate().map(rectangle).collect());
    let mut pairs = Vec::new();
    for a in &tree {
        for b in tree.locate_in_envelope_intersecting(a.envelope()) {
            let [a, b] = [a.data, b.data].map(|at| (&sites[at], &placed[at]));
            if a.0.index < b.0.index {
                pairs.push((meeting(a, b), [a.0.index as usize, b.0.index as usize]));
            }
        }
    }
    let first = pairs.iter().map(|pair| pair.0).filter(|&scale| scale <= limit).reduce(f64::min);
    let is_tight = |scale: f64| first.is_some_and(|first| scale <= first * (1.0 + 1e-10));
    let mut contacts: Vec<_> =
        pairs.into_iter().filter(|pair| is_tight(pair.0)).map(|pair| pair.1).collect();
    contacts.sort_unstable();
    (first, contacts)
}
