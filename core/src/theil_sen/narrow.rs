//! Narrowing by sampling, after Matoušek (1991) and Dillencourt, Mount and Netanyahu (1992).
//!
//! Among m random slopes of the bracket, two that are about 3√m places apart nearly always hold the
//! wanted one between them. The oracle call that confirms the second also samples the next round.

use super::fit::slope;
use super::ranks::{Ranks, Wanted};
use super::sample::Sample;
use super::sweep::{Cut, Sweep};
use crate::crossing::Exact;
use crate::number::Ratio;
use crate::{Coordinate, slices::select};

/// With fewer points a sample is too small to beat the engine's halving.
pub(super) const FEWEST_POINTS: usize = 128;

/// Shrinks the bracket in hand until at most half of the points take part in its slopes.
pub(super) fn narrow<T: Coordinate>(
    ranks: &mut Ranks<'_, T>,
    sweep: &mut Sweep<'_, T>,
    sample: &mut Sample<'_, [T; 2]>,
) {
    let points = sweep.points.len() as u64;
    // A round costs two passes over all points, and the engine some fifty over those that are left.
    let enough = (points / 256).max(FEWEST_POINTS as u64 / 4);
    let size = points / 4;
    let mut is_fresh = false;
    while ranks.first().len() > enough {
        let wanted = *ranks.first();
        if !is_fresh {
            draw(ranks, sweep, sample, size);
        }
        let (mut cuts, share) = pick(&wanted, sample);
        if sweep.mark.ranks.start > wanted.rank {
            cuts.reverse();
        }
        let side = ranks.ask(sweep, cuts[0], sample);
        is_fresh = ranks.first().holds(&cuts[1]) && {
            sample.restart(share / size);
            let is_between = ranks.ask(sweep, cuts[1], sample) != side;
            is_between && !sample.is_full() && !sample.pairs().is_empty()
        };
    }
}

/// Samples about `size` of the slopes in the bracket, and at least one.
fn draw<T: Coordinate>(
    ranks: &mut Ranks<'_, T>,
    sweep: &mut Sweep<'_, T>,
    sample: &mut Sample<'_, [T; 2]>,
    size: u64,
) {
    let (wanted, len) = (*ranks.first(), sweep.points.len());
    // While a good part of all pairs is in the bracket, drawing blindly is cheaper than sorting.
    if wanted.len() > (len as u64).pow(2) / 8 {
        sample.restart(1);
        sample.stop();
        while (sample.pairs().len() as u64) < size {
            let [a, b] = [(); 2].map(|()| sweep.points[sample.random.below(len)]);
            if a[0] != b[0] && wanted.holds(&Cut::At(slope(&[a, b]))) {
                sample.push([a, b]);
            }
        }
    } else {
        let far = ranks.go_to_an_end(sweep);
        sample.restart(wanted.len().div_ceil(size));
        ranks.ask(sweep, far, sample);
    }
}

/// A slope of the sample a little below the wanted one and one a little above, and about how many
/// slopes lie between them.
fn pick<T: Coordinate>(wanted: &Wanted<T>, sample: &mut Sample<'_, [T; 2]>) -> ([Cut<T>; 2], u64) {
    let (pairs, random) = sample.pairs_and_random();
    let each = wanted.len().div_ceil(pairs.len() as u64);
    let offset = u128::from(wanted.rank - wanted.inside[0]);
    let centre = (offset * pairs.len() as u128 / u128::from(wanted.len())) as usize;
    // Three standard deviations, at most.
    let margin = if each == 1 { 1 } else { 3 * pairs.len().isqrt() / 2 };
    let places = [centre.saturating_sub(margin), (centre + margin).min(pairs.len() - 1)];

    let order = |a: &Exact<T>, b: &Exact<T>| a.0.order(&b.0);
    select(pairs, places[0], slope, order, random);
    let low = slope(&pairs[places[0]]);
    select(&mut pairs[places[0]..], places[1] - places[0], slope, order, random);
    ([low, slope(&pairs[places[1]])].map(Cut::At), each * 2 * margin as u64)
}
