//! The engine on the median of lines, beside one plain sort of the same lines.

use std::{ops::ControlFlow, time::Duration};

use boxsort::lines::{self, Line};
use boxsort::{Bracket, Heartbeat, Linear, Options, Scheduler, Search};
use boxsort_benches::instances::{hard_lines, random_lines};
use boxsort_benches::{SEEDS, clock, group, measure, time};
use criterion::Criterion;

fn times(criterion: &mut Criterion, n: usize) {
    let inputs: Vec<Vec<Line<f64>>> = (0..SEEDS).map(|seed| random_lines(n, seed)).collect();
    let mut group = group(criterion, &format!("lines/{n}"));
    measure(&mut group, "plain sort", |seed| {
        let mut input = inputs[seed as usize].clone();
        let height = |line: &Line<f64>| line.slope() * 0.3 + line.intercept();
        time(|| input.sort_unstable_by(|a, b| height(a).total_cmp(&height(b))))
    });
    // All these slopes are positive, so the median line is zero at the median of the zeros.
    measure(&mut group, "median of the zeros", |seed| {
        let mut input = inputs[seed as usize].clone();
        let zero = |line: &Line<f64>| -line.intercept() / line.slope();
        time(|| *input.select_nth_unstable_by(n / 2, |a, b| zero(a).total_cmp(&zero(b))).1)
    });
    let mut arena = Vec::new();
    for (name, counts_oracle) in [("outside the oracle", false), ("whole solve", true)] {
        measure(&mut group, name, |seed| {
            let (mut input, mut oracle) = (inputs[seed as usize].clone(), 0);
            let options = Options::new().with_seed(seed).with_clock(clock);
            let whole = time(|| {
                oracle =
                    lines::solve(&mut input, n / 2, &mut arena, &options).unwrap().oracle_ticks()
            });
            whole - Duration::from_nanos(if counts_oracle { 0 } else { oracle })
        });
    }
    let heartbeat = Heartbeat::new(|_| ControlFlow::Continue(()));
    measure(&mut group, "with a heartbeat", |seed| {
        let (mut input, options) = (inputs[seed as usize].clone(), Options::new().with_seed(seed));
        time(|| {
            lines::solve(&mut input, n / 2, &mut arena, &options.with_heartbeat(&heartbeat))
                .unwrap()
        })
    });
    measure(&mut group, "sampling", |seed| {
        let (mut input, options) = (inputs[seed as usize].clone(), Options::new().with_seed(seed));
        time(|| {
            lines::solve(
                &mut input,
                n / 2,
                &mut arena,
                &options.with_scheduler(Scheduler::Sampling),
            )
            .unwrap()
        })
    });
    measure(&mut group, "bisection", |seed| {
        let mut input = inputs[seed as usize].clone();
        time(|| lines::bisect(&mut input, n / 2, &Options::new()).unwrap())
    });
}

/// Counts are no times, so they are printed beside criterion's report.
fn calls(name: &str, generate: fn(usize, u64) -> Vec<Line<f64>>, n: usize, runs: u64) {
    for scheduler in [Scheduler::Boxsort, Scheduler::Sampling, Scheduler::Quicksort] {
        let calls = |seed| {
            let options = Options::new().with_seed(seed).with_scheduler(scheduler);
            let found = lines::solve(&mut generate(n, seed), n / 2, &mut Vec::new(), &options);
            found.unwrap().counts().oracle_calls()
        };
        let mean = (0..runs).map(calls).sum::<u64>() as f64 / runs as f64;
        println!("{n} {name} lines, {scheduler}: {mean:.1} oracle calls, mean of {runs} runs");
    }
}

fn less_than_a_sort(n: usize) {
    let (keys, lines) =
        (Linear::new(|line: &Line<f64>| [line.intercept(), line.slope()]), random_lines(n, 0));
    for rank in [0, n / 2] {
        let (mut items, mut arena) = (lines.clone(), Vec::new());
        let mut search = Search::select(
            &keys,
            &mut items,
            rank,
            Bracket::UNBOUNDED,
            &mut arena,
            &Options::new(),
        )
        .unwrap();
        search.run(|at, _| at.value().total_cmp(&0.3).into()).unwrap();
        println!("selecting rank {rank} of {n} lines: {:?}", search.counts());
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    calls("random", random_lines, 20_000, 400);
    calls("hard", hard_lines, 100_001, 50);
    less_than_a_sort(1_000_000);
    times(&mut criterion, 100_000);
    times(&mut criterion, 1_000_000);
}
