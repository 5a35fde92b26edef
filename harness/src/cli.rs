//! The subcommands, and the flags that all solvers share.

use std::path::PathBuf;

use boxsort::{Options, Scheduler};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::failure::{Failure, Result};
use crate::output::{OutputFile, print};
use crate::{commands, report};

/// Exact optima by parametric search.
#[derive(Parser)]
#[command(name = "boxsort", version, max_term_width = 100)]
#[command(
    after_help = "Exit codes: 0 answered; 1 valid input with no answer; 2 bad usage or input."
)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    MedianOfLines(commands::lines::Command),
    TheilSen(commands::theil_sen::Command),
    Label(commands::label::Command),
    MatchGraphs(commands::graphs::Command),
    Frechet(commands::frechet::Command),
    Experiment(commands::experiment::Command),
    /// Print a script that completes this command in a shell
    #[command(
        after_help = "Example:\n  boxsort completions bash > ~/.local/share/bash-completion/completions/boxsort"
    )]
    Completions {
        /// The shell
        shell: Shell,
    },
}

impl Cli {
    pub fn run(self) -> Result<()> {
        match self.command {
            Command::MedianOfLines(command) => command.run(),
            Command::TheilSen(command) => command.run(),
            Command::Label(command) => command.run(),
            Command::MatchGraphs(command) => command.run(),
            Command::Frechet(command) => command.run(),
            Command::Experiment(command) => command.run(),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "boxsort", &mut script);
                print(&String::from_utf8_lossy(&script))
            }
        }
    }
}

/// A scheduler of the engine, or the baseline beside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Engine(Scheduler),
    Bisection,
}

impl Method {
    pub fn all() -> impl Iterator<Item = Self> {
        Scheduler::ALL.iter().copied().map(Self::Engine).chain([Self::Bisection])
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Engine(scheduler) => scheduler.name(),
            Self::Bisection => "bisection",
        }
    }

    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PossibleValuesParser::new(Self::all().map(Self::name))
            .try_map(|name| Self::all().find(|method| method.name() == name).ok_or("unknown"))
    }

    /// Options that time the oracle. Bisection reads no scheduler from them.
    pub fn options(self, seed: u64, narrowing: bool) -> Options<Scheduler> {
        let scheduler =
            if let Self::Engine(scheduler) = self { scheduler } else { Scheduler::Boxsort };
        let options = Options::new().with_seed(seed).with_narrowing(narrowing);
        options.with_clock(report::clock).with_scheduler(scheduler)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Solving and output")]
pub struct SolverFlags {
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Draw the input and the answer
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// How comparisons are scheduled; bisection sorts nothing and gives no witness
    #[arg(long, value_name = "NAME", default_value = "boxsort", value_parser = Method::parser())]
    scheduler: Method,
    /// Seed for the random pivots
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Sort every item, without first narrowing the bracket
    #[arg(long)]
    no_narrowing: bool,
}

impl SolverFlags {
    pub fn bisects(&self) -> bool {
        self.scheduler == Method::Bisection
    }

    pub fn options(&self) -> Options<Scheduler> {
        self.scheduler.options(self.seed, !self.no_narrowing)
    }

    /// Checks the paths before any work, and opens the picture's file if one is wanted.
    pub fn open_picture(&self, inputs: &[PathBuf]) -> Result<Option<OutputFile>> {
        if inputs.iter().filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Failure::at("-", "standard input can be only one of the inputs"));
        }
        self.svg.as_ref().map(|path| OutputFile::open_picture(path, inputs)).transpose()
    }
}
