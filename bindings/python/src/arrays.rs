//! Between NumPy's arrays and slices of points.

use numpy::{Element, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub type Table<'py> = PyReadonlyArray2<'py, f64>;

/// A copy of the rows, which no other thread can change.
pub fn rows<const N: usize, T: Element + Copy>(
    table: &PyReadonlyArray2<'_, T>,
) -> PyResult<Vec<[T; N]>> {
    match (table.shape()[1], table.as_slice().ok().filter(|_| table.is_c_contiguous())) {
        (width, _) if width != N => {
            Err(PyValueError::new_err(format!("there must be {N} columns, not {width}")))
        }
        (_, Some(numbers)) => Ok(numbers.as_chunks().0.to_vec()),
        _ => Ok(table
            .as_array()
            .rows()
            .into_iter()
            .map(|row| std::array::from_fn(|at| row[at]))
            .collect()),
    }
}

pub fn edges(table: &Table<'_>) -> PyResult<Vec<[[f64; 2]; 2]>> {
    Ok(rows(table)?.into_iter().map(|[a, b, c, d]| [[a, b], [c, d]]).collect())
}

pub fn table<T: Element, const N: usize>(
    py: Python<'_>,
    rows: impl IntoIterator<Item = [T; N]>,
) -> PyResult<Bound<'_, PyArray2<T>>> {
    let values: Vec<T> = rows.into_iter().flatten().collect();
    let len = values.len() / N;
    PyArray1::from_vec(py, values).reshape([len, N])
}

/// Builds the keyword arguments of a witness.
macro_rules! fields {
    ($py:expr; $($name:ident: $value:expr),* $(,)?) => {{
        let fields = pyo3::types::PyDict::new($py);
        $(fields.set_item(stringify!($name), $value)?;)*
        fields
    }};
}
pub(crate) use fields;

/// A value, its oracle calls, and the fields of its witness.
pub type Found<'py> = PyResult<(f64, u64, Bound<'py, pyo3::types::PyDict>)>;
