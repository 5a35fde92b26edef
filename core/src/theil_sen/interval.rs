//! The ranks of the ends of Sen's (1968) confidence interval, rounded as SciPy rounds them.

use core::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI};

use super::Error;
use crate::heartbeat::{Pulse, cost};

/// From a start that is too high by less than 1, so many of Newton's steps give every digit.
const STEPS: usize = 6;

/// A confidence, as the number of standard deviations on each side that hold it.
#[derive(Clone, Copy)]
pub(super) struct Deviations(f64);

impl Deviations {
    pub fn of(confidence: f64, heart: impl Pulse) -> Result<Self, Error> {
        if !(0.5 < confidence && confidence < 1.0) {
            return Err(Error::InvalidConfidence);
        }
        // The logarithm of the tails is concave, and nearly a parabola.
        let mut x = libm::sqrt(-libm::log(1.0 - confidence));
        for _ in 0..STEPS {
            heart.beat(cost::COMPARISON)?;
            let outside = libm::erfc(x);
            heart.beat(cost::COMPARISON)?;
            x += libm::log(outside / (1.0 - confidence)) * outside * libm::exp(x * x)
                / FRAC_2_SQRT_PI;
        }
        Ok(Self(x / FRAC_1_SQRT_2))
    }

    /// The two ranks, unless the variance is negative.
    pub fn ranks(self, variance: f64, slopes: u64) -> Option<[u64; 2]> {
        (variance >= 0.0).then(|| {
            let reach = self.0 * libm::sqrt(variance);
            let [low, high] =
                [-reach, reach].map(|reach| libm::rint((slopes as f64 + reach) / 2.0));
            [(low as u64).saturating_sub(1), (high as u64).min(slopes - 1)]
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverts_the_normal_distribution() {
        for confidence in [0.5f64.next_up(), 0.6, 0.95, 0.999_999, 1f64.next_down()] {
            let outside = libm::erfc(Deviations::of(confidence, ()).unwrap().0 * FRAC_1_SQRT_2);
            assert!((outside / (1.0 - confidence) - 1.0).abs() < 1e-13, "{confidence}");
        }
    }
}
