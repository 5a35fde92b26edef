//! How far along its route a vehicle was at each time.
//!
//! The acceleration is taken to be random, with some *liveliness* q, and each measured distance to have an error of a
//! known variance. The likeliest motion is then a smoothing spline, which Reinsch's method finds in linear time:
//!
//! - A *kink* is the speed from one fix to the next, less that from the fix before. Steady motion has none.
//! - The covariances of the kinks are a band of five diagonals: q times those from acceleration, plus those from errors.
//! - Solving with that band tells how much of each kink is error, and that much is taken off the distances.
//!
//! The band's factors also give the likelihood of the kinks, and q is the value that makes it greatest. So nothing is
//! tuned: exact fixes are left as they are, and noisy ones are smoothed as far as the driving allows.

use alloc::{vec, vec::Vec};

/// Each trial divides q by this. The width of the smoothing goes with the fourth root of q, so it changes by 1.4.
const STEP: f64 = 4.0;

/// After so many, the smoothing is over 60 fixes wide.
const MOST_TRIALS: usize = 12;

/// A distance along the route that was measured at some time.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub fix: usize,
    pub time: f64,
    pub along: f64,
    /// Of the error in `along`.
    pub variance: f64,
}

/// The kink at the middle one of three marks.
struct Kink {
    value: f64,
    /// The factors of the three distances in it.
    factors: [f64; 3],
    /// The times to the mark before and to the one after.
    intervals: [f64; 2],
}

/// A row of the band's factors LDLᵀ, with the kinks' solution of L.
#[derive(Clone, Copy, Default)]
struct Row {
    /// L at one and at two places before the diagonal.
    lower: [f64; 2],
    diagonal: f64,
    surprise: f64,
}

/// Replaces each distance by its likeliest value. The times must rise.
pub(super) fn smooth(marks: &mut [Mark]) {
    let kinks: Vec<Kink> = marks.windows(3).map(Kink::of).collect();
    let Some(rows) = likeliest(&kinks, marks) else { return };

    // Two zeros stand for what lies beyond the last kink.
    let mut shares = vec![0.0; kinks.len() + 2];
    let lower = |row: usize, back: usize| rows.get(row).map_or(0.0, |own| own.lower[back - 1]);
    for (at, row) in rows.iter().enumerate().rev() {
        let later = lower(at + 1, 1) * shares[at + 1] + lower(at + 2, 2) * shares[at + 2];
        shares[at] = row.surprise / row.diagonal - later;
    }

    if shares.iter().all(|share| share.is_finite()) {
        for (at, kink) in kinks.iter().enumerate() {
            for (mark, factor) in marks[at..].iter_mut().zip(kink.factors) {
                mark.along -= mark.variance * factor * shares[at];
            }
        }
    }
}

impl Kink {
    fn of(marks: &[Mark]) -> Self {
        let intervals = [marks[1].time - marks[0].time, marks[2].time - marks[1].time];
        let [before, after] = intervals.map(f64::recip);
        let value =
            after * (marks[2].along - marks[1].along) - before * (marks[1].along - marks[0].along);
        Self { value, factors: [before, -before - after, after], intervals }
    }

    /// Its variance from acceleration, for q = 1.
    fn spread(&self) -> f64 {
        (self.intervals[0] + self.intervals[1]) / 3.0
    }
}

/// The factors for the likeliest q. There are none if the motion is steady, or too extreme for floats.
fn likeliest(kinks: &[Kink], marks: &[Mark]) -> Option<Vec<Row>> {
    // This q explains all kinks without any error, so the likeliest is hardly greater.
    let squares = kinks.iter().map(|kink| kink.value * kink.value / kink.spread());
    let mut liveliness = squares.sum::<f64>() / kinks.len() as f64;

    let mut best = None;
    let mut least_misfit = f64::INFINITY;
    for _ in 0..MOST_TRIALS {
        let rows = factors(kinks, marks, liveliness);
        let misfit =
            |row: &Row| libm::log(row.diagonal) + row.surprise * row.surprise / row.diagonal;
        let misfit: f64 = rows.iter().map(misfit).sum();
        if misfit.is_nan() || misfit >= least_misfit {
            break;
        }
        (best, least_misfit) = (Some(rows), misfit);
        liveliness /= STEP;
    }
    best
}

fn factors(kinks: &[Kink], marks: &[Mark], liveliness: f64) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::with_capacity(kinks.len());
    for (at, kink) in kinks.iter().enumerate() {
        // Kinks that are `back` apart share 3 − `back` marks, and so the errors of those.
        let from_errors = |back: usize| {
            let theirs = &kinks[at - back].factors[back..];
            let shared = kink.factors.iter().zip(theirs).zip(&marks[at..]);
            shared.map(|((own, other), mark)| own * other * mark.variance).sum::<f64>()
        };
        let [last, earlier] =
            [1, 2].map(|back| at.checked_sub(back).map_or(Row::default(), |row| rows[row]));

        let mut lower = [0.0; 2];
        if at >= 2 {
            lower[1] = from_errors(2) / earlier.diagonal;
        }
        if at >= 1 {
            let covariance = from_errors(1) + liveliness * kink.intervals[0] / 6.0;
            lower[0] = (covariance - lower[1] * last.lower[0] * earlier.diagonal) / last.diagonal;
        }

        let explained =
            lower[0] * lower[0] * last.diagonal + lower[1] * lower[1] * earlier.diagonal;
        let diagonal = from_errors(0) + liveliness * kink.spread() - explained;
        let surprise = kink.value - lower[0] * last.surprise - lower[1] * earlier.surprise;
        rows.push(Row { lower, diagonal, surprise });
    }
    rows
}
