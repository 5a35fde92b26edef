//! The Mann–Kendall test.

use boxsort::{Schedule, theil_sen};

use crate::memory::{Slot, many_mut, output, slots};
use crate::options::Options;
use crate::status::Status;

/// The Mann-Kendall test of whether y rises or falls with x.
#[repr(C)]
pub struct Trend {
    /// The number of rising pairs, less the falling ones.
    s: i64,
    /// Kendall's variance of s if there is no trend, corrected for ties in x and in y.
    variance: f64,
    z: f64,
    /// Two-sided, from the normal distribution.
    p: f64,
    /// Kendall's tau-b, or NaN if all x or all y are equal.
    tau: f64,
}

impl Trend {
    /// In software each figure takes thousands of instructions, so the heartbeat comes between them.
    fn new(
        trend: &theil_sen::Trend,
        options: &boxsort::Options<impl Schedule>,
    ) -> Result<Self, boxsort::SearchError> {
        options.beat(1)?;
        let z = trend.z();
        options.beat(1)?;
        let tau = trend.tau().unwrap_or(f64::NAN);
        Ok(Self { s: trend.s(), variance: trend.variance(), z, p: trend.p(), tau })
    }
}

macro_rules! tests {
    ($($(#[$doc:meta])* $name:ident: $number:ty;)*) => {$(
        $(#[$doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            points: *mut [$number; 2],
            count: usize,
            arena: *mut Slot,
            arena_len: usize,
            options: *const Options,
            trend: *mut Trend,
        ) -> Status {
            // SAFETY: the header's contract.
            Status::of(|| unsafe {
                Options::run(options, |options| {
                    let (points, trend) = (many_mut(points, count)?, output(trend)?);
                    let found = theil_sen::test(points, slots(arena, arena_len)?, options)?;
                    trend.write(Trend::new(&found, options)?);
                    Ok(())
                })
            })
        }
    )*};
}

tests! {
    /// Tests the points {x, y}, which are reordered, for a trend. The arena is that of Theil-Sen.
    boxsort_mann_kendall_i32: i32;
    boxsort_mann_kendall_u32: u32;
    boxsort_mann_kendall_i16: i16;
    boxsort_mann_kendall_u16: u16;
    boxsort_mann_kendall_f32: f32;
    boxsort_mann_kendall_f64: f64;
}
