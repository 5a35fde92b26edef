//! All the runs of one size, on several threads, summed up in the same order whatever their number.

use std::{num::NonZero, ops::Range};

use boxsort_files::batch;
use indicatif::ProgressBar;
use rand::RngExt;

use super::instances::generator;
use super::kind::{Kind, Run};
use crate::failure::{Failure, Result};
use crate::method::Method;

/// A mean and a sample standard deviation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub mean: f64,
    pub deviation: f64,
}

impl Spread {
    fn of(values: impl ExactSizeIterator<Item = f64> + Clone) -> Self {
        let count = values.len() as f64;
        let mean = values.clone().sum::<f64>() / count;
        let squares: f64 = values.map(|value| (value - mean).powi(2)).sum();
        Self { mean, deviation: (squares / (count - 1.0).max(1.0)).sqrt() }
    }
}

/// One scheduler at one size.
#[derive(Clone, Debug)]
pub struct Row {
    pub kind: Kind,
    pub size: usize,
    pub method: Method,
    pub runs: usize,
    /// Seconds, turns and oracle calls, as in the paper's tables.
    pub figures: [Spread; 3],
    pub comparisons: f64,
}

pub fn measure(
    (kind, size, runs): (Kind, usize, usize),
    methods: &[Method],
    seed: u64,
    jobs: NonZero<usize>,
    progress: &ProgressBar,
) -> Result<Vec<Row>> {
    let first_seed = generator(seed).random::<u64>() ^ (size as u64) << 32;
    let one_run = |run: usize| {
        let instance = first_seed.wrapping_add(run as u64);
        let results =
            kind.run(size, instance, methods).and_then(|results| agree(kind, methods, results));
        progress.inc(kind.work(size) * methods.len() as u64);
        let place = format!(
            "{}, n = {size}, --seed {seed}, run {run} (instance seed {instance})",
            kind.name()
        );
        results.map_err(|cause| Failure::NoAnswer(format!("{place}: {cause}")))
    };
    let mut results: Vec<Vec<Run>> = Vec::new();
    let block = |runs: Range<usize>| runs.map(one_run).collect::<Result<Vec<_>>>();
    batch::in_order(runs, jobs, block, |done| {
        done.transpose().map(|done| results.extend(done.into_iter().flatten()))
    })?;

    let row = |(index, &method): (usize, &Method)| {
        let spread =
            |figure: fn(&Run) -> f64| Spread::of(results.iter().map(|run| figure(&run[index])));
        let figures = [
            spread(|run| run.seconds),
            spread(|run| run.counts.turns() as f64),
            spread(|run| run.counts.oracle_calls() as f64),
        ];
        Row {
            kind,
            size,
            method,
            runs,
            figures,
            comparisons: spread(|run| run.counts.comparisons() as f64).mean,
        }
    };
    Ok(methods.iter().enumerate().map(row).collect())
}

fn agree(
    kind: Kind,
    methods: &[Method],
    results: Vec<Run>,
) -> std::result::Result<Vec<Run>, String> {
    let first = results[0].value;
    let agrees = |run: &Run| (run.value - first).abs() <= kind.tolerance(first);
    match results.iter().position(|run| !agrees(run)) {
        Some(at) => Err(format!(
            "{} gives {first}, and {} gives {}",
            methods[0].name(),
            methods[at].name(),
            results[at].value
        )),
        None => Ok(results),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disagreement_names_both_schedulers() {
        let run = |value| Run { value, seconds: 0.0, counts: boxsort::Counts::default() };
        let methods = Kind::Hard.default_methods();
        assert!(agree(Kind::Hard, &methods, vec![run(1.0), run(1.0)]).is_ok());
        let error = agree(Kind::Hard, &methods, vec![run(1.0), run(1.0), run(1.5)]).unwrap_err();
        assert_eq!(error, "boxsort gives 1, and quicksort gives 1.5");
    }

    #[test]
    fn the_spread_is_that_of_a_sample() {
        assert_eq!(Spread::of([1.0, 3.0, 5.0].into_iter()), Spread { mean: 3.0, deviation: 2.0 });
    }
}
