//! The comparisons of numbers a + b·λ*. Their arithmetic is in Python.

use std::sync::{Arc, Mutex, PoisonError};

use boxsort::{Answer, Bracket, UnknownError};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::flags::Cleared;
use crate::run::callback;
use crate::search::Outcome;

type Inner = boxsort::Unknown<f64, Box<dyn FnMut(f64) -> Option<Answer> + Send>>;

/// The oracle while it is lent, and the exception that it has raised. Between calls nothing here refers to a
/// Python object, so none escapes the collection of cycles.
#[derive(Default)]
struct Loan {
    oracle: Option<Py<PyAny>>,
    raised: Option<PyErr>,
}

#[pyclass(frozen)]
pub struct Unknown {
    inner: Mutex<Inner>,
    loan: Arc<Mutex<Loan>>,
}

#[pymethods]
impl Unknown {
    #[new]
    fn new(low: Option<f64>, high: Option<f64>) -> PyResult<Self> {
        let loan = Arc::new(Mutex::new(Loan::default()));
        let shared = Arc::clone(&loan);
        let oracle: Box<dyn FnMut(f64) -> Option<Answer> + Send> = Box::new(move |value| {
            let mut loan = shared.lock().unwrap_or_else(PoisonError::into_inner);
            let oracle = loan.oracle.as_ref()?;
            let side = callback(|py| oracle.call1(py, (value,))?.extract::<i8>(py));
            side.map_err(|error| loan.raised = Some(error)).ok().map(|side| side.cmp(&0).into())
        });
        let inner = Inner::rounded(Bracket::new(low, high), oracle).map_err(refuse)?;
        Ok(Self { inner: Mutex::new(inner), loan })
    }

    /// The sign of the first number minus the second.
    fn compare(
        &self,
        oracle: Bound<'_, PyAny>,
        first: (f64, f64),
        second: (f64, f64),
    ) -> PyResult<i8> {
        self.with(oracle, |inner| Ok(inner.compare(first.into(), second.into())? as i8))
    }

    /// Also gives the oracle calls.
    fn finish(&self, oracle: Bound<'_, PyAny>) -> PyResult<(Outcome, u64)> {
        self.with(oracle, |inner| {
            let value = inner.finish()?.value();
            let bracket = inner.bracket();
            Ok(((value, bracket.low().copied(), bracket.high().copied()), inner.oracle_calls()))
        })
    }
}

impl Unknown {
    fn with<T>(
        &self,
        oracle: Bound<'_, PyAny>,
        work: impl FnOnce(&Inner) -> Result<T, UnknownError>,
    ) -> PyResult<T> {
        let _flags = Cleared(oracle.py());
        let busy = "this Unknown is waiting for its oracle; neither that nor another thread may compare its numbers";
        let inner = self.inner.try_lock().or(Err(PyRuntimeError::new_err(busy)))?;
        let loan = || self.loan.lock().unwrap_or_else(PoisonError::into_inner);

        loan().oracle = Some(oracle.unbind());
        let result = work(&inner);
        let Loan { raised, .. } = std::mem::take(&mut *loan());
        result.map_err(|error| raised.unwrap_or_else(|| refuse(error)))
    }
}

fn refuse(error: UnknownError) -> PyErr {
    PyValueError::new_err(error.to_string())
}
