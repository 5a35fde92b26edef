//! The baseline: halve the bracket over the `f64` values.

use core::convert::Infallible;

use crate::{Answer, Bounds, Bracket};

/// Closes `low..high` on λ\* by bisection, with at most 64 oracle calls and no sorting.
///
/// It halves the number of `f64` values in the bracket, not its width, so the ends may be
/// infinite. The result is exact or lies between two neighbouring floats. The oracle is asked only
/// about finite values strictly between the ends. Returns `None` unless `low < high`.
///
/// ```
/// use boxsort::{Answer, bisect};
///
/// let bracket = bisect(0.0, f64::INFINITY, |x| Answer::from((x * x).total_cmp(&2.0))).unwrap();
/// assert_eq!(bracket.high(), Some(&2f64.sqrt()));
/// ```
pub fn bisect(low: f64, high: f64, mut oracle: impl FnMut(f64) -> Answer) -> Option<Bracket<f64>> {
    let Ok(bracket) = try_bisect([low, high], |x, _| Ok::<_, Infallible>(oracle(x)));
    (low < high).then_some(bracket)
}

/// The same with an oracle that can fail, and is shown the bracket.
pub(crate) fn try_bisect<E>(
    [mut low, mut high]: [f64; 2],
    mut oracle: impl FnMut(f64, Bounds) -> Result<Answer, E>,
) -> Result<Bracket<f64>, E> {
    while let Some(middle) = midway(low, high) {
        match oracle(middle, Bounds::between(low, high))? {
            Answer::Below => low = middle,
            Answer::Above => high = middle,
            Answer::Exact => return Ok(Bracket::at(middle)),
        }
    }
    let finite = |end: f64| end.is_finite().then_some(end);
    Ok(Bracket::new(finite(low), finite(high)))
}

/// The middle one of the floats strictly between two others, if there are any.
pub(crate) fn midway(low: f64, high: f64) -> Option<f64> {
    // Numbers the floats in order, with both zeros at 0.
    let place = |x: f64| x.abs().to_bits().cast_signed() * if x < 0.0 { -1 } else { 1 };
    let place = place(low).midpoint(place(high));
    let middle = f64::from_bits(place.unsigned_abs()) * if place < 0 { -1.0 } else { 1.0 };
    (low < middle && middle < high).then_some(middle)
}
