//! The points, the fit, and the slopes of its interval.

use boxsort_analysis::trend::{Clock, Row, Trend};

use super::{Axis, BLUE, Canvas, GREEN, Pen, RED, quantile};
use crate::report::brief;

/// With no intercept there is no line.
pub fn draw(rows: impl Iterator<Item = Row>, trend: &Trend, clock: Option<Clock>) -> String {
    let (unit, seconds) = clock.map_or(("", 1.0), |clock| (clock.unit.name(), clock.seconds()));
    let (slope, interval) = (trend.slope.unwrap_or(f64::NAN), trend.interval);
    let (mut detected, mut limits) = (Vec::new(), Vec::new());
    for row in rows {
        if row.is_detected { &mut detected } else { &mut limits }.push([row.x / seconds, row.y]);
    }

    let values =
        |axis: usize| detected.iter().chain(&limits).map(move |point: &[f64; 2]| point[axis]);
    // Outliers far beyond the bulk would flatten the picture, so they are counted instead.
    let mut ys: Vec<f64> = values(1).collect();
    let [low, high] = [0.15, 0.85].map(|fraction| quantile(&mut ys, fraction).unwrap_or(0.0));
    let is_shown = |y: &f64| low == high || (y - low.midpoint(high)).abs() <= 12.0 * (high - low);
    let mut axes = [Axis::around(values(0)), Axis::around(values(1).filter(is_shown))];
    if !unit.is_empty() {
        axes[0] = axes[0].dated(seconds);
    }

    let per = if unit.is_empty() { String::new() } else { format!(" per {unit}") };
    let mut canvas = Canvas::new(&format!("The Theil–Sen slope is {}{per}", brief(slope)), axes);
    if !unit.is_empty() && axes[0].dates().is_none() {
        canvas.name_axes(&format!("{unit}s since 1970-01-01"), "y");
    }
    let count = detected.len() + limits.len();
    let dot = Pen::new(BLUE, if count > 2000 { 3.0 } else { 6.0 }).faint(0.6);
    canvas.dots(dot, detected.iter().copied());
    let name = match values(1).filter(|y| !is_shown(y)).count() {
        0 => format!("{count} points"),
        far => format!("{count} points, {far} of them off the picture"),
    };
    canvas.explain(dot.with_width(6.0), &name);

    if !limits.is_empty() {
        let pen = Pen::new(BLUE, 1.0).dashed();
        canvas.segments(pen, limits.iter().map(|&[x, limit]| [[x, limit], [x, axes[1].low]]));
        canvas.explain(pen, &format!("{} non-detects, each below its limit", limits.len()));
    }

    let Some(intercept) = trend.intercept else { return canvas.finish() };
    let middle = quantile(&mut values(0).collect::<Vec<_>>(), 0.5).unwrap_or(0.0);
    let height = slope * middle + intercept;
    let line = |slope: f64| [axes[0].low, axes[0].high].map(|x| [x, height + slope * (x - middle)]);
    let pens = [Pen::new(RED, 2.5), Pen::new(GREEN, 1.5).dashed()];
    canvas.segments(pens[1], interval.into_iter().flatten().map(line));
    canvas.segments(pens[0], [line(slope)]);
    canvas.explain(pens[0], "the fit");
    if interval.is_some() {
        canvas.explain(pens[1], "the slopes at the ends of the interval");
    }
    canvas.finish()
}
