//! The first rule: each part of an input is used, or is plainly not data, or is named in a note.
//!
//! No stage drops anything by itself. It gives each line, column and feature a [`Fate`], and goes
//! on with those that [`Ledger::admit`] lets in. Every note on a file comes from here.

use std::{collections::BTreeMap, fmt::Display};

use crate::message::{Checked, Fault, Message, Remedy};
use crate::origin::Origin;

/// How many places a note names, so that it fits a line or two.
const NAMED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Used,
    /// A title, a comment or a label; or what a setting has ruled out.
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
    NoNode,
    NoStreet,
}

impl Reason {
    /// The part, and what is special about it.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Preamble => ("line", " with numbers above the table"),
            Self::Units => ("row", " of words under the header"),
            Self::Comment => ("comment", " like a row"),
            Self::Missing => ("row", " with a missing value"),
            Self::Surplus => ("row end", " beyond the last column"),
            Self::Column => ("column", ""),
            Self::Vertex => ("row", " with a vertex that is on no edge"),
            Self::NoGeometry => ("feature", " with no geometry"),
            Self::NoFix => ("point", " with no fix"),
            Self::Stray => ("element", " with a position or a link, outside any track"),
            Self::Point => ("point", " beside the lines"),
            Self::Line => ("line", " beside the points"),
            Self::Height => ("height", ""),
            Self::NoNode => ("way", " in part, where the file lacks a node"),
            Self::NoStreet => ("line", " with no highway tag, or one that is no street today"),
        }
    }

    fn note(self, count: usize, places: &[String]) -> Fault {
        let (part, kind) = self.words();
        let plural = if count > 1 { "s" } else { "" };
        let more = if count > NAMED { ", …" } else { "" };
        let skipped = format!("skipped {count} {part}{plural}{kind} ({}{more})", places.join(", "));

        match self {
            Self::Preamble => Fault::new(skipped).with(Remedy::Header(None)),
            Self::Surplus | Self::Column => Fault::new(skipped).with(Remedy::Columns),
            Self::Comment => Fault::new(skipped + "; if it is one, quote its first field"),
            Self::Height => {
                Fault::new(skipped + "; only a planar curve has z, if every point has one")
            }
            _ => Fault::new(skipped),
        }
    }
}

/// What the reading of one file has left out or doubted.
#[derive(Debug, Default)]
pub struct Ledger {
    file: String,
    /// How many parts there are, and the places of the first.
    left: BTreeMap<Reason, (usize, Vec<String>)>,
    /// By their cause, the first of each.
    doubts: BTreeMap<String, Fault>,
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
    pub fn doubt(&mut self, doubt: impl Into<Fault>) {
        let doubt = doubt.into();
        self.doubts.entry(doubt.cause.clone()).or_insert(doubt);
    }

    /// Takes in the ledger of a later part of the file.
    pub fn append(&mut self, later: Self) {
        for (reason, (more, further)) in later.left {
            let (count, places) = self.left.entry(reason).or_default();
            *count += more;
            places.extend(further.into_iter().take(NAMED - places.len()));
        }
        later.doubts.into_values().for_each(|doubt| self.doubt(doubt));
    }

    pub fn origin(&self, lines: Vec<u32>) -> Origin {
        Origin { name: self.file.clone(), lines }
    }

    pub fn notes(&self) -> impl Iterator<Item = Message> {
        let left = self.left.iter().map(|(reason, (count, places))| reason.note(*count, places));
        let doubts = self.doubts.values().map(|doubt| self.message(doubt));
        doubts.chain(left.map(|note| self.message(&note)))
    }

    pub fn has(&self, reason: Reason) -> bool {
        self.left.contains_key(&reason)
    }

    /// Turns a stage's fault into the refusal of this file.
    pub fn check<T>(&self, read: Checked<T>) -> Result<T, Message> {
        read.map_err(|fault| self.message(&fault))
    }

    /// Ends the reading, with its notes or with its refusal.
    pub fn close<T>(self, read: Checked<T>, notes: &mut Vec<Message>) -> Result<T, Message> {
        self.check(read).inspect(|_| notes.extend(self.notes()))
    }

    fn message(&self, Fault { line, cause, remedy }: &Fault) -> Message {
        let place = line.map_or(self.file.clone(), |line| format!("{}, line {line}", self.file));
        Message::new(place, cause).with(*remedy)
    }
}
