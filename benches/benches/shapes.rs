//! How the Fréchet distance and both matchings grow on hard shapes.

use boxsort::route::{self, Map, Traffic, Trip};
use boxsort::{Counts, Options, frechet, graphs};
use boxsort_benches::{group, shapes};
use criterion::Criterion;

/// Counts are no times, so they are printed beside criterion's report.
fn run(criterion: &mut Criterion, name: &str, n: usize, solve: impl Fn() -> Counts) {
    let mut calls = None;
    group(criterion, name).bench_function(n.to_string(), |bencher| {
        bencher.iter(|| calls = Some(solve().oracle_calls()))
    });
    calls.inspect(|calls| println!("{name}/{n}: {calls} oracle calls"));
}

/// The map is indexed first.
fn run_drive(criterion: &mut Criterion, name: &str, n: usize, drive: &shapes::Drive) {
    let options = Options::new();
    let traffic = if drive.is_one_way { Traffic::Forward } else { Traffic::TwoWay };
    let map = Map::new(&drive.streets, |_| traffic, &options).unwrap();
    let solve = || route::solve(&Trip::new(&drive.fixes), &map, &options).unwrap().counts();
    run(criterion, &format!("shapes/route/{name}"), n, solve);
}

fn main() {
    let (mut criterion, options) = (Criterion::default().configure_from_args(), Options::new());
    for n in [2_000, 20_000] {
        for (name, [a, b]) in shapes::curves(n) {
            let solve = || frechet::solve(&a, &b, &mut Vec::new(), &options).unwrap().counts();
            run(&mut criterion, &format!("shapes/frechet/{name}"), n, solve);
        }
        // Standing still is quadratic, and takes over a minute a run at the larger size.
        for (name, [h, g]) in
            shapes::graphs(n).into_iter().filter(|shape| shape.0 != "standing" || n == 2_000)
        {
            let solve = || graphs::solve(&h, &g, &options).unwrap().counts();
            run(&mut criterion, &format!("shapes/graphs/{name}"), n, solve);
        }
        for (name, drive) in shapes::drives(n) {
            run_drive(&mut criterion, name, n, &drive);
        }
    }

    let n = 1_000_000;
    let drive = shapes::null_island(n);
    run_drive(&mut criterion, "a fix at 0,0", n, &drive);
    let trip = shapes::edges(&drive.fixes);
    let solve = || graphs::solve(&trip, &drive.streets, &options).unwrap().counts();
    run(&mut criterion, "shapes/graphs/a fix at 0,0", n, solve);
}
