//! The number types that problems take, and exact ratios of their differences.
//!
//! Where two lines cross, where one is zero, and the slope between two points are all ratios
//! (a − b)/(c − d) of input numbers. Ordering those exactly is all that the exact problems need.

mod coordinate;
mod count;
mod doubled;
mod exact;
pub(crate) mod fixed;
mod float;
mod float_ratio;
mod integer;
mod long;
mod long_ratio;
mod mean_line;
pub(crate) mod sealed;
mod short_ratio;

pub use coordinate::Coordinate;
pub(crate) use count::Count;
pub(crate) use float_ratio::FloatRatio;
pub(crate) use {coordinate::RatioOf, sealed::Ratio};
pub(crate) use {exact::cross, float::Float, long::Long};
