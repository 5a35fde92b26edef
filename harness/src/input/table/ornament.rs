//! Rows that dress a table up, and hold no data.

use super::shape::is_value;

/// Those that are known without brackets. Any other word under a header may be a typing error.
const UNITS: &str = "s sec ms min h d day days yr year years m mm cm km ft in mi m2 m3 l g kg \
    deg degree degrees rad ° °c °f degc k v mv a ma w kw pa hpa kpa bar hz n % ppm utc";

/// A row of units, or a rule, under the header.
pub fn is_ornament(row: &[String]) -> bool {
    let is_known = |part: &str| UNITS.split(' ').any(|unit| unit == part.to_lowercase());
    let is_unit = |field: &str| {
        (field.starts_with(['(', '[']) && !is_value(field)) || field.split('/').all(is_known)
    };
    let is_blank = |field: &str| field.is_empty() || field == "-";
    row.iter().all(|field| is_blank(field) || is_unit(field) || is_rule(field))
        && !row.iter().all(|field| is_blank(field))
}

pub fn is_rule(field: &str) -> bool {
    field.len() >= 3 && field.trim_matches(['-', '=', ':', '+']).is_empty()
}

/// The `(6 rows)` with which psql ends a table.
pub fn is_footer(line: &str) -> bool {
    let count = line.strip_prefix('(').and_then(|rest| rest.trim_end().split_once(" row"));
    count.is_some_and(|(count, end)| count.parse::<u64>().is_ok() && matches!(end, ")" | "s)"))
}

/// Whether a row's first field is that of a spreadsheet's summary.
pub fn is_total(first: &str) -> bool {
    const WORDS: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];
    WORDS.iter().any(|word| first.trim_end_matches(':').eq_ignore_ascii_case(word))
}
