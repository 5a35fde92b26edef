//! `boxsort match-graphs`

use std::path::PathBuf;

use boxsort::Bounds;
use boxsort::graphs::{self, EdgePoint, Error, Traversal};
use boxsort_files::{Graph, Projection, Reach};
use clap::Args;
use serde_json::json;

use super::{flags::SolverFlags, limit, range};
use crate::advice::{noting, warn_of};
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, of_input, source};
use crate::report::{Report, number, point, timed, with_point};
use crate::{picture, progress};

/// Find the shortest leash with which a dog covers graph H while its owner walks on graph G
#[derive(Args)]
#[command(after_help = "\
A graph is a table of edges (x1,y1,x2,y2) or a polyline (x,y); a file with `vertices` in its name \
(id,x,y) beside the same name with `edges` (id,from,to); or GPX, KML, GeoJSON or WKT.

Example:
  boxsort match-graphs trip.csv streets.csv --svg match.svg")]
pub struct Command {
    /// The graph that is covered, such as a trip; - is standard input
    h: PathBuf,
    /// The graph that is walked on, such as a street map
    g: PathBuf,
    /// Join vertices that are at most this far apart (metres, for degrees); once, or once for each
    #[arg(long, value_name = "D", value_parser = range::length, allow_negative_numbers = true)]
    snap: Vec<f64>,
    /// Go on however long it takes, in place of giving up after far more work than maps need
    #[arg(long)]
    no_limit: bool,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: MapFlags,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let picture =
            self.solver.open_picture(&[Graph::files(&self.h), Graph::files(&self.g)].concat())?;
        let readers = [self.read.files.for_input(0, 2)?, self.read.files.for_input(1, 2)?];
        let mut h = noting(|notes| readers[0].graph(source(&self.h), notes))?;
        let mut g = noting(|notes| readers[1].graph(source(&self.g), notes))?;
        let projection = self.read.project(&mut [h.located(), g.located()], Reach::Region)?;
        for (index, graph) in [&mut h, &mut g].into_iter().enumerate() {
            if let Some(&distance) = of_input("--snap", &self.snap, index, 2)? {
                warn_of(graph.snap(distance));
            }
        }

        let explain = |error| match error {
            Error::OutOfRange { graph, index, .. } => {
                Failure::at([&h, &g][graph].origin().row(index), range::DISTANCE)
            }
            Error::TooManyCells if !self.solver.options().narrowing() => {
                Failure::at("--no-narrowing", error)
            }
            Error::Stopped(bounds) => Failure::at(h.origin(), refusal(bounds)),
            _ => Failure::at(h.origin(), error),
        };

        let is_limited = !self.no_limit && self.solver.options().narrowing();
        let beats = is_limited.then(|| work_limit(h.edges().len() + g.edges().len()));
        let heartbeat = progress::heartbeat(self.solver.shows_progress, beats);
        let options = &self.solver.options().with_heartbeat(&heartbeat);
        let (distance, traversal, mut report) = if self.solver.bisects() {
            let (found, report) =
                timed(|| graphs::bisect(h.edges(), g.edges(), options)).map_err(explain)?;
            (found.value(), None, report)
        } else {
            let (found, report) =
                timed(|| graphs::solve(h.edges(), g.edges(), options)).map_err(explain)?;
            (found.value(), Some(found.into_witness()), report)
        };
        report.field("value", distance);
        report.line("distance", number(distance));
        report.projection(projection.as_ref());
        if let Some(traversal) = &traversal {
            warn_of(g.gap_near(traversal.on_h().at(), distance));
            describe(traversal, [&h, &g], projection.as_ref(), &mut report);
        }
        if let Some(file) = picture {
            file.write(&picture::graphs::draw(h.edges(), g.edges(), traversal.as_ref(), distance))?;
        }
        report.print(self.solver.json)
    }
}

/// The heartbeats that graphs with so many edges may take. One is about a thousand steps of a flood.
///
/// A town against an older map of it takes a sixth of a beat for each edge, and a trip on a map far less.
fn work_limit(edges: usize) -> usize {
    limit::FREE_BEATS + 4 * edges.saturating_sub(40_000)
}

fn refusal(bounds: Bounds) -> String {
    let cause = "Graphs that cross themselves all over, as tracks that stand still do, take quadratic time. Thin them out";
    limit::refusal(bounds, cause)
}

fn describe(
    traversal: &Traversal,
    [h, g]: [&Graph; 2],
    projection: Option<&Projection>,
    report: &mut Report,
) {
    let as_json = |end: EdgePoint| with_point(json!({"edge": end.edge()}), &end.at(), projection);
    for (key, label, graph, end) in
        [("h", "taut on H", h, traversal.on_h()), ("g", "taut on G", g, traversal.on_g())]
    {
        report.witness(key, as_json(end));
        report.line(
            label,
            format_args!(
                "{}, on the edge at {}",
                point(&end.at(), projection),
                graph.origin().row(end.edge())
            ),
        );
    }
    report.witness_list("used", traversal.used().iter().map(|ends| json!(ends.map(as_json))));
    let edges = traversal.used().chunk_by(|a, b| a[0].edge() == b[0].edge()).count();
    report.line("used", format_args!("parts of {edges} of G's {} edges", g.edges().len()));
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The real limit takes seconds to reach.
    #[test]
    fn a_refusal_has_true_bounds_and_names_the_flag() {
        let jitter = |phase: f64| -> Vec<_> {
            let point =
                |step: u32| [1.0, 2.0].map(|axis| (phase * axis * f64::from(step * step)).sin());
            (0..150).map(|step| [point(step), point(step + 1)]).collect()
        };
        let [h, g] = [jitter(1.0), jitter(1.7)];
        let solve = |limit| {
            let heartbeat = progress::heartbeat(false, limit);
            graphs::solve(&h, &g, &boxsort::Options::new().with_heartbeat(&heartbeat))
        };

        let refusals = (0..).map_while(|doublings| solve(Some(1 << doublings)).err());
        let Some(Error::Stopped(bounds)) = refusals.last() else { panic!("it was not refused") };
        let distance = solve(None).unwrap().value();
        assert!(0.0 < bounds.low() && (bounds.low()..=bounds.high()).contains(&distance));
        assert!(
            refusal(bounds).contains(&number(bounds.low()))
                && refusal(bounds).contains("--no-limit")
        );
    }
}
