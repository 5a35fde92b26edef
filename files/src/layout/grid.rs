//! What is decided about a table before its columns are.

use crate::field::{is_missing, uncommented};
use crate::{message::quoted, records::Records};

pub struct Layout<'a> {
    pub(super) records: Records<'a>,
    /// The header, lined up with the rows.
    pub header: Option<Vec<String>>,
    /// With no header, a comment that has a word for each column. It may be a mere sentence.
    pub caption: Vec<String>,
    /// With no header, the words of the line above the rows.
    pub title: Vec<String>,
    /// The first rows.
    pub sample: Vec<Vec<String>>,
    /// How many fields a row has.
    pub width: usize,
    /// The header as it is written, which joined files repeat.
    pub(super) written: Vec<String>,
    /// 0 if there is no header.
    pub(super) header_line: u32,
    pub(super) first_line: u32,
    /// Whether a setting has ruled out the lines above it.
    pub(super) is_placed: bool,
}

impl Layout<'_> {
    pub fn delimiter(&self) -> u8 {
        self.records.delimiter
    }

    /// The mean length of the text's lines.
    pub fn bytes_a_line(&self) -> f64 {
        self.records.len() as f64 / f64::from(self.records.lines())
    }

    /// The names by which a user knows the fields.
    pub fn names(&self) -> &[String] {
        self.header.as_ref().unwrap_or(&self.caption)
    }

    /// What a message calls a field: its name, or its number from 1.
    pub fn name(&self, field: usize) -> String {
        let name = self.names().get(field).filter(|name| !name.is_empty());
        name.map_or((field + 1).to_string(), |name| quoted(name))
    }

    /// Whether the first field is the index that pandas and R add.
    pub fn has_index(&self) -> bool {
        self.names().first().is_some_and(|name| ["", "#", "Unnamed: 0"].contains(&&**name))
    }

    /// What the first rows have in this field, unless that is missing.
    pub fn given(&self, field: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells(field).map(uncommented).filter(|cell| !is_missing(cell))
    }

    /// What the first rows have in this field.
    pub fn cells(&self, field: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().filter_map(move |row| row.get(field)).map(String::as_str)
    }
}
