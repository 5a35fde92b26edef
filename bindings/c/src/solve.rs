//! The front door, with no keys.

use core::{cell::RefCell, ffi::c_void};

use boxsort::solve::{Error, Number, Solve};
use boxsort::{Beating, solve, solve_exact};

use crate::fraction::Fraction;
use crate::memory::{Slot, one, optional, output, settle, slots};
use crate::options::Options;
use crate::status::{Failure, Status};

/// The slots that a BoxsortSolver needs.
pub const SOLVER_SLOTS: usize = 48;

const DEFAULT_CONFIDENCE: f64 = 0.99;

/// What is known about the least value at which an oracle says yes. Null, or all zeros, says nothing. Set the fields by name.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Known<E> {
    /// The value lies from `low` to `high`. Each counts only if its flag is set.
    low: E,
    high: E,
    has_low: bool,
    has_high: bool,
    /// How near is near enough. 0 stands for 1e-9 of the value.
    tolerance: f64,
    /// The most that the chance of a wrong answer can be, below 0.5.
    noise: f64,
    /// With noise, the probability that the result is right. 0 stands for 0.99.
    confidence: f64,
}

/// The least value at which an oracle says yes. It is written only if the status is OK.
#[repr(C)]
pub struct Found<V> {
    value: V,
    /// The oracle has said no at `low` and yes at `high`, unless they are the given ends.
    low: V,
    high: V,
    oracle_calls: u32,
    /// Whether the value is a confirmed fraction or given end, and not just within the tolerance.
    is_exact: bool,
}

impl<V> Found<V> {
    fn new<N: Copy + Into<V>>(found: &solve::Found<N>) -> Self {
        Self {
            value: found.value().into(),
            low: found.low().into(),
            high: found.high().into(),
            oracle_calls: found.oracle_calls() as u32,
            is_exact: found.is_exact(),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Search(error) => error.into(),
            Error::Stopped(_) => Status::Stopped.into(),
            Error::AlwaysNo | Error::AlwaysYes => Status::NoAnswer.into(),
            Error::TooNoisy => Status::TooNoisy.into(),
            _ => Status::InvalidArgument.into(),
        }
    }
}

/// Adds what the caller knows to a question.
#[inline(always)]
unsafe fn with_known<V: Number, E: Copy + Default + Into<V>>(
    mut question: Solve<'static, V>,
    known: *const Known<E>,
) -> Result<Solve<'static, V>, Status> {
    // SAFETY: the header's contract.
    let known = unsafe { optional(known) }?.copied().unwrap_or_default();
    if known.has_low {
        question = question.low(known.low);
    }
    if known.has_high {
        question = question.high(known.high);
    }
    if known.tolerance != 0.0 {
        question = question.tolerance(known.tolerance);
    }
    let confidence = if known.confidence == 0.0 { DEFAULT_CONFIDENCE } else { known.confidence };
    Ok(question.noise(known.noise, confidence))
}

/// Finds the least value at which `oracle` returns true. It is given `context`.
///
/// NO_ANSWER means that there is no end on one side, and the oracle never changed its answer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_solve(
    known: *const Known<f64>,
    oracle: Option<unsafe extern "C" fn(context: *mut c_void, value: f64) -> bool>,
    context: *mut c_void,
    options: *const Options,
    found: *mut Found<f64>,
) -> Status {
    // SAFETY: the header's contract. The caller's function gets the caller's context.
    Status::of(|| unsafe {
        let (oracle, found) = (oracle.ok_or(Status::Null)?, output(found)?);
        Options::run(options, |options| {
            let question = with_known(solve(), known)?.options(options);
            found.write(Found::new(&question.run(|value| oracle(context, value))?));
            Ok(())
        })
    })
}

/// The same for a value that is a fraction with a denominator of at most `denominator`, which is found exactly. For 1 the oracle is
/// asked only about whole numbers. Otherwise the parts of its last queries are about 2^32 times those of the value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_solve_exact(
    known: *const Known<i64>,
    denominator: u64,
    oracle: Option<unsafe extern "C" fn(context: *mut c_void, value: *const Fraction) -> bool>,
    context: *mut c_void,
    options: *const Options,
    found: *mut Found<Fraction>,
) -> Status {
    // SAFETY: as above.
    Status::of(|| unsafe {
        let (oracle, found) = (oracle.ok_or(Status::Null)?, output(found)?);
        Options::run(options, |options| {
            let question =
                with_known(solve_exact(), known)?.denominator(denominator).options(options);
            found.write(Found::new(&question.run(|value| oracle(context, &value.into()))?));
            Ok(())
        })
    })
}

/// boxsort_solve by ask and tell, for an oracle that answers later. It lives in its arena, and needs no freeing.
pub struct Solver(RefCell<Inner>);

type Inner = solve::Solver<'static, f64, (), Beating<'static>>;

/// Starts a solver in an arena of BOXSORT_SOLVER_SLOTS slots, which belongs to it from now on and must not move.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_solver_start(
    known: *const Known<f64>,
    arena: *mut Slot,
    arena_len: usize,
    options: *const Options,
    solver: *mut *const Solver,
) -> Status {
    // SAFETY: the header's contract. The arena lasts as long as the caller uses the solver.
    Status::of(|| unsafe {
        let solver = output(solver)?.write(core::ptr::null());
        let mut state =
            slots(arena, arena_len)?.get_mut(..SOLVER_SLOTS).ok_or(Status::ArenaTooSmall)?;
        let options = Options::read(options)?;
        let options = options.with(settle(&mut state, options.heartbeat())?);
        let inner = with_known(solve(), known)?.options(&options).start()?;
        *solver = settle(&mut state, Solver(RefCell::new(inner)))?;
        Ok(())
    })
}

unsafe fn with(
    solver: *const Solver,
    work: impl FnOnce(&mut Inner) -> Result<(), Failure>,
) -> Status {
    // SAFETY: the header's contract.
    Status::of(|| {
        work(&mut *unsafe { one(solver) }?.0.try_borrow_mut().or(Err(Status::OutOfTurn))?)
    })
}

/// ASKED means that `query` is a value to tell the answer for. OK means that the solve has ended, and `found` has its result.
/// After STOPPED, call it again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_solver_ask(
    solver: *const Solver,
    query: *mut f64,
    found: *mut Found<f64>,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with(solver, |solver| {
            let (query, found) = (output(query)?, output(found)?);
            if let Some(value) = solver.ask()? {
                query.write(value);
                return Err(Status::Asked.into());
            }
            found.write(Found::new(&solver.found()?));
            Ok(())
        })
    }
}

/// Gives the oracle's answer to the open query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_solver_tell(solver: *const Solver, is_yes: bool) -> Status {
    // SAFETY: the header's contract.
    unsafe { with(solver, |solver| Ok(solver.tell(is_yes)?)) }
}
