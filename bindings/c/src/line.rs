//! Lines to predict with.

use core::mem::MaybeUninit;

use boxsort::theil_sen;

use crate::fraction::Fraction;
use crate::memory::{Slot, many, one, output, pack, slots, unpack};
use crate::options::Options;
use crate::status::{Failure, Status};
use crate::window::{self, WindowF32, WindowF64, WindowI16, WindowI32, WindowU16, WindowU32};

/// A line to predict with: a slope, through the median of the residuals. It may be copied.
#[repr(C)]
pub struct Line {
    opaque: MaybeUninit<[u64; 4]>,
}

/// The same for whole points, in fixed point. It links no floating point. Each function of it gives its number times
/// 2^places, rounded to the nearest, or OUT_OF_RANGE if that does not fit.
#[repr(C)]
pub struct FixedLine {
    opaque: MaybeUninit<[u64; 8]>,
}

/// Runs the work, and hands over its line.
#[inline(always)]
pub(crate) unsafe fn give<L: Copy, const WORDS: usize>(
    place: *mut [u64; WORDS],
    options: *const Options,
    work: impl FnOnce(&boxsort::Options<boxsort::Beating<'_>>) -> Result<L, Failure>,
) -> Status {
    // SAFETY: the header's contract.
    Status::of(|| unsafe {
        let place = output(place)?;
        pack(Options::run(options, work)?, place);
        Ok(())
    })
}

macro_rules! lines {
    ($($line:ident = $of_window:ident($slope:ty), $read:expr; $(
        $(#[$points_doc:meta])* $from_points:ident,
        $(#[$window_doc:meta])* $from_window:ident: $window:ty, $number:ty;
    )* .)*) => {$($(
        $(#[$points_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $from_points(
            points: *mut [$number; 2],
            count: usize,
            slope: $slope,
            arena: *mut Slot,
            arena_len: usize,
            options: *const Options,
            line: *mut $line,
        ) -> Status {
            // SAFETY: the header's contract.
            unsafe {
                give(line.cast::<[u64; size_of::<$line>() / 8]>(), options, |options| {
                    Ok(theil_sen::$line::through(many(points, count)?, $read(slope)?, slots(arena, arena_len)?, options)?)
                })
            }
        }

        $(#[$window_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $from_window(window: *const $window, slope: $slope, options: *const Options, line: *mut $line) -> Status {
            // SAFETY: the header's contract.
            unsafe {
                give(line.cast::<[u64; size_of::<$line>() / 8]>(), options, |options| {
                    let slope = $read(slope)?;
                    window::with(&one(window)?.0, |window| window.$of_window(slope, options))
                })
            }
        }
    )*)*};
}

unsafe fn read_fraction(slope: *const Fraction) -> Result<boxsort::Fraction, Status> {
    // SAFETY: the header's contract.
    unsafe { one(slope) }?.read()
}

lines! {
    Line = line(f64), Ok::<f64, Status>;
    /// The line of a slope, such as the Theil-Sen slope, through the points, which are not changed. It needs half a slot for each
    /// point, so the arena of the fit will do.
    boxsort_theil_sen_line_f32,
    /// The line of a slope, such as that of the last push, through the readings that a window holds.
    boxsort_window_line_f32: WindowF32, f32;
    boxsort_theil_sen_line_f64, boxsort_window_line_f64: WindowF64, f64;
    .
    FixedLine = fixed_line(*const Fraction), read_fraction;
    boxsort_theil_sen_line_i32, boxsort_window_line_i32: WindowI32, i32;
    boxsort_theil_sen_line_u32, boxsort_window_line_u32: WindowU32, u32;
    boxsort_theil_sen_line_i16, boxsort_window_line_i16: WindowI16, i16;
    boxsort_theil_sen_line_u16, boxsort_window_line_u16: WindowU16, u16;
    .
}

unsafe fn of_line(line: *const Line, number: impl FnOnce(theil_sen::Line) -> f64) -> f64 {
    // SAFETY: the header's contract. A line is made of plain numbers.
    unsafe { one(line).map_or(f64::NAN, |line| number(unpack(&line.opaque))) }
}

/// A line's value at any x; or NaN for a bad pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_line_at(line: *const Line, x: f64) -> f64 {
    // SAFETY: the header's contract.
    unsafe { of_line(line, |line| line.at(x)) }
}

/// The median distance of the points from a line, along y; or NaN for a bad pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_line_deviation(line: *const Line) -> f64 {
    // SAFETY: the header's contract.
    unsafe { of_line(line, |line| line.deviation()) }
}

unsafe fn of_fixed_line(
    line: *const FixedLine,
    result: *mut i64,
    number: impl FnOnce(theil_sen::FixedLine) -> Option<i64>,
) -> Status {
    // SAFETY: the header's contract. A line is made of plain numbers.
    Status::of(|| unsafe {
        output(result)?.write(number(unpack(&one(line)?.opaque)).ok_or(Status::OutOfRange)?);
        Ok(())
    })
}

/// A fixed line's value at any x. The line of a tracker takes and gives readings as its counters show them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_fixed_line_at(
    line: *const FixedLine,
    x: i64,
    places: u32,
    value: *mut i64,
) -> Status {
    // SAFETY: the header's contract.
    unsafe { of_fixed_line(line, value, |line| line.at(x, places)) }
}

/// Its slope.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_fixed_line_slope(
    line: *const FixedLine,
    places: u32,
    slope: *mut i64,
) -> Status {
    // SAFETY: the header's contract.
    unsafe { of_fixed_line(line, slope, |line| line.slope(places)) }
}

/// The median distance of the points from it, along y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_fixed_line_deviation(
    line: *const FixedLine,
    places: u32,
    deviation: *mut i64,
) -> Status {
    // SAFETY: the header's contract.
    unsafe { of_fixed_line(line, deviation, |line| line.deviation(places)) }
}
