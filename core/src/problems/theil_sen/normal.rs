//! The tails of the normal distribution, and their inverse. `libm::erfc` is too long for one heartbeat.

use core::f64::consts::{FRAC_1_PI, FRAC_1_SQRT_2, FRAC_2_SQRT_PI, PI, SQRT_2};

use crate::base::heartbeat::{Pulse, cost};

/// The chance of being over `z` standard deviations from the mean, on either side.
pub(super) fn tails(z: f64, heart: impl Pulse) -> f64 {
    erfc(z.abs() * FRAC_1_SQRT_2, heart)
}

/// The `z` that has these [`tails`], for a chance from 1e-16 to 1/2.
pub(super) fn deviations(chance: f64, heart: impl Pulse) -> f64 {
    /// From a start that is too high by less than 1, so many of Newton's steps give every digit.
    const STEPS: usize = 6;

    // The logarithm of the tails is concave, and nearly a parabola.
    let square = -log(chance, heart);
    heart.pause(cost::COMPARISON);
    let mut x = libm::sqrt(square);
    for _ in 0..STEPS {
        let outside = erfc(x, heart);
        let excess = log(outside / chance, heart);
        let growth = exp(x * x, heart);
        x += excess * outside * growth / FRAC_2_SQRT_PI;
    }
    x * SQRT_2
}

/// For x ≥ 0, erfc x = (2x/π) exp(−x²) ∫₀^∞ exp(−t²)/(t² + x²) dt. This is the midpoint rule for that with steps
/// of 1/2, and a term for the poles at ±ix, after Matta and Reichel (1971). Its relative error is about
/// exp(−4π²), or 1e-17. All terms are positive, so rounding adds a few units in the last place.
fn erfc(x: f64, heart: impl Pulse) -> f64 {
    /// At the next node, exp(−t²) is under 1e-18.
    const NODES: u8 = 13;
    /// exp(−1/16) and exp(−1/2).
    const FIRST_WEIGHT: f64 = 0.939_413_062_813_475_8;
    const FIRST_RATIO: f64 = 0.606_530_659_712_633_4;

    let square = x * x;
    let mut sum = 0.0;
    let (mut weight, mut ratio) = (FIRST_WEIGHT, FIRST_RATIO);
    for node in 0..NODES {
        heart.tick(cost::COMPARISON);
        let t = 0.5 * f64::from(node) + 0.25;
        sum += weight / (t * t + square);
        weight *= ratio;
        ratio *= FIRST_RATIO;
    }

    let poles = if x < 2.0 * PI { 2.0 / (1.0 + exp(4.0 * PI * x, heart)) } else { 0.0 };
    exp(-square, heart) * (FRAC_1_PI * x * sum) + poles
}

fn exp(x: f64, heart: impl Pulse) -> f64 {
    alone(libm::exp, x, heart)
}

fn log(x: f64, heart: impl Pulse) -> f64 {
    alone(libm::log, x, heart)
}

/// Gives a function a beat to itself.
fn alone(function: fn(f64) -> f64, x: f64, heart: impl Pulse) -> f64 {
    heart.pause(cost::COMPARISON);
    let value = function(x);
    heart.pause(cost::COMPARISON);
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_libm() {
        for x in (0..26_000).map(|step| f64::from(step) / 1000.0).chain([1e-300, 1e-9]) {
            // Rounding x² costs exp(−x²) that many units.
            let allowed = (8.0 + x * x) * f64::EPSILON;
            assert!((erfc(x, ()) / libm::erfc(x) - 1.0).abs() < allowed, "{x}");
        }
        assert_eq!([tails(0.0, ()), tails(-1e9, ())], [1.0, 0.0]);
    }

    #[test]
    fn inverts_the_tails() {
        for confidence in [0.5f64.next_up(), 0.6, 0.95, 0.999_999, 1f64.next_down()] {
            let outside = libm::erfc(deviations(1.0 - confidence, ()) * FRAC_1_SQRT_2);
            assert!((outside / (1.0 - confidence) - 1.0).abs() < 1e-13, "{confidence}");
        }
    }
}
