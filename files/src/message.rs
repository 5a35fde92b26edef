//! What the library has to say: notes and errors, as values.

use std::collections::HashMap;
use std::fmt::{self, Display};

use crate::field::DateOrder;

/// A note on how an input was read, or why it was refused. It shows as its place and its cause.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    place: String,
    cause: String,
    remedy: Option<Remedy>,
}

/// The setting that would settle a [`Message`]. A program words it with its own flags or arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Remedy {
    /// Pick [the columns](crate::Reader::with_columns).
    Columns,
    /// Place [the header](crate::Reader::with_header), if known at this line.
    Header(Option<u32>),
    /// Pick [a track](crate::Track) by its number, or join them all.
    TrackNumber,
    /// Pick the rows that have [some value in a column](crate::Track::Where).
    TrackWhere,
    /// [Drop](crate::Reader::with_skip_missing) the rows that have a missing value.
    SkipMissing,
    /// Say that this number [stands for no value](crate::Reader::with_missing), and drop its rows.
    Missing(f64),
    /// Give [the decimal mark](crate::Reader::with_decimal_mark).
    DecimalMark,
    /// Give [the order of a date's numbers](crate::Reader::with_date_order), if known this one.
    DateOrder(Option<DateOrder>),
    /// Read [the marks of non-detects](crate::Reader::with_censored).
    Censored,
    /// Say what [the coordinates](crate::Coordinates) are.
    Coordinates,
    /// Name [the map's system](crate::Graph::set_system).
    System,
    /// [Join vertices](crate::Graph::snap) that are this far apart.
    Snap(f64),
    /// Take every edge to run only from its first end to its second.
    OneWay,
    /// Name the column of [detection limits](crate::Reader::with_limits).
    Limits,
}

impl Message {
    pub(crate) fn new(place: impl Display, cause: impl Display) -> Self {
        Self { place: place.to_string(), cause: cause.to_string(), remedy: None }
    }

    pub(crate) fn with(self, remedy: impl Into<Option<Remedy>>) -> Self {
        Self { remedy: remedy.into(), ..self }
    }

    /// The setting that would settle it, if there is one.
    pub const fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }

    /// Keeps the first of each kind among the notes on many files, and says in it how many more there are.
    pub fn merge(notes: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut kinds: Vec<(Self, usize)> = Vec::new();
        let mut indices = HashMap::new();
        for note in notes {
            let index = *indices.entry(note.kind()).or_insert(kinds.len());
            match kinds.get_mut(index) {
                Some((_, more)) => *more += 1,
                None => kinds.push((note, 0)),
            }
        }

        let counted = |(note, more): (Self, usize)| match more {
            0 => note,
            _ => Self { place: format!("{} (and {more} more like it)", note.place), ..note },
        };
        kinds.into_iter().map(counted).collect()
    }

    /// The words of its cause, without what differs from file to file: numbers, plurals, and the places in brackets.
    fn kind(&self) -> String {
        let words = self.cause.split(" (").next().unwrap_or("").split(' ');
        let words = words.filter(|word| !word.contains(char::is_numeric));
        words.map(|word| word.trim_end_matches('s')).collect()
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.cause)
    }
}

impl std::error::Error for Message {}

/// A message of one stage, which does not know the file's name.
#[derive(Debug)]
pub struct Fault {
    pub line: Option<u32>,
    pub cause: String,
    pub remedy: Option<Remedy>,
}

pub type Checked<T> = Result<T, Fault>;

impl Fault {
    pub fn new(cause: impl Display) -> Self {
        Self { line: None, cause: cause.to_string(), remedy: None }
    }

    pub fn at(line: u32, cause: impl Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub fn with(self, remedy: impl Into<Option<Remedy>>) -> Self {
        Self { remedy: remedy.into(), ..self }
    }
}

impl<T: Display> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self::new(cause)
    }
}

/// A field in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}
