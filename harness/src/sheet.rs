//! Answers for many inputs: CSV, or one JSON object a line.

use serde_json::json;

use crate::failure::{Failure, Result};
use crate::report::{Report, number};
use crate::terminal::{inert, warn};
use crate::{batch, output::print};

/// A name as a field of CSV. An apostrophe keeps a spreadsheet from taking it for a formula.
pub fn text(name: &str) -> String {
    let name = inert(name);
    let is_formula = name.trim_start().starts_with(['=', '+', '-', '@']);
    let name = format!("{}{name}", if is_formula { "'" } else { "" });
    // In many countries a spreadsheet cuts at semicolons.
    if name.contains([',', ';', '"']) { format!("\"{}\"", name.replace('"', "\"\"")) } else { name }
}

/// A number as a field of CSV, which is empty for none.
pub fn cell(value: impl Into<Option<f64>>) -> String {
    value.into().map_or(String::new(), number)
}

/// The answer for one group: its report, or its fields of CSV.
pub enum Row {
    Json(Report),
    Csv(Vec<String>),
}

/// Prints a row for each group. One with no answer gets a row that says why. `solve` also gives
/// something that goes to `keep`, in the order of the groups.
pub fn print_groups<G: Sync, T: Send>(
    groups: &[(String, G)],
    header: Option<&[&str]>,
    solve: impl Fn(&str, &G) -> Result<(Row, T)> + Sync,
    mut keep: impl FnMut(T),
) -> Result<()> {
    if let Some(header) = header {
        print(&format!(
            "{},error\n",
            header.iter().map(|name| text(name)).collect::<Vec<_>>().join(",")
        ))?;
    }
    let line = |index: usize| match (
        &groups[index].0,
        solve(&groups[index].0, &groups[index].1),
        header,
    ) {
        (name, Ok((Row::Json(mut report), kept)), _) => {
            report.group(name);
            (report.json(), Some(kept))
        }
        (name, Ok((Row::Csv(cells), kept)), _) => {
            (format!("{},{},\n", text(name), cells.join(",")), Some(kept))
        }
        (name, Err(failure), Some(header)) => (
            format!(
                "{}{}{}\n",
                text(name),
                ",".repeat(header.len()),
                text(&failure.into_message())
            ),
            None,
        ),
        (name, Err(failure), None) => {
            (format!("{}\n", json!({"group": name, "error": failure.into_message()})), None)
        }
    };
    let mut failed = 0;
    batch::in_order(groups.len(), line, |block| {
        let (lines, kept): (String, Vec<_>) = block.into_iter().unzip();
        failed += kept.iter().filter(|kept| kept.is_none()).count();
        kept.into_iter().flatten().for_each(&mut keep);
        print(&lines)
    })?;
    let message = format!("{failed} of {} groups have no answer; their rows say why", groups.len());
    if failed == groups.len() {
        return Err(Failure::NoAnswer(message));
    }
    (failed > 0).then(|| warn(message));
    Ok(())
}
