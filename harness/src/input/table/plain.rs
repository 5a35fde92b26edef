//! The quick way through rows that hold no surprise.
//!
//! A plain row has the table's width, no quotes, and a bare number in each wanted field. At any
//! other row this stops, and leaves it to the careful reader, which gives the same values.

use std::{num::NonZeroUsize, thread};

use lexical_parse_float::{FromLexicalWithOptions, Options, format::STANDARD};

use super::record::BLANKS;
use crate::input::{flags::Mark, source::MAX_LINE};

/// A run is shared among threads once it is this many bytes long.
const LONG_RUN: usize = 1 << 20;

const POINT: Options = Options::new();
const COMMA: Options = Options::builder().decimal_point(b',').build_strict();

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
pub struct Run {
    /// The values of each field that is not skipped.
    pub values: Vec<Vec<f64>>,
    pub rows: usize,
    pub bytes: usize,
}

impl Plan {
    /// Hands over the plain rows at the start of a text, in order. The threads never read further
    /// ahead than a few times what is done, so a row that is not plain wastes little.
    pub fn read(&self, text: &[u8], mut take: impl FnMut(Run)) {
        let (mut done, mut threads) = (0, 1);
        while done < text.len() {
            let (mut rest, size) = (&text[done..], done.clamp(LONG_RUN, 4 * LONG_RUN));
            let mut cut = |_| {
                let after = rest.get(size..).and_then(|after| memchr::memchr(b'\n', after));
                rest.split_off(..after.map_or(rest.len(), |end| size + end + 1)).unwrap_or(&[])
            };
            let parts: Vec<&[u8]> = (0..threads).map(&mut cut).collect();
            for (run, part) in self.runs(&parts).into_iter().zip(parts) {
                let is_whole = run.bytes == part.len();
                done += run.bytes;
                take(run);
                if !is_whole {
                    return;
                }
            }
            threads = thread::available_parallelism().map_or(1, NonZeroUsize::get).min(2 * threads);
        }
    }

    /// A part whose thread cannot start is read here.
    fn runs(&self, parts: &[&[u8]]) -> Vec<Run> {
        thread::scope(|scope| {
            let spawn = |&part| thread::Builder::new().spawn_scoped(scope, move || self.run(part));
            let others: Vec<_> = parts[1..].iter().map(spawn).collect();
            let joined = others.into_iter().map(|thread| thread.ok()?.join().ok());
            let runs = [None].into_iter().chain(joined).zip(parts);
            runs.map(|(run, part)| run.unwrap_or_else(|| self.run(part))).collect()
        })
    }

    fn run(&self, text: &[u8]) -> Run {
        let mut run = Run { values: vec![Vec::new(); self.fields.len()], rows: 0, bytes: 0 };
        while let Some(len) = self.row(&text[run.bytes..], &mut run.values) {
            (run.rows, run.bytes) = (run.rows + 1, run.bytes + len);
        }
        run.values.iter_mut().for_each(|values| values.truncate(run.rows));
        run
    }

    /// The length of the first row with its line end, if it is plain.
    #[inline]
    fn row(&self, text: &[u8], values: &mut [Vec<f64>]) -> Option<usize> {
        let is_blank = |byte: u8| byte == b' ' || (byte == b'\t' && self.delimiter == BLANKS);
        let past_blanks = |at: usize| at + text[at..].iter().take_while(|&&b| is_blank(b)).count();
        let mut at = past_blanks(0);
        // Whatever starts a comment is none of these.
        if !matches!(*text.get(at)?, b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'+' | b'.') {
            return None;
        }
        for (index, (&field, values)) in self.fields.iter().zip(values).enumerate() {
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

    #[inline]
    fn number(&self, text: &[u8], mark: Option<Mark>) -> Option<(f64, usize)> {
        let is_comma = mark == Some(Mark::Comma);
        let options = if is_comma && self.delimiter != b',' { &COMMA } else { &POINT };
        let (value, len) =
            f64::from_lexical_partial_with_options::<STANDARD>(text, options).ok()?;
        let digits = &text[..len];
        let is_sure = mark == Some(Mark::Point) || !digits.contains(&b'.');
        let is_whole_zero = || !digits.iter().any(|digit| (b'1'..=b'9').contains(digit));
        (len > 0 && is_sure && value.is_finite() && (value != 0.0 || is_whole_zero()))
            .then_some((value, len))
    }
}
