//! SVG pictures: one module a problem, on a shared canvas.

mod axis;
mod calendar;
mod canvas;
pub mod frechet;
pub mod graphs;
pub mod label;
pub mod lines;
pub mod theil_sen;

pub use axis::Axis;
pub use canvas::{Canvas, Pen};

pub type Point = [f64; 2];

// Okabe and Ito's colours, which stay apart for colour-blind readers.
pub const GREY: &str = "#8a9199";
pub const BLUE: &str = "#0072b2";
pub const RED: &str = "#d55e00";
pub const PINK: &str = "#cc79a7";
pub const GREEN: &str = "#009e73";

/// The value with this fraction of the others below it.
fn quantile(values: &mut [f64], fraction: f64) -> Option<f64> {
    let rank = (fraction * values.len().checked_sub(1)? as f64).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f64::total_cmp).1)
}

/// Draws the taut leash, on a halo that can be found where the leash is shorter than a pixel.
fn leash(canvas: &mut Canvas, leashes: &[[Point; 2]]) {
    let pen = Pen::new(RED, 2.5);
    let middle = |[a, b]: &[Point; 2]| [0, 1].map(|axis| a[axis].midpoint(b[axis]));
    canvas.dots(Pen::new(RED, 34.0).faint(0.2), leashes.iter().map(middle));
    canvas.segments(pen, leashes.iter().copied());
    canvas.dots(Pen::new(RED, 5.0), leashes.as_flattened().iter().copied());
    canvas.explain(pen, "the taut leash");
}
