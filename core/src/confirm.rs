//! The last step of a search whose roots are rounded.
//!
//! A rounded root can fall just on the wrong side of the critical value that it stands for. The
//! oracle then gives the other answer there, and λ\* ends at the other end of the bracket. So the
//! end is not taken on trust: the oracle is asked just inside it.

use crate::Answer;
use crate::bisection::midway;

/// Values this close, relatively, are the same answer.
const TOLERANCE: f64 = 1e-12;

/// λ\*, and two values close around it at which the oracle is known to say below and above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Confirmed {
    pub value: f64,
    pub below: f64,
    pub above: f64,
}

/// How far from `value` the oracle is sure of its answer, given the `noise` of its arithmetic.
pub(crate) fn slack(value: f64, noise: f64) -> f64 {
    TOLERANCE * value + noise
}

/// Finds which end of `low..high` is λ\*, for `0 ≤ low < high < ∞`. That takes one call or two. If it is
/// neither, because rounding hid a root, bisection still gives the right value.
pub(crate) fn confirm<E>(
    low: f64,
    high: f64,
    noise: f64,
    mut oracle: impl FnMut(f64) -> Result<Answer, E>,
) -> Result<Confirmed, E> {
    let mut found = Confirmed { value: high, below: low, above: high };
    if high - low <= TOLERANCE * high {
        return Ok(found);
    }
    let step = |end: f64| slack(end, noise).min((high - low) / 3.0);
    let (mut below, mut above) = (low + step(low), high - step(high));
    if oracle(above)? == Answer::Below {
        found.below = above;
        return Ok(found);
    }
    if oracle(below)? != Answer::Below {
        return Ok(Confirmed { value: low, below: low, above: below });
    }
    while let Some(middle) = midway(below, above).filter(|_| above - below > TOLERANCE * above) {
        *(if oracle(middle)? == Answer::Below { &mut below } else { &mut above }) = middle;
    }
    Ok(Confirmed { value: above, below, above })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_either_end_and_survives_a_missed_root() {
        for (threshold, value, most_calls) in
            [(1f64.next_up(), 1.0, 2), (2.0, 2.0, 1), (1.3, 1.3, 45)]
        {
            let mut calls = 0;
            let found = confirm(1.0, 2.0, 0.0, |x| {
                calls += 1;
                Ok::<_, ()>(if x < threshold { Answer::Below } else { Answer::Above })
            })
            .unwrap();
            assert!((found.value - value).abs() < 2e-12 && calls <= most_calls);
            assert!(found.below < threshold && threshold <= found.above);
        }
    }
}
