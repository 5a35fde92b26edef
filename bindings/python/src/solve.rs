//! The front door, with an oracle in Python.

use boxsort::solve::{Error, Key, MaybeKey, Number, Solve};
use boxsort::{Fraction, Options, solve, solve_exact};
use numpy::{Element, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays::rows;
use crate::errors::Raised;
use crate::run::{Alarm, callback, detached};

/// What the caller knows. `W` is how a value is written for Python.
#[derive(FromPyObject)]
pub struct Request<W> {
    /// It takes a list of values, and gives a `bool` for each.
    oracle: Py<PyAny>,
    low: Option<W>,
    high: Option<W>,
    tolerance: Option<f64>,
    noise: f64,
    confidence: f64,
    batch: usize,
    seed: u64,
}

/// The value, the low and the high end, and whether the value is exact. What is infinite is `None`.
type Outcome<W> = (Option<W>, Option<W>, Option<W>, bool);

/// A number that crosses to Python and back.
trait Written: Number + Send + Sync {
    type Form: Copy + Send + Sync + for<'py> IntoPyObject<'py> + for<'py> FromPyObjectOwned<'py>;

    fn zero() -> Self;
    fn write(self) -> Self::Form;
    fn read(form: Self::Form) -> PyResult<Self>;
}

impl Written for f64 {
    type Form = Self;

    fn zero() -> Self {
        0.0
    }

    fn write(self) -> Self {
        self
    }

    fn read(form: Self) -> PyResult<Self> {
        Ok(form)
    }
}

impl Written for Fraction {
    type Form = (i128, i128);

    fn zero() -> Self {
        0.into()
    }

    fn write(self) -> Self::Form {
        (self.numerator(), self.denominator())
    }

    fn read((top, bottom): Self::Form) -> PyResult<Self> {
        Self::new(top, bottom).ok_or_else(|| PyValueError::new_err("an end is too large"))
    }
}

#[pyfunction]
pub fn solve_floats(
    py: Python<'_>,
    keys: Option<PyReadonlyArray2<'_, f64>>,
    request: Request<f64>,
) -> PyResult<Outcome<f64>> {
    with_any_keys(py, solve(), keys, &request)
}

#[pyfunction]
pub fn solve_fractions(
    py: Python<'_>,
    keys: Option<PyReadonlyArray2<'_, i64>>,
    denominator: Option<u64>,
    request: Request<(i128, i128)>,
) -> PyResult<Outcome<(i128, i128)>> {
    let question = denominator.map_or(solve_exact(), |most| solve_exact().denominator(most));
    with_any_keys(py, question, keys, &request)
}

fn with_any_keys<V: Written, T: Element + Copy>(
    py: Python<'_>,
    question: Solve<'_, V>,
    keys: Option<PyReadonlyArray2<'_, T>>,
    request: &Request<V::Form>,
) -> PyResult<Outcome<V::Form>>
where
    [T; 2]: Key<V>,
    [T; 3]: Key<V>,
{
    match keys {
        None => detached(py, |alarm| answer(question, request, alarm)),
        Some(keys) if keys.shape()[1] == 2 => {
            let mut keys = rows::<2, T>(&keys)?;
            detached(py, |alarm| answer(question.keys(&mut keys, &mut Vec::new()), request, alarm))
        }
        Some(keys) => {
            let mut keys = rows::<3, T>(&keys)?;
            detached(py, |alarm| answer(question.keys(&mut keys, &mut Vec::new()), request, alarm))
        }
    }
}

/// Puts all queries of a solve to the oracle.
fn answer<V: Written, K: MaybeKey<V>>(
    mut question: Solve<'_, V, K>,
    request: &Request<V::Form>,
    alarm: &Alarm,
) -> Result<Outcome<V::Form>, Raised> {
    if let Some(low) = request.low {
        question = question.low(V::read(low)?);
    }
    if let Some(high) = request.high {
        question = question.high(V::read(high)?);
    }
    if let Some(tolerance) = request.tolerance {
        question = question.tolerance(tolerance);
    }
    let heartbeat = alarm.heartbeat();
    let options = Options::new().with_seed(request.seed).with_heartbeat(&heartbeat);
    let mut solver = question.noise(request.noise, request.confidence).options(&options).start()?;

    let mut room = vec![V::zero(); request.batch];
    while let values @ [_, ..] = solver.ask_batch(&mut room)? {
        let written = Vec::from_iter(values.iter().map(|value| value.write()));
        let answers: Vec<bool> = callback(|py| request.oracle.call1(py, (written,))?.extract(py))?;
        for (&value, is_yes) in values.iter().zip(answers) {
            solver.tell_about(value, is_yes)?;
        }
    }

    let known = solver.bracket().map(|end| end.write());
    match solver.found() {
        Ok(found) => {
            let [value, low, high] =
                [found.value(), found.low(), found.high()].map(|value| Some(value.write()));
            Ok((value, low, high, found.is_exact()))
        }
        Err(Error::AlwaysNo | Error::AlwaysYes) => {
            Ok((None, known.low().copied(), known.high().copied(), false))
        }
        Err(error) => Err(error.into()),
    }
}
