//! One figure against n, for each scheduler, with the paper's points.

use boxsort::Scheduler;

use super::measure::Row;
use crate::method::Method;
use crate::picture::{Axis, BLUE, Canvas, GREEN, GREY, PINK, Pen, Point, RED};

/// In the order of [`Row::figures`].
pub const FIGURES: [&str; 3] = ["time", "turns", "oracle calls"];

fn pen(method: Method) -> Pen {
    match method {
        Method::Engine(Scheduler::Boxsort) => Pen::new(BLUE, 2.5),
        Method::Engine(Scheduler::BoxsortPaper) => Pen::new(BLUE, 1.5).dashed(),
        Method::Engine(Scheduler::Quicksort) => Pen::new(RED, 2.5),
        Method::Engine(Scheduler::QuicksortPaper) => Pen::new(RED, 1.5).dashed(),
        Method::Engine(Scheduler::Megiddo) => Pen::new(PINK, 1.5),
        Method::Engine(Scheduler::Sampling) => Pen::new(GREEN, 2.5),
        Method::Engine(Scheduler::BoxsortUnweighted) => Pen::new(GREY, 2.5),
        Method::Engine(_) => Pen::new(PINK, 1.5).dashed(),
        Method::Bisection => Pen::new(GREY, 1.5),
    }
}

/// The rows are those of one experiment, by size.
pub fn draw(rows: &[Row], figure: usize) -> String {
    let kind = rows[0].kind;
    let point = |row: &Row| [row.size as f64, row.figures[figure].mean];
    let paper = kind
        .paper()
        .iter()
        .filter(|row| (rows[0].size..=rows[rows.len() - 1].size).contains(&row.0));
    let theirs: [Vec<Point>; 2] = [0, 1].map(|side| {
        paper.clone().map(|&(size, a, b)| [size as f64, [a, b][side][figure]]).collect()
    });

    let sizes = rows.chunk_by(|a, b| a.size == b.size).map(|rows| rows[0].size);
    let limit: Vec<Point> = sizes
        .filter_map(|size| Some([size as f64, kind.limit(size).filter(|_| figure > 0)?]))
        .collect();

    let all = rows.iter().map(point).chain(theirs.concat()).chain(limit.iter().copied());
    let heights = all.clone().map(|point| point[1]);
    let up =
        if figure == 0 { Axis::logarithmic(heights) } else { Axis::around(heights.chain([0.0])) };
    let title = format!("{}: mean {}", kind.title(), FIGURES[figure]);
    let mut canvas = Canvas::new(&title, [Axis::logarithmic(all.map(|point| point[0])), up]);
    canvas.name_axes(
        "n",
        if figure == 0 { "seconds (the paper's are on its own machines)" } else { FIGURES[figure] },
    );

    for first in rows.iter().take_while(|row| row.size == rows[0].size) {
        let points: Vec<Point> =
            rows.iter().filter(|row| row.method == first.method).map(point).collect();
        canvas.polyline(pen(first.method), &points);
        canvas.dots(pen(first.method).with_width(4.0), points);
        canvas.explain(pen(first.method), first.method.name());
    }
    for (points, (colour, name)) in
        theirs.into_iter().zip([(BLUE, "the paper's boxsort"), (RED, "the paper's quicksort")])
    {
        if !points.is_empty() {
            canvas.dots(Pen::new(colour, 10.0).faint(0.4), points);
            canvas.explain(Pen::new(colour, 10.0).faint(0.4), name);
        }
    }
    if !limit.is_empty() {
        let pen = Pen::new(GREY, 1.5).dashed();
        canvas.polyline(pen, &limit);
        canvas.explain(pen, "the limit: log₂ of the pairs");
    }
    canvas.finish()
}
