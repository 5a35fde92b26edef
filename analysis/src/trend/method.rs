//! The choice of a solver. Plain points have one that is quicker than that of a record, and needs less memory.

use boxsort::theil_sen::{self, Error, Reading, Slope};
use boxsort::{Options, Schedule, Slot, Solution};

use super::{Doubt, Request, Trend};
use crate::Cost;

/// A reader takes a trend for significant if its p is under this.
pub const SMALL_P: f64 = 0.05;

/// Fills in the numbers of a trend that has its counts, in the unit of the readings' own x.
pub fn solve(
    readings: impl Iterator<Item = Reading<f64>> + Clone,
    request: &Request,
    trend: &mut Trend,
    arena: &mut Vec<Slot>,
    options: &Options<impl Schedule>,
) -> Result<(), Error> {
    let is_corrected = request.lags > 0 || request.is_correlated;
    let outcome = if request.seasons.is_none() && !is_corrected && trend.non_detects == 0 {
        let points = &mut Vec::from_iter(readings.clone().map(|reading| reading.point()));
        plain(points, request, trend, arena, options)
    } else {
        record(&mut Vec::from_iter(readings.clone()), request, trend, arena, options)
    };

    trend.doubts.extend(match outcome {
        Ok(()) => None,
        Err(Error::Empty | Error::NoSlope | Error::TooFewDetected) if trend.count < 2 => {
            Some(Doubt::TooFewValues)
        }
        Err(Error::NoSlope) if request.seasons.is_some() => Some(Doubt::OneXInEachSeason),
        Err(Error::NoSlope) => Some(Doubt::OneX),
        Err(Error::TooFewDetected) => Some(Doubt::TooFewDetected),
        Err(error) => return Err(error),
    });

    // A series without a slope still has a test, and the baseline gives none.
    if request.tests && trend.s.is_none() && trend.count > 1 {
        let readings = &mut Vec::from_iter(readings);
        trend.set_test(if request.is_correlated {
            theil_sen::test_correlated(readings, options)?
        } else {
            theil_sen::test_record(readings, arena, options)?
        });
    }
    Ok(())
}

fn plain(
    points: &mut [[f64; 2]],
    request: &Request,
    trend: &mut Trend,
    arena: &mut Vec<Slot>,
    options: &Options<impl Schedule>,
) -> Result<(), Error> {
    let confidence = request.confidence;
    let ((slope, fit), cost) = if request.bisects {
        parts(Cost::of(|| theil_sen::bisect(points, confidence, arena, options))?)
    } else if request.tests {
        let solve = || theil_sen::solve_with_test(points, confidence, arena, options);
        let ((slope, (fit, test)), cost) = parts(Cost::of(solve)?);
        trend.set_test(test);
        ((slope, fit), cost)
    } else if let Some(level) = confidence {
        parts(Cost::of(|| theil_sen::solve_with_interval(points, level, arena, options))?)
    } else {
        parts(Cost::of(|| theil_sen::solve(points, arena, options))?)
    };
    trend.set_line(slope, Some(fit.intercept()), fit.middle(), fit.interval());
    trend.cost = cost;
    Ok(())
}

fn record(
    readings: &mut [Reading<f64>],
    request: &Request,
    trend: &mut Trend,
    arena: &mut Vec<Slot>,
    options: &Options<impl Schedule>,
) -> Result<(), Error> {
    let Request { confidence, lags, .. } = *request;
    let (found, cost) = Cost::of(|| match (request.is_correlated, lags) {
        (true, 0) => theil_sen::solve_correlated(readings, confidence, arena, options),
        (true, _) => Err(Error::LagsWithSeasons),
        (false, _) => theil_sen::solve_record(readings, confidence, lags, arena, options),
    })?;
    let fit = found.witness();
    trend.set_line(found.value(), fit.intercept(), fit.middle(), fit.interval());
    trend.cost = cost;
    trend.correction = (lags > 0 || request.is_correlated).then(|| fit.correction());
    if request.tests {
        trend.set_test(fit.trend().unwrap_or(fit.uncorrected()));
        trend.test = fit.trend();
        if lags > 0 && trend.is_significant() && fit.uncorrected().p() >= SMALL_P {
            trend.doubts.push(Doubt::ShrunkVariance);
        }
    }
    Ok(())
}

fn parts<W>((found, cost): (Solution<f64, W>, Cost)) -> ((f64, W), Cost) {
    ((found.value(), found.into_witness()), cost)
}

impl Trend {
    fn set_line(
        &mut self,
        slope: f64,
        intercept: Option<f64>,
        middle: [Slope<f64>; 2],
        ends: Option<[Slope<f64>; 2]>,
    ) {
        self.slope = Some(slope);
        self.intercept = intercept;
        self.interval = ends.map(|ends| ends.map(|end| end.value()));
        self.pairs = middle.into_iter().chain(ends.into_iter().flatten()).collect();
    }

    fn set_test(&mut self, test: theil_sen::Trend) {
        self.s = Some(test.s());
        self.tau = test.tau();
        self.test = Some(test);
    }

    pub(super) fn is_significant(&self) -> bool {
        self.test.is_some_and(|test| test.p() < SMALL_P)
    }
}
