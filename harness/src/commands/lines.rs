//! `boxsort median-of-lines`

use std::{path::PathBuf, slice};

use boxsort::lines::{self, Error};
use boxsort_files::Origin;
use clap::Args;

use super::{flags::SolverFlags, range};
use crate::advice::noting;
use crate::failure::{Failure, Result};
use crate::input::{ReadFlags, source};
use crate::picture;
use crate::progress::solve_or_bisect;
use crate::report::number;

/// Find where the median of a set of lines is zero
#[derive(Args)]
#[command(after_help = "Example:\n  boxsort median-of-lines lines.csv --rank 0 --svg lowest.svg")]
pub struct Command {
    /// Columns slope,intercept; - is standard input
    lines: PathBuf,
    /// Use the line of this rank, from the bottom and from 0 [default: half the number of lines]
    #[arg(long, value_name = "K")]
    rank: Option<usize>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: ReadFlags,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture = self.solver.open_picture(slice::from_ref(&self.lines))?;
        let reader = self.read.for_input(0, 1)?;
        let given = noting(|notes| reader.lines(source(&self.lines), notes))?;
        let mut input = given.lines().to_vec();
        let rank = self.rank.unwrap_or(input.len() / 2);
        let explain = |error| explain(error, given.origin(), rank);

        let (x, line, mut report) = solve_or_bisect!(
            self.solver,
            |options| lines::solve(&mut input, rank, &mut Vec::new(), options),
            lines::bisect(&mut input, rank, options)
        )
        .map_err(explain)?;
        report.field("value", x);
        report.field("rank", rank);
        report.line("x", number(x));
        report.line(
            "rank",
            format_args!("{rank} of {} lines, from the bottom and from 0", input.len()),
        );
        if let Some((index, line)) =
            given.lines().iter().enumerate().find(|&(_, &own)| Some(own) == line)
        {
            report.witness("index", index);
            report.witness("slope", line.slope());
            report.witness("intercept", line.intercept());
            let (slope, intercept) = (number(line.slope()), number(line.intercept()));
            let place = given.origin().row(index);
            report.line("witness", format_args!("slope {slope}, intercept {intercept} ({place})"));
        }
        if let Some(file) = picture {
            file.write(&picture::lines::draw(&input, rank, x))?;
        }
        report.print(self.solver.json)
    }
}

fn explain(error: Error, origin: &Origin, rank: usize) -> Failure {
    match error {
        Error::NoZero => {
            Failure::NoAnswer(format!("{origin}: the line of rank {rank} is never zero"))
        }
        Error::OutOfRange { index, .. } => Failure::at(origin.row(index), range::EXACT),
        _ => Failure::at(origin, error),
    }
}
