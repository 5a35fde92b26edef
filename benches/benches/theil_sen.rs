//! Theil–Sen regression, beside the engine and bisection with the same oracle and no narrowing.

use boxsort::{Options, theil_sen};
use boxsort_benches::{SEEDS, group, measure, noisy, time};
use criterion::Criterion;

fn times(criterion: &mut Criterion, name: &str, generate: fn(usize, u64) -> Vec<[f64; 2]>) {
    for n in [100_000, 1_000_000] {
        let inputs: Vec<_> = (0..SEEDS).map(|seed| generate(n, seed)).collect();
        let mut group = group(criterion, &format!("theil-sen/{name}/{n}"));
        for method in ["boxsort", "engine", "bisection"] {
            measure(&mut group, method, |seed| {
                let (points, arena) = (&mut inputs[seed as usize].clone(), &mut Vec::new());
                let options = Options::new().with_seed(seed).with_narrowing(method == "boxsort");
                time(|| match method {
                    "bisection" => theil_sen::bisect(points, None, arena, &options).unwrap(),
                    _ => theil_sen::solve(points, arena, &options).unwrap(),
                })
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    times(&mut criterion, "noisy line", noisy::line);
    times(&mut criterion, "tied points", noisy::tied);
}
