//! Trips on a map, their routes with arrows, and the taut leashes.

use boxsort::route::Route;

use super::{BLUE, Canvas, GREEN, GREY, Pen, Point};

/// In pixels: the way from one arrow to the next, and the size of each.
const SPACING: f64 = 70.0;
const ARROW: f64 = 7.0;

pub fn draw(title: &str, map: &[[Point; 2]], trips: &[(&[Point], Option<&Route>)]) -> String {
    // A wild fix would shrink the rest to a dot.
    let is_astray = |route: &Route, fix: usize| {
        let strays = route.strays();
        strays
            .get(strays.partition_point(|run| run.end <= fix))
            .is_some_and(|run| run.contains(&fix))
    };
    let shown = trips.iter().flat_map(|&(fixes, route)| {
        let near =
            (0..fixes.len()).filter(move |&fix| route.is_none_or(|route| !is_astray(route, fix)));
        near.map(|fix| fixes[fix]).chain(route.into_iter().flat_map(Route::points).copied())
    });
    let mut canvas = Canvas::map(title, shown);
    let pens = [Pen::new(GREY, 1.0), Pen::new(GREEN, 5.0).faint(0.5), Pen::new(BLUE, 1.5)];
    let routes = || trips.iter().filter_map(|(_, route)| *route);
    canvas.segments(pens[0], map.iter().copied());
    for route in routes() {
        canvas.polyline(pens[1], route.points());
        canvas.segments(Pen::new(GREEN, 2.0), arrows(&canvas, route.points()));
    }
    for (fixes, _) in trips {
        canvas.polyline(pens[2], fixes);
    }
    canvas.dots(pens[2].with_width(3.5), trips.iter().flat_map(|(fixes, _)| fixes.iter().copied()));
    canvas.explain(pens[2], "the trip");
    canvas.explain(pens[0], "the map");
    if routes().next().is_some() {
        canvas.explain(pens[1], "the route");
        super::leash(
            &mut canvas,
            &routes().flat_map(Route::taut).map(|leash| leash.ends()).collect::<Vec<_>>(),
        );
    }
    canvas.finish()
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
