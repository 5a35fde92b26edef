//! Two graphs, the part of G that is used and the taut leash, framed on H.

use boxsort::graphs::Traversal;

use super::{BLUE, Canvas, GREEN, GREY, Pen, Point};
use crate::report::brief;

pub fn draw(
    h: &[[Point; 2]],
    g: &[[Point; 2]],
    traversal: Option<&Traversal>,
    distance: f64,
) -> String {
    let reach = h
        .as_flattened()
        .iter()
        .flat_map(|&[x, y]| [[x - distance, y - distance], [x + distance, y + distance]]);
    let mut canvas = Canvas::map(&format!("The traversal distance is {}", brief(distance)), reach);
    let pens = [Pen::new(GREY, 1.0), Pen::new(GREEN, 5.0).faint(0.5), Pen::new(BLUE, 1.5)];
    canvas.segments(pens[0], g.iter().copied());
    canvas.segments(
        pens[1],
        traversal.iter().flat_map(|found| found.used()).map(|ends| ends.map(|end| end.at())),
    );
    canvas.segments(pens[2], h.iter().copied());
    canvas.explain(pens[2], "H");
    canvas.explain(pens[0], "G");
    if let Some(traversal) = traversal {
        canvas.explain(pens[1], "the part of G that is used");
        super::leash(&mut canvas, &[[traversal.on_h().at(), traversal.on_g().at()]]);
    }
    canvas.finish()
}
