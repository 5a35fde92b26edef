//! A search whose oracle, and perhaps whose comparison, is in Python.

use boxsort::{Answer, Bracket, Comparison, Crossing, Envelope, Inquiry, Linear, Numeric};
use boxsort::{Options, Problem, Schedule, Scheduler, Search, ValueSearch};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Table, rows};
use crate::errors::Raised;
use crate::run::{Alarm, callback, detached};

/// What the caller wants of any search.
#[derive(FromPyObject)]
pub struct Request {
    /// It takes a list of values, and gives the sign of each one's difference from λ*.
    oracle: Py<PyAny>,
    low: Option<f64>,
    high: Option<f64>,
    rank: Option<usize>,
    batch: usize,
    seed: u64,
}

/// λ* if it is known, and the ends of the last bracket.
pub type Outcome = (Option<f64>, Option<f64>, Option<f64>);

/// The same, and the indices of the items in their order.
type Found = (Outcome, Vec<usize>);

/// An item's index, and its key.
type Keyed = (usize, [f64; 2]);

#[pyfunction]
pub fn search_keys(py: Python<'_>, keys: Table<'_>, request: Request) -> PyResult<Found> {
    let refuse =
        |what| PyValueError::new_err(format!("{what} must be 0, or of size 1e-120 to 1e120"));
    let mut items: Vec<Keyed> = rows::<2, f64>(&keys)?.into_iter().enumerate().collect();
    let is_bad = |(_, key): &&Keyed| key.iter().any(|&value| Crossing::new(value, 1.0).is_none());
    if let Some((index, _)) = items.iter().find(is_bad) {
        return Err(refuse(format!("each number of keys[{index}]")));
    }
    let end = |end| Crossing::new(end, 1.0).ok_or_else(|| refuse("low and high".into()));
    let bracket =
        Bracket::new(request.low.map(end).transpose()?, request.high.map(end).transpose()?);
    let problem = Linear::new(|(_, key): &Keyed| *key);

    let outcome = detached(py, |alarm| {
        let Some(rank) = request.rank.filter(|&rank| rank == 0 || rank + 1 == items.len()) else {
            return sort(&problem, &mut items, bracket, &request, alarm);
        };
        let heartbeat = alarm.heartbeat();
        let start = if rank == 0 { Envelope::least } else { Envelope::greatest };
        let mut search =
            start(&problem, &mut items, bracket, &Options::new().with_heartbeat(&heartbeat))?;
        let outcome = answer(&mut search, &request, alarm)?;

        let leader = search.item()?.0;
        let place = items.iter().position(|item| item.0 == leader).unwrap_or(rank);
        items.swap(place, rank);
        Ok(outcome)
    })?;
    Ok((outcome, items.iter().map(|item| item.0).collect()))
}

/// `compare` gets two indices and the bracket's ends, and returns an order, or else a root.
#[pyfunction]
pub fn search_items(
    py: Python<'_>,
    count: usize,
    compare: Py<PyAny>,
    request: Request,
) -> PyResult<Found> {
    let mut items = Vec::from_iter(0..count);
    let bracket = Bracket::new(request.low, request.high);
    let outcome = detached(py, |alarm| {
        sort(&Callback { compare: &compare, alarm }, &mut items, bracket, &request, alarm)
    })?;
    Ok((outcome, items))
}

struct Callback<'a> {
    compare: &'a Py<PyAny>,
    alarm: &'a Alarm,
}

impl Problem for Callback<'_> {
    type Item = usize;
    type Root = f64;
    const MAX_ROOTS: u8 = 8;

    fn compare(&self, a: &usize, b: &usize, at: &Bracket<f64>) -> Comparison<f64> {
        let call =
            |py: Python<'_>| self.compare.call1(py, (a, b, at.low(), at.high()))?.extract(py);
        // After an exception, nothing more is called until the heartbeat stops the search.
        let answer = (!self.alarm.is_raised())
            .then(|| callback(call).map_err(|error| self.alarm.raise(error)).ok());
        match answer.flatten().unwrap_or((0, None)) {
            (_, Some(root)) => Comparison::Root(root),
            (order, None) => Comparison::Order(i8::cmp(&order, &0)),
        }
    }
}

/// Sorts the items at λ*, or as far as the request's rank needs.
fn sort<P: Problem<Root: Numeric<Value = f64>>>(
    problem: &P,
    items: &mut [P::Item],
    bracket: Bracket<P::Root>,
    request: &Request,
    alarm: &Alarm,
) -> Result<Outcome, Raised> {
    let heartbeat = alarm.heartbeat();
    let options = Options::new().with_seed(request.seed).with_scheduler(Scheduler::Sampling);
    let options = &options.with_heartbeat(&heartbeat);
    let arena = &mut Vec::new();
    match request.rank {
        Some(rank) => {
            finish(Search::select(problem, items, rank, bracket, arena, options)?, request, alarm)
        }
        None => finish(Search::new(problem, items, bracket, arena, options)?, request, alarm),
    }
}

fn finish<P: Problem<Root: Numeric<Value = f64>>>(
    mut search: Search<'_, P, impl Schedule>,
    request: &Request,
    alarm: &Alarm,
) -> Result<Outcome, Raised> {
    let outcome = answer(&mut search, request, alarm)?;
    search.sorted()?;
    Ok(outcome)
}

/// Puts all queries of a search to the oracle.
fn answer(
    search: &mut impl Inquiry<Root: Numeric<Value = f64>>,
    request: &Request,
    alarm: &Alarm,
) -> Result<Outcome, Raised> {
    let mut search = ValueSearch::new(search);
    loop {
        let values: Vec<f64> = search.ask_batch(request.batch)?.collect();
        if values.is_empty() || alarm.is_raised() {
            break;
        }
        let sides: Vec<i8> = callback(|py| request.oracle.call1(py, (values,))?.extract(py))?;
        search.tell_batch(&Vec::from_iter(sides.iter().map(|side| Answer::from(side.cmp(&0)))))?;
    }
    let bracket = search.ends();
    Ok((search.optimum()?.value(), bracket.low().copied(), bracket.high().copied()))
}
