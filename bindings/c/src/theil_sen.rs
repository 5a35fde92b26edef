//! Theil–Sen regression.

use boxsort::theil_sen::{self, Error, solve, solve_with_interval};
use boxsort::{Coordinate, Counts, Solution};

use crate::fraction::Fraction;
use crate::memory::{Slot, many_mut, optional_output, slots};
use crate::options::Options;
use crate::outcome::{Outcome, Value, report, report_plain};
use crate::status::{Failure, Status};

/// What goes with a slope.
#[repr(C)]
pub struct Fit<V> {
    /// The median of y, minus the slope times the median of x. To predict, take a BoxsortLine or a BoxsortFixedLine.
    intercept: V,
    /// Sen's interval. It is infinite if none was asked for, or if ties make the variance negative.
    low: V,
    high: V,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Empty => Status::Empty.into(),
            Error::OutOfRange { index, .. } => Status::OutOfRange.with(index),
            Error::InvalidOrigin { .. } | Error::InvalidSlope => Status::OutOfRange.into(),
            Error::NoSlope => Status::NoAnswer.into(),
            Error::Search(error) => error.into(),
            Error::Stopped(bounds) => bounds.into(),
            _ => Status::InvalidArgument.into(),
        }
    }
}

/// Hands over the fit, and returns what goes into the outcome.
#[inline(always)]
pub(crate) fn unpack<T: Coordinate, V: Value + From<T::Quotient>>(
    found: &Solution<T::Quotient, theil_sen::Fit<T>>,
    witness: impl FnOnce(Fit<V>),
) -> (V, Counts) {
    let fit = found.witness();
    let [low, high] = match fit.interval() {
        Some([low, high]) => [V::from(low.value()), V::from(high.value())],
        None => V::bounds(None),
    };
    witness(Fit { intercept: V::from(fit.intercept()), low, high });
    (V::from(found.value()), found.counts())
}

macro_rules! solvers {
    ($($(#[$doc:meta])* $name:ident($($confidence:ident)?) = $solve:ident: $number:ty => $value:ty;)*) => {$(
        $(#[$doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            points: *mut [$number; 2],
            count: usize,
            $($confidence: f64,)?
            arena: *mut Slot,
            arena_len: usize,
            options: *const Options,
            outcome: *mut Outcome<$value>,
            fit: *mut Fit<$value>,
        ) -> Status {
            // SAFETY: the header's contract.
            unsafe {
                report(options, outcome, |options| {
                    let (points, witness) = (many_mut(points, count)?, optional_output(fit)?);
                    let found = $solve(points, $($confidence,)? slots(arena, arena_len)?, options)?;
                    Ok(unpack(&found, witness))
                })
            }
        }
    )*};
}

solvers! {
    /// Finds the median slope of the points {x, y}, which are reordered. `fit` may be null.
    /// Integers link no floating point.
    boxsort_theil_sen_i32() = solve: i32 => Fraction;
    boxsort_theil_sen_u32() = solve: u32 => Fraction;
    boxsort_theil_sen_i16() = solve: i16 => Fraction;
    boxsort_theil_sen_u16() = solve: u16 => Fraction;
    boxsort_theil_sen_f32() = solve: f32 => f64;
    boxsort_theil_sen_f64() = solve: f64 => f64;
    /// The same with Sen's interval, for a confidence strictly between 0.5 and 1.
    boxsort_theil_sen_interval_i32(confidence) = solve_with_interval: i32 => Fraction;
    boxsort_theil_sen_interval_u32(confidence) = solve_with_interval: u32 => Fraction;
    boxsort_theil_sen_interval_i16(confidence) = solve_with_interval: i16 => Fraction;
    boxsort_theil_sen_interval_u16(confidence) = solve_with_interval: u16 => Fraction;
    boxsort_theil_sen_interval_f32(confidence) = solve_with_interval: f32 => f64;
    boxsort_theil_sen_interval_f64(confidence) = solve_with_interval: f64 => f64;
}

macro_rules! plain_solvers {
    ($($(#[$doc:meta])* $name:ident: $number:ty => $value:ty;)*) => {$(
        $(#[$doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            points: *mut [$number; 2],
            count: usize,
            arena: *mut Slot,
            arena_len: usize,
            outcome: *mut Outcome<$value>,
            fit: *mut Fit<$value>,
        ) -> Status {
            // SAFETY: the header's contract.
            unsafe {
                report_plain(outcome, |options| {
                    let (points, witness) = (many_mut(points, count)?, optional_output(fit)?);
                    let found = solve(points, slots(arena, arena_len)?, options)?;
                    Ok(unpack(&found, witness))
                })
            }
        }
    )*};
}

plain_solvers! {
    /// The fit with null options. It links none of the heartbeat's code.
    boxsort_theil_sen_plain_i32: i32 => Fraction;
    boxsort_theil_sen_plain_u32: u32 => Fraction;
    boxsort_theil_sen_plain_i16: i16 => Fraction;
    boxsort_theil_sen_plain_u16: u16 => Fraction;
    boxsort_theil_sen_plain_f32: f32 => f64;
    boxsort_theil_sen_plain_f64: f64 => f64;
}
