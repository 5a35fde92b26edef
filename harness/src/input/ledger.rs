//! The one rule: each part of an input is used, or is plainly not data, or is named in a note.
//!
//! No stage drops anything by itself. It gives each line, column and feature a [`Fate`], and goes
//! on with those that [`Ledger::admit`] lets in. Nothing else in the reader writes a message.

use std::{collections::BTreeMap, fmt::Display};

use super::origin::{Checked, Origin};
use crate::failure::{Failure, Result};
use crate::terminal::tell;

/// How many places a note names, so that it fits a line or two.
const NAMED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Used,
    /// A title, a comment or a label; or what a flag has ruled out.
    NotData,
    Left(Reason),
}

/// Why something that may be data is not used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Preamble,
    Units,
    Comment,
    Missing,
    Surplus,
    Column,
    Vertex,
    NoGeometry,
    NoFix,
    Stray,
    Point,
    Line,
    Height,
}

impl Reason {
    /// The part, what is special about it, and how to use it.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Preamble => ["line", " with numbers above the table", "--header N places it"],
            Self::Units => ["row", " of words under the header", ""],
            Self::Comment => ["comment", " like a row", "if it is one, quote its first field"],
            Self::Missing => ["row", " with a missing value", ""],
            Self::Surplus => ["row end", " beyond the last column", "--columns picks others"],
            Self::Column => ["column", "", "--columns picks others"],
            Self::Vertex => ["row", " with a vertex that is on no edge", ""],
            Self::NoGeometry => ["feature", " with no geometry", ""],
            Self::NoFix => ["point", " with no fix", ""],
            Self::Stray => ["element", " with a position or a link, outside any track", ""],
            Self::Point => ["point", " beside the lines", ""],
            Self::Line => ["line", " beside the points", ""],
            Self::Height => ["height", "", "only frechet uses z, where every point has one"],
        }
    }
}

/// What the reading of one file has left out or doubted.
#[derive(Debug, Default)]
pub struct Ledger {
    file: String,
    /// How many parts there are, and the places of the first.
    left: BTreeMap<Reason, (usize, Vec<String>)>,
    /// Each message, and the first line that it is about.
    doubts: BTreeMap<String, Option<u32>>,
}

impl Ledger {
    pub fn new(file: String) -> Self {
        Self { file, ..Self::default() }
    }

    /// Whether a part is used. One that is left out goes into the notes.
    #[inline]
    pub fn admit(&mut self, fate: Fate, place: impl Display) -> bool {
        if let Fate::Left(reason) = fate {
            let (count, places) = self.left.entry(reason).or_default();
            *count += 1;
            places.extend((*count <= NAMED).then(|| place.to_string()));
        }
        fate == Fate::Used
    }

    /// Notes that something is used in a way that its author may not have meant.
    pub fn doubt(&mut self, line: Option<u32>, message: impl Display) {
        self.doubts.entry(message.to_string()).or_insert(line);
    }

    /// Takes in the ledger of a later part of the file.
    pub fn append(&mut self, later: Self) {
        for (reason, (more, further)) in later.left {
            let (count, places) = self.left.entry(reason).or_default();
            *count += more;
            places.extend(further.into_iter().take(NAMED - places.len()));
        }
        later.doubts.into_iter().for_each(|(message, line)| self.doubt(line, message));
    }

    pub fn origin(&self, lines: Vec<u32>) -> Origin {
        Origin { name: self.file.clone(), lines }
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let left = self.left.iter().map(|(reason, (count, places))| {
            let ([part, kind, fix], places) = (reason.words(), places.join(", "));
            let [plural, more, then] =
                [(*count > 1, "s"), (*count > NAMED, ", …"), (!fix.is_empty(), "; ")]
                    .map(|(is_due, text)| if is_due { text } else { "" });
            format!(
                "{}: skipped {count} {part}{plural}{kind} ({places}{more}){then}{fix}",
                self.file
            )
        });
        self.doubts
            .iter()
            .map(|(doubt, &line)| format!("{}: {doubt}", self.place(line)))
            .chain(left)
    }

    pub fn has(&self, reason: Reason) -> bool {
        self.left.contains_key(&reason)
    }

    /// Turns a stage's fault into the refusal of this file.
    pub fn check<T>(&self, read: Checked<T>) -> Result<T> {
        read.map_err(|fault| Failure::at(self.place(fault.line), fault.cause))
    }

    /// Ends the reading, with its notes or with its refusal.
    pub fn close<T>(self, read: Checked<T>) -> Result<T> {
        self.check(read).inspect(|_| self.notes().for_each(|note| tell("note", note)))
    }

    fn place(&self, line: Option<u32>) -> String {
        line.map_or(self.file.clone(), |line| format!("{}, line {line}", self.file))
    }
}
