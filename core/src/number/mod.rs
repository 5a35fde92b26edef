//! The number types that problems take, and exact ratios of their differences.
//!
//! Where two lines cross, where one is zero, and the slope between two points are all ratios
//! (a − b)/(c − d) of input numbers. Ordering those exactly is all that the exact problems need.

mod coordinate;
mod expansion;
mod float;
mod integer;
pub(crate) mod sealed;

pub use coordinate::Coordinate;
pub(crate) use float::FloatRatio;
pub(crate) use {coordinate::RatioOf, sealed::Ratio};
