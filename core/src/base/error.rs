//! How a search fails.

use core::fmt;

use crate::base::heartbeat::Stopped;

/// Why a search could not start or go on. The items are always still a permutation of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SearchError {
    /// The arena is too small. No work was done.
    #[non_exhaustive]
    ArenaTooSmall {
        /// The slots needed.
        needed: usize,
        /// The slots lent.
        given: usize,
    },
    /// One sort has more than [`MAX_ITEMS`](crate::MAX_ITEMS) items.
    TooManyItems,
    /// The groups' sizes do not add up to the number of items.
    GroupsMismatch,
    /// The starting bracket has an end that is not a value, or holds no value.
    InvalidBracket,
    /// A comparison gave a root that is not a value, such as NaN or an infinity.
    InvalidRoot,
    /// A comparison gave more roots than [`Problem::MAX_ROOTS`](crate::Problem::MAX_ROOTS). One
    /// that keeps giving a root outside the bracket ends here too.
    TooManyRoots,
    /// The order of the items or of the roots contradicts itself too badly to make progress.
    Inconsistent,
    /// An answer was told while no query was open.
    NothingAsked,
    /// The [`Heartbeat`](crate::Heartbeat) said stop. The search is unharmed, and goes on when it is
    /// asked or run again.
    Stopped,
    /// The order was asked for while a query was open.
    Unfinished,
    /// There is no item of the rank that is to be selected.
    RankOutOfRange,
    /// A batch was told with more or fewer answers than it has queries. It is still open.
    AnswersMismatch,
}

impl SearchError {
    /// The same, copied by parts. Otherwise the padding after the tag links 600 bytes of `memcpy`.
    #[inline(always)]
    pub(crate) fn by_parts(&self) -> Self {
        match *self {
            Self::ArenaTooSmall { needed, given } => Self::ArenaTooSmall { needed, given },
            Self::TooManyItems => Self::TooManyItems,
            Self::GroupsMismatch => Self::GroupsMismatch,
            Self::InvalidBracket => Self::InvalidBracket,
            Self::InvalidRoot => Self::InvalidRoot,
            Self::TooManyRoots => Self::TooManyRoots,
            Self::Inconsistent => Self::Inconsistent,
            Self::NothingAsked => Self::NothingAsked,
            Self::Stopped => Self::Stopped,
            Self::Unfinished => Self::Unfinished,
            Self::RankOutOfRange => Self::RankOutOfRange,
            Self::AnswersMismatch => Self::AnswersMismatch,
        }
    }
}

impl fmt::Display for SearchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ArenaTooSmall { needed, given } => {
                return write!(f, "the arena needs {needed} slots and has {given}");
            }
            Self::TooManyItems => "there are more than 2^28 items to sort",
            Self::GroupsMismatch => "the groups' sizes do not add up to the number of items",
            Self::InvalidBracket => "the bracket's ends are not two values in order",
            Self::InvalidRoot => "a comparison gave a root that is not a finite value",
            Self::TooManyRoots => {
                "a comparison gave more roots than declared, or a root outside the bracket"
            }
            Self::Inconsistent => "the comparisons contradict each other",
            Self::NothingAsked => "an answer was told while no query was open",
            Self::Stopped => "the heartbeat stopped the search",
            Self::Unfinished => "the search has not ended, so the items are in no order yet",
            Self::RankOutOfRange => "there is no item of that rank; ranks count from 0",
            Self::AnswersMismatch => "a batch needs one answer for each of its queries",
        })
    }
}

impl core::error::Error for SearchError {}

/// Why [`Search::try_run`](crate::Search::try_run) stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RunError<E> {
    /// The oracle failed. Its query is still open, so the search can be run again.
    Oracle(E),
    /// The search failed, for good.
    Search(SearchError),
}

impl<E> From<SearchError> for RunError<E> {
    fn from(error: SearchError) -> Self {
        Self::Search(error)
    }
}

impl<E: fmt::Display> fmt::Display for RunError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Oracle(error) => write!(f, "the oracle failed: {error}"),
            Self::Search(error) => error.fmt(f),
        }
    }
}

impl<E: core::error::Error> core::error::Error for RunError<E> {}

impl From<Stopped> for SearchError {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}
