//! The ranks of the ends of Sen's (1968) confidence interval, rounded as SciPy rounds them.

use super::{Error, normal};
use crate::base::heartbeat::Pulse;

/// A confidence, as the number of standard deviations on each side that hold it.
#[derive(Clone, Copy)]
pub(super) struct Deviations(f64);

impl Deviations {
    pub fn of(confidence: f64, heart: impl Pulse) -> Result<Self, Error> {
        if !(0.5 < confidence && confidence < 1.0) {
            return Err(Error::InvalidConfidence);
        }
        Ok(Self(normal::deviations(1.0 - confidence, heart)))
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

    /// For a record with non-detects: the ranks between which the test does not reject a slope, unless it accepts all
    /// on one side. S of the residuals is `later` less the slopes that are passed, and z takes 1 off its size.
    pub fn accepted_ranks(self, variance: f64, later: u64, slopes: u64) -> Option<[u64; 2]> {
        let most = ((self.0 * libm::sqrt(variance)) as u64).saturating_add(1);
        let low = later.checked_sub(most)?.checked_sub(1)?;
        let high = later + most;
        (high < slopes).then_some([low, high])
    }
}
