//! `boxsort match-route`

mod describe;
mod export;
mod scene;
mod warnings;

use std::path::PathBuf;

use boxsort::route::{self, Error, Map, Route, Trip};
use boxsort::{Options, Schedule};
use boxsort_files::{Graph, Points, Reach};
use clap::Args;

use super::{flags::SolverFlags, range};
use crate::advice::{noting, warn_of};
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, source};
use crate::output::OutputFile;
use crate::picture;
use crate::progress::with_options;
use crate::report::{Report, brief, clocked, number, timed};
use crate::sheet::{Row, Sheet};
use export::Format;
use scene::{Matched, Scene};

/// Find the route that a GPS trip took on a street map, and how near any route can be
#[derive(Args)]
#[command(after_help = "\
The trip is a curve, as for frechet, and the map a graph, as for match-graphs. Their times, ids, names \
and oneway values are used where they have them.

Example:
  boxsort match-route trip.gpx streets.geojson --out route.gpx --svg route.svg")]
pub struct Command {
    /// The trip; - is standard input
    trip: PathBuf,
    /// The street map
    map: PathBuf,
    /// Travel every edge only from its first end to its second
    #[arg(long)]
    one_way: bool,
    /// How much further from the trip than the best one the route may be [default: the distance, plus
    /// the longest step of the trip]
    #[arg(long, value_name = "D", value_parser = range::length, allow_negative_numbers = true)]
    slack: Option<f64>,
    /// Match each of the trips that this column tells apart, and print a row for each
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// Write the route as GeoJSON, GPX or CSV, by the file's name
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Write each fix's edge, its place there and its distance, as CSV
    #[arg(long, value_name = "FILE")]
    fixes: Option<PathBuf>,
    /// Join the map's vertices that are at most this far apart (metres, for degrees)
    #[arg(long, value_name = "D", value_parser = range::length, allow_negative_numbers = true)]
    snap: Option<f64>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: MapFlags,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let inputs = [vec![self.trip.clone()], Graph::files(&self.map)].concat();
        let (picture, exports) = (self.solver.open_picture(&inputs)?, self.open_exports(&inputs)?);
        let (trips, scene) = self.read()?;
        exports.iter().try_for_each(|(format, _)| format.check(&scene))?;
        let traffic = |edge| scene.traffic(edge);
        let (map, seconds) = clocked(|| {
            with_options!(self.solver, |options| Map::new(scene.map.edges(), traffic, options))
        });
        let map = map.map_err(|error| explain(error, &trips[0].1, &scene))?;

        let mut matched = Vec::new();
        let report = if let Some(by) = &self.by {
            let keeps = picture.is_some() || !exports.is_empty();
            let row = |name: &str, trip: &Points| {
                let (value, route, report) =
                    self.answer(trip, &map, &scene, &self.solver.options())?;
                let warnings = route
                    .iter()
                    .flat_map(|route| warnings::of(route, trip, &scene))
                    .map(|text| format!("{by} {name}: {text}"))
                    .collect();
                let row = if self.solver.json {
                    Row::Json(report)
                } else {
                    Row::Csv(describe::cells(value, route.as_ref(), &scene))
                };
                Ok((
                    row,
                    (warnings, keeps.then(|| (name.to_owned(), trip.xy().to_vec(), value, route))),
                ))
            };
            let columns = (!self.solver.json).then_some(&describe::COLUMNS[..]);
            Sheet { by, columns, workers: self.read.files.workers, has_other_outputs: keeps }
                .print(&trips, row, |(said, kept): (Vec<_>, _)| {
                    warnings::show(said);
                    matched.extend(kept.map(|(name, fixes, value, route)| Matched {
                        name: Some(name),
                        fixes,
                        value,
                        route,
                    }));
                })?;
            None
        } else {
            let trip = &trips[0].1;
            let (value, route, mut report) =
                with_options!(self.solver, |options| self.answer(trip, &map, &scene, options))?;
            if let Some(route) = &route {
                warnings::show(warnings::of(route, trip, &scene));
                warn_of(scene.map.gap_near(route.taut()[0].ends()[0], value));
            }
            report.add_seconds(seconds);
            matched.push(Matched { name: None, fixes: trip.xy().to_vec(), value, route });
            Some(report)
        };
        for (format, file) in exports {
            file.write(&format.write(&matched, self.by.as_deref(), &scene)?)?;
        }
        if let Some(file) = picture {
            let worst = matched.iter().map(|trip| trip.value).fold(0.0, f64::max);
            let shown: Vec<_> =
                matched.iter().map(|trip| (&trip.fixes[..], trip.route.as_ref())).collect();
            let title = format!("The nearest route is within {}", brief(worst));
            file.write(&picture::route::draw(&title, scene.map.edges(), &shown))?;
        }
        report.map_or(Ok(()), |report| report.print(self.solver.json))
    }

    fn open_exports(&self, inputs: &[PathBuf]) -> Result<Vec<(Format, OutputFile)>> {
        let route = self.out.iter().map(|path| Ok((Format::of(path)?, path)));
        let wanted: Vec<_> = route
            .chain(self.fixes.iter().map(|path| Ok((Format::Fixes, path))))
            .collect::<Result<_>>()?;
        if !wanted.is_empty() && self.solver.bisects() {
            return Err(Failure::at("--scheduler", "bisection gives no route to write"));
        } else if self.out.is_some() && self.out == self.fixes {
            return Err(Failure::at("--fixes", "it names the same file as --out"));
        }
        wanted
            .into_iter()
            .map(|(format, path)| Ok((format, OutputFile::open(path, inputs)?)))
            .collect()
    }

    fn read(&self) -> Result<(Vec<(String, Points)>, Scene)> {
        let readers = [self.read.files.grouped(self.by.as_deref(), 2)?, self.read.files.for_map()?];
        let mut trips = noting(|notes| readers[0].trips(source(&self.trip), notes))?;
        let mut map = noting(|notes| readers[1].streets(source(&self.map), notes))?;
        let mut located: Vec<_> = [map.located()]
            .into_iter()
            .chain(trips.iter_mut().map(|(_, trip)| trip.located()))
            .collect();
        let projection = self.read.project(&mut located, Reach::Map)?;
        warn_of(self.snap.and_then(|distance| map.snap(distance)));
        warnings::of_heights(&trips[0].1);
        Ok((trips, Scene::new(map, projection, self.one_way)))
    }

    fn answer(
        &self,
        points: &Points,
        map: &Map,
        scene: &Scene,
        options: &Options<impl Schedule>,
    ) -> Result<(f64, Option<Route>, Report)> {
        let mut trip = Trip::new(points.xy());
        trip = if points.times().is_empty() { trip } else { trip.with_times(points.times()) };
        trip = self.slack.map_or(trip, |slack| trip.with_slack(slack));
        let found = match self.solver.bisects() {
            true => timed(|| route::bisect(&trip, map, options))
                .map(|(found, report)| (found.value(), None, report)),
            false => timed(|| route::solve(&trip, map, options))
                .map(|(found, report)| (found.value(), Some(found.into_witness()), report)),
        };
        let (value, route, mut report) = found.map_err(|error| explain(error, points, scene))?;
        report.field("value", value);
        report.line("distance", number(value));
        report.projection(scene.projection.as_ref());
        match &route {
            Some(route) if self.solver.json => describe::as_json(route, scene, &mut report),
            Some(route) if self.by.is_none() => {
                describe::as_text(route, points, scene, &mut report)
            }
            _ => {}
        }
        Ok((value, route, report))
    }
}

fn explain(error: Error, trip: &Points, scene: &Scene) -> Failure {
    match error {
        Error::FixOutOfRange { index, .. } if scene.projection.is_some() => Failure::at(
            trip.origin().row(index),
            "the longitude and the latitude are not on the globe",
        ),
        Error::FixOutOfRange { index, .. } => {
            Failure::at(trip.origin().row(index), range::DISTANCE)
        }
        Error::EdgeOutOfRange { index, .. } => {
            Failure::at(scene.map.origin().row(index), range::DISTANCE)
        }
        _ => Failure::at(trip.origin(), error),
    }
}
