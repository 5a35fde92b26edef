//! `boxsort match-route`

mod describe;
mod export;
mod scene;
mod warnings;

use std::path::PathBuf;

use boxsort::route::{self, Error, Map, Split, Trip};
use boxsort::{Options, Schedule};
use boxsort_files::{Graph, Points, Profile, Reach};
use clap::Args;

use super::{flags::SolverFlags, range};
use crate::advice::{noting, warn_of, warning};
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, Words, one_of, source};
use crate::output::OutputFile;
use crate::picture;
use crate::progress::with_options;
use crate::report::{Report, brief, clocked, number, timed};
use crate::sheet::{Row, Sheet};
use crate::terminal::warn;
use export::Format;
use scene::{Matched, Scene};

const PROFILES: Words<Profile> = &[
    ("car", "Roads", Profile::Car),
    ("bike", "Roads but motorways, and paths", Profile::Bike),
    ("foot", "Roads but motorways, paths and steps, in both directions", Profile::Foot),
];

/// Find the route that a GPS trip took on a street map, and how near any route can be
#[derive(Args)]
#[command(after_help = "\
The trip is a curve, as for frechet, and the map a graph, as for match-graphs, or .osm or .osm.pbf. Their times, ids, names \
and oneway values are used where they have them.

Example:
  boxsort match-route trip.gpx town.osm.pbf --profile car --split --edges streets.csv")]
pub struct Command {
    /// The trip; - is standard input
    trip: PathBuf,
    /// The street map
    map: PathBuf,
    /// Let the route break where the map has no likely way, and leave fixes off the map unmatched
    #[arg(long)]
    split: bool,
    /// Keep the ways of OpenStreetMap that this traveller may use [default: all with a highway tag]
    #[arg(long, value_name = "WHO", value_parser = one_of(PROFILES))]
    profile: Option<Profile>,
    /// The map's system, such as EPSG:27700, if its file does not say; a trip in degrees is taken to it
    #[arg(long, value_name = "NAME")]
    crs: Option<String>,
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
    /// Write each street travelled, with its length, times and speed, as CSV
    #[arg(long, value_name = "FILE")]
    edges: Option<PathBuf>,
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
        let picture = self.solver.open_picture(&inputs)?;
        let exports = self.open_exports(&inputs)?;
        let (trips, scene) = self.read()?;
        exports.iter().try_for_each(|(format, _)| format.check(&scene))?;

        let nodes = |edge| scene.map.nodes(edge);
        let traffic = |edge| scene.traffic(edge);
        let (map, seconds) = clocked(|| {
            with_options!(self.solver, |options| Map::with_nodes(
                scene.map.edges(),
                nodes,
                traffic,
                options
            ))
        });
        let map = map.map_err(|error| explain(error, &trips[0].1, &scene))?;

        let (matched, report) = match &self.by {
            Some(by) => (
                self.match_groups(
                    by,
                    &trips,
                    &map,
                    &scene,
                    picture.is_some() || !exports.is_empty(),
                )?,
                None,
            ),
            None => {
                let (matched, mut report) = self.match_one(&trips[0].1, &map, &scene)?;
                report.add_seconds(seconds);
                (vec![matched], Some(report))
            }
        };

        for (format, file) in exports {
            file.write(&format.write(&matched, self.by.as_deref(), &scene)?)?;
        }
        if let Some(file) = picture {
            let worst = matched.iter().map(|trip| trip.value).fold(0.0, f64::max);
            let shown: Vec<_> =
                matched.iter().map(|own| (own.trip.xy(), own.split.as_ref())).collect();
            let title = format!("The nearest route is within {}", brief(worst));
            file.write(&picture::route::draw(&title, scene.map.edges(), &shown))?;
        }
        report.map_or(Ok(()), |report| report.print(self.solver.json))
    }

    fn open_exports(&self, inputs: &[PathBuf]) -> Result<Vec<(Format, OutputFile)>> {
        let out = self
            .out
            .as_ref()
            .map(|path| Ok::<_, Failure>((Format::of(path)?, path)))
            .transpose()?;
        let others = [(Format::Fixes, &self.fixes), (Format::Edges, &self.edges)];
        let wanted: Vec<_> = out
            .into_iter()
            .chain(others.iter().filter_map(|(format, path)| Some((*format, path.as_ref()?))))
            .collect();

        if self.solver.bisects() && (self.split || !wanted.is_empty()) {
            return Err(Failure::at(
                "--scheduler",
                "bisection gives no route to split or to write",
            ));
        }
        if let Some((_, path)) = wanted
            .iter()
            .find(|(_, path)| wanted.iter().filter(|(_, other)| other == path).count() > 1)
        {
            return Err(Failure::at(path.display(), "two outputs name the same file"));
        }
        wanted
            .into_iter()
            .map(|(format, path)| Ok((format, OutputFile::open(path, inputs)?)))
            .collect()
    }

    fn read(&self) -> Result<(Vec<(String, Points)>, Scene)> {
        let for_trips = self.read.files.grouped(self.by.as_deref(), 2)?;
        let mut for_map = self.read.files.for_map()?;
        if let Some(profile) = self.profile {
            for_map = for_map.with_profile(profile);
        }

        let mut trips = noting(|notes| for_trips.trips(source(&self.trip), notes))?;
        let mut map = noting(|notes| for_map.streets(source(&self.map), notes))?;
        if let Some(name) = &self.crs {
            warning(|_| map.set_system(name))?;
        }

        let mut located = vec![map.located()];
        located.extend(trips.iter_mut().map(|(_, trip)| trip.located()));
        let projection = self.read.project(&mut located, Reach::Map)?;
        warn_of(self.snap.and_then(|distance| map.snap(distance)));
        warnings::of_heights(&trips[0].1);
        Ok((trips, Scene::new(map, projection, self.one_way, self.split)))
    }

    fn match_one<'a>(
        &self,
        trip: &'a Points,
        map: &Map,
        scene: &Scene,
    ) -> Result<(Matched<'a>, Report)> {
        let (matched, mut report) =
            with_options!(self.solver, |options| self.answer(trip, map, scene, options))?;
        warnings::of(&matched, scene).iter().for_each(warn);
        if let Some(part) = matched.furthest() {
            warn_of(scene.map.gap_near(part.route().taut()[0].ends()[0], matched.value));
        }
        if !self.solver.json {
            describe::as_text(&matched, scene, &mut report);
        }
        Ok((matched, report))
    }

    /// Prints a row for each. The answers are returned if they go into other outputs.
    fn match_groups<'a>(
        &self,
        by: &str,
        trips: &'a [(String, Points)],
        map: &Map,
        scene: &Scene,
        has_other_outputs: bool,
    ) -> Result<Vec<Matched<'a>>> {
        let row = |name: &'a String, trip: &'a Points| {
            let (matched, report) = self.answer(trip, map, scene, &self.solver.options())?;
            let matched = Matched { name: Some(name), ..matched };
            let row = if self.solver.json {
                Row::Json(report)
            } else {
                Row::Csv(describe::cells(&matched, scene))
            };
            Ok((row, matched))
        };

        let mut kept = Vec::new();
        let columns = describe::columns(scene);
        let columns = (!self.solver.json).then_some(&columns[..]);
        Sheet { by: &[by], columns, workers: self.read.files.workers, has_other_outputs }.print(
            trips,
            row,
            |matched| {
                for warning in warnings::of(&matched, scene) {
                    warn(format_args!("{by} {}: {warning}", matched.name.unwrap_or("")));
                }
                kept.extend(has_other_outputs.then_some(matched));
            },
        )?;
        Ok(kept)
    }

    fn answer<'a>(
        &self,
        points: &'a Points,
        map: &Map,
        scene: &Scene,
        options: &Options<impl Schedule>,
    ) -> Result<(Matched<'a>, Report)> {
        let mut trip = Trip::new(points.xy());
        if !points.times().is_empty() {
            trip = trip.with_times(points.times());
        }
        if let Some(slack) = self.slack {
            trip = trip.with_slack(slack);
        }

        let found = if self.solver.bisects() {
            timed(|| route::bisect(&trip, map, options))
                .map(|(found, report)| (found.value(), None, report))
        } else if self.split {
            timed(|| route::split(&trip, map, options))
                .map(|(found, report)| (found.value(), Some(found.into_witness()), report))
        } else {
            timed(|| route::solve(&trip, map, options)).map(|(found, report)| {
                let value = found.value();
                (value, Some(Split::whole(found.into_witness(), value)), report)
            })
        };
        let (value, split, mut report) = found.map_err(|error| explain(error, points, scene))?;
        let matched = Matched { name: None, trip: points, value, split };

        report.field("value", value);
        report.line("distance", number(value));
        report.projection(scene.projection.as_ref());
        if self.solver.json {
            describe::as_json(&matched, scene, &mut report);
        }
        Ok((matched, report))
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
        Error::Unmatched => Failure::NoAnswer(format!(
            "{}: {error}; {}",
            trip.origin(),
            warnings::why_far(trip, scene)
        )),
        _ => Failure::at(trip.origin(), error),
    }
}
