//! A sliding window over two counters. It keeps its whole state in its arena.

use core::cell::RefCell;

use boxsort::theil_sen;

use crate::line::{FixedLine, give};
use crate::memory::{Slot, one, output, settle, slots};
use crate::options::Options;
use crate::status::Status;
use crate::window::{WINDOW_STATE_SLOTS, write_reading};

/// A window for times as they come: numbers of 64 bits, or the readings of counters that wrap. Two readings in a row
/// must be under half of a counter's period apart. It lives in its arena, needs no freeing, and links no floating point.
pub struct Tracker(RefCell<theil_sen::Tracker<'static>>);

/// Starts an empty tracker for the latest `capacity` readings. The counters of x and y have so many bits; give 64 for
/// a number that does not wrap. The arena belongs to it from now on, and must not move.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_tracker_start(
    capacity: usize,
    x_bits: u32,
    y_bits: u32,
    arena: *mut Slot,
    arena_len: usize,
    tracker: *mut *const Tracker,
) -> Status {
    const { assert!(size_of::<Tracker>() <= WINDOW_STATE_SLOTS * size_of::<Slot>()) };
    // SAFETY: the header's contract. The arena lasts as long as the caller uses the tracker.
    Status::of(|| unsafe {
        let tracker = output(tracker)?.write(core::ptr::null());
        let (mut state, arena) = slots(arena, arena_len)?
            .split_at_mut_checked(WINDOW_STATE_SLOTS)
            .ok_or(Status::ArenaTooSmall)?;
        let inner = theil_sen::Tracker::new(capacity, [x_bits, y_bits], arena)?;
        *tracker = settle(&mut state, Tracker(RefCell::new(inner)))?;
        Ok(())
    })
}

/// Adds a reading, drops the oldest if the tracker was full, and gives the line of those that are held. After NO_ANSWER, which
/// the first push always gives, and after STOPPED, it holds the reading too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_tracker_push(
    tracker: *const Tracker,
    x: i64,
    y: i64,
    options: *const Options,
    line: *mut FixedLine,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        give(line.cast::<[u64; size_of::<FixedLine>() / 8]>(), options, |options| {
            let mut tracker = one(tracker)?.0.try_borrow_mut().or(Err(Status::OutOfTurn))?;
            Ok(tracker.push([x, y], options)?)
        })
    }
}

/// Gives a reading that the tracker holds, unwrapped. The latest has the age 0. Beyond the oldest it gives NO_ANSWER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_tracker_reading(
    tracker: *const Tracker,
    age: usize,
    x: *mut i64,
    y: *mut i64,
) -> Status {
    // SAFETY: the header's contract.
    Status::of(|| unsafe {
        let tracker = one(tracker)?.0.try_borrow().or(Err(Status::OutOfTurn))?;
        write_reading(tracker.reading(age), x, y)
    })
}
