//! Graph matching beside bisection, and against a map with a large part far away.

use boxsort::{Options, graphs};
use boxsort_benches::instances::random_graph;
use boxsort_benches::shapes::{Graph, edges};
use boxsort_benches::{SEEDS, group, maps, measure, time};
use criterion::Criterion;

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

    let Some(data) = maps::folder() else { return };
    let chicago = data.join("chicago");
    let map =
        maps::map(chicago.join("chicago_vertices_osm.txt"), chicago.join("chicago_edges_osm.txt"));
    let trip = |number| edges(&maps::trip(chicago.join(format!("trips/trip_{number}.txt"))));
    let against =
        |map: &Graph| -> Vec<_> { (0..SEEDS).map(|number| (trip(number), map.clone())).collect() };
    beside_bisection(&mut criterion, "graphs/chicago", &against(&map));

    let copy =
        |shift: u32| map.iter().map(move |edge| edge.map(|[x, y]| [x + 1e5 * f64::from(shift), y]));
    let tenfold: Graph = (0..10).flat_map(copy).collect();
    beside_bisection(&mut criterion, "graphs/tenfold", &against(&tenfold));

    let mut far = group(&mut criterion, "graphs/long leash");
    let built = |name: &str| {
        let file = |part| data.join(format!("tulane/chicago/{name}_{part}.txt"));
        maps::map(file("vertices"), file("edges"))
    };
    let athens =
        ["vertices", "edges"].map(|part| data.join(format!("athens/athens_small_{part}_osm.txt")));
    for (name, h, g) in [
        (
            "a trip beyond Athens",
            &edges(&maps::trip(data.join("athens-long/trip_2.txt"))),
            maps::map(athens[0].clone(), athens[1].clone()),
        ),
        ("Chicago on james", &map, built("james")),
        ("Chicago on groundtruth", &map, built("groundtruth")),
    ] {
        measure(&mut far, name, |seed| {
            time(|| graphs::solve(h, &g, &Options::new().with_seed(seed)).unwrap())
        });
    }
}
