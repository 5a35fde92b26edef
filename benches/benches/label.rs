//! Point labeling beside bisection, and its growth beside that of a plain sort.

use boxsort::Options;
use boxsort::label::{self, Candidate};
use boxsort_benches::instances::random_points;
use boxsort_benches::{SEEDS, group, measure, time};
use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for n in [15_000, 100_000, 1_000_000] {
        let inputs: Vec<_> = (0..SEEDS).map(|seed| random_points(n, seed)).collect();
        let solve = |seed: u64, options: Options| {
            time(|| {
                label::solve(
                    &inputs[seed as usize],
                    |_| Candidate::DEFAULTS,
                    &options.with_seed(seed),
                )
                .unwrap()
            })
        };
        let mut group = group(&mut criterion, &format!("label/{n}"));
        measure(&mut group, "boxsort", |seed| solve(seed, Options::new()));
        measure(&mut group, "bisection", |seed| {
            time(|| {
                label::bisect(&inputs[seed as usize], |_| Candidate::DEFAULTS, &Options::new())
                    .unwrap()
            })
        });
        measure(&mut group, "plain sort", |seed| {
            let mut points = inputs[seed as usize].clone();
            time(|| points.sort_unstable_by(|a, b| a[0].total_cmp(&b[0])))
        });
        if n == 15_000 {
            measure(&mut group, "no narrowing", |seed| {
                solve(seed, Options::new().with_narrowing(false))
            });
        } else if n == 100_000 {
            let grid: Vec<_> =
                (0..n).map(|at| [at % 316, at / 316].map(|step| 10.0 * step as f64)).collect();
            measure(&mut group, "regular grid", |seed| {
                time(|| {
                    label::solve(&grid, |_| Candidate::DEFAULTS, &Options::new().with_seed(seed))
                        .unwrap()
                })
            });
        }
    }
}
