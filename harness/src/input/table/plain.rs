//! The quick way through rows that hold no surprise.
//!
//! A plain row has the table's width, one line, and a bare number or some text in each wanted field.
//! At any other row this stops, and leaves it to the careful reader, which gives the same values.

use std::{iter::from_fn, mem};

use rayon::prelude::*;

use super::number::is_missing;
use super::record::{BLANKS, trim};
use crate::input::{flags::Mark, source::MAX_LINE};

/// About how many bytes a thread reads at a time, and how many such parts wait to be handed over.
const PART: usize = 1 << 18;
const MOST_PARTS: usize = 16;

#[derive(Clone, Copy)]
pub enum Field {
    Skipped,
    /// With no known decimal mark, only a whole number is plain.
    Number(Option<Mark>),
    /// A name or a date.
    Text,
}

pub struct Plan {
    pub delimiter: u8,
    pub fields: Vec<Field>,
}

/// Plain rows, one after another.
#[derive(Default)]
pub struct Run<'a> {
    /// Row by row, the fields that are numbers, and those that are text.
    numbers: Vec<f64>,
    texts: Vec<&'a str>,
    pub rows: usize,
    pub bytes: usize,
}

impl Plan {
    /// A run's values in a field of numbers.
    pub fn numbers(&self, run: &Run<'_>, field: usize) -> impl Iterator<Item = f64> {
        self.column(&run.numbers, field).take(run.rows)
    }

    /// A run's values in a field of text.
    pub fn texts<'a>(&self, run: &Run<'a>, field: usize) -> impl Iterator<Item = &'a str> {
        self.column(&run.texts, field).take(run.rows)
    }

    fn column<T: Copy>(&self, values: &[T], field: usize) -> impl Iterator<Item = T> {
        let kind = mem::discriminant(&self.fields[field]);
        let alike =
            |fields: &[Field]| fields.iter().filter(|f| mem::discriminant(*f) == kind).count();
        let place = alike(&self.fields[..field]);
        values.chunks_exact(alike(&self.fields)).map(move |row| row[place])
    }

    /// Hands over the plain rows at the start of a text, in order. How far the threads read ahead
    /// follows what is done, so rows that are not plain cannot make the time quadratic.
    pub fn read<'a>(&self, text: &'a str, mut take: impl FnMut(&[Run<'a>])) {
        // The runs are used again, since fresh memory costs a page fault every 4 KiB.
        let (mut done, mut runs) = (0, Vec::new());
        while done < text.len() {
            let mut rest = &text[done..];
            let cut = || {
                let end =
                    rest.as_bytes().get(PART..).and_then(|after| memchr::memchr(b'\n', after));
                let part;
                (part, rest) = rest.split_at(end.map_or(rest.len(), |end| PART + end + 1));
                Some(part).filter(|part| !part.is_empty())
            };
            let count = (8 * (done / PART)).clamp(1, MOST_PARTS);
            let parts: Vec<_> = from_fn(cut).take(count).collect();
            runs.resize_with(parts.len(), Run::default);
            match parts[..] {
                [only] => self.fill(&mut runs[0], only),
                _ => runs.par_iter_mut().zip(&parts).for_each(|(run, part)| self.fill(run, part)),
            }
            let stop = runs.iter().zip(&parts).position(|(run, part)| run.bytes < part.len());
            runs.truncate(stop.map_or(count, |stop| stop + 1));
            take(&runs);
            if stop.is_some() {
                return;
            }
            done += runs.iter().map(|run| run.bytes).sum::<usize>();
        }
    }

    fn fill<'a>(&self, shared: &mut Run<'a>, text: &'a str) {
        // Neighbouring runs share a cache line, so each thread works on a copy.
        let mut run = Run { rows: 0, bytes: 0, ..mem::take(shared) };
        run.numbers.clear();
        run.texts.clear();
        while let Some(len) = self.row(&text[run.bytes..], &mut run) {
            (run.rows, run.bytes) = (run.rows + 1, run.bytes + len);
        }
        *shared = run;
    }

    /// The length of the first row with its line end, if it is plain.
    #[inline]
    fn row<'a>(&self, row: &'a str, run: &mut Run<'a>) -> Option<usize> {
        let text = row.as_bytes();
        let is_blank = |byte: u8| byte == b' ' || (byte == b'\t' && self.delimiter == BLANKS);
        let past_blanks = |at: usize| at + text[at..].iter().take_while(|&&b| is_blank(b)).count();
        let mut at = past_blanks(0);
        // Whatever starts a comment is none of these.
        if !matches!(*text.get(at)?, b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'+' | b'.' | b'"')
        {
            return None;
        }
        for (index, &field) in self.fields.iter().enumerate() {
            if index > 0 {
                let next = past_blanks(at);
                at = match self.delimiter {
                    BLANKS => Some(next).filter(|&next| next > at)?,
                    mark => past_blanks(Some(next + 1).filter(|_| text.get(next) == Some(&mark))?),
                };
            }
            let is_quoted = text.get(at) == Some(&b'"');
            at += usize::from(is_quoted);
            let end = if is_quoted { b'"' } else { self.delimiter };
            at += match field {
                Field::Number(mark) => {
                    let (value, len) = self.number(&text[at..], mark)?;
                    run.numbers.push(value);
                    len
                }
                // Between blanks, words may belong together.
                Field::Skipped if self.delimiter == BLANKS => {
                    self.number(&text[at..], Some(Mark::Point))?.1
                }
                Field::Skipped => memchr::memchr3(end, b'\n', b'"', &text[at..])?,
                Field::Text => {
                    let len = memchr::memchr3(end, b'\n', b'"', &text[at..])?;
                    let value = trim(&row[at..at + len]);
                    run.texts.push(
                        Some(value).filter(|value| !is_missing(value) && !value.contains('#'))?,
                    );
                    len
                }
            };
            if is_quoted {
                at = Some(at + 1).filter(|_| text.get(at) == Some(&b'"'))?;
            }
        }
        let is_trailing = |byte: u8| byte == self.delimiter || is_blank(byte) || byte == b'\r';
        at += text[at..].iter().take_while(|&&byte| is_trailing(byte)).count();
        (text.get(at) == Some(&b'\n') && at <= MAX_LINE).then_some(at + 1)
    }

    #[inline(always)]
    fn number(&self, text: &[u8], mark: Option<Mark>) -> Option<(f64, usize)> {
        let (value, len): (f64, _) = if mark == Some(Mark::Comma) && self.delimiter != b',' {
            let mut spelled = [0; 32];
            let with_point = |&byte: &u8| if byte == b',' { b'.' } else { byte };
            spelled.iter_mut().zip(text).for_each(|(to, from)| *to = with_point(from));
            fast_float2::parse_partial(spelled).ok()?
        } else {
            fast_float2::parse_partial(text).ok()?
        };
        let digits = &text[..len];
        let is_sure = mark == Some(Mark::Point) || !digits.contains(&b'.');
        let is_whole_zero = || !digits.iter().any(|digit| (b'1'..=b'9').contains(digit));
        (is_sure && value.is_finite() && (value != 0.0 || is_whole_zero())).then_some((value, len))
    }
}
