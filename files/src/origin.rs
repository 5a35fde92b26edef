//! Places in a file, for messages.

use std::fmt::{self, Display};

/// Where an input's rows come from. It shows as the input's name.
#[derive(Clone, Debug)]
pub struct Origin {
    pub(crate) name: String,
    /// The line of each row. It is empty for a format without rows.
    pub(crate) lines: Vec<u32>,
}

impl Origin {
    /// That of input which comes from no file.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), lines: Vec::new() }
    }

    /// The name and the line of a row, for a message.
    pub fn row(&self, row: usize) -> String {
        match self.lines.get(row) {
            Some(line) => format!("{}, line {line}", self.name),
            None => format!("{}, item {}", self.name, row + 1),
        }
    }
}

impl Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// The line of the byte at this offset.
pub fn line_at(text: &str, offset: usize) -> u32 {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count() as u32
}

/// A byte of a text, whose line is counted only if a message needs it.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub text: &'a str,
    pub offset: usize,
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", line_at(self.text, self.offset))
    }
}
