//! From a search's last ends to the optimum itself.
//!
//! A confirmation keeps no state: each call starts from the ends, and goes through the answers so far.

use boxsort::{Bracket, Confirmation, Fraction, Value};

use crate::memory::{many, one, output};
use crate::options::Options;
use crate::problem::Root;
use crate::search::{Answer, Ends};
use crate::status::{Failure, Status};

/// The most answers that a confirmation needs.
pub const CONFIRM_ANSWERS: usize = 2;

/// Finds out which of the ends of a finished search is the optimum, for roots that are `real`s. Rounding
/// can make it either.
///
/// ASKED means that `value` is to be put to the oracle: add its BoxsortAnswer to `answers`, and call
/// again. OK means that `value` is the optimum, to within 1e-10 of its size plus `noise`, which may be 0
/// unless the optimum is.
/// NO_ANSWER means that the optimum lies strictly between the ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_confirm_real(
    ends: *const Ends,
    noise: f64,
    answers: *const i32,
    count: usize,
    value: *mut Root,
) -> Status {
    Status::of(|| {
        // SAFETY: the header's contract.
        let (ends, answers, value) = unsafe { (one(ends)?, many(answers, count)?, output(value)?) };
        if !(noise >= 0.0 && noise.is_finite()) {
            return Err(Status::InvalidArgument.into());
        }
        let bracket = bracket(ends, |end| Some(end.real()).filter(|end| end.is_finite()))?;
        let (found, status) = replay(Confirmation::with_noise(&bracket, noise), answers, || ())?;
        value.write(Root::of_real(found));
        status
    })
}

/// The same for roots that are `ratio`s, with no floating point. It is exact, given that an optimum which is
/// no end has a denominator of at most `denominator`. The parts of a query are about that many times those of
/// an end; if they do not fit, it gives OUT_OF_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_confirm_ratio(
    ends: *const Ends,
    denominator: u32,
    answers: *const i32,
    count: usize,
    value: *mut Root,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        boxsort_confirm_ratio_with(ends, denominator, answers, count, core::ptr::null(), value)
    }
}

/// The same with options. It feeds their heartbeat, which cannot stop it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_confirm_ratio_with(
    ends: *const Ends,
    denominator: u32,
    answers: *const i32,
    count: usize,
    options: *const Options,
    value: *mut Root,
) -> Status {
    // SAFETY: the header's contract.
    Status::of(|| {
        let (ends, answers, value) = unsafe { (one(ends)?, many(answers, count)?, output(value)?) };
        let options = unsafe { Options::read(options) }?;
        let heartbeat = options.heartbeat();
        let options = options.with(&heartbeat);
        let feed = || _ = options.beat(1);

        let bracket = bracket(ends, |end| {
            feed();
            Fraction::new(end.ratio()[0].into(), end.ratio()[1].into())
        })?;
        let mut confirmation = Confirmation::with_denominator(&bracket, denominator.into());
        confirmation.prepare(&options);
        let (found, status) = replay(confirmation, answers, feed)?;
        let [Ok(top), Ok(bottom)] = [found.numerator(), found.denominator()].map(i64::try_from)
        else {
            return Err(Status::OutOfRange.into());
        };
        value.write(Root::of_ratio([top, bottom]));
        status
    })
}

fn bracket<V: Value>(
    ends: &Ends,
    number: impl Fn(&Root) -> Option<V>,
) -> Result<Bracket<V>, Status> {
    let end =
        |end: Option<&Root>| end.map(|end| number(end).ok_or(Status::InvalidRoot)).transpose();
    match (end(ends.low())?, end(ends.high())?) {
        (Some(low), _) if ends.is_exact() => Ok(Bracket::at(low)),
        (Some(low), Some(high)) if low >= high => Err(Status::InvalidArgument),
        (low, high) => Ok(Bracket::new(low, high)),
    }
}

/// The next query or else the optimum, and the status that says which it is.
fn replay<V: Value>(
    mut confirmation: Confirmation<V>,
    answers: &[i32],
    feed: impl Fn(),
) -> Result<(V, Result<(), Failure>), Failure> {
    if answers.len() > CONFIRM_ANSWERS {
        return Err(Status::OutOfTurn.into());
    }
    for &answer in answers {
        feed();
        confirmation.ask();
        feed();
        confirmation.tell(Answer::read(answer)?)?;
    }
    feed();
    match confirmation.ask() {
        Some(query) => Ok((query, Err(Status::Asked.into()))),
        None => Ok((confirmation.value().ok_or(Status::NoAnswer)?, Ok(()))),
    }
}
