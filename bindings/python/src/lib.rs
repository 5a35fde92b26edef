//! The native half of the Python package. The Python half checks shapes, converts types and names the
//! results; this half runs the solvers without the GIL.

#![deny(unsafe_code)]

mod arrays;
mod curves;
mod errors;
mod files;
mod fit;
mod flags;
mod graphs;
mod places;
mod planes;
mod routes;
mod run;
mod search;
mod solve;
mod trend;
mod unknown;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        curves::{frechet, frechet_matrix, frechet_pairs},
        errors::NoAnswerError,
        files::{directions, read_map},
        fit::fit,
        graphs::match_graphs,
        places::{label, median_of_lines},
        planes::{Ground, centre, doubt_plane, look_like_degrees, project},
        routes::Map,
        search::{search_items, search_keys},
        solve::{solve_floats, solve_fractions},
        trend::{decimal_years, trends},
        unknown::Unknown,
    };
}
