//! The Fréchet distance.

use boxsort::frechet::{self, Error, is_within, solve};

use crate::memory::{Slot, many, optional_output, output, slots};
use crate::options::Options;
use crate::outcome::{Outcome, report};
use crate::status::{Failure, Status};

/// Where the leash is taut.
#[repr(C)]
pub struct Event {
    /// 1, or 2 where one walker waits while the other doubles back.
    count: u32,
    /// For each leash, its place on both curves: a vertex's index, plus a fraction of the next edge.
    positions: [[f64; 2]; 2],
}

impl<const D: usize> From<&frechet::Event<D>> for Event {
    fn from(event: &frechet::Event<D>) -> Self {
        let leashes = event.leashes();
        let positions = [leashes.first(), leashes.last()]
            .map(|leash| leash.map_or([0.0; 2], frechet::Leash::positions));
        Self { count: leashes.len() as u32, positions }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Empty { .. } => Status::Empty.into(),
            Error::OutOfRange { index, .. } => Status::OutOfRange.with(index),
            Error::Search(error) => error.into(),
            Error::Stopped(bounds) => bounds.into(),
            _ => Status::InvalidArgument.into(),
        }
    }
}

macro_rules! solvers {
    ($($(#[$doc:meta])* $solve:ident, $(#[$decide_doc:meta])* $decide:ident: [$number:ty; $dimensions:literal];)*) => {$(
        $(#[$doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $solve(
            a: *const $number,
            a_count: usize,
            b: *const $number,
            b_count: usize,
            arena: *mut Slot,
            arena_len: usize,
            options: *const Options,
            outcome: *mut Outcome<f64>,
            event: *mut Event,
        ) -> Status {
            // SAFETY: the header's contract.
            unsafe {
                report(options, outcome, |options| {
                    let (a, b, witness) = (many(a.cast(), a_count)?, many(b.cast(), b_count)?, optional_output(event)?);
                    let found = solve::<$number, $dimensions>(a, b, slots(arena, arena_len)?, options)?;
                    witness(found.witness().into());
                    Ok((found.value(), found.counts()))
                })
            }
        }

        $(#[$decide_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $decide(
            a: *const $number,
            a_count: usize,
            b: *const $number,
            b_count: usize,
            leash: f64,
            arena: *mut Slot,
            arena_len: usize,
            options: *const Options,
            within: *mut bool,
        ) -> Status {
            // SAFETY: the header's contract.
            Status::of(|| unsafe {
                Options::run(options, |options| {
                    let (a, b, within) = (many(a.cast(), a_count)?, many(b.cast(), b_count)?, output(within)?);
                    let arena = slots(arena, arena_len)?;
                    within.write(is_within::<$number, $dimensions>(a, b, leash, arena, options)?.value());
                    Ok(())
                })
            })
        }
    )*};
}

solvers! {
    /// Finds the Frechet distance between two curves in the plane. Each is x, y, x, y and so on,
    /// and its count is that of its points. `event` may be null.
    boxsort_frechet2_f32,
    /// Decides whether that distance is at most `leash`, which is much faster.
    boxsort_frechet2_within_f32: [f32; 2];
    boxsort_frechet2_f64, boxsort_frechet2_within_f64: [f64; 2];
    boxsort_frechet2_i32, boxsort_frechet2_within_i32: [i32; 2];
    boxsort_frechet2_u32, boxsort_frechet2_within_u32: [u32; 2];
    boxsort_frechet2_i16, boxsort_frechet2_within_i16: [i16; 2];
    boxsort_frechet2_u16, boxsort_frechet2_within_u16: [u16; 2];
    /// The same in space.
    boxsort_frechet3_f32, boxsort_frechet3_within_f32: [f32; 3];
    boxsort_frechet3_f64, boxsort_frechet3_within_f64: [f64; 3];
    boxsort_frechet3_i32, boxsort_frechet3_within_i32: [i32; 3];
    boxsort_frechet3_u32, boxsort_frechet3_within_u32: [u32; 3];
    boxsort_frechet3_i16, boxsort_frechet3_within_i16: [i16; 3];
    boxsort_frechet3_u16, boxsort_frechet3_within_u16: [u16; 3];
}
