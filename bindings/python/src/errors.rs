//! The solvers' errors as exceptions.

use boxsort::{SearchError, fit, frechet, graphs, label, lines, route, solve, theil_sen};
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::{PyErr, create_exception};

create_exception!(boxsort, NoAnswerError, PyValueError, "The input is valid, and has no answer.");

/// An exception that is raised once the GIL is held again.
pub struct Raised(pub PyErr);

impl From<PyErr> for Raised {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<SearchError> for Raised {
    fn from(error: SearchError) -> Self {
        match error {
            SearchError::ArenaTooSmall { .. } => Self(PyMemoryError::new_err(())),
            _ => Self(PyValueError::new_err(error.to_string())),
        }
    }
}

macro_rules! problems {
    ($($problem:ident { $($case:pat => $exception:ty),* })*) => {$(
        impl From<$problem::Error> for Raised {
            fn from(error: $problem::Error) -> Self {
                use $problem::Error;
                match error {
                    Error::Search(error) => error.into(),
                    $($case => Self(<$exception>::new_err(error.to_string())),)*
                    _ => Self(PyValueError::new_err(error.to_string())),
                }
            }
        }
    )*};
}

problems! {
    fit { Error::Unreachable { .. } => NoAnswerError, Error::ArenaTooSmall { .. } => PyMemoryError }
    frechet {}
    graphs { Error::TooManyCells => PyMemoryError }
    label { Error::Coincident { .. } | Error::Unbounded => NoAnswerError }
    lines { Error::NoZero => NoAnswerError }
    route { Error::Unmatched => NoAnswerError }
    solve { Error::TooNoisy => NoAnswerError }
    theil_sen {}
}
