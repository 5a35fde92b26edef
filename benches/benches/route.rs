//! Route matching: how it grows with the trip and with the map, and what a wild fix costs.

use boxsort::Options;
use boxsort::route::{self, Map, Traffic, Trip};
use boxsort_benches::shapes::{Curve, Graph};
use boxsort_benches::{group, maps, measure, noisy, time};
use criterion::Criterion;

/// A grid of streets that are 100 m apart.
fn town(width: u32, height: u32) -> Graph {
    let corners = (0..width).flat_map(|x| (0..height).map(move |y| [x, y]));
    let streets = corners.flat_map(|[x, y]| [[[x, y], [x + 1, y]], [[x, y], [x, y + 1]]]);
    streets.map(|ends| ends.map(|end| end.map(|at| 100.0 * f64::from(at)))).collect()
}

/// To and fro along streets of 10 km, with a fix every 10 m and noise of 5 m.
fn drive(fixes: u32) -> Curve {
    let fix = |step: u32| {
        let (row, along) = (step / 1010, step % 1010);
        let x = if row % 2 == 0 { along.min(1000) } else { 1000 - along.min(1000) };
        [x, 10 * row + along.saturating_sub(1000)].map(|at| 10.0 * f64::from(at))
    };
    noisy::copy(&(0..fixes).map(fix).collect::<Vec<_>>(), 5.0, 1)
}

fn main() {
    let (mut criterion, options) = (Criterion::default().configure_from_args(), Options::new());
    let (mut group, index) = (group(&mut criterion, "route"), |edges: &Graph| {
        Map::new(edges, |_| Traffic::TwoWay, &options).unwrap()
    });
    let solve =
        |fixes: &Curve, map: &Map| route::solve(&Trip::new(fixes), map, &options).unwrap().value();
    let mut wild = drive(5_000);
    wild[2_500][0] = -5_000.0;
    for edges in [town(100, 100), town(1000, 100)] {
        measure(&mut group, &format!("{} edges/index", edges.len()), |_| time(|| index(&edges)));
        let map = index(&edges);
        for (name, fixes) in [
            ("5000 fixes", &drive(5_000)),
            ("50000 fixes", &drive(50_000)),
            ("5000, one wild", &wild),
        ] {
            measure(&mut group, &format!("{} edges/{name}", edges.len()), |_| {
                time(|| solve(fixes, &map))
            });
        }
    }
    let Some(chicago) = maps::folder().map(|folder| folder.join("chicago")) else { return };
    let map = index(&maps::map(
        chicago.join("chicago_vertices_osm.txt"),
        chicago.join("chicago_edges_osm.txt"),
    ));
    let trips = maps::trips(chicago.join("trips"));
    measure(&mut group, "chicago", |_| {
        time(|| trips.iter().map(|trip| solve(trip, &map)).sum::<f64>())
    });
}
