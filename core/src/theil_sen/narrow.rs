//! Narrowing by sampling, after Matoušek (1991) and Dillencourt, Mount and Netanyahu (1992).
//!
//! Among m random slopes of the bracket, two that are about 3√m places apart nearly always hold the
//! wanted one between them. The oracle call that confirms the second also samples the next round.

use super::fit::slope;
use super::ranks::{Ranks, Wanted};
use super::sample::Sample;
use super::sweep::{Cut, Sweep};
use crate::fault::{Checked, Fault};
use crate::heartbeat::Pulse;
use crate::number::Ratio;
use crate::word::{Word, square_root};
use crate::{Coordinate, Crossing, Schedule, slices::select};

/// With fewer points a sample is too small to beat the engine's halving.
pub(super) const FEWEST_POINTS: usize = 128;

/// Shrinks the bracket in hand until at most half of the points take part in its slopes.
pub(super) fn narrow<T: Coordinate, S: Schedule>(
    ranks: &mut Ranks<'_, T, S>,
    sweep: &mut Sweep<'_, T, S::Heart>,
    sample: &mut Sample<'_, [T; 2]>,
) -> Result<(), Fault> {
    let points = sweep.points.len();
    // A round costs two passes over all points, and the engine some fifty over those that are left.
    let enough = (points / 256).max(FEWEST_POINTS / 4) as u64;
    let size = points / 4;
    let mut is_fresh = false;
    while ranks.first.len() > enough {
        if !is_fresh {
            draw(ranks, sweep, sample, size)?;
        }
        let ([low, high], share) = pick(&ranks.first, sample, sweep.heart)?;
        let (near, far) =
            if sweep.mark.ranks.start > ranks.first.rank { (&high, &low) } else { (&low, &high) };
        let side = ranks.ask(sweep, near, sample)?;
        is_fresh = ranks.first.holds(far) && {
            sample.restart(over(share, size));
            let is_between = ranks.ask(sweep, far, sample)? != side;
            is_between && !sample.is_full() && !sample.pairs().is_empty()
        };
    }
    Ok(())
}

fn over(top: u64, bottom: usize) -> u64 {
    top.divide(bottom as u64, &|| ()).0
}

/// Samples about `size` of the slopes in the bracket, and at least one.
fn draw<T: Coordinate, S: Schedule>(
    ranks: &mut Ranks<'_, T, S>,
    sweep: &mut Sweep<'_, T, S::Heart>,
    sample: &mut Sample<'_, [T; 2]>,
    size: usize,
) -> Result<(), Fault> {
    let (slopes, len) = (ranks.first.len(), sweep.points.len());
    // While a good part of all pairs is in the bracket, drawing blindly is cheaper than sorting.
    if slopes > len as u64 * len as u64 / 8 {
        sample.restart(1);
        sample.stop();
        while sample.pairs().len() < size {
            sweep.heart.beat(2 * T::COST)?;
            let pair = [*sweep.points.at(sample.below(len))?, *sweep.points.at(sample.below(len))?];
            if pair[0][0] != pair[1][0] && ranks.first.holds(&Cut::At(slope(&pair))) {
                sample.push(pair);
            }
        }
    } else {
        let far = ranks.go_to_an_end(sweep)?;
        sample.restart(1 + over(slopes - 1, size));
        ranks.ask(sweep, &far, sample)?;
    }
    Ok(())
}

/// A slope of the sample a little below the wanted one and one a little above, and about how many
/// slopes lie between them.
fn pick<T: Coordinate>(
    wanted: &Wanted<T>,
    sample: &mut Sample<'_, [T; 2]>,
    heart: impl Pulse,
) -> Result<([Cut<T>; 2], u64), Fault> {
    let (pairs, random) = sample.pairs_and_random().ok_or(Fault::Inconsistent)?;
    // The slopes that each of the sample stands for, in 256ths.
    let each = over(wanted.len() << 8, pairs.len());
    let centre = ((wanted.rank - wanted.inside[0]) << 8).divide(each, &|| ()).0 as usize;
    // Three standard deviations, at most.
    let margin = if each <= 256 { 1 } else { 3 * square_root(pairs.len()) / 2 };
    let high = (centre + margin).min(pairs.len() - 1);
    let (mut cuts, mut done) = ([Cut::Start; 2], 0);
    for (cut, place) in cuts.iter_mut().zip([centre.saturating_sub(margin).min(high), high]) {
        select(
            pairs.at_mut(done..)?,
            place - done,
            slope,
            |a: &Crossing<T>, b| a.0.order(&b.0),
            random,
            heart,
        )?;
        (*cut, done) = (Cut::At(slope(pairs.at(place)?)), place);
    }
    Ok((cuts, (each >> 7) * margin as u64))
}
