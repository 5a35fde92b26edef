//! SVG pictures: one module a problem, on a shared canvas.

mod axis;
mod canvas;
pub mod lines;

pub use axis::Axis;
pub use canvas::{Canvas, Pen};

pub type Point = [f64; 2];

// Okabe and Ito's colours, which stay apart for colour-blind readers.
pub const GREY: &str = "#8a9199";
pub const BLUE: &str = "#0072b2";
pub const RED: &str = "#d55e00";
pub const GREEN: &str = "#009e73";

/// The value with this fraction of the others below it.
fn quantile(values: &mut [f64], fraction: f64) -> Option<f64> {
    let rank = (fraction * values.len().checked_sub(1)? as f64).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f64::total_cmp).1)
}
