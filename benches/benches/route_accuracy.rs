//! How often routes, breaks and speeds are right. It times nothing, and prints two tables.
//!
//! With `BOXSORT_DATA`, the simulated trips are on the map of Chicago, and real tracks are scored too.

use std::collections::HashMap;

use boxsort::Options;
use boxsort::route::{self, Map, Split, Traffic, Trip};
use boxsort_benches::drives::{self, Drive, Edge, Manner, Streets, length};
use boxsort_benches::{instances::generator, maps};
use rand::seq::IndexedRandom;

const TRIPS: usize = 200;

/// The length in common with the true route, and the longer of the two.
#[derive(Default)]
struct Overlap {
    common: f64,
    longer: f64,
}

impl Overlap {
    /// Each street counts once, whatever its direction.
    fn add(&mut self, found: &Split, edges: &[Edge], known: &[Edge]) {
        let steps = found.parts().iter().flat_map(|part| part.route().steps());
        let found: HashMap<_, _> = steps.map(|step| street(edges[step.edge()])).collect();
        let known: HashMap<_, _> = known.iter().copied().map(street).collect();
        self.common +=
            found.iter().filter(|own| known.contains_key(own.0)).map(|own| own.1).sum::<f64>();
        self.longer += f64::max(found.values().sum(), known.values().sum());
    }

    fn percent(&self) -> f64 {
        100.0 * self.common / self.longer
    }
}

fn street(edge: Edge) -> ([[u64; 2]; 2], f64) {
    let mut key = edge.map(|end| end.map(f64::to_bits));
    key.sort_unstable();
    (key, length(edge))
}

fn solve(drive: &Drive, map: &Map, may_break: bool) -> Split {
    let (trip, options) = (&Trip::new(&drive.fixes).with_times(&drive.times), &Options::new());
    if may_break {
        return route::split(trip, map, options).unwrap().into_witness();
    }
    let found = route::solve(trip, map, options).unwrap();
    let value = found.value();
    Split::whole(found.into_witness(), value)
}

fn simulated(edges: &[Edge]) {
    let map = Map::new(edges, |_| Traffic::TwoWay, &Options::new()).unwrap();
    let streets = Streets::new(edges);
    println!("every noise stops | route broken | no speed   bias  off by a quarter (per cent)");
    for (every, noise, stops) in [
        (1, 5.0, false),
        (1, 5.0, true),
        (5, 10.0, false),
        (5, 10.0, true),
        (30, 0.0, false),
        (30, 10.0, true),
    ] {
        let random = &mut generator(1);
        let (mut overlap, mut broken, mut ratios) = (Overlap::default(), 0, Vec::new());
        for _ in 0..TRIPS {
            let drive = streets.drive(Manner { every, noise, stops }, random);
            let found = solve(&drive, &map, true);
            overlap.add(&found, edges, &drive.route);
            broken += usize::from(!found.breaks().is_empty());
            for part in found.parts() {
                let rows = part.route().travels(&drive.times[part.fixes()], |edge| edge);
                ratios.extend(
                    rows.iter().map(|row| row.speed() / drive.speed(row.entry(), row.exit())),
                );
            }
        }

        let rows = ratios.len() as f64;
        ratios.retain(|ratio| !ratio.is_nan());
        let given = ratios.len() as f64;
        // A vehicle that stands has the speed 0, of which any estimate is an infinite multiple.
        let bias = ratios.iter().map(|ratio| ratio.min(10.0) - 1.0).sum::<f64>() / given;
        let off = ratios.iter().filter(|&ratio| (ratio - 1.0).abs() > 0.25).count() as f64 / given;
        let shares = [broken as f64 / TRIPS as f64, 1.0 - given / rows, bias, off];
        let [broken, empty, bias, off] = shares.map(|share| 100.0 * share);
        let route = overlap.percent();
        println!(
            "{every:5} {noise:5} {stops:5} | {route:5.1} {broken:6.1} | {empty:8.1} {bias:6.1} {off:6.1}"
        );
    }
}

fn labelled(tracks: &[(Drive, Vec<Edge>)]) {
    const EVERY: [usize; 4] = [1, 15, 30, 120];
    println!(
        "\n{} real tracks, with every {EVERY:?} fixes (per cent right: connected, split)",
        tracks.len()
    );
    for (name, gaps) in [("whole map", 0), ("two gaps", 2)] {
        let mut overlaps: [[Overlap; 2]; EVERY.len()] = Default::default();
        for (index, (drive, edges)) in tracks.iter().enumerate() {
            let missing: [Edge; 2] =
                drive.route.sample_array(&mut generator(index as u64)).unwrap();
            let missing = &missing.map(|edge| street(edge).0)[..gaps];
            let [edges, known] = [edges, &drive.route].map(|own| {
                Vec::from_iter(
                    own.iter().copied().filter(|&edge| !missing.contains(&street(edge).0)),
                )
            });

            let map = Map::new(&edges, |_| Traffic::Forward, &Options::new()).unwrap();
            for (every, both) in EVERY.into_iter().zip(&mut overlaps) {
                let last = drive.fixes.len() - 1;
                let kept = (0..last).step_by(every).chain([last]);
                let (fixes, times) = kept.map(|fix| (drive.fixes[fix], drive.times[fix])).unzip();
                let thinned = Drive { fixes, times, ..Drive::default() };
                for (overlap, may_break) in both.iter_mut().zip([false, true]) {
                    overlap.add(&solve(&thinned, &map, may_break), &edges, &known);
                }
            }
        }
        let cells = overlaps.map(|[a, b]| format!("{:6.2} {:6.2}", a.percent(), b.percent()));
        println!("{name:9} | {}", cells.join(" | "));
    }
}

fn main() {
    let Some(folder) = maps::folder() else { return simulated(&drives::town(&mut generator(0))) };
    let chicago = |name: &str| folder.join(format!("chicago/chicago_{name}_osm.txt"));
    simulated(&maps::map(chicago("vertices"), chicago("edges")));
    labelled(&maps::labelled(folder.join("kubicka")));
}
