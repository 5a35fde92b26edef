//! The result of the Mann–Kendall test.

use super::normal;
use crate::base::heartbeat::{Pulse, cost};

/// The Mann–Kendall test of whether y rises or falls with x.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Trend {
    s: i64,
    variance: f64,
    /// The product of the numbers of pairs with different x and with different y.
    untied: f64,
    p: f64,
}

impl Trend {
    pub(super) const NONE: Self = Self { s: 0, variance: 0.0, untied: 0.0, p: 1.0 };

    /// `untied` is the product of the numbers of pairs with an order in x and with one in y.
    pub(super) fn new(s: i64, variance: f64, untied: f64, heart: impl Pulse) -> Self {
        let trend = Self { s, variance, untied, p: 1.0 };
        heart.tick(cost::COMPARISON);
        Self { p: normal::tails(trend.z(), heart), ..trend }
    }

    pub(super) fn with_variance(&self, variance: f64, heart: impl Pulse) -> Self {
        Self::new(self.s, variance, self.untied, heart)
    }

    /// The number of rising pairs, less the falling ones.
    pub const fn s(&self) -> i64 {
        self.s
    }

    /// Kendall's variance of S if there is no trend, corrected for ties in x and in y.
    pub const fn variance(&self) -> f64 {
        self.variance
    }

    /// (S − sign S)/√variance, or 0 if the variance is.
    pub fn z(&self) -> f64 {
        if self.variance > 0.0 {
            (self.s - self.s.signum()) as f64 / libm::sqrt(self.variance)
        } else {
            0.0
        }
    }

    /// The two-sided p-value of z, from the normal distribution.
    pub fn p(&self) -> f64 {
        self.p
    }

    /// Kendall's tau-b. There is none if the variance is 0: all x or all y are equal.
    pub fn tau(&self) -> Option<f64> {
        (self.variance > 0.0).then(|| self.s as f64 / libm::sqrt(self.untied))
    }
}
