//! The Fréchet distance, beside bisection with the same decision.

use boxsort::{Options, frechet};
use boxsort_benches::{SEEDS, group, maps, measure, noisy, time};
use criterion::Criterion;

type Pair = [Vec<[f64; 2]>; 2];

/// `pairs` gives the pairs of curves for a seed, whose times are added up.
fn times(criterion: &mut Criterion, name: &str, pairs: impl Fn(u64) -> Vec<Pair>) {
    let inputs: Vec<_> = (0..SEEDS).map(pairs).collect();
    let mut group = group(criterion, &format!("frechet/{name}"));
    for method in ["boxsort", "bisection"] {
        measure(&mut group, method, |seed| {
            let options = Options::new().with_seed(seed);
            let distance = |[a, b]: &Pair| match method {
                "boxsort" => frechet::solve(a, b, &mut Vec::new(), &options).unwrap().value(),
                _ => frechet::bisect(a, b, &mut Vec::new(), &options).unwrap().value(),
            };
            time(|| inputs[seed as usize].iter().map(distance).sum::<f64>())
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for n in [10_000, 100_000, 1_000_000] {
        times(&mut criterion, &format!("noisy walk/{n}"), |seed| {
            let walk = noisy::walk(n, seed);
            vec![[noisy::copy(&walk, 1.0, SEEDS + seed), walk]]
        });
    }
    times(&mut criterion, "independent walks/10000", |seed| {
        vec![[seed, SEEDS + seed].map(|seed| noisy::walk(10_000, seed))]
    });
    let Some(data) = maps::folder() else { return };
    for (name, folder) in [("chicago", "chicago/trips"), ("athens-long", "athens-long")] {
        let trips = maps::trips(data.join(folder));
        times(&mut criterion, &format!("{name}/pairs"), |_| trips.as_chunks().0.to_vec());
        times(&mut criterion, &format!("{name}/noisy copies"), |seed| {
            trips.iter().map(|trip| [trip.clone(), noisy::copy(trip, 5.0, seed)]).collect()
        });
    }
}
