//! What each experiment runs, and on what.

use std::time::Instant;

use boxsort::label::{self, Candidate};
use boxsort::{Counts, Scheduler, Solution, graphs, lines};
use boxsort_analysis::Cost;

use super::adversary::{self, Arrival};
use super::{instances, paper};
use crate::method::Method;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Lines,
    Labeling,
    Graphs,
    Hard,
    /// With and without weights: on hard lines, and against three adversaries.
    WeightsOnLines,
    Adversary,
    AdversaryOfFourRoots,
    Queue,
}

/// One scheduler's result on one instance.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// An adversary has none, and gives 0 once the items are sorted.
    pub value: f64,
    pub seconds: f64,
    pub counts: Counts,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Lines, Self::Labeling, Self::Graphs, Self::Hard];
    pub const WEIGHTS: [Self; 4] =
        [Self::WeightsOnLines, Self::Adversary, Self::AdversaryOfFourRoots, Self::Queue];

    fn is_adversary(self) -> bool {
        matches!(self, Self::Adversary | Self::AdversaryOfFourRoots | Self::Queue)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lines => "lines",
            Self::Labeling => "labeling",
            Self::Graphs => "graphs",
            Self::Hard => "hard",
            Self::WeightsOnLines => "weights-hard-lines",
            Self::Adversary => "weights-adversary",
            Self::AdversaryOfFourRoots => "weights-adversary-4-roots",
            Self::Queue => "weights-queue",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Lines => "Median of random lines",
            Self::Labeling => "Labeling random points",
            Self::Graphs => "Matching random graphs",
            Self::Hard => "Median of hard lines",
            Self::WeightsOnLines => "Weights on hard lines",
            Self::Adversary => "Weights against an adversary",
            Self::AdversaryOfFourRoots => "Weights against an adversary with four roots",
            Self::Queue => "Weights where roots come in order",
        }
    }

    pub fn paper(self) -> &'static [paper::Row] {
        match self {
            Self::Lines => paper::LINES,
            Self::Labeling => paper::LABELING,
            Self::Graphs => paper::GRAPHS,
            _ => &[],
        }
    }

    pub fn default_sizes(self) -> Vec<usize> {
        match self {
            Self::Hard => vec![101, 1_001, 10_001, 100_001, 1_000_001],
            Self::WeightsOnLines => vec![101, 1_001, 10_001, 100_001],
            _ if self.is_adversary() => vec![100, 1_000, 10_000],
            _ => self.paper().iter().map(|row| row.0).collect(),
        }
    }

    /// The largest size: it keeps one run within a few gigabytes.
    pub fn max_size(self) -> usize {
        match self {
            Self::Lines | Self::Hard | Self::WeightsOnLines => 10_000_001,
            Self::Adversary | Self::AdversaryOfFourRoots | Self::Queue => 100_000,
            Self::Labeling => 1_000_000,
            Self::Graphs => 1_000,
        }
    }

    pub fn default_runs(self, size: usize) -> usize {
        match size {
            _ if self.is_adversary() => 20,
            ..100_000 => 100,
            100_000..1_000_000 => 30,
            _ => 10,
        }
    }

    /// The networks take n log² n comparisons, so only the smallest experiment has them by default.
    pub fn default_methods(self) -> Vec<Method> {
        let is_about_weights = Self::WEIGHTS.contains(&self);
        let is_wanted = |scheduler: &Scheduler| match scheduler {
            Scheduler::Boxsort => true,
            Scheduler::BoxsortUnweighted => is_about_weights,
            Scheduler::Megiddo | Scheduler::Cole => self == Self::Lines,
            _ => !is_about_weights,
        };
        Scheduler::ALL.iter().copied().filter(is_wanted).map(Method::Engine).collect()
    }

    /// An adversary's roots are no numbers to halve, and its items have no order at an end to sample from.
    pub fn allows(self, method: Method) -> bool {
        !self.is_adversary()
            || !matches!(method, Method::Bisection | Method::Engine(Scheduler::Sampling))
    }

    /// About how many items are sorted, for the progress bar.
    pub fn work(self, size: usize) -> u64 {
        let size = size as u64;
        match self {
            Self::Lines | Self::Hard | Self::WeightsOnLines => size,
            Self::Adversary | Self::Queue => 50 * size,
            Self::AdversaryOfFourRoots => 200 * size,
            Self::Labeling => 14 * size,
            Self::Graphs => 14 * size * size,
        }
    }

    /// The calls that a yes/no oracle needs to single out one root, where every pair has one.
    pub fn limit(self, size: usize) -> Option<f64> {
        let pairs = size as f64 * (size as f64 - 1.0) / 2.0;
        matches!(self, Self::Lines | Self::Hard | Self::WeightsOnLines)
            .then(|| pairs.max(1.0).log2())
    }

    /// Makes an instance, and solves it in each way with narrowing off.
    pub fn run(self, size: usize, seed: u64, methods: &[Method]) -> Result<Vec<Run>, String> {
        let ways = methods
            .iter()
            .map(|&method| (method == Method::Bisection, method.options(seed, false)));
        match self {
            Self::Adversary | Self::AdversaryOfFourRoots | Self::Queue => ways
                .map(|(_, options)| {
                    let start = Instant::now();
                    let counts = match self {
                        Self::Adversary => adversary::sort::<1>(size, Arrival::AtRandom, &options),
                        Self::Queue => adversary::sort::<1>(size, Arrival::Last, &options),
                        _ => adversary::sort::<4>(size, Arrival::AtRandom, &options),
                    }?;
                    Ok(Run { value: 0.0, seconds: start.elapsed().as_secs_f64(), counts })
                })
                .collect(),
            Self::Lines | Self::Hard | Self::WeightsOnLines => {
                let generate = if self == Self::Lines {
                    instances::random_lines
                } else {
                    instances::hard_lines
                };
                let given = generate(size, seed);
                ways.map(|(bisects, options)| {
                    let mut input = given.clone();
                    match bisects {
                        true => timed(|| lines::bisect(&mut input, size / 2, &options)),
                        false => {
                            timed(|| lines::solve(&mut input, size / 2, &mut Vec::new(), &options))
                        }
                    }
                })
                .collect()
            }
            Self::Labeling => {
                let points = instances::random_points(size, seed);
                ways.map(|(bisects, options)| match bisects {
                    true => timed(|| label::bisect(&points, |_| Candidate::DEFAULTS, &options)),
                    false => timed(|| label::solve(&points, |_| Candidate::DEFAULTS, &options)),
                })
                .collect()
            }
            Self::Graphs => {
                let [h, g] = [seed, !seed].map(|seed| instances::random_graph(size, seed));
                ways.map(|(bisects, options)| match bisects {
                    true => timed(|| graphs::bisect(&h, &g, &options)),
                    false => timed(|| graphs::solve(&h, &g, &options)),
                })
                .collect()
            }
        }
    }

    /// How far two right answers may differ.
    pub fn tolerance(self, value: f64) -> f64 {
        match self {
            Self::Labeling | Self::Graphs => 1e-9 * (value.abs() + 1.0),
            _ => 2.0 * f64::EPSILON * value.abs(),
        }
    }
}

fn timed<W, E: ToString>(
    solve: impl FnOnce() -> Result<Solution<f64, W>, E>,
) -> Result<Run, String> {
    let (found, cost) = Cost::of(solve).map_err(|error| error.to_string())?;
    Ok(Run { value: found.value(), seconds: cost.seconds, counts: cost.counts })
}
