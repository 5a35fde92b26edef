//! The quick way through a row that holds no surprise: bare numbers, and labels that are not read.
//!
//! It cuts a field by parsing it, which halves the time for a clean table. It decides nothing: any
//! other line is left whole to the records and the layout.

use super::run::Run;
use crate::columns::{Columns, Kind};
use crate::records::{BLANKS, find};
use crate::{layout::Layout, reader::Reading};

#[derive(Clone, Copy)]
enum Role {
    Number(usize),
    Watched(usize),
    Spare,
}

pub struct Plain {
    delimiter: u8,
    roles: Vec<Role>,
}

impl Plain {
    /// `None` for a table that has no such rows.
    pub fn new(layout: &Layout<'_>, columns: &Columns, how: Reading<'_>) -> Option<Self> {
        let mut roles = vec![Role::Spare; layout.width];
        for (index, field) in columns.followed().enumerate() {
            *roles.get_mut(field).filter(|role| matches!(role, Role::Spare))? =
                Role::Watched(index);
        }
        for (index, feed) in columns.feeds.iter().enumerate() {
            let Some(role) = feed.field.map(|field| roles.get_mut(field)) else { continue };
            let is_number =
                feed.kind == Kind::Number && feed.letters.is_none() && feed.limits.is_none();
            *role.filter(|role| is_number && matches!(role, Role::Spare))? = Role::Number(index);
        }
        let has_numbers = roles.iter().any(|role| matches!(role, Role::Number(_)));
        let takes_all = how.missing.is_empty() && columns.filter.is_none();
        (has_numbers && takes_all).then(|| Self { delimiter: layout.delimiter(), roles })
    }

    /// Reads the row at the start of a text, and returns its length with its line end.
    #[inline(always)]
    pub fn row<'a>(&self, run: &mut Run<'a>, text: &'a str, line: u32) -> Option<usize> {
        let len = self.fields(run, text, line);
        len.is_none().then(|| run.drop_row(line));
        len
    }

    #[inline(always)]
    fn fields<'a>(&self, run: &mut Run<'a>, text: &'a str, line: u32) -> Option<usize> {
        let (bytes, mut at, mut first) = (text.as_bytes(), 0, "");
        for (field, role) in self.roles.iter().enumerate() {
            at += bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
            let is_quoted = *bytes.get(at)? == b'"';
            at += usize::from(is_quoted);
            let end = if is_quoted { b'"' } else { self.delimiter };
            if let Role::Number(column) = *role {
                at += run.cells[column].numbers.push_first(&text[at..], end, line)?;
            } else {
                let label = &text[at..at + find(&bytes[at..], [end, b'\r', b'\n', b'\t'])];
                // Between blanks, a word may belong to the field before it.
                let is_apart = self.delimiter != BLANKS
                    || !label.contains(char::is_alphabetic) && !label.contains([':', '+']);
                let starts_plainly = matches!(
                    label.as_bytes(),
                    [b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-', ..]
                );
                (is_apart && starts_plainly && label.as_bytes().last()?.is_ascii_graphic())
                    .then_some(())?;
                if let Role::Watched(watched) = *role {
                    run.watch(watched, label.into());
                }
                (at, first) = (at + label.len(), if field == 0 { label } else { first });
            }
            at += usize::from(is_quoted && *bytes.get(at).filter(|&&byte| byte == end)? == end);
            let is_last = field + 1 == self.roles.len();
            at += usize::from(is_last && *bytes.get(at)? == b'\r');
            (*bytes.get(at)? == if is_last { b'\n' } else { self.delimiter }).then(|| at += 1)?;
        }
        run.keep_row(line, first);
        Some(at)
    }
}
