//! The quick way through rows that hold no surprise.
//!
//! A plain row has the table's width, no quotes, and a bare number in each wanted field. At any
//! other row this stops, and leaves it to the careful reader, which gives the same values.

use std::{iter::from_fn, mem};

use rayon::prelude::*;

use super::record::BLANKS;
use crate::input::{flags::Mark, source::MAX_LINE};

/// About how many bytes a thread reads at a time, and how many such parts wait to be handed over.
const PART: usize = 1 << 18;
const MOST_PARTS: usize = 16;

#[derive(Clone, Copy)]
pub enum Field {
    Skipped,
    /// With no known decimal mark, only a whole number is plain.
    Number(Option<Mark>),
}

pub struct Plan {
    pub delimiter: u8,
    pub fields: Vec<Field>,
}

/// Plain rows, one after another.
#[derive(Default)]
pub struct Run {
    /// Row by row, the values of the fields that are not skipped.
    values: Vec<f64>,
    pub rows: usize,
    pub bytes: usize,
}

impl Plan {
    /// A run's values in one field.
    pub fn column<'a>(&self, run: &'a Run, field: usize) -> impl Iterator<Item = f64> + 'a {
        let numbers =
            |fields: &[Field]| fields.iter().filter(|f| matches!(f, Field::Number(_))).count();
        let place = numbers(&self.fields[..field]);
        run.values.chunks_exact(numbers(&self.fields)).take(run.rows).map(move |row| row[place])
    }

    /// Hands over the plain rows at the start of a text, in order. How far the threads read ahead
    /// follows what is done, so rows that are not plain cannot make the time quadratic.
    pub fn read(&self, text: &[u8], mut take: impl FnMut(&[Run])) {
        // The runs are used again, since fresh memory costs a page fault every 4 KiB.
        let (mut done, mut runs) = (0, Vec::new());
        while done < text.len() {
            let mut rest = &text[done..];
            let cut = || {
                let end = rest.get(PART..).and_then(|after| memchr::memchr(b'\n', after));
                rest.split_off(..end.map_or(rest.len(), |end| PART + end + 1))
            };
            let count = (8 * (done / PART)).clamp(1, MOST_PARTS);
            let parts: Vec<_> =
                from_fn(cut).take_while(|part| !part.is_empty()).take(count).collect();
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

    fn fill(&self, run: &mut Run, text: &[u8]) {
        let (mut values, mut rows, mut bytes) = (mem::take(&mut run.values), 0, 0);
        values.clear();
        values.reserve(text.len() / 16);
        while let Some(len) = self.row(&text[bytes..], &mut values) {
            (rows, bytes) = (rows + 1, bytes + len);
        }
        *run = Run { values, rows, bytes };
    }

    /// The length of the first row with its line end, if it is plain.
    #[inline]
    fn row(&self, text: &[u8], values: &mut Vec<f64>) -> Option<usize> {
        let is_blank = |byte: u8| byte == b' ' || (byte == b'\t' && self.delimiter == BLANKS);
        let past_blanks = |at: usize| at + text[at..].iter().take_while(|&&b| is_blank(b)).count();
        let mut at = past_blanks(0);
        // Whatever starts a comment is none of these.
        if !matches!(*text.get(at)?, b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'+' | b'.') {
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
            at += match field {
                Field::Number(mark) => {
                    let (value, len) = self.number(&text[at..], mark)?;
                    values.push(value);
                    len
                }
                // Between blanks, words may belong together.
                Field::Skipped if self.delimiter == BLANKS => {
                    self.number(&text[at..], Some(Mark::Point))?.1
                }
                Field::Skipped => memchr::memchr3(self.delimiter, b'\n', b'"', &text[at..])?,
            };
        }
        at += text[at..].iter().take_while(|&&b| b == self.delimiter || is_blank(b)).count();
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
