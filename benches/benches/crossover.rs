//! How dear an oracle must be for the engine to overtake bisection.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use boxsort::{Options, lines};
use boxsort_benches::instances::random_lines;
use boxsort_benches::{SEEDS, clock, group, measure, time};
use criterion::Criterion;

/// Nanoseconds that are added to each oracle call.
static DELAY: AtomicU64 = AtomicU64::new(0);

/// A solver reads its clock before and after each oracle call, so a slow clock is a dear oracle.
fn slow_clock() -> u64 {
    let end = clock() + DELAY.load(Relaxed) / 2;
    while clock() < end {}
    end
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for n in [1_000, 100_000] {
        let inputs: Vec<_> = (0..SEEDS).map(|seed| random_lines(n, seed)).collect();
        let run = |seed: u64, bisects: bool| {
            let mut input = inputs[seed as usize].clone();
            let options = Options::new().with_seed(seed).with_clock(slow_clock);
            time(|| match bisects {
                true => lines::bisect(&mut input, n / 2, &options).unwrap().value(),
                false => {
                    lines::solve(&mut input, n / 2, &mut Vec::new(), &options).unwrap().value()
                }
            })
        };
        let mut gaps = Vec::new();
        for delay in [0, 2, 4, 8, 16] {
            DELAY.store(delay * n as u64, Relaxed);
            let mut group = group(&mut criterion, &format!("crossover/{n}/{delay} ns a line"));
            let means = [("boxsort", false), ("bisection", true)].map(|(name, bisects)| {
                let mut seconds = Vec::new();
                measure(&mut group, name, |seed| {
                    let took = run(seed, bisects);
                    seconds.push(took.as_secs_f64());
                    took
                });
                seconds.iter().sum::<f64>() / seconds.len() as f64
            });
            gaps.push((delay as f64, means[0] - means[1]));
        }
        // Both times are linear in the delay.
        for pair in gaps.windows(2).filter(|pair| pair[0].1 > 0.0 && pair[1].1 <= 0.0) {
            let delay = pair[0].0 + (pair[1].0 - pair[0].0) * pair[0].1 / (pair[0].1 - pair[1].1);
            println!("{n} lines: the engine wins once {delay:.1} ns a line are added to each call");
        }
    }
}
