//! The points, their fit, and their errors.

use boxsort::fit::Piece;

use super::{Axis, BLUE, Canvas, GREEN, GREY, Pen, Point, RED};
use crate::report::brief;

/// The share of the height that the strip of errors takes, below the points.
const STRIP: f64 = 0.25;

/// Dates and times are in seconds.
pub fn draw(
    [points, witness]: [&[Point]; 2],
    pieces: &[Piece],
    (error, is_relative): (f64, bool),
    is_dated: bool,
) -> String {
    let segments = || pieces.iter().map(|piece| [piece.start(), piece.end()]);
    let values = |axis: usize| {
        points.iter().copied().chain(segments().flatten()).map(move |point| point[axis])
    };
    let (across, up) = (Axis::around(values(0)), Axis::around(values(1)));
    let axes = [if is_dated { across.dated(1.0) } else { across }, up.with_strip(STRIP)];

    let measure = if is_relative { " of y" } else { "" };
    let title =
        format!("The largest error of {} pieces is {}{measure}", pieces.len(), brief(error));
    let mut canvas = Canvas::new(&title, axes);

    let dot = Pen::new(BLUE, if points.len() > 500 { 3.0 } else { 6.0 }).faint(0.6);
    let (line, mark, bound) =
        (Pen::new(RED, 2.0), Pen::new(GREEN, 7.0), Pen::new(GREY, 1.0).dashed());
    canvas.dots(dot, points.iter().copied());
    canvas.segments(line, segments());
    canvas.dots(line.with_width(if pieces.len() > 100 { 2.0 } else { 6.0 }), segments().flatten());

    // An error is mostly too small to see beside the points, so the strip shows it enlarged, from -1 to 1.
    let in_strip = |share: f64| axes[1].low + axes[1].span() * STRIP * (0.5 + 0.4 * share);
    let residual = |&[x, y]: &Point| {
        let allowed = if is_relative { error * y.abs() } else { error };
        let share = if allowed > 0.0 { (y - Piece::value_among(pieces, x)) / allowed } else { 0.0 };
        [x, in_strip(share)]
    };
    canvas.segments(
        bound,
        [-1.0, 1.0].map(|share| [across.low, across.high].map(|x| [x, in_strip(share)])),
    );
    canvas.dots(dot.with_width(3.0), points.iter().map(residual));
    canvas.dots(mark, witness.iter().map(residual));

    canvas.explain(
        dot.with_width(6.0),
        &format!("{} points, and below them their errors", points.len()),
    );
    canvas.explain(line, "the fit");
    canvas.explain(bound, &format!("errors of ±{}{measure}", brief(error)));
    canvas.explain(mark, "points that forbid a smaller error");
    canvas.finish()
}
