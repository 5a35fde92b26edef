//! Readings cut into straight pieces as they come. The stream keeps its whole state in its arena.

use core::cell::RefCell;

use boxsort::fit::{self, Error};

use crate::memory::{Slot, one, output, settle, slots};
use crate::options::Options;
use crate::status::{Failure, Status};

/// The slots that a BoxsortStream takes beside its hulls.
pub const STREAM_STATE_SLOTS: usize = 32;

/// A compressor: each reading is within the error of its piece. It lives in its arena, and needs no freeing.
pub struct Stream(RefCell<fit::Stream<'static>>);

/// What a piece may be.
#[derive(Clone, Copy)]
#[repr(i32)]
pub enum Shape {
    /// A segment that starts where the last one ends.
    Joined = 0,
    /// A line through a run of readings.
    Lines = 1,
    /// A level through a run of readings.
    Steps = 2,
}

/// The straight piece from (x0, y0) to (x1, y1).
#[repr(C)]
pub struct Piece {
    x0: f64,
    y0: f64,
    x1: f64,
    y1: f64,
}

impl From<fit::Piece> for Piece {
    fn from(piece: fit::Piece) -> Self {
        let ([x0, y0], [x1, y1]) = (piece.start(), piece.end());
        Self { x0, y0, x1, y1 }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::OutOfRange { .. } => Status::OutOfRange.into(),
            Error::ArenaTooSmall { .. } => Status::ArenaTooSmall.into(),
            _ => Status::InvalidArgument.into(),
        }
    }
}

/// Starts an empty stream, whose pieces have a BoxsortShape. The arena belongs to it from now on, and must not move.
/// With BOXSORT_STREAM_SLOTS(16), a noisy signal seldom has a piece ended early for lack of room.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_stream_start(
    error: f64,
    shape: i32,
    arena: *mut Slot,
    arena_len: usize,
    stream: *mut *const Stream,
) -> Status {
    const { assert!(size_of::<Stream>() <= STREAM_STATE_SLOTS * size_of::<Slot>()) };
    // SAFETY: the header's contract. The arena lasts as long as the caller uses the stream.
    Status::of(|| unsafe {
        let stream = output(stream)?.write(core::ptr::null());
        let shape = match shape {
            _ if shape == Shape::Joined as i32 => fit::Shape::Joined,
            _ if shape == Shape::Lines as i32 => fit::Shape::Lines,
            _ if shape == Shape::Steps as i32 => fit::Shape::Steps,
            _ => return Err(Status::InvalidArgument.into()),
        };

        let (mut state, arena) = slots(arena, arena_len)?
            .split_at_mut_checked(STREAM_STATE_SLOTS)
            .ok_or(Status::ArenaTooSmall)?;
        *stream = settle(&mut state, Stream(RefCell::new(fit::Stream::new(error, shape, arena)?)))?;
        Ok(())
    })
}

/// Takes a reading, whose x must be greater than the last. It gives OK and a piece if one is now complete, and else NO_ANSWER.
/// After any other status the stream is as it was. The heartbeat is fed, and cannot stop it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_stream_push(
    stream: *const Stream,
    x: f64,
    y: f64,
    options: *const Options,
    piece: *mut Piece,
) -> Status {
    // SAFETY: the header's contract.
    Status::of(|| unsafe {
        let piece = output(piece)?;
        let mut stream = one(stream)?.0.try_borrow_mut().or(Err(Status::OutOfTurn))?;
        let complete = Options::run(options, |options| Ok(stream.push([x, y], options)?))?;
        piece.write(complete.ok_or(Status::NoAnswer)?.into());
        Ok(())
    })
}

/// Gives the last pieces and their number, which is up to two, and leaves the stream empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_stream_finish(
    stream: *const Stream,
    options: *const Options,
    pieces: *mut [Piece; 2],
    count: *mut usize,
) -> Status {
    // SAFETY: the header's contract.
    Status::of(|| unsafe {
        let (pieces, count) =
            (output(pieces)?.as_mut_ptr().cast::<Piece>(), output(count)?.write(0));
        let mut stream = one(stream)?.0.try_borrow_mut().or(Err(Status::OutOfTurn))?;
        Options::run(options, |options| {
            for piece in stream.finish(options).take(2) {
                pieces.add(*count).write(piece.into());
                *count += 1;
            }
            Ok(())
        })
    })
}
