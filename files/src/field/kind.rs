//! Telling values, missing values, shapes and words apart.

use super::number::{spell, without_unit};
use super::stamp::stamp;

const ERROR_VALUES: [&str; 15] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NULL!", "#NAME?", "#NV", "#WERT!", "#ZAHL!",
    "#BEZUG!", "#VALEUR!", "#N/D", "#N/B", "#SPILL!",
];

/// Whether a text starts with what a spreadsheet shows for a formula that failed.
pub fn is_error_value(text: &str) -> bool {
    ERROR_VALUES.iter().any(|value| text.starts_with(value))
}

pub fn is_missing(field: &str) -> bool {
    const WORDS: [&str; 11] =
        ["na", "n/a", "n.a.", "nan", "-nan", "null", "none", "missing", "<na>", "nat", "\\N"];
    field.chars().all(|c| "*-–—.?".contains(c))
        || WORDS.iter().chain(&ERROR_VALUES).any(|word| field.eq_ignore_ascii_case(word))
}

/// A field without the comment that may follow it.
pub fn uncommented(field: &str) -> &str {
    field.find('#').filter(|&at| at > 0).map_or(field, |at| field[..at].trim_end())
}

/// Whether a field is a number, a date, a shape, or a word that stands for a number.
pub fn is_value(field: &str) -> bool {
    let field = uncommented(field);
    let stands_in = || !field.is_empty() && (is_missing(field) || is_wkt(field));
    let is_dressed =
        || spell(field).is_some() || without_unit(field).is_some() || stamp(field).is_some();
    field.parse::<f64>().is_ok()
        || stands_in()
        || (field.contains(char::is_numeric) && is_dressed())
}

/// Whether a field is a date or a time, and no number.
pub fn is_date(field: &str) -> bool {
    spell(field).is_none() && stamp(field).is_some()
}

pub fn is_word(field: &str) -> bool {
    !field.is_empty() && !is_value(field)
}

/// Whether a field is a whole geometry in well-known text.
pub fn is_wkt(field: &str) -> bool {
    field.ends_with([')', 'Y', 'y']) && starts_as_wkt(field)
}

pub fn starts_as_wkt(text: &str) -> bool {
    const WORDS: [&str; 7] =
        ["POINT", "LINESTRING", "POLYGON", "CURVE", "CIRCULARSTRING", "COMPOUNDCURVE", "SURFACE"];
    // The longest word and its tags fit many times over.
    let text = text.chars().take(200).collect::<String>().to_ascii_uppercase();
    let opens = |rest: &str| {
        let rest = rest.trim_start_matches([' ', '\t', '\r', '\n', 'Z', 'M']);
        let rest = rest.strip_prefix('(').map_or(Err(rest), |inner| Ok(inner.trim_start()));
        // "Point (north)" is a name, and "Polygon (m)" a header.
        rest.is_ok_and(|inner| !inner.starts_with(char::is_alphabetic))
            || rest.unwrap_or_else(|rest| rest).starts_with("EMPTY")
    };
    let shape = text.strip_prefix("MULTI").unwrap_or(&text);
    text.starts_with("SRID=")
        || text.starts_with("GEOMETRYCOLLECTION")
        || WORDS.iter().any(|word| shape.strip_prefix(word).is_some_and(opens))
}
