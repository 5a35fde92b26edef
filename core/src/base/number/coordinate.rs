//! The number types.

use core::fmt::{Debug, Display};

use super::sealed;

/// A number type that the problems take: `f64`, `f32`, `i32`, `u32`, `i16` or `u16`. The trait is sealed.
///
/// Lines and slopes accept every integer, every finite `f32`, and an `f64` that is zero or has a
/// magnitude from 1e-120 to 1e120.
#[diagnostic::on_unimplemented(note = "for keys of `i64`, use `Linear::wide`")]
pub trait Coordinate:
    Copy + Debug + PartialOrd + Into<f64> + sealed::Kernel<Self::Quotient>
{
    /// The type of an answer that comes from a division: `f64` for floats, and for integers a
    /// [`Fraction`](crate::Fraction), which is found with no floating point at all.
    type Quotient: Copy + Debug + Display + PartialOrd + Into<f64>;
}

/// The exact ratio for the number type `T`.
pub(crate) type RatioOf<T> = <T as sealed::Kernel<<T as Coordinate>::Quotient>>::Ratio;
