//! Calibrating a sensor: its raw counts against a reference, with wild readings among them.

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
    let [low, high] = fit.middle();
    let (low, high) = (step(low.points()), step(high.points()));
    let (rise, run) = (low[1] * high[0] + high[1] * low[0], 2 * low[0] * high[0]);
    has_rank(readings, low, 1)
        && has_rank(readings, high, 0)
        && gain.numerator() * i128::from(run) == gain.denominator() * i128::from(rise)
}

/// The run and the rise from one reading to another.
fn step([a, b]: [[u16; 2]; 2]) -> [i64; 2] {
    [i64::from(b[0]) - i64::from(a[0]), i64::from(b[1]) - i64::from(a[1])]
}

/// Whether this slope has the rank (count − `less`) / 2 among all.
fn has_rank(readings: &[[u16; 2]], [run, rise]: [i64; 2], less: u32) -> bool {
    let (mut below, mut above, mut count) = (0, 0, 0);
    for &a in readings {
        for &b in readings {
            let other = step([a, b]);
            if other[0] > 0 {
                let gap = other[1] * run - rise * other[0];
                (below, above) = (below + u32::from(gap < 0), above + u32::from(gap > 0));
                count += 1;
            }
        }
    }
    (below..count - above).contains(&((count - less) / 2))
}
