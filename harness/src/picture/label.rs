//! A placement, with the names and the contacts.

use boxsort::label::Candidate;
use boxsort_files::Points;

use super::{BLUE, Canvas, Pen, Point, RED};
use crate::report::brief;

/// More names than this could not be read at any zoom that a viewer offers.
const MOST_NAMES: usize = 5000;

/// `labels` is empty, or has one for each point.
pub fn draw(points: &Points, labels: &[Candidate], contacts: &[[usize; 2]], scale: f64) -> String {
    let corners: Vec<[Point; 2]> =
        labels.iter().zip(points.xy()).map(|(label, &at)| label.corners(at, scale)).collect();
    let title = format!("Labels at the largest scale, {}", brief(scale));
    let mut canvas = Canvas::map(&title, corners.as_flattened().iter().chain(points.xy()).copied());
    let pens = [
        Pen::new(BLUE, 1.0),
        Pen::new(RED, 1.5),
        Pen::new(RED, 9.0),
        Pen::new("black", if labels.len() > 2000 { 2.0 } else { 4.0 }),
    ];

    let outline = |[low, high]: [Point; 2]| [low, [high[0], low[1]], high, [low[0], high[1]]];
    canvas.polygons(pens[0], corners.iter().copied().map(outline));
    canvas.polygons(pens[1], contacts.as_flattened().iter().map(|&point| outline(corners[point])));
    for (point, &corners) in corners.iter().enumerate().filter(|_| labels.len() <= MOST_NAMES) {
        if let Some(name) = points.name(point) {
            canvas.name_in(corners, name);
        }
    }
    canvas.dots(pens[3], points.xy().iter().copied());
    let middle = |&[a, b]: &[usize; 2]| {
        let (a, b) = (corners[a], corners[b]);
        [0, 1].map(|axis| a[0][axis].max(b[0][axis]).midpoint(a[1][axis].min(b[1][axis])))
    };
    canvas.dots(pens[2], contacts.iter().map(middle));
    canvas.explain(pens[0], "labels");
    canvas.explain(pens[1], "labels that touch");
    canvas.explain(pens[2], "the contact");
    canvas.finish()
}
