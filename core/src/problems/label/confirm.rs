//! The last step of the search: which end of its bracket is the scale?

use crate::base::heartbeat::Stopped;
use crate::toolkit::value::Probed;
use crate::toolkit::value::try_bisect;
use crate::{Answer, Bracket, Confirmation};

/// The scale, and two values close around it at which the labels are known to fit and not to fit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Confirmed {
    pub value: f64,
    pub below: f64,
    pub above: f64,
}

/// How far from `scale` the sweep is sure of its answer, given the `noise` of its arithmetic.
pub(super) fn tolerance(scale: f64, noise: f64) -> f64 {
    scale.beside(core::cmp::Ordering::Greater, noise, 0, ()).map_or(0.0, |above| above - scale)
}

/// The scale is a root, so it is one of the ends. If rounding has hidden that root, bisection finds it.
pub(super) fn confirm(
    [low, high]: [f64; 2],
    noise: f64,
    mut oracle: impl FnMut(f64) -> Result<Answer, Stopped>,
) -> Result<Confirmed, Stopped> {
    let ends =
        |bracket: &Bracket<f64>| [*bracket.low().unwrap_or(&low), *bracket.high().unwrap_or(&high)];

    let mut confirmation = Confirmation::with_noise(&Bracket::new(Some(low), Some(high)), noise);
    while let Some(scale) = confirmation.ask() {
        confirmation.known_mut().shrink(scale, oracle(scale)?);
    }
    let [below, above] = ends(confirmation.bracket());
    if let Some(value) = confirmation.value() {
        return Ok(Confirmed { value, below, above });
    }

    let [below, above] = ends(&try_bisect([below, above], |scale, _| oracle(scale))?);
    Ok(Confirmed { value: above, below, above })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_either_end_and_survives_a_missed_root() {
        for (threshold, value, most_calls) in
            [(1f64.next_up(), 1.0, 2), (2.0, 2.0, 2), (1.3, 1.3, 54)]
        {
            let mut calls = 0;
            let found = confirm([1.0, 2.0], 0.0, |scale| {
                calls += 1;
                Ok(if scale < threshold { Answer::Below } else { Answer::Above })
            });
            let found = found.unwrap();
            assert!(found.value == value && calls <= most_calls);
            assert!(found.below < threshold && threshold <= found.above);
        }
    }
}
