//! The flags that all solvers share.

use std::io::{IsTerminal, stderr};
use std::path::PathBuf;

use boxsort::{Options, Scheduler};
use clap::Args;

use crate::failure::{Failure, Result};
use crate::{method::Method, output::OutputFile};

#[derive(Args)]
#[command(next_help_heading = "Solving and output")]
pub struct SolverFlags {
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Draw the input and the answer
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// How comparisons are scheduled; bisection sorts nothing and gives no witness
    #[arg(long, value_name = "NAME", default_value = "boxsort", value_parser = Method::parser())]
    scheduler: Method,
    /// Seed for the random pivots
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Sort every item, without first narrowing the bracket
    #[arg(long)]
    no_narrowing: bool,
    /// Asked once, so that no solve is charged for it.
    #[arg(skip = stderr().is_terminal())]
    pub shows_progress: bool,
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
