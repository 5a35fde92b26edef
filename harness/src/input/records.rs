//! Stage 3, from text to records of fields: the one parser of all tables.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memchr2};

use super::field::{is_error_value, is_zone};
use super::origin::{Checked, Fault};

/// The delimiter that stands for any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

/// It bounds the memory of a record, which takes 24 bytes a field.
const MAX_FIELDS: usize = 1 << 20;

/// A line, or several if a quoted field spans them.
#[derive(Clone, Debug, Default)]
pub struct Record<'a> {
    pub line: u32,
    pub text: &'a str,
    pub is_comment: bool,
    /// Trimmed and unquoted, without the empty ones at the end.
    pub fields: Vec<Cow<'a, str>>,
}

#[derive(Clone)]
pub struct Records<'a> {
    rest: &'a str,
    line: u32,
    pub delimiter: u8,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self { rest: text, line: 1, delimiter }
    }

    /// Cuts the records at line ends into runs of about `len` bytes. A cut inside a quoted field
    /// makes the run before it end with a fault.
    pub fn runs(mut self, len: usize) -> Vec<Self> {
        let mut runs = Vec::new();
        while let Some(end) = self.rest.as_bytes().get(len..).and_then(|rest| memchr(b'\n', rest)) {
            let (run, rest) = self.rest.split_at(len + end + 1);
            runs.push(Self { rest: run, ..self });
            self = Self { rest, line: self.line + count_lines(run), ..self };
        }
        runs.push(self);
        runs
    }

    pub fn len(&self) -> usize {
        self.rest.len()
    }

    /// Fills in the next record, if there is one.
    #[inline]
    pub fn next(&mut self, record: &mut Record<'a>) -> Checked<bool> {
        let text = self.rest;
        (record.line, record.is_comment) = (self.line, is_comment(text));
        record.fields.clear();
        let (mut at, mut is_last) = (0, false);
        while !is_last {
            let is_padding =
                |&&byte: &&u8| byte == b' ' || (byte == b'\t' && self.delimiter != byte);
            at += text.as_bytes()[at..].iter().take_while(is_padding).count();
            let (field, len) = match text.as_bytes().get(at) {
                Some(b'"') if !record.is_comment => self.quoted(&text[at..])?,
                _ => {
                    let len = self.field_len(&text[at..]);
                    (trim(&text[at..at + len]).into(), len)
                }
            };
            if record.fields.len() == MAX_FIELDS {
                return Err(Fault::at(
                    record.line,
                    "the row has more fields than the limit of 2²⁰",
                ));
            }
            record.fields.push(field);
            is_last = matches!(text.as_bytes().get(at + len), None | Some(b'\n'));
            at = text.len().min(at + len + 1);
        }
        (record.text, self.rest) = text.split_at(at);
        self.line += 1;
        while record.fields.pop_if(|field| field.is_empty()).is_some() {}
        if self.delimiter == BLANKS {
            rejoin(&mut record.fields);
        }
        Ok(!text.is_empty())
    }

    #[inline(always)]
    fn field_len(&self, text: &str) -> usize {
        let end = match self.delimiter {
            BLANKS => memchr::memchr3(b' ', b'\t', b'\n', text.as_bytes()),
            delimiter => memchr2(delimiter, b'\n', text.as_bytes()),
        };
        end.unwrap_or(text.len())
    }

    /// The field that starts with a quote, and its length in the text.
    #[inline]
    fn quoted(&mut self, text: &'a str) -> Checked<(Cow<'a, str>, usize)> {
        let (bytes, line, mut end, mut is_plain) = (text.as_bytes(), self.line, 0, true);
        loop {
            let next = memchr2(b'"', b'\n', &bytes[end + 1..]);
            end += 1 + next.ok_or_else(|| Fault::at(line, "a quote is opened and not closed"))?;
            match bytes[end..] {
                [b'\n', ..] => self.line += 1,
                [b'"', b'"', ..] => end += 1,
                _ => break,
            }
            is_plain = false;
        }
        let (inner, after) = (&text[1..end], &text[end + 1..]);
        let len = if after.starts_with([self.delimiter.into(), '\n']) {
            0
        } else {
            self.field_len(after)
        };
        let field = match after[..len].trim_end() {
            "" if is_plain => trim(inner).into(),
            tail => trim(&(inner.replace("\"\"", "\"").replace('\r', "") + tail)).to_owned().into(),
        };
        Ok((field, end + 1 + len))
    }
}

fn count_lines(text: &str) -> u32 {
    memchr_iter(b'\n', text.as_bytes()).count() as u32
}

#[inline]
fn is_comment(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t']);
    match text.as_bytes() {
        [b'#', ..] => !is_error_value(text),
        [b'/', b'/', ..] | [b'%', b' ', ..] | [b'`', b'`', b'`', ..] => true,
        _ => false,
    }
}

#[inline]
fn trim(field: &str) -> &str {
    match field.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => field,
        [b'!'..=b'~', .., b'!'..=b'~', b'\r'] => &field[..field.len() - 1],
        _ => field.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}'),
    }
}

/// Between blanks, a time belongs to its date, a zone to its time and a unit to its name.
fn rejoin(fields: &mut Vec<Cow<'_, str>>) {
    if let Some(comment) = fields.iter().skip(1).position(|field| field.starts_with('#')) {
        fields.truncate(comment + 1);
    }
    let mut following = fields.len();
    fields.dedup_by(|field, before| {
        following -= 1;
        let belongs = match field.as_bytes() {
            [b'(' | b'[', next, ..] => !next.is_ascii_digit(),
            [b'0'..=b'9', b':', ..] | [b'0'..=b'9', _, b':', ..] => {
                before.matches(['-', '/', '.']).count() == 2 && !before.contains([':', 'e', 'E'])
            }
            b"AM" | b"PM" | b"am" | b"pm" => before.contains(':'),
            // At the end of a row, -1000 is the value.
            [b'+' | b'-', b'1', _, _, _] if following == 1 => false,
            [b'+' | b'-' | b'A'..=b'Z', ..] => before.contains(':') && is_zone(field),
            _ => false,
        };
        if belongs {
            before.to_mut().extend([" ", field]);
        }
        belongs
    });
}
