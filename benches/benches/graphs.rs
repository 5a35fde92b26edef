//! Graph matching beside bisection, and against a map with a large part far away.

use boxsort::{Options, graphs};
use boxsort_benches::instances::random_graph;
use boxsort_benches::{SEEDS, group, maps, measure, time};
use criterion::Criterion;
use rstar::{RTree, primitives::Line};

type Graph = Vec<[[f64; 2]; 2]>;

fn beside_bisection(criterion: &mut Criterion, name: &str, pairs: &[(Graph, Graph)]) {
    let mut group = group(criterion, name);
    measure(&mut group, "boxsort", |seed| {
        let (h, g) = &pairs[seed as usize];
        time(|| graphs::solve(h, g, &Options::new().with_seed(seed)).unwrap())
    });
    measure(&mut group, "bisection", |seed| {
        let (h, g) = &pairs[seed as usize];
        time(|| graphs::bisect(h, g, &Options::new()).unwrap())
    });
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let random = |seed| (random_graph(56, 2 * seed), random_graph(56, 2 * seed + 1));
    beside_bisection(&mut criterion, "graphs/random", &(0..SEEDS).map(random).collect::<Vec<_>>());

    let Some(chicago) = maps::folder().map(|folder| folder.join("chicago")) else { return };
    let map =
        maps::map(chicago.join("chicago_vertices_osm.txt"), chicago.join("chicago_edges_osm.txt"));
    let trip = |number| -> Graph {
        let points = maps::trip(chicago.join(format!("trips/trip_{number}.txt")));
        points.windows(2).map(|ends| [ends[0], ends[1]]).collect()
    };
    let against =
        |map: &Graph| -> Vec<_> { (0..SEEDS).map(|number| (trip(number), map.clone())).collect() };
    beside_bisection(&mut criterion, "graphs/chicago", &against(&map));

    let copy =
        |shift: u32| map.iter().map(move |edge| edge.map(|[x, y]| [x + 1e5 * f64::from(shift), y]));
    let tenfold: Graph = (0..10).flat_map(copy).collect();
    beside_bisection(&mut criterion, "graphs/tenfold", &against(&tenfold));
    measure(&mut group(&mut criterion, "graphs/tenfold"), "an R-tree of the map", |_| {
        time(|| RTree::bulk_load(tenfold.iter().map(|&[a, b]| Line::new(a, b)).collect()))
    });
}
