//! SVG pictures: one module a problem, on a shared canvas.

mod axis;
mod calendar;
mod canvas;
mod colours;
pub mod fit;
pub mod frechet;
pub mod graphs;
pub mod label;
mod leash;
pub mod lines;
pub mod route;
pub mod theil_sen;

pub use axis::Axis;
use axis::quantile;
pub use canvas::{Canvas, Pen, Point};
pub use colours::{BLUE, GREEN, GREY, PINK, RED};
use leash::leash;
