//! The subcommands.

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::{commands, failure::Result, output::print};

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
    Fit(commands::fit::Command),
    Label(commands::label::Command),
    MatchGraphs(commands::graphs::Command),
    MatchRoute(commands::route::Command),
    Frechet(commands::frechet::Command),
    FrechetPairs(commands::pairs::Command),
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
            Command::Fit(command) => command.run(),
            Command::Label(command) => command.run(),
            Command::MatchGraphs(command) => command.run(),
            Command::MatchRoute(command) => command.run(),
            Command::Frechet(command) => command.run(),
            Command::FrechetPairs(command) => command.run(),
            Command::Experiment(command) => command.run(),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "boxsort", &mut script);
                print(&String::from_utf8_lossy(&script))
            }
        }
    }
}
