//! Two curves, their matching and the taut leash. Curves in space are seen from above.

use super::{BLUE, Canvas, GREEN, GREY, Pen, Point};

/// More leashes than this would hide the curves, so an even sample of them is drawn.
const MOST_LEASHES: usize = 1500;

pub fn draw(
    title: &str,
    curves: [&[Point]; 2],
    matching: &[[Point; 2]],
    taut: &[[Point; 2]],
) -> String {
    let mut canvas = Canvas::map(title, curves.into_iter().flatten().copied());
    let thin = Pen::new(GREY, 0.8).faint(0.7);
    let step = matching.len().div_ceil(MOST_LEASHES).max(1);
    canvas.segments(thin, matching.iter().step_by(step).copied());
    for (curve, (colour, name)) in curves.into_iter().zip([(BLUE, "A, from its dot"), (GREEN, "B")])
    {
        let pen = Pen::new(colour, 1.6);
        canvas.polyline(pen, curve);
        canvas.dots(pen.with_width(8.0), curve.first().copied());
        canvas.explain(pen, name);
    }
    if !matching.is_empty() {
        canvas.explain(thin, "the matching");
    }
    if !taut.is_empty() {
        super::leash(&mut canvas, taut);
    }
    canvas.finish()
}

/// Many curves, seen from above, each with a dot at its start.
pub fn draw_all(curves: &[&[Point]]) -> String {
    let mut canvas = Canvas::map(
        &format!("{} curves", curves.len()),
        curves.iter().flat_map(|curve| curve.iter().copied()),
    );
    let pen = Pen::new(BLUE, 1.0).faint(0.5);
    curves.iter().for_each(|curve| canvas.polyline(pen, curve));
    canvas.dots(pen.with_width(5.0), curves.iter().filter_map(|curve| curve.first().copied()));
    canvas.finish()
}
