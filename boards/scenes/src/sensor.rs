//! Calibrating a sensor: its raw counts against a reference, with wild readings among them.

use core::cmp::Ordering;

use boxsort::Fraction;
use boxsort::theil_sen::Fit;

use crate::Noise;

pub const COUNT: usize = 240;

/// Points `[reference, counts]` from a 16-bit converter, with a gain of 5/4. One in five is stuck at the top of the range.
pub fn fill(readings: &mut [[u16; 2]]) {
    let mut noise = Noise::new();
    for (reading, index) in readings.iter_mut().zip((0..5).cycle()) {
        let reference = 16_384 + noise.signed(14);
        let counts = 700 + reference + (reference >> 2) + noise.signed(4);
        *reading = [reference as u16, if index == 0 { u16::MAX } else { counts as u16 }];
    }
}

/// Checks the two middle pairs' ranks against all pairs, and that the gain is their mean.
pub fn is_median(readings: &[[u16; 2]], gain: Fraction, fit: &Fit<u16>) -> bool {
    let step = |[a, b]: [[u16; 2]; 2]| [0, 1].map(|axis| i64::from(b[axis]) - i64::from(a[axis]));
    let pairs = readings.iter().flat_map(|&a| readings.iter().map(move |&b| step([a, b])));
    let pairs = pairs.filter(|[run, _]| *run > 0);
    let has_rank = |[run, rise]: [i64; 2], rank: usize| {
        let sides = pairs.clone().map(|other| (other[1] * run).cmp(&(rise * other[0])));
        sides.clone().filter(|side| side.is_lt()).count() <= rank
            && sides.filter(|&side| side != Ordering::Greater).count() > rank
    };
    let ([low, high], count) =
        (fit.middle().map(|pair| step(pair.points())), pairs.clone().count());
    let (rise, run) = (low[1] * high[0] + high[1] * low[0], 2 * low[0] * high[0]);
    has_rank(low, (count - 1) / 2)
        && has_rank(high, count / 2)
        && gain.numerator() * i128::from(run) == gain.denominator() * i128::from(rise)
}
