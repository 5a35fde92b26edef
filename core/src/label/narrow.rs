//! Narrowing: bracket the scale roughly, and drop the points that have no neighbour in reach.

use alloc::{vec, vec::Vec};

use super::sites::{Shapes, Site};
use crate::Answer;

/// With this few points, or the ends this close, sorting costs less than narrowing further.
const FEW_SITES: usize = 24;
const CLOSE_RATIO: f64 = 1.01;

/// Enough to reach a scale 10¹² times off the first guess and close in on it. Then the engine goes
/// on from whatever is known.
const MOST_CALLS: usize = 30;

/// Returns a scale that fits, or 0, and one that does not, or infinity.
pub(super) fn narrow(
    sites: &mut Vec<Site>,
    shapes: &Shapes,
    mut decide: impl FnMut(&[Site], f64) -> Answer,
) -> [f64; 2] {
    let (mut low, mut high) = (0.0, f64::INFINITY);
    let mut scale = first_guess(sites, shapes);
    for _ in 0..MOST_CALLS {
        if sites.len() <= FEW_SITES || high <= CLOSE_RATIO * low {
            break;
        }
        let crowd = crowded(sites, shapes, scale);
        if decide(&crowd, scale) == Answer::Below {
            low = scale;
        } else {
            (high, *sites) = (scale, crowd);
        }
        scale = libm::sqrt(low) * libm::sqrt(high);
        if low == 0.0 || high.is_infinite() {
            scale = if low == 0.0 { high / 4.0 } else { low * 4.0 };
        }
    }
    [low, high]
}

/// The size of a box that holds all candidates of any point, at scale 1.
fn envelope(shapes: &Shapes) -> [f64; 2] {
    [0, 1].map(|axis| shapes.back[axis] + shapes.ahead[axis])
}

/// A scale at which evenly scattered points would mostly be alone, though not all.
fn first_guess(sites: &[Site], shapes: &Shapes) -> f64 {
    let room = [0, 1].map(|axis| {
        let values = sites.iter().map(|site| site.at[axis]);
        (values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min))
            / envelope(shapes)[axis]
    });
    let count = sites.len() as f64;
    let spacing = libm::sqrt(room[0] / count) * libm::sqrt(room[1]);
    spacing.max(room[0].max(room[1]) / count) / 8.0
}

/// The sites that may have another within their labels' reach, in the same order.
///
/// It cuts the plane into strips one envelope wide. Two labels can meet only if their sites lie in
/// one strip or two neighbouring ones, and less than an envelope apart in height.
fn crowded(sites: &[Site], shapes: &Shapes, scale: f64) -> Vec<Site> {
    let [width, height] = envelope(shapes).map(|side| 1.001 * scale * side);
    let mut is_crowded = vec![false; sites.len()];
    let (mut previous, mut strip) = (Vec::new(), Vec::new());
    let mut start = 0;
    while let Some(first) = sites.get(start) {
        let members = sites[start..].iter().take_while(|site| first.at[0] - site.at[0] <= width);
        strip.clear();
        strip.extend(members.map(|site| site.at[1]).zip(start..));
        strip.sort_unstable_by(|a: &(f64, usize), b| a.0.total_cmp(&b.0));
        start += strip.len();

        // A stable sort merges the two sorted runs in linear time.
        previous.extend_from_slice(&strip);
        previous.sort_by(|a, b| a.0.total_cmp(&b.0));
        for pair in previous.windows(2).filter(|pair| pair[1].0 - pair[0].0 <= height) {
            (is_crowded[pair[0].1], is_crowded[pair[1].1]) = (true, true);
        }
        core::mem::swap(&mut previous, &mut strip);
    }
    sites
        .iter()
        .zip(is_crowded)
        .filter_map(|(site, is_crowded)| is_crowded.then_some(*site))
        .collect()
}
