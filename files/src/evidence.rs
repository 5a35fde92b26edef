//! The one order of evidence.
//!
//! Wherever a file can be read in several ways, each way is a *claim* with some evidence, and the strongest stands:
//!
//! | question | setting | name | content | position |
//! |---|---|---|---|---|
//! | Which line is the header? | its number, or the picked columns | it has wanted names | units stand under it | just above the rows |
//! | Which field is a column? | picked | `lat`, `time_s` | the only dates, or the only measurements | first, second |
//! | Which part of a time is a field? | | `DOY`, `quarter` | a clock | month, then day |
//! | In which order are a date's numbers? | given | `dd/mm/yyyy` | only one fits | with points, the day first |
//!
//! A claim by position is an assumption. Unless the manual fixes that position, it gets a note.

/// The weakest is the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    Position,
    Content,
    Name,
    Setting,
}

/// The strongest of the claims that are made, and the first among equals.
pub fn strongest<T>(
    claims: impl IntoIterator<Item = (Evidence, Option<T>)>,
) -> Option<(Evidence, T)> {
    let made = claims.into_iter().filter_map(|(evidence, claim)| Some((evidence, claim?)));
    made.reduce(|best, next| if next.0 > best.0 { next } else { best })
}
