//! The lines, the ranked level and its zero.

use boxsort::lines::Line;

use super::{Axis, BLUE, Canvas, GREY, Pen, Point, RED, quantile};
use crate::report::brief;

/// More lines than this hide each other, so an even sample of them is drawn.
const MOST_LINES: usize = 300;

pub fn draw(lines: &[Line<f64>], rank: usize, zero: f64) -> String {
    let height = |line: &Line<f64>, x: f64| line.slope() * x + line.intercept();
    let shown: Vec<&Line<f64>> = lines.iter().step_by(lines.len().div_ceil(MOST_LINES)).collect();

    // Wide enough for most lines' own zeros.
    let distances = shown.iter().map(|line| (height(line, zero) / line.slope()).abs());
    let mut distances: Vec<f64> =
        distances.filter(|&d| d.is_finite() && d > 1e-9 * zero.abs()).collect();
    let reach = 1.5 * quantile(&mut distances, 0.7).unwrap_or(zero.abs().max(1.0));
    let across = Axis::around([zero - reach, zero + reach]);

    // Each column takes a selection among all lines, so there are fewer for many lines.
    let columns = (20_000_000 / lines.len()).clamp(20, 400);
    let mut heights = vec![0.0; lines.len()];
    let level = (0..=2 * columns).map(|column| {
        let x = zero + across.span() / 2.0 * (column as f64 / columns as f64 - 1.0);
        heights.iter_mut().zip(lines).for_each(|(y, line)| *y = height(line, x));
        [x, *heights.select_nth_unstable_by(rank, f64::total_cmp).1]
    });
    let level: Vec<Point> = level.collect();
    let mut sizes: Vec<f64> = shown.iter().map(|line| height(line, zero).abs()).collect();
    let tall = 1.3
        * level
            .iter()
            .map(|point| point[1].abs())
            .fold(quantile(&mut sizes, 0.9).unwrap_or(0.0), f64::max);

    let title = format!("The line of rank {rank} is zero at x = {}", brief(zero));
    let mut canvas = Canvas::new(&title, [across, Axis::around([-tall, tall])]);
    let ends = [across.low, across.high];
    let pens = [Pen::new(GREY, 1.0).faint(0.7), Pen::new(BLUE, 3.0), Pen::new(RED, 10.0)];
    canvas.segments(pens[0], shown.iter().map(|line| ends.map(|x| [x, height(line, x)])));
    canvas.polyline(Pen::new("black", 1.0), &ends.map(|x| [x, 0.0]));
    canvas.polyline(pens[1], &level);
    canvas.dots(pens[2], [[zero, 0.0]]);
    canvas.explain(pens[0], &format!("{} of {} lines", shown.len(), lines.len()));
    canvas.explain(pens[1], "the ranked level");
    canvas.explain(pens[2], "its zero");
    canvas.finish()
}
