//! A search whose oracle, and perhaps whose comparison, is in Python.

use boxsort::{Answer, Bracket, Comparison, Crossing, Linear, Options, Problem, Scheduler, Search};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::{Table, rows};
use crate::errors::Raised;
use crate::run::{Alarm, detached};

type Ends = [Option<f64>; 2];

/// The bracket, the items' order, and the oracle calls.
type Found = (Ends, Vec<usize>, u64);

#[pyfunction]
pub fn search_keys(
    py: Python<'_>,
    keys: Table<'_>,
    oracle: Py<PyAny>,
    ends: Ends,
    seed: u64,
) -> PyResult<Found> {
    let refuse =
        |what| PyValueError::new_err(format!("{what} must be 0, or of size 1e-120 to 1e120"));
    let mut items: Vec<_> = rows::<2>(&keys)?.into_iter().enumerate().collect();
    if let Some((index, _)) =
        items.iter().find(|(_, key)| key.iter().any(|&value| Crossing::new(value, 1.0).is_none()))
    {
        return Err(refuse(format!("each number of keys[{index}]")));
    }
    let [low, high] = ends.map(|end| {
        end.map(|end| Crossing::new(end, 1.0).ok_or_else(|| refuse("low and high".into())))
            .transpose()
    });
    let (bracket, problem) =
        (Bracket::new(low?, high?), Linear::new(|(_, key): &(usize, [f64; 2])| *key));
    detached(py, |alarm| {
        run(
            &problem,
            (&mut items, |item| item.0),
            (bracket, Crossing::value),
            (&oracle, seed),
            alarm,
        )
    })
}

/// `compare` gets two indices and the bracket's ends, and returns an order, or else a root.
#[pyfunction]
pub fn search_items(
    py: Python<'_>,
    count: usize,
    compare: Py<PyAny>,
    oracle: Py<PyAny>,
    ends: Ends,
    seed: u64,
) -> PyResult<Found> {
    detached(py, |alarm| {
        let (problem, mut items) =
            (Callback { compare: &compare, alarm }, Vec::from_iter(0..count));
        run(
            &problem,
            (&mut items, |item| *item),
            (Bracket::new(ends[0], ends[1]), |root| *root),
            (&oracle, seed),
            alarm,
        )
    })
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
            .then(|| Python::attach(call).map_err(|error| self.alarm.raise(error)).ok());
        match answer.flatten().unwrap_or((0, None)) {
            (_, Some(root)) => Comparison::Root(root),
            (order, None) => Comparison::Order(i8::cmp(&order, &0)),
        }
    }
}

type Reader<T, V> = fn(&T) -> V;

fn run<P: Problem>(
    problem: &P,
    (items, index): (&mut [P::Item], Reader<P::Item, usize>),
    (bracket, value): (Bracket<P::Root>, Reader<P::Root, f64>),
    (oracle, seed): (&Py<PyAny>, u64),
    alarm: &Alarm,
) -> Result<Found, Raised> {
    let (heartbeat, mut arena) = (alarm.heartbeat(true), Vec::new());
    let options = Options::new()
        .with_seed(seed)
        .with_scheduler(Scheduler::Sampling)
        .with_heartbeat(&heartbeat);
    let mut search = Search::new(problem, items, bracket, &mut arena, &options)?;
    while let Some(root) = search.ask()?.filter(|_| !alarm.is_raised()) {
        let side: i8 = Python::attach(|py| oracle.call1(py, (value(&root),))?.extract(py))?;
        search.tell(Answer::from(side.cmp(&0)))?;
    }
    let (order, bracket) = (search.sorted()?.iter().map(index).collect(), search.bracket());
    Ok((
        [bracket.low(), bracket.high()].map(|end| end.map(value)),
        order,
        search.counts().oracle_calls(),
    ))
}
