//! Places in a file, for messages.

use std::fmt::{self, Display};

/// A file's name, and the line of each row that was read from it.
#[derive(Clone, Debug)]
pub struct Origin {
    pub name: String,
    /// Empty for a format without rows.
    pub lines: Vec<u32>,
}

impl Origin {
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

/// Why a stage refuses its file, and at which line.
#[derive(Debug)]
pub struct Fault {
    pub line: Option<u32>,
    pub cause: String,
}

pub type Checked<T> = Result<T, Fault>;

impl Fault {
    pub fn at(line: u32, cause: impl Display) -> Self {
        Self { line: Some(line), cause: cause.to_string() }
    }
}

impl<T: Display> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self { line: None, cause: cause.to_string() }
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

/// A field in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}
