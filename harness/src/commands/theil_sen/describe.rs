//! An answer for a person, as JSON, and as a row of CSV.

use boxsort::theil_sen::{Slope, Trend};
use serde_json::json;

use super::series::{Answer, Intercept, Series, Wish};
use crate::report::{Report, brief, number};
use crate::sheet::cell;

/// The columns of [`cells`].
pub fn columns(wish: Wish) -> Vec<&'static str> {
    let optional = [
        (!wish.unit.0.is_empty(), &["per"][..]),
        (wish.confidence.is_some(), &["low", "high"]),
        (wish.tests, &["s", "z", "p", "tau", "variance"]),
        (wish.intercept == Intercept::Residuals, &["deviation"]),
    ];
    let wanted =
        optional.into_iter().filter(|(is_wanted, _)| *is_wanted).flat_map(|(_, names)| names);
    ["n", "value", "intercept"].iter().chain(wanted).copied().collect()
}

/// What goes with S.
fn statistics(trend: Trend, corrected: Option<Trend>) -> [(&'static str, Option<f64>); 4] {
    [
        ("z", corrected.map(|own| own.z())),
        ("p", corrected.map(|own| own.p())),
        ("tau", trend.tau()),
        ("variance", corrected.map(|own| own.variance())),
    ]
}

pub fn cells(series: &Series<'_>, answer: &Answer) -> Vec<String> {
    let mut cells =
        vec![series.rows().len().to_string(), cell(answer.slope), cell(answer.intercept)];
    cells.extend(Some(series.wish.unit.0.to_owned()).filter(|unit| !unit.is_empty()));
    if series.wish.confidence.is_some() {
        cells.extend([0, 1].map(|end| cell(series.interval(answer).map(|ends| ends[end]))));
    }
    if let Some(trend) = answer.trend {
        cells.push(trend.s().to_string());
        cells.extend(statistics(trend, answer.corrected).map(|(_, value)| cell(value)));
    }
    if series.wish.intercept == Intercept::Residuals {
        cells.push(cell(answer.deviation));
    }
    cells
}

pub fn report(series: &Series<'_>, answer: &Answer, report: &mut Report) {
    line(series, answer, report);
    if let Some(level) = series.wish.confidence {
        let interval = series.interval(answer);
        report.field("low", interval.map(|ends| ends[0]));
        report.field("high", interval.map(|ends| ends[1]));
        if let Some([low, high]) = interval.map(|ends| ends.map(number)) {
            report.line("interval", format_args!("{low} to {high}, with confidence {level}"));
        }
    }
    if let Some(trend) = answer.trend {
        test(series, trend, answer, report);
    }
    if !series.wish.bisects {
        witness(series, answer, report);
    }
}

fn line(series: &Series<'_>, answer: &Answer, report: &mut Report) {
    report.field("value", answer.slope);
    report.field("intercept", answer.intercept);

    let (mut per, mut at) = (String::new(), "");
    if let Some(unit) = Some(series.wish.unit.0).filter(|unit| !unit.is_empty()) {
        report.field("per", unit);
        (per, at) = (format!(" per {unit}"), " at 1970-01-01 00:00");
    }
    report.line("slope", format_args!("{}{per}", number(answer.slope)));
    if let Some(intercept) = answer.intercept {
        report.line("intercept", format_args!("{}{at}", number(intercept)));
    }
    if let Some(deviation) = answer.deviation {
        report.field("deviation", deviation);
        report.line(
            "deviation",
            format_args!("{}, the median distance from the line", number(deviation)),
        );
    }

    if let count @ 1.. = series.non_detects() {
        report.field("non_detects", count);
        report.line(
            "readings",
            format_args!(
                "{}, with {count} non-detects; the slope is Akritas–Theil–Sen's",
                series.rows().len()
            ),
        );
    }
}

fn test(series: &Series<'_>, trend: Trend, answer: &Answer, report: &mut Report) {
    let statistics = statistics(trend, answer.corrected);
    report.field("s", trend.s());
    statistics.into_iter().for_each(|(key, value)| report.field(key, value));

    let [z, p, tau, _] = statistics.map(|(_, value)| value.map_or("none".into(), number));
    let seasonal = if series.has_seasons() { "seasonal " } else { "" };
    report.line("p", format_args!("{p}, two-sided, by the {seasonal}Mann–Kendall test"));
    report.line("test", format_args!("S {}, z {z}, tau {tau}", trend.s()));

    if let lags @ 1.. = series.wish.lags {
        report.field("correction", answer.correction);
        report.line(
            "variance",
            format_args!(
                "times {}, by Hamed and Rao's correction to lag {lags}",
                brief(answer.correction)
            ),
        );
    }
}

fn witness(series: &Series<'_>, answer: &Answer, report: &mut Report) {
    let rows = |pair: &Slope<f64>| rows_of(series, pair.points()).unwrap_or_default();
    let point =
        |row: usize| json!({"index": row, "at": [series.table.x()[row], series.table.y()[row]]});

    let mut middle: Vec<_> = answer.middle.iter().map(rows).collect();
    middle.dedup();
    report.witness_list("pairs", middle.iter().map(|rows| json!(rows.map(point))));
    for pair in middle {
        let [a, b] = pair.map(|row| series.table.origin().row(row));
        report.line("witness", format_args!("the slope from {a} to {b}"));
    }
    if let Some(ends) = answer.ends {
        report.witness_list("interval", ends.iter().map(|end| json!(rows(end).map(point))));
    }
}

/// Two rows of one season that have these points.
fn rows_of(series: &Series<'_>, [a, b]: [[f64; 2]; 2]) -> Option<[usize; 2]> {
    let with = |point: [f64; 2]| {
        let rows = series.rows().filter(move |&row| series.table.y()[row] == point[1]);
        rows.map(|row| (row, series.reading(row))).filter(move |(_, own)| own.point() == point)
    };
    let mut firsts = std::collections::HashMap::new();
    for (row, own) in with(a) {
        firsts.entry(own.season()).or_insert(row);
    }
    with(b).find_map(|(row, own)| Some([*firsts.get(&own.season())?, row]))
}
