//! The median of lines.

use boxsort::lines::{Error, Line, solve};

use crate::fraction::Fraction;
use crate::memory::{Slot, many_mut, optional_output, slots};
use crate::options::Options;
use crate::outcome::{Outcome, report};
use crate::status::{Failure, Status};

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Empty => Status::Empty.into(),
            Error::OutOfRange { index, .. } => Status::OutOfRange.with(index),
            Error::NoZero => Status::NoAnswer.into(),
            Error::Search(error) => error.into(),
            Error::Stopped(bounds) => bounds.into(),
            _ => Status::InvalidArgument.into(),
        }
    }
}

macro_rules! solvers {
    ($($(#[$doc:meta])* $name:ident: $number:ty => $value:ty;)*) => {$(
        $(#[$doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            lines: *mut [$number; 2],
            count: usize,
            rank: usize,
            arena: *mut Slot,
            arena_len: usize,
            options: *const Options,
            outcome: *mut Outcome<$value>,
            line: *mut [$number; 2],
        ) -> Status {
            // SAFETY: the header's contract, and the assertion shows that a line is laid out as a pair.
            unsafe {
                const {
                    let pair: [$number; 2] = core::mem::transmute(Line::new(1 as $number, 2 as $number));
                    assert!(pair[0] < pair[1]);
                }
                report(options, outcome, |options| {
                    let (lines, witness) = (many_mut(lines.cast::<Line<$number>>(), count)?, optional_output(line)?);
                    let found = solve(lines, rank, slots(arena, arena_len)?, options)?;
                    witness([found.witness().slope(), found.witness().intercept()]);
                    Ok((found.value().into(), found.counts()))
                })
            }
        }
    )*};
}

solvers! {
    /// Finds an x at which the line of this rank is zero; the median has rank count / 2. The lines
    /// are {slope, intercept}, and are reordered. `line`, unless it is null, gets that line.
    boxsort_lines_i32: i32 => Fraction;
    boxsort_lines_u32: u32 => Fraction;
    boxsort_lines_i16: i16 => Fraction;
    boxsort_lines_u16: u16 => Fraction;
    boxsort_lines_f32: f32 => f64;
    boxsort_lines_f64: f64 => f64;
}
