//! Trips on a map, the parts of their routes with arrows, the unmatched fixes, and the taut leashes.

use boxsort_analysis::fleet::Journey;

use super::{BLUE, Canvas, GREEN, GREY, PINK, Pen, Point};

/// In pixels: the way from one arrow to the next, and the size of each.
const SPACING: f64 = 70.0;
const ARROW: f64 = 7.0;

pub fn draw(title: &str, map: &[[Point; 2]], trips: &[(&[Point], &Journey)]) -> String {
    let journeys = || trips.iter().map(|(_, journey)| *journey);
    let parts = || journeys().flat_map(lines);
    let fixes = trips.iter().flat_map(|&(fixes, journey)| framed(fixes, journey));
    let mut canvas = Canvas::map(title, fixes.chain(parts().flatten().copied()));

    let street = Pen::new(GREY, 1.0);
    let route = Pen::new(GREEN, 5.0).faint(0.5);
    let trip = Pen::new(BLUE, 1.5);
    canvas.segments(street, map.iter().copied());
    for part in parts() {
        canvas.polyline(route, part);
        canvas.segments(Pen::new(GREEN, 2.0), arrows(&canvas, part));
    }
    trips.iter().for_each(|(fixes, _)| canvas.polyline(trip, fixes));
    canvas.dots(trip.with_width(3.5), trips.iter().flat_map(|(fixes, _)| fixes.iter().copied()));
    canvas.explain(trip, "the trip");
    canvas.explain(street, "the map");

    if parts().next().is_some() {
        canvas.explain(route, "the route");
        draw_breaks(&mut canvas, trips);
        let taut = Vec::from_iter(journeys().flat_map(|own| &own.taut).map(|(_, own)| own.ends()));
        super::leash(&mut canvas, &taut);
    }
    canvas.finish()
}

fn lines(journey: &Journey) -> impl Iterator<Item = &[Point]> + Clone {
    journey.parts.iter().map(|part| &journey.points[part.points.clone()])
}

/// The fixes that the picture has to show. A wild one would shrink the rest to a dot, so strays and short runs of
/// unmatched fixes are left out.
fn framed(fixes: &[Point], journey: &Journey) -> Vec<Point> {
    const LONGEST_BURST: usize = 3;
    let mut is_shown = vec![true; fixes.len()];
    for run in &journey.strays {
        is_shown[run.clone()].fill(false);
    }
    for run in journey.breaks.iter().map(|own| own.fixes()) {
        is_shown[run.clone()].fill(run.len() > LONGEST_BURST);
    }
    fixes.iter().zip(is_shown).filter(|(_, is_shown)| *is_shown).map(|(&fix, _)| fix).collect()
}

fn draw_breaks(canvas: &mut Canvas, trips: &[(&[Point], &Journey)]) {
    let mut ends = Vec::new();
    let mut unmatched = Vec::new();
    for (fixes, journey) in trips.iter().filter(|(_, journey)| !journey.breaks.is_empty()) {
        ends.extend(lines(journey).flat_map(|points| [points[0], points[points.len() - 1]]));
        unmatched.extend(journey.breaks.iter().flat_map(|own| &fixes[own.fixes()]));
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
