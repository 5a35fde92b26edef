//! Where keys are looked at, and what counts as a difference between them.

use core::cmp::Ordering;

/// Relative to the size of the keys. It leaves a user's arithmetic seven digits to lose.
pub(super) const TOLERANCE: f64 = 1e-9;

/// Values from one end to the other. They lie at every scale from each end and from 0, since a root
/// may be off by any amount, and evenly over an interval that is bounded.
pub(super) fn between([low, high]: [Option<f64>; 2]) -> impl Iterator<Item = f64> {
    let steps = (-80..=80).map(|half| libm::exp2(f64::from(half) / 2.0));
    let near = [low, high, Some(0.0)]
        .into_iter()
        .flatten()
        .flat_map(move |from| steps.clone().flat_map(move |step| [from - step, from + step]));
    let even = low.zip(high).into_iter().flat_map(|(low, high)| {
        (1..64).map(move |step| low + (high - low) * f64::from(step) / 64.0)
    });
    let is_inside =
        move |&at: &f64| low.is_none_or(|low| low < at) && high.is_none_or(|high| at < high);
    even.chain(near.filter(is_inside))
}

/// The order of two keys, unless rounding may have made it.
pub(super) fn order(keys: impl Fn(f64) -> [f64; 2], at: f64) -> Option<Ordering> {
    const NUDGE: f64 = 1e-3;
    let ([a, b], [next_a, next_b]) = (keys(at), keys(at * (1.0 + NUDGE)));
    // A key near 0 may be the difference of large terms, which its change with λ shows.
    let sizes = [a, b, (next_a - a) / NUDGE, (next_b - b) / NUDGE].map(f64::abs);
    ((a - b).abs() > TOLERANCE * sizes.into_iter().fold(0.0, f64::max)).then(|| a.total_cmp(&b))
}
