//! One module a subcommand: its flags, and the way from files to a report.

pub mod lines;

/// Why a number is refused by the problems that are solved exactly.
const EXACT_RANGE: &str = "a number is out of range: it must be 0, or of size 1e-120 to 1e120";
