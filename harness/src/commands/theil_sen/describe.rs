//! An answer for a person, as JSON, and as a row of CSV.

use boxsort_analysis::trend::{Request, Trend};
use serde_json::{Value, json};

use super::series::Series;
use crate::report::{Report, brief, number};

/// The numbers that a request asks for. Each is a key in JSON, and a column in CSV.
pub fn numbers(request: &Request, trend: &Trend) -> Vec<(&'static str, Value)> {
    let mut all = vec![("value", json!(trend.slope)), ("intercept", json!(trend.intercept))];
    all.extend(request.clock.map(|clock| ("per", json!(clock.unit.name()))));
    if request.confidence.is_some() {
        all.push(("low", json!(trend.interval.map(|[low, _]| low))));
        all.push(("high", json!(trend.interval.map(|[_, high]| high))));
    }
    if request.tests {
        all.push(("s", json!(trend.s)));
        all.push(("z", json!(trend.test.map(|test| test.z()))));
        all.push(("p", json!(trend.test.map(|test| test.p()))));
        all.push(("tau", json!(trend.tau)));
        all.push(("variance", json!(trend.test.map(|test| test.variance()))));
    }
    all
}

pub fn report(series: &Series<'_>, trend: &Trend) -> Report {
    let request = series.request;
    let mut report = Report::new(trend.cost);
    numbers(request, trend).into_iter().for_each(|(key, value)| report.field(key, value));
    report.field("doubts", Vec::from_iter(trend.doubts.iter().map(|doubt| doubt.name())));

    line(request, trend, &mut report);
    if let Some((level, ends)) = request.confidence.zip(trend.interval) {
        let [low, high] = ends.map(number);
        report.line("interval", format_args!("{low} to {high}, with confidence {level}"));
    }
    test(request, trend, &mut report);
    if !request.bisects {
        witness(series, trend, &mut report);
    }
    report
}

fn line(request: &Request, trend: &Trend, report: &mut Report) {
    let per = request.clock.map(|clock| format!(" per {}", clock.unit.name()));
    let at = if per.is_some() { " at 1970-01-01 00:00" } else { "" };
    if let Some(slope) = trend.slope {
        report.line("slope", number(slope) + &per.unwrap_or_default());
    }
    if let Some(intercept) = trend.intercept {
        report.line("intercept", number(intercept) + at);
    }
    if let Some(deviation) = trend.deviation {
        report.field("deviation", deviation);
        report.line("deviation", number(deviation) + ", the median distance from the line");
    }
    if let count @ 1.. = trend.non_detects {
        report.field("non_detects", count);
        let method = "the slope is Akritas–Theil–Sen's";
        report.line("readings", format!("{}, with {count} non-detects; {method}", trend.count));
    }
}

fn test(request: &Request, trend: &Trend, report: &mut Report) {
    let Some(s) = trend.s else { return };
    let statistics = [trend.test.map(|test| test.z()), trend.test.map(|test| test.p()), trend.tau];
    let [z, p, tau] = statistics.map(|value| value.map_or("none".into(), number));
    let seasonal = if request.seasons.is_some() { "seasonal " } else { "" };
    report.line("p", format_args!("{p}, two-sided, by the {seasonal}Mann–Kendall test"));
    report.line("test", format_args!("S {s}, z {z}, tau {tau}"));

    if let Some(factor) = trend.correction {
        report.field("correction", factor);
        let method = match request.lags {
            0 => "Hirsch and Slack's covariances between the seasons".into(),
            lags => format!("Hamed and Rao's correction to lag {lags}"),
        };
        report.line("variance", format_args!("times {}, by {method}", brief(factor)));
    }
}

fn witness(series: &Series<'_>, trend: &Trend, report: &mut Report) {
    let table = series.table;
    let point = |row: usize| json!({"index": row, "at": [table.x()[row], table.y()[row]]});
    let pairs = trend.witness(series.rows(), series.request).into_iter();
    let mut middle: Vec<_> = pairs.map(|pair| pair.map(|index| series.in_table(index))).collect();
    let ends = middle.split_off(middle.len().min(2));
    middle.dedup();

    report.witness_list("pairs", middle.iter().map(|rows| json!(rows.map(point))));
    for pair in middle {
        let [a, b] = pair.map(|row| table.origin().row(row));
        report.line("witness", format_args!("the slope from {a} to {b}"));
    }
    if !ends.is_empty() {
        report.witness_list("interval", ends.iter().map(|rows| json!(rows.map(point))));
    }
}
