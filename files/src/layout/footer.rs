//! A legend or a credit below a table. It is cut off before the delimiter is known, so it may have no value by any.

use super::{head::abridged, preamble::Look};
use crate::field::starts_as_wkt;

/// A footer has at most so many lines, which bounds the time to look for one.
const LINES: usize = 100;

/// The text up to the first of its last empty lines that has only words below it, and among them a sentence.
pub fn without_footer<'a>(text: &'a str, is_row: &dyn Fn(&[String]) -> bool) -> &'a str {
    let mut table = text;
    let mut above = text.len();
    let mut has_sentence = false;
    for line in text.split_inclusive('\n').rev().take(LINES) {
        above -= line.len();
        let line = abridged(line.trim());
        let words: Vec<String> = line.split_whitespace().map(String::from).collect();
        let fields: Vec<String> =
            line.split([',', ';', '\t', '|']).map(|field| field.trim().into()).collect();
        let may_be_row = || is_row(&words) || is_row(&fields) || may_have_values(&words, &fields);
        if words.is_empty() && has_sentence {
            table = text[..above].trim_end();
        } else if !words.is_empty() && may_be_row() {
            return table;
        }
        has_sentence |= words.len() >= 3;
    }
    text
}

/// A sentence may have numbers amid its words, but not at its ends or side by side. A quote may belong to a field of several lines.
fn may_have_values(words: &[String], fields: &[String]) -> bool {
    let ends = words.first().into_iter().chain(words.last());
    let is_value = |field: &str| {
        starts_as_wkt(field) || Look::of(field).is_some_and(|look| look != Look::Word)
    };
    let has_pair = words.windows(2).any(|pair| pair.iter().all(|word| is_value(word)));
    has_pair || fields.iter().chain(ends).any(|field| field.contains('"') || is_value(field))
}
