//! `boxsort frechet-pairs`

use std::path::{Path, PathBuf};

use boxsort::frechet::{self, Error, Neighbours, Prepared};
use boxsort_files::{Message, Points, Reach, Reader};
use clap::Args;
use serde_json::json;

use super::{flags::SolverFlags, range};
use crate::advice::{keeping, note_all};
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, are_spatial, in_space, source};
use crate::report::timed;
use crate::sheet::{cell, in_order, text};
use crate::{output::print, picture, terminal::warn};

/// Find the Fréchet distance of each pair of curves, or the pairs that are near each other
#[derive(Args)]
#[command(after_help = "\
Each file, each track in a file, or each group of --by is a curve. It prints CSV, with a row for each pair.

Example:
  boxsort frechet-pairs trips/*.gpx --within 100")]
pub struct Command {
    /// Files of curves, as for frechet; - is standard input
    #[arg(required = true)]
    curves: Vec<PathBuf>,
    /// Print only the pairs whose distance is at most this, without trying all
    #[arg(long, value_name = "EPS", value_parser = range::length, allow_negative_numbers = true)]
    within: Option<f64>,
    /// The column that tells the curves of a table apart
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// Give a file that cannot be read a row that says why, and answer the rest
    #[arg(long)]
    keep_going: bool,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: MapFlags,
}

/// A name, and why it is in no pair.
type LeftOut = (String, String);

/// The curves that can be compared.
struct Ready<'a, const D: usize> {
    names: Vec<&'a str>,
    curves: Vec<Prepared<f64, D>>,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture = self.solver.open_picture(&self.curves)?;
        let reader = self.read.files.grouped(self.by.as_deref(), 1)?;

        let mut curves = Vec::new();
        let mut left_out = Vec::new();
        let mut notes = Vec::new();
        for path in &self.curves {
            match self.read(&reader, path, &mut notes) {
                Ok(more) => curves.extend(more),
                Err(failure) if self.keep_going => {
                    left_out.push((path.display().to_string(), failure.into_message()))
                }
                Err(failure) if self.curves.len() > 2 => {
                    return Err(Failure::Refused(
                        failure.into_message() + "; --keep-going answers the rest",
                    ));
                }
                Err(failure) => return Err(failure),
            }
        }
        note_all(notes);
        if let ([(_, only)], true) = (&curves[..], left_out.is_empty()) {
            return Err(Failure::NoAnswer(format!(
                "{} is one curve; give more files, or --by COLUMN",
                only.origin()
            )));
        }

        let mut located: Vec<_> = curves.iter_mut().map(|(_, curve)| curve.located()).collect();
        self.read.project(&mut located, Reach::Region)?;
        let is_spatial = are_spatial(curves.iter().map(|(_, curve)| curve))?;

        // The picture comes first, since a closed pipe ends the work.
        if let Some(file) = picture {
            let shown: Vec<_> = curves.iter().map(|(_, curve)| curve.xy()).collect();
            file.write(&picture::frechet::draw_all(&shown))?;
        }
        if is_spatial {
            self.compare(&self.prepare(&curves, in_space, left_out)?)
        } else {
            self.compare(&self.prepare(&curves, |curve| curve.xy().to_vec(), left_out)?)
        }
    }

    /// The curves of one file, with the names that the rows give them.
    fn read(
        &self,
        reader: &Reader,
        path: &Path,
        notes: &mut Vec<Message>,
    ) -> Result<Vec<(String, Points)>> {
        let name = |key: String| match (key.is_empty() && self.by.is_none(), self.curves.len()) {
            (true, _) => path.display().to_string(),
            (false, 1) => key,
            (false, _) => format!("{}:{key}", path.display()),
        };
        let curves = keeping(notes, |notes| reader.curves(source(path), notes))?;
        Ok(curves.into_iter().map(|(key, curve)| (name(key), curve)).collect())
    }

    /// Prints the header, and a row for each input that is in no pair.
    fn prepare<'a, const D: usize>(
        &self,
        curves: &'a [(String, Points)],
        points: fn(&Points) -> Vec<[f64; D]>,
        mut left_out: Vec<LeftOut>,
    ) -> Result<Ready<'a, D>> {
        let has_unread = !left_out.is_empty();
        let mut ready = Ready { names: Vec::new(), curves: Vec::new() };
        for (name, curve) in curves {
            match Prepared::new(points(curve), &self.solver.options()) {
                Ok(prepared) => {
                    ready.names.push(name);
                    ready.curves.push(prepared);
                }
                Err(Error::OutOfRange { index, .. }) => {
                    left_out.push((
                        name.clone(),
                        format!("{}: {}", curve.origin().row(index), range::DISTANCE),
                    ));
                }
                Err(_) => left_out.push((name.clone(), "it has no points".into())),
            }
        }

        print(if self.solver.json { "" } else { "a,b,value,error\n" })?;
        left_out.iter().try_for_each(|(name, cause)| print(&self.failed([name, ""], cause)))?;
        let message = format!("{} curves are in no pair; the first rows say why", left_out.len());
        if has_unread && ready.curves.len() < 2 {
            return Err(Failure::NoAnswer(message));
        } else if !left_out.is_empty() {
            warn(message);
        }
        Ok(ready)
    }

    fn compare<const D: usize>(&self, Ready { names, curves }: &Ready<'_, D>) -> Result<()> {
        let options = &self.solver.options();
        let workers = self.read.files.workers;
        let emit = |rows: Vec<String>| print(&rows.concat());
        let row = |a: usize, b: usize| {
            let names = [names[a], names[b]];
            self.row(names, [&curves[a], &curves[b]])
                .unwrap_or_else(|error| self.failed(names, &error.to_string()))
        };

        let Some(leash) = self.within else {
            // The pairs are numbered curve by curve. So many come before those of each.
            let count = curves.len();
            let starts: Vec<usize> = (0..=count).map(|a| a * count - a * (a + 1) / 2).collect();
            let pair = |pair: usize| {
                let a = starts.partition_point(|&start| start <= pair) - 1;
                row(a, a + 1 + pair - starts[a])
            };
            return in_order(starts[count], workers, pair, emit);
        };

        let index =
            Neighbours::new(curves, options).map_err(|error| Failure::at("--within", error))?;
        let rows = |a: usize| match index.later_within(curves, a, leash, &mut Vec::new(), options) {
            Ok(near) => near.into_iter().map(|b| row(a, b)).collect(),
            Err(error) => self.failed([names[a], ""], &error.to_string()),
        };
        in_order(curves.len(), workers, rows, emit)
    }

    fn row<const D: usize>(
        &self,
        names: [&str; 2],
        [a, b]: [&Prepared<f64, D>; 2],
    ) -> std::result::Result<String, Error> {
        let (options, arena) = (&self.solver.options(), &mut Vec::new());
        let (value, mut report) = match self.solver.bisects() {
            true => timed(|| frechet::bisect(a.points(), b.points(), arena, options))
                .map(|(found, report)| (found.value(), report))?,
            false => timed(|| a.distance(b, arena, options))
                .map(|(found, report)| (found.value(), report))?,
        };
        if !self.solver.json {
            return Ok(format!("{},{},{},\n", text(names[0]), text(names[1]), cell(value)));
        }
        report.field("a", names[0]);
        report.field("b", names[1]);
        report.field("value", value);
        Ok(report.json())
    }

    fn failed(&self, [a, b]: [&str; 2], cause: &str) -> String {
        match self.solver.json {
            true => format!(
                "{}\n",
                json!({"a": a, "b": Some(b).filter(|b| !b.is_empty()), "error": cause})
            ),
            false => format!("{},{},,{}\n", text(a), text(b), text(cause)),
        }
    }
}
