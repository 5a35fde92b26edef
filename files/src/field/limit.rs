//! Non-detects: readings that are known only to lie below a limit.

use super::{is_missing, spell};

/// What laboratories write for a reading in which nothing was found.
const WORDS: [&str; 7] =
    ["nd", "n.d.", "bdl", "non-detect", "nondetect", "non detect", "not detected"];

/// What follows the sign in a field such as `<0.5` or `<LOD`.
fn after_sign(field: &str) -> Option<&str> {
    ["<=", "<", "≤"].iter().find_map(|sign| field.strip_prefix(sign)).map(str::trim_start)
}

/// What follows the word in a field such as `ND`, `ND<0.5` or `ND (0.5)`.
fn after_word(field: &str) -> Option<&str> {
    let after = |word: &&str| {
        let (start, rest) = field.split_at_checked(word.len())?;
        let is_whole = rest.is_empty() || rest.starts_with([' ', '<', '(', '[']);
        (is_whole && start.eq_ignore_ascii_case(word)).then_some(rest)
    };
    Some(WORDS.iter().find_map(after)?.trim_matches([' ', '(', ')', '[', ']']))
}

/// What a non-detect has beside its word and its sign.
fn unmarked(field: &str) -> Option<&str> {
    let rest = after_word(field).or(field.strip_suffix(" U").filter(|rest| spell(rest).is_some()));
    after_sign(rest.unwrap_or(field)).or(rest)
}

/// The number in a field such as `<0.5`, `ND<0.5` or `0.5 U`.
pub fn limit(field: &str) -> Option<&str> {
    unmarked(field).filter(|rest| spell(rest).is_some())
}

/// Whether a field is a non-detect, with its limit or without. Markup is none.
pub fn is_non_detect(field: &str) -> bool {
    unmarked(field).is_some_and(|rest| !rest.contains('>'))
}

/// Whether it is one that does not give its limit, such as `ND`, `<` or `<LOD`.
pub fn lacks_limit(field: &str) -> bool {
    is_non_detect(field) && !field.contains(char::is_numeric)
}

/// Whether a field says that the reading beside it lies above its number.
pub fn is_excess_sign(field: &str) -> bool {
    field.starts_with(['>', '≥']) && !field.contains(char::is_numeric)
}

/// What a yes means in a column of remarks.
#[derive(Clone, Copy, PartialEq)]
pub enum Marks {
    NonDetects,
    Detects,
}

impl Marks {
    /// By the column's name, which may be in quotes. `D_Zinc` is how the US EPA's ProUCL names a column of detects.
    pub fn under(name: &str) -> Self {
        let name = name.trim_matches('"').to_lowercase();
        let letters = name.replace(|c: char| !c.is_alphabetic(), "");
        let own = letters.trim_start_matches("is").trim_end_matches("flag");
        if matches!(own, "detect" | "detected") || name.starts_with("d_") {
            Self::Detects
        } else {
            Self::NonDetects
        }
    }

    /// Whether a remark says that its reading is a non-detect, if it is known. The letters are those of laboratories and
    /// of the US Geological Survey: U is undetected, and E and J are estimated.
    pub fn read(self, remark: &str) -> Option<bool> {
        let is_one_of =
            |words: &str| words.split(' ').any(|word| remark.eq_ignore_ascii_case(word));
        if is_one_of("1 1.0 true t yes y") {
            Some(self == Self::NonDetects)
        } else if is_one_of("0 0.0 false f no n") {
            Some(self == Self::Detects)
        } else if is_missing(remark) || is_one_of("= e j a d detect detected") {
            Some(false)
        } else {
            (unmarked(remark).is_some() || is_one_of("u uj lt left")).then_some(true)
        }
    }
}
