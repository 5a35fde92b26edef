//! `boxsort frechet-pairs`

use std::path::PathBuf;

use boxsort::frechet::{self, Error, Neighbours, Prepared};
use clap::Args;
use serde_json::json;

use super::{flags::SolverFlags, range};
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, Projection, Reach, points::Points};
use crate::report::timed;
use crate::sheet::{cell, text};
use crate::{batch, output::print, picture, terminal::warn};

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
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: MapFlags,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture = self.solver.open_picture(&self.curves)?;
        let (how, mut curves) = (self.read.files.grouped(self.by.as_deref(), 1)?, Vec::new());
        for path in &self.curves {
            let name = |key: String| match (key.is_empty() && self.by.is_none(), self.curves.len())
            {
                (true, _) => path.display().to_string(),
                (false, 1) => key,
                (false, _) => format!("{}:{key}", path.display()),
            };
            curves.extend(
                Points::read_curves(path, how)?.into_iter().map(|(key, curve)| (name(key), curve)),
            );
        }
        if let [(_, only)] = &curves[..] {
            return Err(Failure::NoAnswer(format!(
                "{} is one curve; give more files, or --by COLUMN",
                only.origin
            )));
        }
        let mut located: Vec<_> = curves.iter_mut().map(|(_, curve)| curve.located()).collect();
        Projection::apply(&mut located, self.read.coordinates, Reach::Region)?;
        if Points::are_spatial(curves.iter().map(|(_, curve)| curve))? {
            self.compare(&curves, Points::xyz)?;
        } else {
            self.compare(&curves, |curve| curve.xy.clone())?;
        }
        let shown: Vec<_> = curves.iter().map(|(_, curve)| &curve.xy[..]).collect();
        picture.map_or(Ok(()), |file| file.write(&picture::frechet::draw_all(&shown)))
    }

    fn compare<const D: usize>(
        &self,
        curves: &[(String, Points)],
        points: fn(&Points) -> Vec<[f64; D]>,
    ) -> Result<()> {
        let (options, mut names, mut prepared) = (&self.solver.options(), Vec::new(), Vec::new());
        print(if self.solver.json { "" } else { "a,b,value,error\n" })?;
        for (name, curve) in curves {
            match Prepared::new(points(curve), options) {
                Ok(ready) => {
                    names.push(name);
                    prepared.push(ready);
                }
                Err(Error::OutOfRange { index, .. }) => {
                    print(&self.failed(
                        [name, ""],
                        &format!("{}: {}", curve.origin.row(index), range::DISTANCE),
                    ))?;
                }
                Err(_) => print(&self.failed([name, ""], "it has no points"))?,
            }
        }
        if prepared.len() < curves.len() {
            warn(format_args!(
                "{} curves are in no pair; the first rows say why",
                curves.len() - prepared.len()
            ));
        }
        let near = self.within.map(|leash| {
            let index = Neighbours::new(&prepared, options)?;
            let later = |(own, curve)| {
                Ok(index
                    .candidates(curve, leash, options)?
                    .into_iter()
                    .filter(|&other| other > own)
                    .collect())
            };
            prepared
                .iter()
                .enumerate()
                .map(later)
                .collect::<std::result::Result<Vec<Vec<_>>, Error>>()
        });
        let near = near.transpose().map_err(|error| Failure::at("--within", error))?;
        // The pairs are numbered curve by curve.
        let mut starts = vec![0];
        for own in 0..prepared.len() {
            starts.push(
                starts[own]
                    + near.as_ref().map_or(prepared.len() - 1 - own, |near| near[own].len()),
            );
        }
        let row = |pair: usize| {
            let a = starts.partition_point(|&start| start <= pair) - 1;
            let b =
                near.as_ref().map_or(a + 1 + pair - starts[a], |near| near[a][pair - starts[a]]);
            let names = [a, b].map(|curve| names[curve].as_str());
            self.row(names, [&prepared[a], &prepared[b]])
                .unwrap_or_else(|error| self.failed(names, &error.to_string()))
        };
        batch::in_order(starts[prepared.len()], row, |rows| print(&rows.concat()))
    }

    /// Empty for a pair that is not within the leash.
    fn row<const D: usize>(
        &self,
        names: [&str; 2],
        [a, b]: [&Prepared<f64, D>; 2],
    ) -> std::result::Result<String, Error> {
        let (options, arena) = (&self.solver.options(), &mut Vec::new());
        if let Some(leash) = self.within
            && !a.is_within(b, leash, arena, options)?.value()
        {
            return Ok(String::new());
        }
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
