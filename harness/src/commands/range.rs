//! The numbers that the solvers can take.

/// Why a number is refused by the problems that are solved exactly.
pub const EXACT: &str = "a number is out of range: it must be 0, or of size 1e-120 to 1e120";

/// Why a number is refused by the problems that measure distances.
pub const DISTANCE: &str = "a coordinate is out of range: each must be finite and at most 1e60 in size, and the largest 0 or at least 1e-60";

/// Parses a flag that is a length.
pub fn length(text: &str) -> Result<f64, &'static str> {
    let length = text.parse().ok().filter(|&length: &f64| length >= 0.0 && length.is_finite());
    length.ok_or("it must be a finite number that is not negative")
}
