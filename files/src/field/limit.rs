//! Non-detects: readings that are known only to lie below a limit.

use super::{is_missing, spell};

/// What follows the sign in a field such as `<0.5` or `<LOD`.
fn after_sign(field: &str) -> Option<&str> {
    ["<=", "<", "≤"].iter().find_map(|sign| field.strip_prefix(sign)).map(str::trim_start)
}

/// The number in a field such as `<0.5`.
pub fn limit(field: &str) -> Option<&str> {
    after_sign(field).filter(|rest| spell(rest).is_some())
}

/// Whether a field is such a sign for the value beside it. Markup is none.
pub fn is_limit_sign(field: &str) -> bool {
    after_sign(field).is_some_and(|rest| spell(rest).is_none() && !rest.contains('>'))
}

/// Whether a remark says that its reading is a non-detect, if it is known. The letters are those of laboratories and of
/// the US Geological Survey: U is undetected, and E and J are estimated.
pub fn says_non_detect(remark: &str) -> Option<bool> {
    const YES: &str =
        "1|1.0|true|t|yes|y|u|uj|nd|n.d.|bdl|lt|left|non-detect|nondetect|not detected";
    const NO: &str = "0|0.0|false|f|no|n|=|e|j|a|d|detect|detected";
    let is_one_of = |words: &str| words.split('|').any(|word| remark.eq_ignore_ascii_case(word));
    if is_missing(remark) || is_one_of(NO) {
        Some(false)
    } else {
        (after_sign(remark).is_some() || is_one_of(YES)).then_some(true)
    }
}
