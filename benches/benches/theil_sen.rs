//! Theil–Sen regression, beside the engine and bisection with the same oracle and no narrowing.

use boxsort::Options;
use boxsort::theil_sen::{self, Reading};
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

/// The plain test, and each kind of record, on a noisy line in the order of x.
fn records(criterion: &mut Criterion, confidence: Option<f64>) {
    let mut points = noisy::line(200_000, 0);
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let work = if confidence.is_some() { "test and interval" } else { "test" };
    let mut group = group(criterion, &format!("theil-sen/records/{work}"));

    measure(&mut group, "plain", |seed| {
        let (points, options) = (&mut points.clone(), Options::new().with_seed(seed));
        time(|| theil_sen::solve_with_test(points, confidence, &mut Vec::new(), &options).unwrap())
    });

    // The seasons, the lags, and the limit of detection.
    for (name, seasons, lags, limit) in [
        ("seasons", 12, 0, f64::MIN),
        ("lags", 1, 10, f64::MIN),
        ("all lags", 1, points.len(), f64::MIN),
        ("non-detects", 1, 0, 1.0),
    ] {
        let reading = |(&[x, y], index): (&[f64; 2], u32)| {
            (if y < limit { Reading::below(x, limit) } else { Reading::new(x, y) })
                .in_season(index % seasons)
        };
        measure(&mut group, name, |seed| {
            let readings = &mut points.iter().zip(0..).map(reading).collect::<Vec<_>>();
            let options = Options::new().with_seed(seed);
            time(|| {
                theil_sen::solve_record(readings, confidence, lags, &mut Vec::new(), &options)
                    .unwrap()
            })
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    times(&mut criterion, "noisy line", noisy::line);
    times(&mut criterion, "tied points", noisy::tied);
    records(&mut criterion, None);
    records(&mut criterion, Some(0.95));
}
