//! Where each row came from, for messages.

use std::fmt;

/// A file's name, and the line of each row that was read from it.
#[derive(Clone, Debug)]
pub struct Origin {
    pub name: String,
    /// Empty for a format without lines.
    pub lines: Vec<u32>,
}

impl Origin {
    pub fn row(&self, row: usize) -> String {
        match self.lines.get(row) {
            Some(&line) => place(&self.name, line),
            None => format!("{}, item {}", self.name, row + 1),
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

pub fn place(name: &str, line: u32) -> String {
    format!("{name}, line {line}")
}

/// A field in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}
