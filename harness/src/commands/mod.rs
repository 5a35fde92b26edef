//! One module a subcommand: its flags, and the way from files to a report.

pub mod experiment;
pub mod fit;
mod flags;
pub mod frechet;
pub mod graphs;
pub mod label;
mod limit;
pub mod lines;
pub mod pairs;
mod range;
pub mod route;
mod series;
pub mod theil_sen;
