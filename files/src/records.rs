//! Stage 3, from text to records of fields: the one parser of all tables.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter};

use super::field::{is_error_value, is_zone};
use super::message::{Checked, Fault};

/// The delimiter that stands for any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

/// Four times the columns of a spreadsheet. It bounds the time to judge a layout.
const MAX_FIELDS: usize = 1 << 16;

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

    /// The same lines, with another delimiter.
    pub fn cut_at(&self, delimiter: u8) -> Self {
        Self { delimiter, ..*self }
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

    /// How many lines are left.
    pub fn lines(&self) -> u32 {
        count_lines(self.rest) + 1
    }

    /// The number of the next line.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// Passes over the next line if it is a comment, without cutting it.
    #[inline]
    pub fn pass_comment(&mut self) -> bool {
        let is_comment = is_comment(self.rest);
        if is_comment {
            let len = find(self.rest.as_bytes(), *b"\n");
            self.rest = self.rest.get(len + 1..).unwrap_or("");
            self.line += 1;
        }
        is_comment
    }

    /// Passes over lines that have only blanks.
    #[inline]
    pub fn pass_blank_lines(&mut self) {
        let blanks = &self.rest[..self.rest.len() - self.rest.trim_ascii_start().len()];
        if let Some(end) = blanks.bytes().rposition(|byte| byte == b'\n') {
            self.line += count_lines(blanks);
            self.rest = &self.rest[end + 1..];
        }
    }

    /// Passes over each line from `first` on that `take` reads by itself and gives the length of.
    #[inline(always)]
    pub fn offer(&mut self, first: u32, mut take: impl FnMut(&'a str, u32) -> Option<usize>) {
        while let Some(len) = (self.line >= first).then(|| take(self.rest, self.line)).flatten() {
            (self.rest, self.line) = (&self.rest[len..], self.line + 1);
        }
    }

    /// Fills in the next record, if there is one.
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
                    "the row has more fields than the limit of 65,536",
                ));
            }
            record.fields.push(field);
            is_last = matches!(text.as_bytes().get(at + len), None | Some(b'\n'));
            at = text.len().min(at + len + 1);
        }
        (record.text, self.rest) = text.split_at(at);
        self.line += 1;
        while record.fields.pop_if(|field| field.is_empty()).is_some() {}
        if self.delimiter == BLANKS && find(record.text.as_bytes(), *b"#([:") < at {
            rejoin(&mut record.fields);
        }
        Ok(!text.is_empty())
    }

    #[inline(always)]
    fn field_len(&self, text: &str) -> usize {
        let other = if self.delimiter == BLANKS { b'\t' } else { self.delimiter };
        find(text.as_bytes(), [b'\n', self.delimiter, other])
    }

    /// The field that starts with a quote, and its length in the text.
    #[inline(always)]
    fn quoted(&mut self, text: &'a str) -> Checked<(Cow<'a, str>, usize)> {
        let (bytes, line, mut end, mut is_plain) = (text.as_bytes(), self.line, 0, true);
        loop {
            end += 1 + find(&bytes[end + 1..], [b'"', b'\n']);
            match bytes[end..] {
                [] => return Err(Fault::at(line, "a quote is opened and not closed")),
                [b'\n', ..] => self.line += 1,
                [b'"', b'"', ..] => end += 1,
                _ => break,
            }
            is_plain = false;
        }
        let (inner, after) = (&text[1..end], &text[end + 1..]);
        let is_end = |&byte: &u8| byte == self.delimiter || byte == b'\n';
        if is_plain && after.as_bytes().first().is_none_or(is_end) {
            return Ok((trim(inner).into(), end + 1));
        }
        let len = self.field_len(after);
        let field = match after[..len].trim_end() {
            "" if is_plain => trim(inner).into(),
            tail => trim(&(inner.replace("\"\"", "\"").replace('\r', "") + tail)).to_owned().into(),
        };
        Ok((field, end + 1 + len))
    }
}

/// The place of the first of these ASCII bytes, or the length. Fields are short, so testing eight bytes
/// at a time in line takes half as long as a call of `memchr`.
#[inline(always)]
pub fn find<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let mut at = 0;
    while let Some(word) = bytes[at..].first_chunk().copied().map(u64::from_le_bytes) {
        let zeros = |byte: u8| (word ^ (ONES * u64::from(byte))).wrapping_sub(ONES) & !word;
        let found = wanted.into_iter().fold(0, |found, byte| found | zeros(byte)) & ONES << 7;
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + bytes[at..].iter().take_while(|byte| !wanted.contains(byte)).count()
}

fn count_lines(text: &str) -> u32 {
    memchr_iter(b'\n', text.as_bytes()).count() as u32
}

#[inline]
fn is_comment(text: &str) -> bool {
    let text = &text[text.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count()..];
    match text.as_bytes() {
        [b'#', ..] => !is_error_value(text),
        [b'/', b'/', ..] | [b'%', b' ', ..] | [b'`', b'`', b'`', ..] => true,
        _ => false,
    }
}

#[inline(always)]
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
