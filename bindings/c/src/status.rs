//! How a call ended.

use core::ffi::c_char;

use boxsort::SearchError;

macro_rules! statuses {
    ($($name:ident = $code:literal, $text:literal;)*) => {
        /// How a call ended. Later releases may add codes.
        #[derive(Clone, Copy, PartialEq)]
        #[repr(i32)]
        pub enum Status {
            $(#[doc = concat!(" ", $text)] $name = $code,)*
        }

        /// What a status means, as a string that lives for ever.
        #[unsafe(no_mangle)]
        pub extern "C" fn boxsort_status_text(status: i32) -> *const c_char {
            match status {
                $($code => concat!($text, "\0"),)*
                _ => "there is no such status\0",
            }
            .as_ptr()
            .cast()
        }
    };
}

statuses! {
    Ok = 0, "done";
    Asked = 1, "the search waits for an answer";
    Stopped = 2, "the heartbeat said stop";
    NoAnswer = 3, "the input is valid and has no answer";
    Null = 4, "a pointer is null";
    Misaligned = 5, "a pointer is not aligned for its type";
    ArenaTooSmall = 6, "the arena has too few slots";
    TooMany = 7, "there are more than 2^28 items";
    Empty = 8, "the input is empty";
    OutOfRange = 9, "a number is not finite, or is out of range";
    InvalidArgument = 10, "the rank, confidence, leash, bracket, answer or another argument is not valid";
    InvalidRoot = 11, "a comparison gave a root that is not a value";
    Inconsistent = 12, "the comparisons contradict each other, or give too many roots";
    OutOfTurn = 13, "no query is open, or a search or window was called from its own callback";
    TooNoisy = 14, "the oracle is wrong far more often than the stated noise";
}

/// A status other than `Ok`, with what goes into an outcome beside it.
pub struct Failure {
    pub status: Status,
    pub detail: usize,
    pub bounds: Option<boxsort::Bounds>,
}

impl Status {
    pub(crate) fn with(self, detail: usize) -> Failure {
        Failure { status: self, detail, bounds: None }
    }

    #[inline(always)]
    pub(crate) fn of(work: impl FnOnce() -> Result<(), Failure>) -> Self {
        work().map_or_else(|failure| failure.status, |()| Self::Ok)
    }
}

impl From<Status> for Failure {
    fn from(status: Status) -> Self {
        status.with(0)
    }
}

impl From<boxsort::Bounds> for Failure {
    fn from(bounds: boxsort::Bounds) -> Self {
        Self { bounds: Some(bounds), ..Status::Stopped.into() }
    }
}

impl From<SearchError> for Failure {
    fn from(error: SearchError) -> Self {
        match error {
            SearchError::ArenaTooSmall { needed, .. } => Status::ArenaTooSmall.with(needed),
            SearchError::TooManyItems => Status::TooMany.into(),
            SearchError::InvalidBracket => Status::InvalidArgument.into(),
            SearchError::InvalidRoot => Status::InvalidRoot.into(),
            SearchError::NothingAsked => Status::OutOfTurn.into(),
            SearchError::Stopped => Status::Stopped.into(),
            SearchError::Unfinished => Status::Asked.into(),
            _ => Status::Inconsistent.into(),
        }
    }
}
