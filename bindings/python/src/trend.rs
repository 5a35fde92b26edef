//! Slopes, intervals and tests of many series.

use std::collections::BTreeMap;
use std::num::NonZero;

use boxsort::theil_sen::Error;
use boxsort_analysis::trend::{self, Calendar, Clock, Doubt, Request, Row, Seasons, Trend, Unit};
use numpy::ndarray::ArrayView2;
use numpy::{PyArray1, PyArray2, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Table, table};
use crate::{errors::Raised, run};

/// What is asked of each series.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Wish {
    omits: bool,
    confidence: Option<f64>,
    tests: bool,
    is_joint: bool,
    calendar: Option<String>,
    lags: usize,
    correlated: bool,
    /// If x is a time: the slope's unit, the origin, and the days in a year.
    clock: Option<(String, f64, f64)>,
}

/// A doubt's name, its text, and the series that have it.
type Doubted<'py> = (&'static str, String, Bound<'py, PyArray1<usize>>);

/// For each row of `y`: its slope, intercept, interval, S, tau, z, p and variance, and its length.
///
/// Each of `beside` has one row, or one for each: x, the seasons, 1 for a non-detect, and the local times. With no x,
/// x counts the values that are kept.
#[pyfunction]
pub fn trends<'py>(
    py: Python<'py>,
    y: Table<'py>,
    beside: [Option<Table<'py>>; 4],
    mask: Option<PyReadonlyArray2<'py, bool>>,
    wish: Wish,
    workers: NonZero<usize>,
) -> PyResult<(Bound<'py, PyArray2<f64>>, Vec<Doubted<'py>>)> {
    let y = y.as_array();
    let beside = beside.each_ref().map(|own| own.as_ref().map(Table::as_array));
    let mask = mask.as_ref().map(|mask| mask.as_array());
    let request = wish.request(beside[1].is_some())?;

    let found = run::each(py, y.nrows(), workers, |series, arena, options| {
        let Some(rows) = rows(series, y, &beside, mask, wish.omits) else {
            return Ok(([f64::NAN; 10], Vec::new()));
        };
        match trend::analyse(rows.iter().copied(), &request, arena, options) {
            Ok(trend) => Ok((numbers(&trend), trend.doubts)),
            Err(Error::OutOfRange { index, .. }) => {
                let Row { x, y, .. } = rows[index];
                let range = "each must be 0, or of size 1e-120 to 1e120";
                let cause = format!("series {series} has x = {x:?}, y = {y:?}; {range}");
                Err(Raised(PyValueError::new_err(cause)))
            }
            Err(error) => Err(error.into()),
        }
    })?;

    let mut doubted = BTreeMap::<Doubt, Vec<usize>>::new();
    for (series, (_, doubts)) in found.iter().enumerate() {
        doubts.iter().for_each(|&doubt| doubted.entry(doubt).or_default().push(series));
    }
    let doubts = doubted.into_iter();
    let doubts =
        doubts.map(|(own, all)| (own.name(), own.to_string(), PyArray1::from_vec(py, all)));
    Ok((table(py, found.iter().map(|(numbers, _)| *numbers))?, doubts.collect()))
}

/// The moments that years with fractions stand for, as seconds since 1970.
#[pyfunction]
pub fn decimal_years(years: Vec<f64>) -> Option<Vec<f64>> {
    trend::decimal_years(&years)
}

impl Wish {
    fn request(&self, has_labels: bool) -> PyResult<Request> {
        let mut request = Request::default();
        request.confidence = self.confidence;
        request.tests = self.tests;
        request.lags = self.lags;
        request.is_correlated = self.correlated;
        request.centres_residuals = self.is_joint;
        request.seasons = has_labels.then_some(Seasons::Labelled);

        if let Some(name) = &self.calendar {
            let cause =
                format!("season must be 'month', 'quarter', 'week' or labels, not '{name}'");
            let calendar = Calendar::named(name).ok_or_else(|| PyValueError::new_err(cause))?;
            request.seasons = Some(Seasons::Of(calendar));
        }
        if let Some((name, origin, days_a_year)) = &self.clock {
            let cause = format!("per must be one of second, minute, hour, day, year, not '{name}'");
            let unit = Unit::ALL.iter().find(|unit| unit.name() == name);
            let clock =
                request.clock.insert(Clock::per(*unit.ok_or(PyValueError::new_err(cause))?));
            (clock.origin, clock.days_a_year) = (*origin, *days_a_year);
        }
        Ok(request)
    }
}

fn numbers(trend: &Trend) -> [f64; 10] {
    let numbers = [
        trend.slope,
        trend.intercept,
        trend.interval.map(|[low, _]| low),
        trend.interval.map(|[_, high]| high),
        trend.s.map(|s| s as f64),
        trend.tau,
        trend.test.map(|test| test.z()),
        trend.test.map(|test| test.p()),
        trend.test.map(|test| test.variance()),
        Some(trend.count as f64),
    ];
    numbers.map(|number| number.unwrap_or(f64::NAN))
}

/// `None` if a NaN is to be passed on.
fn rows(
    series: usize,
    y: ArrayView2<'_, f64>,
    beside: &[Option<ArrayView2<'_, f64>>; 4],
    mask: Option<ArrayView2<'_, bool>>,
    omits: bool,
) -> Option<Vec<Row>> {
    let [x, labels, limits, local_times] =
        beside.each_ref().map(|own| own.as_ref().map(|own| own.row(series % own.nrows())));
    let is_shown = |&(at, _): &(usize, _)| mask.is_none_or(|mask| !mask[[series, at]]);

    let mut rows = Vec::with_capacity(y.ncols());
    for (at, &y) in y.row(series).iter().enumerate().filter(is_shown) {
        let x = x.map_or(rows.len() as f64, |x| x[at]);
        let [label, is_limit] = [labels, limits].map(|own| own.map_or(0.0, |own| own[at]));
        if [x, y, label, is_limit].iter().any(|value| value.is_nan()) {
            omits.then_some(())?;
            continue;
        }
        let mut row = Row::new(x, y);
        row.is_detected = is_limit == 0.0;
        row.label = label as u32;
        row.local_time = local_times.map_or(f64::NAN, |times| times[at]);
        rows.push(row);
    }
    Some(rows)
}
