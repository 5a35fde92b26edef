//! The report: one HTML page that needs no other file. All its text is the program's own.

use std::fmt::Write;

use boxsort::Scheduler;

use super::measure::Row;
use crate::method::Method;

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
svg { max-width: 100% }
div { overflow-x: auto }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; width: 100% }
th, td { padding: 0.15rem 0.6rem; text-align: right; white-space: nowrap }
th { position: sticky; top: 0; background: white }
tbody { border-top: 1px solid #ccc }
";

pub fn whole(sections: &[String], seed: u64) -> String {
    let version = env!("CARGO_PKG_VERSION");
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>boxsort experiments</title>\n<style>{STYLE}</style>\n<h1>boxsort experiments</h1>\n\
         <p>Version {version}, seed {seed}, narrowing off. Every scheduler solved the same instances and gave \
         the same answers. The paper is Goodrich and Pszona, <cite>Cole's Parametric Search Technique Made \
         Practical</cite> (CCCG 2013); its figures stand beside the two schedulers that follow it to the \
         letter. It does not give its labels' sizes or its graphs' edges, so there the counts may differ. \
         Figures are means ± one standard deviation.</p>\n{}</html>\n",
        sections.concat()
    )
}

/// The rows are those of one experiment, by size.
pub fn section(rows: &[Row], plots: &[String]) -> String {
    let kind = rows[0].kind;
    let mut html =
        format!("<h2>{}</h2>\n{}<div><table>\n<thead><tr>", kind.title(), plots.concat());
    for name in
        ["n", "runs", "scheduler", "turns", "paper", "oracle calls", "paper", "comparisons", "ms"]
    {
        let _ = write!(html, "<th>{name}");
    }
    for rows in rows.chunk_by(|a, b| a.size == b.size) {
        html += "<tbody>\n";
        for row in rows {
            let theirs = kind.paper().iter().find(|theirs| theirs.0 == row.size).and_then(
                |theirs| match row.method {
                    Method::Engine(Scheduler::BoxsortPaper) => Some(theirs.1),
                    Method::Engine(Scheduler::QuicksortPaper) => Some(theirs.2),
                    _ => None,
                },
            );
            let _ = write!(html, "<tr><td>{}<td>{}<td>{}", row.size, row.runs, row.method.name());
            for figure in [1, 2] {
                let theirs =
                    theirs.map_or(String::new(), |theirs| format!("{:.1}", theirs[figure]));
                let _ = write!(
                    html,
                    "<td>{:.1} ± {:.1}<td>{theirs}",
                    row.figures[figure].mean, row.figures[figure].deviation
                );
            }
            let _ =
                writeln!(html, "<td>{:.0}<td>{:.3}", row.comparisons, 1e3 * row.figures[0].mean);
        }
    }
    html + "</table></div>\n"
}
