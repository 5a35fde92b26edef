//! The Theil–Sen fit of the latest readings. A window keeps its whole state in its arena.

use core::cell::RefCell;

use boxsort::{Coordinate, Counts, Schedule, theil_sen};

use crate::fraction::Fraction;
use crate::memory::{Slot, one, optional_output, output, settle, slots};
use crate::options::Options;
use crate::outcome::{Outcome, Value, report, report_plain};
use crate::status::{Failure, Status};
use crate::theil_sen::{Fit, unpack};

/// The slots that a window needs beside those of its readings.
pub const WINDOW_STATE_SLOTS: usize = 12;

pub(crate) type State<T> = RefCell<theil_sen::Window<'static, T>>;

unsafe fn start<T: Coordinate, W>(
    capacity: usize,
    arena: *mut Slot,
    arena_len: usize,
    window: *mut *const W,
    wrap: fn(State<T>) -> W,
) -> Status {
    const { assert!(size_of::<W>() <= WINDOW_STATE_SLOTS * size_of::<Slot>()) };
    // SAFETY: the header's contract. The arena lasts as long as the caller uses the window.
    Status::of(|| unsafe {
        let window = output(window)?.write(core::ptr::null());
        let (mut state, arena) = slots(arena, arena_len)?
            .split_at_mut_checked(WINDOW_STATE_SLOTS)
            .ok_or(Status::ArenaTooSmall)?;
        *window = settle(&mut state, wrap(RefCell::new(theil_sen::Window::new(capacity, arena)?)))?;
        Ok(())
    })
}

/// Lends the window, unless this is a call from its own heartbeat.
#[inline(always)]
pub(crate) fn with<T: Coordinate, R>(
    state: &State<T>,
    work: impl FnOnce(&mut theil_sen::Window<'static, T>) -> Result<R, theil_sen::Error>,
) -> Result<R, Failure> {
    Ok(work(&mut *state.try_borrow_mut().map_err(|_| Status::OutOfTurn)?)?)
}

#[inline(always)]
unsafe fn push<T: Coordinate, V: Value + From<T::Quotient> + 'static>(
    state: &State<T>,
    reading: [T; 2],
    options: &boxsort::Options<impl Schedule>,
    fit: *mut Fit<V>,
) -> Result<(V, Counts), Failure> {
    // SAFETY: the header's contract.
    let witness = unsafe { optional_output(fit) }?;
    let found = with(state, |window| window.push(reading, options))?;
    Ok(unpack(&found, witness))
}

pub(crate) unsafe fn write_reading<T>(
    reading: Option<[T; 2]>,
    x: *mut T,
    y: *mut T,
) -> Result<(), Failure> {
    // SAFETY: the header's contract.
    let (x, y) = unsafe { (output(x)?, output(y)?) };
    let [own_x, own_y] = reading.ok_or(Status::NoAnswer)?;
    x.write(own_x);
    y.write(own_y);
    Ok(())
}

macro_rules! windows {
    ($(
        $(#[$window_doc:meta])* $window:ident: $number:ty => $value:ty,
        $(#[$start_doc:meta])* $start:ident,
        $(#[$push_doc:meta])* $push:ident,
        $(#[$plain_doc:meta])* $push_plain:ident,
        $(#[$rebase_doc:meta])* $rebase:ident,
        $(#[$reading_doc:meta])* $reading:ident;
    )*) => {$(
        $(#[$window_doc])*
        pub struct $window(pub(crate) State<$number>);

        $(#[$start_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $start(
            capacity: usize,
            arena: *mut Slot,
            arena_len: usize,
            window: *mut *const $window,
        ) -> Status {
            // SAFETY: the header's contract.
            unsafe { start(capacity, arena, arena_len, window, $window) }
        }

        $(#[$push_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $push(
            window: *const $window,
            x: $number,
            y: $number,
            options: *const Options,
            outcome: *mut Outcome<$value>,
            fit: *mut Fit<$value>,
        ) -> Status {
            // SAFETY: the header's contract.
            unsafe { report(options, outcome, |options| push(&one(window)?.0, [x, y], options, fit)) }
        }

        $(#[$plain_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $push_plain(
            window: *const $window,
            x: $number,
            y: $number,
            outcome: *mut Outcome<$value>,
            fit: *mut Fit<$value>,
        ) -> Status {
            // SAFETY: the header's contract.
            unsafe { report_plain(outcome, |options| push(&one(window)?.0, [x, y], options, fit)) }
        }

        $(#[$rebase_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $rebase(
            window: *const $window,
            x: $number,
            y: $number,
            options: *const Options,
        ) -> Status {
            // SAFETY: the header's contract.
            Status::of(|| unsafe {
                Options::run(options, |options| with(&one(window)?.0, |window| window.rebase([x, y], options)))
            })
        }

        $(#[$reading_doc])*
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $reading(window: *const $window, age: usize, x: *mut $number, y: *mut $number) -> Status {
            // SAFETY: the header's contract.
            Status::of(|| unsafe {
                let reading = with(&one(window)?.0, |window| Ok(window.reading(age)))?;
                write_reading(reading, x, y)
            })
        }
    )*};
}

windows! {
    /// The latest readings of a series. It lives in its arena, and needs no freeing.
    WindowI32: i32 => Fraction,
    /// Starts an empty window for the latest `capacity` readings. The arena belongs to it from now on, and
    /// must not move.
    boxsort_window_start_i32,
    /// Adds a reading, drops the oldest if the window was full, and gives the Theil-Sen fit of those that are
    /// held. `fit` may be null. After NO_ANSWER, which the first push always gives, and after STOPPED, the
    /// window holds the reading too.
    boxsort_window_push_i32,
    /// The same with null options. It links none of the heartbeat's code.
    boxsort_window_push_plain_i32,
    /// Takes x and y off every reading. It fails as out of range, and changes nothing, unless every result is
    /// exactly a number of the type.
    boxsort_window_rebase_i32,
    /// Gives a reading that the window holds. The latest has the age 0. Beyond the oldest it gives NO_ANSWER.
    boxsort_window_reading_i32;
    WindowU32: u32 => Fraction, boxsort_window_start_u32, boxsort_window_push_u32,
        boxsort_window_push_plain_u32, boxsort_window_rebase_u32, boxsort_window_reading_u32;
    WindowI16: i16 => Fraction, boxsort_window_start_i16, boxsort_window_push_i16,
        boxsort_window_push_plain_i16, boxsort_window_rebase_i16, boxsort_window_reading_i16;
    WindowU16: u16 => Fraction, boxsort_window_start_u16, boxsort_window_push_u16,
        boxsort_window_push_plain_u16, boxsort_window_rebase_u16, boxsort_window_reading_u16;
    WindowF32: f32 => f64, boxsort_window_start_f32, boxsort_window_push_f32,
        boxsort_window_push_plain_f32, boxsort_window_rebase_f32, boxsort_window_reading_f32;
    WindowF64: f64 => f64, boxsort_window_start_f64, boxsort_window_push_f64,
        boxsort_window_push_plain_f64, boxsort_window_rebase_f64, boxsort_window_reading_f64;
}
