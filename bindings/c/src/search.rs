//! Ask and tell. A search keeps its whole state in the first slots of its arena.

use core::cell::RefCell;

use boxsort::{Beating, Bracket, Search as Engine};

use crate::memory::{Slot, many_mut, one, optional, output, settle, slots};
use crate::options::Options;
use crate::problem::{Problem, Root};
use crate::status::{Failure, Status};

/// The slots that a search needs beside one for each item.
pub const STATE_SLOTS: usize = 64;

/// Where the value that was asked about lies.
#[repr(i32)]
pub enum Answer {
    Below = -1,
    Exact = 0,
    Above = 1,
}

impl Answer {
    pub(crate) fn read(answer: i32) -> Result<boxsort::Answer, Status> {
        let is_answer = (Self::Below as i32..=Self::Above as i32).contains(&answer);
        if is_answer {
            Ok(answer.cmp(&(Self::Exact as i32)).into())
        } else {
            Err(Status::InvalidArgument)
        }
    }
}

/// A sort of items at the unknown optimum. It lives in its arena, and needs no freeing.
pub struct Search(RefCell<Inner>);

type Inner = Engine<'static, Problem, Beating<'static>>;

/// What is known about the optimum: it lies between the ends that there are. To find out whether it
/// is one of them, use boxsort_confirm_real or boxsort_confirm_ratio.
#[repr(C)]
pub struct Ends {
    low: Root,
    high: Root,
    has_low: bool,
    has_high: bool,
    /// Whether the oracle has named it. Both ends are then that value.
    is_exact: bool,
    oracle_calls: u32,
}

impl Ends {
    pub(crate) fn low(&self) -> Option<&Root> {
        self.has_low.then_some(&self.low)
    }

    pub(crate) fn high(&self) -> Option<&Root> {
        self.has_high.then_some(&self.high)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.is_exact
    }
}

/// Starts a search for an optimum between `low` and `high`, each of which may be null. The items
/// and the arena belong to it from now on, and must not move. The rest is copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_search_start(
    problem: *const Problem,
    items: *mut u32,
    count: usize,
    low: *const Root,
    high: *const Root,
    arena: *mut Slot,
    arena_len: usize,
    options: *const Options,
    search: *mut *const Search,
) -> Status {
    // SAFETY: the header's contract. What is borrowed lasts as long as the caller uses the search.
    Status::of(|| unsafe {
        let search = output(search)?.write(core::ptr::null());
        let (problem, items) = (one(problem)?, many_mut(items, count)?);
        if !problem.is_complete() {
            return Err(Status::Null.into());
        }
        let [low, high] =
            [optional(low)?, optional(high)?].map(|end| end.map(|end| problem.check(end)));
        let (mut state, arena) = slots(arena, arena_len)?
            .split_at_mut_checked(STATE_SLOTS)
            .ok_or(Status::ArenaTooSmall)?;
        let options = Options::read(options)?;
        let options = options.with(settle(&mut state, options.heartbeat())?);
        let inner = Inner::new(
            settle(&mut state, *problem)?,
            items,
            Bracket::new(low, high),
            arena,
            &options,
        )?;
        *search = settle(&mut state, Search(RefCell::new(inner)))?;
        Ok(())
    })
}

unsafe fn with(
    search: *const Search,
    work: impl FnOnce(&mut Inner) -> Result<(), Failure>,
) -> Status {
    // SAFETY: the header's contract.
    Status::of(|| {
        work(&mut *unsafe { one(search) }?.0.try_borrow_mut().or(Err(Status::OutOfTurn))?)
    })
}

/// Sorts on. ASKED means that `query` is a value to tell the answer for. OK means that the search
/// has ended and the items are in their order at the optimum. After STOPPED, call it again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_search_ask(search: *const Search, query: *mut Root) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with(search, |search| {
            let query = output(query)?;
            if let Some(root) = search.ask()? {
                query.write(root.0);
            }
            Ok(search.sorted().map(drop)?)
        })
    }
}

/// Gives the oracle's BoxsortAnswer to the open query, in constant time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_search_tell(search: *const Search, answer: i32) -> Status {
    let Ok(answer) = Answer::read(answer) else { return Status::InvalidArgument };
    // SAFETY: the header's contract.
    unsafe { with(search, |search| Ok(search.tell(answer)?)) }
}

/// What the search knows so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_search_ends(search: *const Search, ends: *mut Ends) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with(search, |search| {
            let bracket = search.bracket();
            let [low, high] =
                [bracket.low(), bracket.high()].map(|end| end.map_or(Root::ZERO, |end| end.0));
            output(ends)?.write(Ends {
                low,
                high,
                has_low: bracket.low().is_some(),
                has_high: bracket.high().is_some(),
                is_exact: bracket.exact().is_some(),
                oracle_calls: search.counts().oracle_calls() as u32,
            });
            Ok(())
        })
    }
}
