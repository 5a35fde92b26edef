//! Trips on a map, the parts of their routes with arrows, the unmatched fixes, and the taut leashes.

use boxsort::route::Split;

use super::{BLUE, Canvas, GREEN, GREY, PINK, Pen, Point};

/// In pixels: the way from one arrow to the next, and the size of each.
const SPACING: f64 = 70.0;
const ARROW: f64 = 7.0;

pub fn draw(title: &str, map: &[[Point; 2]], trips: &[(&[Point], Option<&Split>)]) -> String {
    let parts = || trips.iter().filter_map(|(_, split)| *split).flat_map(Split::parts);
    let on_routes = parts().flat_map(|part| part.route().points()).copied();
    let mut canvas = Canvas::map(
        title,
        trips.iter().flat_map(|&(fixes, split)| framed(fixes, split)).chain(on_routes),
    );

    let street = Pen::new(GREY, 1.0);
    let route = Pen::new(GREEN, 5.0).faint(0.5);
    let trip = Pen::new(BLUE, 1.5);
    canvas.segments(street, map.iter().copied());
    for part in parts() {
        canvas.polyline(route, part.route().points());
        canvas.segments(Pen::new(GREEN, 2.0), arrows(&canvas, part.route().points()));
    }
    trips.iter().for_each(|(fixes, _)| canvas.polyline(trip, fixes));
    canvas.dots(trip.with_width(3.5), trips.iter().flat_map(|(fixes, _)| fixes.iter().copied()));
    canvas.explain(trip, "the trip");
    canvas.explain(street, "the map");

    if parts().next().is_some() {
        canvas.explain(route, "the route");
        draw_breaks(&mut canvas, trips);
        let taut: Vec<_> =
            parts().flat_map(|part| part.route().taut()).map(|leash| leash.ends()).collect();
        super::leash(&mut canvas, &taut);
    }
    canvas.finish()
}

/// The fixes that the picture has to show. A wild one would shrink the rest to a dot, so strays and short runs of
/// unmatched fixes are left out.
fn framed(fixes: &[Point], split: Option<&Split>) -> Vec<Point> {
    const LONGEST_BURST: usize = 3;
    let mut is_shown = vec![true; fixes.len()];
    for part in split.iter().flat_map(|split| split.parts()) {
        for run in part.route().strays() {
            is_shown[part.fixes()][run.clone()].fill(false);
        }
    }
    for run in split.iter().flat_map(|split| split.breaks()).map(|own| own.fixes()) {
        is_shown[run.clone()].fill(run.len() > LONGEST_BURST);
    }
    fixes.iter().zip(is_shown).filter(|(_, is_shown)| *is_shown).map(|(&fix, _)| fix).collect()
}

fn draw_breaks(canvas: &mut Canvas, trips: &[(&[Point], Option<&Split>)]) {
    let mut ends = Vec::new();
    let mut unmatched = Vec::new();
    for (fixes, split) in trips.iter().filter_map(|&(fixes, split)| Some((fixes, split?))) {
        for part in split.parts().iter().filter(|_| !split.breaks().is_empty()) {
            let points = part.route().points();
            ends.extend([points[0], points[points.len() - 1]]);
        }
        unmatched.extend(split.breaks().iter().flat_map(|own| &fixes[own.fixes()]));
    }

    for (points, pen, name) in [
        (ends, Pen::new("black", 8.0), "the ends of its parts"),
        (unmatched, Pen::new(PINK, 6.0), "unmatched fixes"),
    ] {
        if !points.is_empty() {
            canvas.dots(pen, points);
            canvas.explain(pen, name);
        }
    }
}

/// The barbs of arrows along a line.
fn arrows(canvas: &Canvas, points: &[Point]) -> Vec<[Point; 2]> {
    let (mut barbs, mut due) = (Vec::new(), SPACING / 2.0);
    for (from, to) in points.iter().zip(&points[1..]) {
        let ([a, b], [x, y]) =
            ([*from, *to].map(|end| canvas.pixel(end)), [to[0] - from[0], to[1] - from[1]]);
        let pixels = (b[0] - a[0]).hypot(b[1] - a[1]);
        while due < pixels {
            let (tip, size) =
                ([from[0] + x * due / pixels, from[1] + y * due / pixels], ARROW / pixels);
            barbs.extend([-0.8, 0.8].map(|side| {
                [[tip[0] - size * (x + side * y), tip[1] - size * (y - side * x)], tip]
            }));
            due += SPACING;
        }
        due -= pixels;
    }
    barbs
}
