//! A table with a column of WKT, as QGIS, PostGIS and GeoPandas export it.

use super::{Features, wkt};
use crate::input::points::{LON, NAME, X};
use crate::input::source::{is_wkt, unify_line_ends};
use crate::input::table::{SKIP_HINT, is_footer, is_rule};

/// Reads a table that has a header, WKT in its first rows, and no coordinates of its own.
pub fn read(text: &str, skip_missing: bool) -> Option<Result<Features, String>> {
    let first_line = text.lines().next()?;
    let delimiter = b"\t;|,".iter().find(|&&byte| first_line.contains(char::from(byte)));
    let mut builder = csv::ReaderBuilder::new();
    // With one column nothing is a separator, so its commas need no quotes.
    builder.delimiter(*delimiter.unwrap_or(&0)).flexible(true).trim(csv::Trim::All);
    let rows = || builder.from_reader(text.as_bytes());

    let header: Vec<String> = rows().headers().ok()?.iter().map(String::from).collect();
    let mut sample = rows().into_records().take(20).map_while(Result::ok);
    let column = sample.find_map(|row| row.iter().position(is_wkt))?;
    if [X, LON].iter().any(|coordinate| coordinate.find(&header).is_some()) {
        return None;
    }

    let name = NAME.find(&header);
    let mut found = Features::default();
    let add = |row: csv::Result<csv::StringRecord>| {
        let row = row.map_err(|error| error.to_string())?;
        let line = row.position().map_or(0, csv::Position::line);
        if row.iter().all(|field| field.is_empty() || is_rule(field) || is_footer(field)) {
            return Ok(());
        }
        let before = found.features.len();
        wkt::read_into(&mut found, row.get(column).unwrap_or(""), line as usize)?;
        if found.features.len() == before {
            if !skip_missing {
                return Err(format!("line {line}: the geometry is missing; {SKIP_HINT}"));
            }
            found.skipped += 1;
        }
        for feature in &mut found.features[before..] {
            feature.name = name.and_then(|at| row.get(at)).unwrap_or("").to_owned();
        }
        Ok(())
    };
    // The csv crate counts the lines of a CRLF file one short.
    let unified = unify_line_ends(text);
    let text = unified.as_deref().unwrap_or(text);
    Some(builder.from_reader(text.as_bytes()).into_records().try_for_each(add).map(|()| found))
}
