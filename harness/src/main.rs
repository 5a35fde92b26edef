//! The `boxsort` command.

mod advice;
mod cli;
mod commands;
mod experiment;
mod failure;
mod input;
mod memory;
mod method;
mod output;
mod picture;
mod progress;
mod report;
mod sheet;
mod table;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match cli::Cli::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
