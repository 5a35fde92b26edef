//! Slopes, intervals and tests of many series.

use std::num::NonZero;

use boxsort::Slot;
use boxsort::theil_sen::{self, Error, Reading, Slope, Trend};
use numpy::ndarray::ArrayView2;
use numpy::{PyArray2, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Table, table};
use crate::{errors::Raised, run};

const NAN: f64 = f64::NAN;

/// What a series lacks, although it has no NaN to pass on. Python has the words for each.
#[derive(Clone, Copy)]
enum Lack {
    Nothing,
    Values,
    TwoX,
    Interval,
    Detected,
    Intercept,
    Variance,
}

#[derive(Clone, Copy)]
struct Answer {
    /// The slope and the intercept.
    line: [f64; 2],
    interval: [f64; 2],
    /// S and tau; and z, p and the variance.
    score: [f64; 2],
    test: [f64; 3],
    lack: Lack,
}

const NONE: Answer = Answer {
    line: [NAN; 2],
    interval: [NAN; 2],
    score: [NAN; 2],
    test: [NAN; 3],
    lack: Lack::Nothing,
};

/// What is asked of each series.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Wish {
    omits: bool,
    confidence: Option<f64>,
    is_joint: bool,
    lags: usize,
}

/// For each row of `y`: its slope, intercept, interval, S, tau, z, p and variance, its length, and what it lacks.
///
/// Each of `beside` has one row, or one for each: x, the seasons, and 1 for a non-detect. With no x, x counts the
/// values that are kept.
#[pyfunction]
pub fn trends<'py>(
    py: Python<'py>,
    y: Table<'py>,
    beside: [Option<Table<'py>>; 3],
    mask: Option<PyReadonlyArray2<'py, bool>>,
    wish: Wish,
    workers: NonZero<usize>,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    let y = y.as_array();
    let beside = beside.each_ref().map(|own| own.as_ref().map(Table::as_array));
    let mask = mask.as_ref().map(|mask| mask.as_array());

    let rows = run::each(py, y.nrows(), workers, |row, arena, options| {
        let Some(mut readings) = readings(row, y, &beside, mask, wish.omits) else {
            return Ok(flat(NONE, NAN));
        };
        let is_plain =
            wish.lags == 0 && beside[1].is_none() && readings.iter().all(Reading::is_detected);
        let found = if is_plain {
            plain(&readings, &wish, arena, options)
        } else {
            record(&mut readings, &wish, arena, options)
        };

        let answer = match found {
            Ok(answer) => answer,
            Err(Error::Empty | Error::NoSlope) if readings.len() < 2 => {
                Answer { lack: Lack::Values, ..NONE }
            }
            Err(Error::NoSlope) => {
                Answer { score: [0.0, NAN], test: [0.0, 1.0, 0.0], lack: Lack::TwoX, ..NONE }
            }
            Err(Error::TooFewDetected) => Answer { lack: Lack::Detected, ..NONE },
            Err(Error::OutOfRange { index, .. }) => {
                let [x, y] = readings[index].point();
                let cause = format!(
                    "series {row} has x = {x:?}, y = {y:?}; each must be 0, or of size 1e-120 to 1e120"
                );
                return Err(Raised(PyValueError::new_err(cause)));
            }
            Err(error) => return Err(error.into()),
        };
        Ok(flat(answer, readings.len() as f64))
    })?;
    table(py, rows)
}

fn flat(answer: Answer, len: f64) -> [f64; 11] {
    let Answer {
        line: [slope, intercept],
        interval: [low, high],
        score: [s, tau],
        test: [z, p, variance],
        lack,
    } = answer;
    [slope, intercept, low, high, s, tau, z, p, variance, len, f64::from(lack as u8)]
}

/// `None` if a NaN is to be passed on.
fn readings(
    row: usize,
    y: ArrayView2<'_, f64>,
    beside: &[Option<ArrayView2<'_, f64>>; 3],
    mask: Option<ArrayView2<'_, bool>>,
    omits: bool,
) -> Option<Vec<Reading<f64>>> {
    let [x, seasons, limits] =
        beside.each_ref().map(|own| own.as_ref().map(|own| own.row(row % own.nrows())));
    let mut readings = Vec::with_capacity(y.ncols());
    for (at, &y) in
        y.row(row).iter().enumerate().filter(|&(at, _)| mask.is_none_or(|mask| !mask[[row, at]]))
    {
        let x = x.map_or(readings.len() as f64, |x| x[at]);
        let [season, is_limit] = [seasons, limits].map(|own| own.map_or(0.0, |own| own[at]));
        if [x, y, season, is_limit].iter().any(|value| value.is_nan()) {
            omits.then_some(())?;
        } else {
            let new = if is_limit == 0.0 { Reading::new } else { Reading::below };
            readings.push(new(x, y).in_season(season as u32));
        }
    }
    Some(readings)
}

fn plain(
    readings: &[Reading<f64>],
    wish: &Wish,
    arena: &mut Vec<Slot>,
    options: &run::Options<'_>,
) -> Result<Answer, Error> {
    let mut points: Vec<_> = readings.iter().map(Reading::point).collect();
    let found = theil_sen::solve_with_test(&mut points, wish.confidence, arena, options)?;
    let (slope, (fit, trend)) = (found.value(), *found.witness());

    let intercept = if wish.is_joint {
        median(points.iter().map(|[x, y]| y - slope * x).collect())
    } else {
        fit.intercept()
    };
    let lack = if wish.confidence.is_some() && fit.interval().is_none() {
        Lack::Interval
    } else {
        Lack::Nothing
    };
    Ok(answer([slope, intercept], fit.interval(), trend, Some(trend), lack))
}

fn record(
    readings: &mut [Reading<f64>],
    wish: &Wish,
    arena: &mut Vec<Slot>,
    options: &run::Options<'_>,
) -> Result<Answer, Error> {
    let confidence = wish.confidence.filter(|_| readings.iter().all(Reading::is_detected));
    let found = theil_sen::solve_record(readings, confidence, wish.lags, arena, options)?;

    let fit = found.witness();
    let lack = match (fit.intercept(), fit.trend()) {
        (None, _) => Lack::Intercept,
        (_, None) => Lack::Variance,
        _ => Lack::Nothing,
    };
    Ok(answer(
        [found.value(), fit.intercept().unwrap_or(NAN)],
        fit.interval(),
        fit.uncorrected(),
        fit.trend(),
        lack,
    ))
}

fn answer(
    line: [f64; 2],
    ends: Option<[Slope<f64>; 2]>,
    trend: Trend,
    corrected: Option<Trend>,
    lack: Lack,
) -> Answer {
    Answer {
        line,
        interval: ends.map_or([NAN; 2], |ends| ends.map(|end| end.value())),
        score: [trend.s() as f64, trend.tau().unwrap_or(NAN)],
        test: corrected.map_or([NAN; 3], |own| [own.z(), own.p(), own.variance()]),
        lack,
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    let len = values.len();
    let [low, high] =
        [(len - 1) / 2, len / 2].map(|rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1);
    low.midpoint(high)
}
