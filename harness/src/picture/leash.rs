//! The taut leash, which several pictures show.

use super::canvas::{Canvas, Pen, Point};
use super::colours::RED;

/// Draws the taut leash, on a halo that can be found where the leash is shorter than a pixel.
pub fn leash(canvas: &mut Canvas, leashes: &[[Point; 2]]) {
    let pen = Pen::new(RED, 2.5);
    let middle = |[a, b]: &[Point; 2]| [0, 1].map(|axis| a[axis].midpoint(b[axis]));
    canvas.dots(Pen::new(RED, 34.0).faint(0.2), leashes.iter().map(middle));
    canvas.segments(pen, leashes.iter().copied());
    canvas.dots(Pen::new(RED, 5.0), leashes.as_flattened().iter().copied());
    canvas.explain(pen, "the taut leash");
}
