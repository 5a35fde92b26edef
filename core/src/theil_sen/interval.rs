//! The ranks of the ends of Sen's (1968) confidence interval, rounded as SciPy rounds them.

use super::merge::{self, Order};
use super::{Error, sample::Sample};
use crate::engine::Fault;
use crate::heartbeat::{Pulse, cost};
use crate::{Answer, Coordinate, bisection::try_bisect, slices::runs};

/// A confidence, as the number of standard deviations on each side that hold it.
#[derive(Clone, Copy)]
pub(super) struct Deviations(f64);

impl Deviations {
    pub fn of(confidence: f64, heart: impl Pulse) -> Result<Self, Error> {
        if !(0.5 < confidence && confidence < 1.0) {
            return Err(Error::InvalidConfidence);
        }
        let outside = |z: f64| libm::erfc(z * core::f64::consts::FRAC_1_SQRT_2);
        let oracle = |z, _| {
            heart
                .beat(cost::COMPARISON)
                .map(|()| Answer::from((1.0 - confidence).total_cmp(&outside(z))))
        };
        try_bisect([0.5, 10.0], oracle)?.high().copied().map(Self).ok_or(Error::InvalidConfidence)
    }

    /// The two ranks, unless the variance is negative. `points` are sorted by x, and are left
    /// sorted by y.
    pub fn ranks<T: Coordinate>(
        self,
        points: &mut [[T; 2]],
        scratch: &mut [[T; 2]],
        slopes: u64,
        heart: impl Pulse,
    ) -> Result<Option<[u64; 2]>, Fault> {
        let term = |len: usize| len as i128 * (len as i128 - 1) * (2 * len as i128 + 5);
        let mut untied = term(points.len());
        for is_y in [false, true] {
            let of = |&[x, y]: &[T; 2]| if is_y { y } else { x };
            let less = |a: &[T; 2], b: &[T; 2]| of(a) < of(b);
            merge::sort(
                points,
                scratch,
                &mut Sample::none(),
                Order { less, cost: 4 * cost::STEP, heart },
            )?;
            runs(
                points,
                8 * cost::STEP,
                heart,
                |a, b| of(a) == of(b),
                |run| {
                    untied -= term(run.len());
                    Ok(())
                },
            )?;
        }
        let variance = untied as f64 / 18.0;
        Ok((variance >= 0.0).then(|| {
            let reach = self.0 * libm::sqrt(variance);
            let [low, high] =
                [-reach, reach].map(|reach| libm::rint((slopes as f64 + reach) / 2.0));
            [(low as u64).saturating_sub(1), (high as u64).min(slopes - 1)]
        }))
    }
}
