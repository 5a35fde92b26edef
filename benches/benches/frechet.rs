//! The Fréchet distance, beside bisection with the same decision.

use boxsort::Options;
use boxsort::frechet::{self, Neighbours, Prepared};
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

/// All distances among some trips, and their pairs within 100 m, also with 99 copies further away.
fn many(criterion: &mut Criterion, trips: &[Vec<[f64; 2]>]) {
    let (options, mut group, mut arena) =
        (&Options::new(), group(criterion, "frechet/many"), Vec::new());
    let prepare = |copies: u32| -> Vec<_> {
        let shifts =
            (0..copies).map(|copy| [copy / 10, copy % 10].map(|step| 2e4 * f64::from(step)));
        let moved = shifts.flat_map(|by| {
            trips
                .iter()
                .map(move |trip| trip.iter().map(|at| [at[0] + by[0], at[1] + by[1]]).collect())
        });
        moved.map(|trip| Prepared::new(trip, options).unwrap()).collect()
    };
    measure(&mut group, "matrix", |_| {
        time(|| {
            let curves = prepare(1);
            let pairs = (0..curves.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            pairs
                .map(|(a, b)| curves[a].distance(&curves[b], &mut arena, options).unwrap().value())
                .sum::<f64>()
        })
    });
    for copies in [1, 100] {
        measure(&mut group, &format!("pairs/{}", copies as usize * trips.len()), |_| {
            time(|| {
                let curves = prepare(copies);
                let index = Neighbours::new(&curves, options).unwrap();
                let near = |own| {
                    index.later_within(&curves, own, 100.0, &mut arena, options).unwrap().len()
                };
                (0..curves.len()).map(near).sum::<usize>()
            })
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
    many(&mut criterion, &maps::trips(data.join("chicago/trips")));
    for (name, folder) in [("chicago", "chicago/trips"), ("athens-long", "athens-long")] {
        let trips = maps::trips(data.join(folder));
        times(&mut criterion, &format!("{name}/pairs"), |_| trips.as_chunks().0.to_vec());
        times(&mut criterion, &format!("{name}/noisy copies"), |seed| {
            trips.iter().map(|trip| [trip.clone(), noisy::copy(trip, 5.0, seed)]).collect()
        });
    }
}
