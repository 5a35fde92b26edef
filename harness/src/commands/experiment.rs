//! `boxsort experiment`

use std::{num::NonZero, path::PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser};
use indicatif::{ProgressBar, ProgressStyle};

use crate::experiment::{Kind, Results, measure};
use crate::failure::{Failure, Result};
use crate::input;
use crate::method::Method;
use crate::output::print;

fn from_one_to(most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most)
}

/// Rerun the paper's experiments, and write a table, plots and a report
#[derive(Args)]
#[command(
    after_help = "Example:\n  boxsort experiment hard --sizes 101,1001,10001 --runs 20 --out hard-lines"
)]
pub struct Command {
    /// The paper's Table 1, 2 or 3; lines that are hard for quicksort; all four; or boxsort with and without weights
    #[arg(value_parser = PossibleValuesParser::new(Kind::ALL.map(Kind::name).into_iter().chain(["all", "weights"])))]
    experiment: String,
    /// From 2 up to 10,000,001 lines, 1,000,000 points or 1,000 vertices [default: the paper's]
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    sizes: Vec<usize>,
    /// Instances of each size [default: 100; 30 from n = 100,000, 10 from 1,000,000, and 20 against an adversary]
    #[arg(long, value_name = "R", value_parser = from_one_to(1_000_000))]
    runs: Option<usize>,
    /// The folder for results.csv, the plots and report.html
    #[arg(long, value_name = "DIR", default_value = "results")]
    out: PathBuf,
    /// Replace earlier results in that folder
    #[arg(long)]
    overwrite: bool,
    /// Which to compare [default: boxsort, quicksort and their -paper forms; for lines also megiddo and cole]
    #[arg(long, alias = "scheduler", value_name = "A,B", value_delimiter = ',', value_parser = Method::parser())]
    schedulers: Vec<Method>,
    /// Seed for the instances and the pivots
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Threads; -1 is one for each core. The counts do not depend on it
    #[arg(long, visible_alias = "jobs", value_name = "N", default_value = "-1", value_parser = input::workers, allow_negative_numbers = true)]
    workers: NonZero<usize>,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let is_chosen = |kind: &Kind| [kind.name(), "all"].contains(&&*self.experiment);
        let kinds: Vec<Kind> = match &*self.experiment {
            "weights" => Kind::WEIGHTS.into(),
            _ => Kind::ALL.into_iter().filter(is_chosen).collect(),
        };
        let steps = self.steps(&kinds)?;
        let mut results = Results::create(&self.out, self.overwrite)?;
        let jobs = self.workers;

        // The bar hides itself when standard error is not a terminal.
        let work = |&(kind, size, runs): &(Kind, usize, usize)| {
            kind.work(size) * (runs * self.methods(kind).len()) as u64
        };
        let style = ProgressStyle::with_template("{msg:24} {wide_bar} {percent:>3}%, {eta} left");
        let progress = ProgressBar::new(steps.iter().map(work).sum())
            .with_style(style.unwrap_or(ProgressStyle::default_bar()));
        let mut report = PathBuf::new();
        for steps in steps.chunk_by(|a, b| a.0 == b.0) {
            for &(kind, size, runs) in steps {
                progress.set_message(format!("{}, n = {size}", kind.name()));
                for row in
                    measure((kind, size, runs), &self.methods(kind), self.seed, jobs, &progress)?
                {
                    results.add(row)?;
                }
            }
            report = results.draw(self.seed)?;
        }
        progress.finish_and_clear();
        print(&format!("wrote {}, with results.csv and the plots beside it\n", report.display()))
    }

    /// Each experiment, size and number of runs.
    fn steps(&self, kinds: &[Kind]) -> Result<Vec<(Kind, usize, usize)>> {
        let mut steps = Vec::new();
        for &kind in kinds {
            if let Some(method) = self.schedulers.iter().find(|&&method| !kind.allows(method)) {
                let cause = format!("{} cannot run {}", method.name(), kind.name());
                return Err(Failure::at("--schedulers", cause));
            }
            let mut sizes =
                if self.sizes.is_empty() { kind.default_sizes() } else { self.sizes.clone() };
            sizes.sort_unstable();
            sizes.dedup();
            if let Some(size) = sizes.iter().find(|size| !(2..=kind.max_size()).contains(size)) {
                return Err(Failure::at(
                    "--sizes",
                    format!(
                        "{} takes sizes from 2 to {}, not {size}",
                        kind.name(),
                        kind.max_size()
                    ),
                ));
            }
            steps.extend(
                sizes
                    .into_iter()
                    .map(|size| (kind, size, self.runs.unwrap_or(kind.default_runs(size)))),
            );
        }
        Ok(steps)
    }

    fn methods(&self, kind: Kind) -> Vec<Method> {
        let chosen: Vec<_> =
            Method::all().filter(|method| self.schedulers.contains(method)).collect();
        if chosen.is_empty() { kind.default_methods() } else { chosen }
    }
}
