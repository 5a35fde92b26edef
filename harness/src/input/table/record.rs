//! From text to records, and from a record to its fields.

use std::borrow::Cow;

use crate::input::source::MAX_LINE;

/// The delimiter that stands for any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    pub line: u32,
    pub text: &'a str,
}

impl Record<'_> {
    pub fn is_comment(&self) -> bool {
        let text = self.text.trim_start();
        // A spreadsheet's #N/A or #DIV/0! is a missing value.
        let is_error_value =
            || super::number::ERROR_VALUES.iter().any(|value| text.starts_with(value));
        text.starts_with("//")
            || text.starts_with("```")
            || text.starts_with("% ")
            || super::is_footer(text)
            || (text.starts_with('#') && !is_error_value())
    }
}

/// The records of a text: its lines, except that a quoted field may span several.
#[derive(Clone)]
pub struct Records<'a> {
    rest: &'a str,
    line: u32,
    delimiter: u8,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self { rest: text, line: 1, delimiter }
    }

    /// The text that is still to come, and its first line.
    pub fn rest(&self) -> (&'a str, u32) {
        (self.rest, self.line)
    }

    /// Passes over some whole lines.
    pub fn pass(&mut self, bytes: usize, lines: usize) {
        (self.rest, self.line) = (&self.rest[bytes..], self.line + lines as u32);
    }

    /// The end of the first record, if its quotes close within the limit.
    fn end_of_quoted(&self) -> Option<usize> {
        let (mut is_quoted, mut may_open) = (false, true);
        for (at, &byte) in self.rest.as_bytes().iter().enumerate().take(MAX_LINE + 1) {
            if byte == b'"' && (is_quoted || may_open) {
                // After a closing quote another may open: that is how a quote is doubled.
                (is_quoted, may_open) = (!is_quoted, true);
            } else if byte == b'\n' && !is_quoted {
                return Some(at);
            } else {
                may_open = byte == self.delimiter || (may_open && byte == b' ');
            }
        }
        (!is_quoted && self.rest.len() <= MAX_LINE).then_some(self.rest.len())
    }
}

impl<'a> Iterator for Records<'a> {
    /// A record, or the line and the cause of a fault.
    type Item = Result<Record<'a>, (u32, &'static str)>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let (line, bytes) = (self.line, self.rest.as_bytes());
        let mut end = memchr::memchr2(b'\n', b'"', bytes).unwrap_or(bytes.len());
        let mut fault = None;
        if bytes.get(end) == Some(&b'"') {
            end = memchr::memchr(b'\n', bytes).unwrap_or(bytes.len());
            if !(Record { line, text: &self.rest[..end] }).is_comment() {
                match self.end_of_quoted() {
                    Some(quoted_end) => end = quoted_end,
                    None => fault = Some("a quote is opened and not closed"),
                }
            }
            self.line += memchr::memchr_iter(b'\n', &bytes[..end]).count() as u32;
        }
        if end > MAX_LINE {
            fault = Some("the line is longer than the limit of 1 MiB");
        }
        let text = self.rest[..end].trim_end_matches('\r');
        self.rest = if fault.is_some() { "" } else { self.rest.get(end + 1..).unwrap_or("") };
        self.line += 1;
        Some(fault.map_or(Ok(Record { line, text }), |cause| Err((line, cause))))
    }
}

/// Splits records into trimmed fields, without the empty ones at the end.
pub struct Splitter<'a> {
    delimiter: u8,
    unquoter: csv_core::Reader,
    fields: Vec<Cow<'a, str>>,
}

impl<'a> Splitter<'a> {
    pub fn new(delimiter: u8) -> Self {
        let unquoter = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        Self { delimiter, unquoter, fields: Vec::new() }
    }

    pub fn split(&mut self, text: &'a str) -> &[Cow<'a, str>] {
        self.fields.clear();
        if text.contains('"') {
            self.split_quoted(text);
        } else if self.delimiter == BLANKS {
            self.fields.extend(text.split_ascii_whitespace().map(Cow::from));
        } else {
            let mut start = 0;
            for end in memchr::memchr_iter(self.delimiter, text.as_bytes()).chain([text.len()]) {
                self.fields.push(trim(&text[start..end]).into());
                start = end + 1;
            }
        }
        if self.delimiter == BLANKS {
            self.rejoin();
        }
        while self.fields.pop_if(|field| field.is_empty()).is_some() {}
        &self.fields
    }

    fn split_quoted(&mut self, text: &str) {
        let (mut input, mut buffer) = (text.as_bytes(), vec![0; text.len()]);
        while !input.is_empty() {
            let is_padding =
                |byte: &u8| *byte == b' ' || (*byte == b'\t' && self.delimiter != b'\t');
            input = &input[input.iter().take_while(|byte| is_padding(byte)).count()..];
            if input.first() == Some(&self.delimiter) {
                self.fields.push("".into());
                input = &input[1..];
                continue;
            }
            self.unquoter.reset();
            let (_, read, written) = self.unquoter.read_field(input, &mut buffer);
            self.fields
                .push(trim(&String::from_utf8_lossy(&buffer[..written])).replace('\r', "").into());
            input = &input[read..];
        }
    }

    /// Between blanks, a time belongs to its date and a unit to its name; `#` starts a comment.
    fn rejoin(&mut self) {
        if let Some(comment) = self.fields.iter().skip(1).position(|field| field.starts_with('#')) {
            self.fields.truncate(comment + 1);
        }
        self.fields.dedup_by(|field, previous| {
            let is_date = || {
                previous.matches(['-', '/', '.']).count() == 2
                    && !previous.contains([':', 'e', 'E'])
            };
            let belongs = match field.as_bytes() {
                [b'(' | b'[', next, ..] => !next.is_ascii_digit(),
                b"AM" | b"PM" | b"UTC" => previous.contains(':'),
                [_, b':', ..] | [_, _, b':', ..] => is_date(),
                _ => false,
            };
            if belongs {
                previous.to_mut().extend([" ", field]);
            }
            belongs
        });
    }
}

pub fn trim(field: &str) -> &str {
    match field.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => field,
        _ => field.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}'),
    }
}
