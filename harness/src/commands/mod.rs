//! One module a subcommand: its flags, and the way from files to a report.

pub mod experiment;
pub mod frechet;
pub mod graphs;
pub mod label;
pub mod lines;
pub mod theil_sen;

/// Why a number is refused by the problems that are solved exactly.
const EXACT_RANGE: &str = "a number is out of range: it must be 0, or of size 1e-120 to 1e120";

/// Why a number is refused by the problems that measure distances.
const DISTANCE_RANGE: &str = "a coordinate is out of range: each must be finite and at most 1e60 in size, and the largest 0 or at least 1e-60";
