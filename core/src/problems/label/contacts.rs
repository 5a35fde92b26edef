//! Where a placement is tight.

use alloc::vec::Vec;

use super::confirm::Confirmed;
use super::{candidate::Reach, sites::Site};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::sort_by;
use crate::problems::geometry::{Corners, Tree};

/// Pairs that meet this close to the first, relatively, touch too.
const TOUCHING: f64 = 1e-10;

type Label<'a> = (&'a Site, &'a Reach);

/// The scale above which two labels overlap, or infinity.
fn meeting((a, a_reach): Label<'_>, (b, b_reach): Label<'_>) -> f64 {
    let closes = |gap: f64, speed: f64| match speed > 0.0 {
        true => gap / speed,
        false if gap < 0.0 => 0.0,
        false => f64::INFINITY,
    };
    let on_axis = |axis: usize| {
        let gap = b.at[axis] - a.at[axis];
        closes(gap, a_reach.ahead[axis] + b_reach.back[axis])
            .max(closes(-gap, a_reach.back[axis] + b_reach.ahead[axis]))
    };
    on_axis(0).max(on_axis(1))
}

/// Rounded as [`Candidate::corners`](super::Candidate::corners) rounds them.
fn corners((site, reach): Label<'_>, scale: f64) -> Corners {
    [
        [0, 1].map(|axis| site.at[axis] - scale * reach.back[axis]),
        [0, 1].map(|axis| site.at[axis] + scale * reach.ahead[axis]),
    ]
}

/// The largest scale at which no corners of these labels overlap, and the pairs of points that touch
/// there. It looks only at those that meet by `limit`.
pub(super) fn tightest(
    sites: &[Site],
    placed: &[&Reach],
    found: Confirmed,
    limit: f64,
    heart: impl Pulse,
) -> Result<(f64, Vec<[usize; 2]>), Stopped> {
    let label = |index: u32| (&sites[index as usize], placed[index as usize]);
    let mut boxes = Vec::with_capacity(sites.len());
    heart.stretches(0..sites.len(), cost::TEST, |all| {
        boxes.extend(all.map(|index| corners(label(index as u32), limit)))
    })?;
    let overlap = |a: &Corners, b: &Corners| {
        (0..2).fold(true, |all, axis| all & (a[0][axis] < b[1][axis]) & (b[0][axis] < a[1][axis]))
    };
    let mut pairs = Vec::new();
    Tree::new(boxes.len(), |index| boxes[index], heart)?.pairs(heart, |a, b| {
        if overlap(&boxes[a as usize], &boxes[b as usize]) {
            pairs.push((meeting(label(a), label(b)), [a, b]));
        }
    })?;
    let first = pairs.iter().map(|pair| pair.0).filter(|&scale| scale <= limit).reduce(f64::min);

    // The scale is rounded, and so are the corners. At `below` the sweep has seen that they are apart.
    let (mut scale, mut step) = (first.unwrap_or(found.value), f64::EPSILON / 2.0);
    let mut contacts = Vec::new();
    for &(meeting, [a, b]) in &pairs {
        heart.beat(cost::TEST)?;
        while scale > found.below && overlap(&corners(label(a), scale), &corners(label(b), scale)) {
            (scale, step) = ((scale - step * scale).max(found.below), 2.0 * step);
        }
        let [a, b] = [a, b].map(|site| u64::from(label(site).0.index));
        contacts.extend(
            first
                .filter(|first| meeting <= first * (1.0 + TOUCHING))
                .map(|_| a.min(b) << 32 | a.max(b)),
        );
    }
    sort_by(&mut contacts, heart, u64::cmp)?;
    Ok((
        scale,
        contacts.into_iter().map(|pair| [(pair >> 32) as usize, pair as u32 as usize]).collect(),
    ))
}
