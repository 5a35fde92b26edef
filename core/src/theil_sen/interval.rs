//! The ranks of the ends of Sen's (1968) confidence interval, rounded as SciPy rounds them.

use super::{Error, merge, sample::Sample};
use crate::{Answer, Coordinate};

/// A confidence, as the number of standard deviations on each side that hold it.
#[derive(Clone, Copy)]
pub(super) struct Deviations(f64);

impl Deviations {
    pub fn of(confidence: f64) -> Result<Self, Error> {
        let outside = |z: f64| libm::erfc(z * core::f64::consts::FRAC_1_SQRT_2);
        let oracle = |z| Answer::from((1.0 - confidence).total_cmp(&outside(z)));
        let bracket =
            crate::bisect(0.5, 10.0, oracle).filter(|_| 0.5 < confidence && confidence < 1.0);
        bracket
            .and_then(|bracket| bracket.high().copied())
            .map(Self)
            .ok_or(Error::InvalidConfidence)
    }

    /// The two ranks, unless the variance is negative. `points` are sorted by x, and are left
    /// sorted by y.
    pub fn ranks<T: Coordinate>(
        self,
        points: &mut [[T; 2]],
        scratch: &mut [[T; 2]],
        slopes: u64,
    ) -> Option<[u64; 2]> {
        let term = |len: usize| len as i128 * (len as i128 - 1) * (2 * len as i128 + 5);
        let ties = |points: &[[T; 2]], axis: usize| {
            points.chunk_by(|a, b| a[axis] == b[axis]).map(|run| term(run.len())).sum::<i128>()
        };
        let untied = term(points.len()) - ties(points, 0);
        merge::sort(points, scratch, &mut Sample::none(), |a, b| a[1] < b[1]);
        let variance = (untied - ties(points, 1)) as f64 / 18.0;
        (variance >= 0.0).then(|| {
            let reach = self.0 * libm::sqrt(variance);
            let [low, high] =
                [-reach, reach].map(|reach| libm::rint((slopes as f64 + reach) / 2.0));
            [(low as u64).saturating_sub(1), (high as u64).min(slopes - 1)]
        })
    }
}
