//! `boxsort frechet`

use std::path::PathBuf;

use boxsort::frechet::{self, Error, Event, EventKind, Leash};
use boxsort_files::{Points, Projection, Reach};
use clap::Args;
use serde_json::json;

use super::{flags::SolverFlags, range};
use crate::advice::noting;
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, are_spatial, in_space, source};
use crate::picture;
use crate::progress::{solve_or_bisect, with_options};
use crate::report::{Report, brief, clocked, number, point, timed, with_point};
use crate::{output::OutputFile, terminal::warn};

/// Find the Fréchet distance: the shortest leash that lets two walkers follow two curves
#[derive(Args)]
#[command(after_help = "\
A curve is a table with columns x,y, and z where a header names it; or lon,lat; or GPX, KML, GeoJSON or WKT.

Example:
  boxsort frechet route.csv track.gpx --within 25")]
pub struct Command {
    /// The first curve; - is standard input
    a: PathBuf,
    /// The second curve
    b: PathBuf,
    /// Only decide whether the distance is at most this
    #[arg(long, value_name = "EPS", value_parser = leash, allow_hyphen_values = true)]
    within: Option<f64>,
    /// Also give a way to walk both curves with that leash
    #[arg(long)]
    matching: bool,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: MapFlags,
}

fn leash(text: &str) -> std::result::Result<f64, Error> {
    text.parse().ok().filter(|&eps: &f64| eps >= 0.0 && eps.is_finite()).ok_or(Error::InvalidLeash)
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture = self.solver.open_picture(&[self.a.clone(), self.b.clone()])?;
        let readers = [self.read.files.for_input(0, 2)?, self.read.files.for_input(1, 2)?];
        let mut a = noting(|notes| readers[0].curve(source(&self.a), notes))?;
        let mut b = noting(|notes| readers[1].curve(source(&self.b), notes))?;
        let projection = self.read.project(&mut [a.located(), b.located()], Reach::Region)?;
        let (inputs, projection) = ([&a, &b], projection.as_ref());
        if are_spatial(inputs.into_iter())? {
            self.answer(inputs, [&in_space(&a), &in_space(&b)], projection, picture)
        } else {
            self.answer(inputs, [a.xy(), b.xy()], projection, picture)
        }
    }

    fn answer<const D: usize>(
        &self,
        inputs: [&Points; 2],
        [a, b]: [&[[f64; D]]; 2],
        projection: Option<&Projection>,
        picture: Option<OutputFile>,
    ) -> Result<()> {
        let arena = &mut Vec::new();
        let explain = |error| match error {
            Error::OutOfRange { curve, index, .. } => {
                Failure::at(inputs[curve].origin().row(index), range::DISTANCE)
            }
            _ => Failure::at(inputs[0].origin(), error),
        };
        let (leash, event, title, mut report) = if let Some(leash) = self.within {
            let decide =
                || with_options!(self.solver, |own| frechet::is_within(a, b, leash, arena, own));
            let (found, mut report) = timed(decide).map_err(explain)?;
            let verdict = if found.value() { "at most" } else { "more than" };
            let title = format!("the distance is {verdict} {}", number(leash));
            report.field("within", found.value());
            report.line("within", format_args!("{}: {title}", found.value()));
            (leash, None, format!("{verdict} {}", brief(leash)), report)
        } else {
            let (distance, event, mut report) = solve_or_bisect!(
                self.solver,
                |options| frechet::solve(a, b, arena, options),
                frechet::bisect(a, b, arena, options)
            )
            .map_err(explain)?;
            report.field("value", distance);
            report.line("distance", number(distance));
            (distance, event, brief(distance), report)
        };
        report.projection(projection);
        if let Some(event) = &event {
            describe(event, inputs, projection, &mut report);
        }
        let trace =
            || with_options!(self.solver, |options| frechet::matching_with(a, b, leash, options));
        let (walk, seconds) = if self.matching { clocked(trace) } else { (Ok(None), 0.0) };
        let walk = walk.map_err(explain)?;
        report.add_seconds(seconds);
        match &walk {
            Some(walk) => describe_matching(walk, self.solver.json, &mut report),
            None if self.matching => warn("there is no matching with so short a leash"),
            None => {}
        }
        if let Some(file) = picture {
            let from_above = |leashes: &[Leash<D>]| -> Vec<_> {
                leashes.iter().map(|leash| leash.ends().map(|end| [end[0], end[1]])).collect()
            };
            let walk = from_above(&walk.unwrap_or_default());
            let taut = from_above(event.as_ref().map_or(&[], Event::leashes));
            let title = format!("The Fréchet distance is {title}");
            file.write(&picture::frechet::draw(&title, inputs.map(Points::xy), &walk, &taut))?;
        }
        report.print(self.solver.json)
    }
}

fn describe<const D: usize>(
    event: &Event<D>,
    inputs: [&Points; 2],
    projection: Option<&Projection>,
    report: &mut Report,
) {
    let (kind, words) = match event.kind() {
        EventKind::EndPoints => ("end_points", "the curves' end points"),
        EventKind::VertexAndEdge => {
            ("vertex_and_edge", "a vertex of one curve against an edge of the other")
        }
        _ => ("two_vertices", "one curve doubles back, and the other waits between its two turns"),
    };
    report.witness("kind", kind);
    report.line("event", words);
    let as_json = |leash: &Leash<D>| {
        let [a, b] = [0, 1].map(|curve| {
            with_point(
                json!({"position": leash.positions()[curve]}),
                &leash.ends()[curve],
                projection,
            )
        });
        json!({"a": a, "b": b})
    };
    report.witness_list("leashes", event.leashes().iter().map(as_json));
    for leash in event.leashes() {
        for (curve, label) in ["taut on A", "taut on B"].into_iter().enumerate() {
            let position = leash.positions()[curve];
            let relation = if position.fract() == 0.0 { "at" } else { "on the edge after" };
            let row = inputs[curve].origin().row(position as usize);
            let at = point(&leash.ends()[curve], projection);
            report.line(label, format_args!("{at}, {relation} {row}"));
        }
    }
}

fn describe_matching<const D: usize>(walk: &[Leash<D>], as_json: bool, report: &mut Report) {
    if as_json {
        return report.witness_list("matching", walk.iter().map(|leash| json!(leash.positions())));
    }
    report.line(
        "matching",
        format_args!("{} steps; the positions on A and B count vertices from 0", walk.len()),
    );
    for [a, b] in walk.iter().map(Leash::positions) {
        report.line("", format_args!("{a:.6} {b:.6}"));
    }
}
