//! `boxsort match-route`

mod describe;
mod export;
mod scene;
mod speeds;
mod warnings;

use std::path::PathBuf;

use boxsort::route::{Error, Traffic};
use boxsort_analysis::fleet::{self, Request, Town, Trip};
use boxsort_files::{Graph, Ground, Points, Profile, Reach};
use clap::Args;

use super::{flags::SolverFlags, limit, range};
use crate::advice::{noting, warn_of, warning};
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, Words, one_of, source};
use crate::output::OutputFile;
use crate::picture;
use crate::progress::{self, with_options};
use crate::report::{Report, brief, clocked, number};
use crate::sheet::{Row, Sheet};
use crate::terminal::warn;
use export::Format;
use scene::{Matched, Scene};

/// The limit on work grows by a heartbeat for so many fixes. A real trip takes one for 10 to 40.
const FIXES_A_BEAT: usize = 4;

const TOO_MUCH: &str = "Very many streets are about equally near to the trip, as where it stands still amid a fine grid, \
    is far from the map, or crosses streets that do not meet. Thin out the trip, or pass --split";

/// Each with its name.
type Trips = Vec<(String, Points)>;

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
    /// Write the median and the quartiles of each street's speeds over all trips, as GeoJSON or CSV
    #[arg(long, value_name = "FILE")]
    streets: Option<PathBuf>,
    /// Go on however long it takes, in place of giving up after far more work than real trips need
    #[arg(long)]
    no_limit: bool,
    /// Join the map's vertices that are at most this far apart (metres, for a known system)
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
        let (trips, scene, seconds) = self.read()?;
        exports.iter().try_for_each(|(format, _)| format.check(&scene))?;

        let (matched, report) = if let Some(by) = &self.by {
            let has_other_outputs = picture.is_some() || !exports.is_empty();
            (self.match_groups(by, &trips, &scene, has_other_outputs)?, None)
        } else {
            let (matched, mut report) = self.match_one(&trips[0].1, &scene)?;
            report.add_seconds(seconds);
            (vec![matched], Some(report))
        };

        for (format, file) in exports {
            file.write(&format.write(&matched, self.by.as_deref(), &scene)?)?;
        }
        if let Some(file) = picture {
            let worst = matched.iter().map(|trip| trip.journey.value).fold(0.0, f64::max);
            let shown: Vec<_> = matched.iter().map(|own| (own.trip.xy(), &own.journey)).collect();
            let title = format!("The nearest route is within {}", brief(worst));
            file.write(&picture::route::draw(&title, scene.map.edges(), &shown))?;
        }
        report.map_or(Ok(()), |report| report.print(self.solver.json))
    }

    fn open_exports(&self, inputs: &[PathBuf]) -> Result<Vec<(Format, OutputFile)>> {
        let mut wanted = Vec::new();
        if let Some(path) = &self.out {
            wanted.push((Format::of(path)?, path));
        }
        if let Some(path) = &self.streets {
            wanted.push((Format::of_streets(path)?, path));
        }
        wanted.extend(self.fixes.iter().map(|path| (Format::Fixes, path)));
        wanted.extend(self.edges.iter().map(|path| (Format::Edges, path)));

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

    /// It also gives the seconds that the map took to index.
    fn read(&self) -> Result<(Trips, Scene, f64)> {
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

        let plane = map.plane().filter(|_| self.read.coordinates.is_none());
        let ground =
            plane.and_then(|code| Ground::new(&format!("EPSG:{code}"), map.edges().as_flattened()));
        let mut located = vec![map.located()];
        located.extend(trips.iter_mut().map(|(_, trip)| trip.located()));
        let projection = self.read.project(&mut located, Reach::Map)?;
        ground.iter().for_each(|ground| located.iter_mut().for_each(|own| own.put_on(ground)));
        warn_of(self.snap.and_then(|distance| map.snap(distance)));

        let traffic = |edge| match map.traffic(edge) {
            Traffic::TwoWay if self.one_way => Traffic::Forward,
            own => own,
        };
        let (nodes, streets) = (|edge| map.nodes(edge), fleet::streets(&map));
        let (town, seconds) = clocked(|| {
            with_options!(self.solver, |options| {
                Town::new(map.edges(), nodes, traffic, streets, projection.clone(), options)
            })
        });
        let town = town.map_err(|error| explain(error, &trips[0].1, &map))?;
        Ok((trips, Scene { map, town, projection, ground, may_break: self.split }, seconds))
    }

    fn match_one<'a>(&self, trip: &'a Points, scene: &Scene) -> Result<(Matched<'a>, Report)> {
        let (matched, mut report) = self.answer(None, trip, scene)?;
        warnings::of(&matched, scene).iter().for_each(warn);
        if let Some((_, leash)) = matched.journey.taut.first() {
            warn_of(scene.map.gap_near(leash.ends()[0], matched.journey.value));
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
        scene: &Scene,
        has_other_outputs: bool,
    ) -> Result<Vec<Matched<'a>>> {
        let row = |name: &'a String, trip: &'a Points| {
            let (matched, report) = self.answer(Some(name), trip, scene)?;
            let row = if self.solver.json {
                Row::Json(report)
            } else {
                Row::Csv(describe::cells(&matched.journey, scene))
            };
            Ok((row, matched))
        };

        let columns = describe::columns(scene);
        let columns = (!self.solver.json).then_some(&columns[..]);
        let sheet =
            Sheet { by: &[by], columns, workers: self.read.files.workers, has_other_outputs };

        let mut kept = Vec::new();
        let mut tally = warnings::Tally::default();
        sheet.print(trips, row, |matched| {
            tally.add(by, &matched, scene);
            kept.extend(has_other_outputs.then_some(matched));
        })?;
        tally.warnings().for_each(warn);
        Ok(kept)
    }

    fn answer<'a>(
        &self,
        name: Option<&'a str>,
        points: &'a Points,
        scene: &Scene,
    ) -> Result<(Matched<'a>, Report)> {
        let mut trip = Trip::new(points.xy(), points.times());
        trip.has_heights = !points.z().is_empty();
        let mut request = Request::default();
        request.may_break = self.split;
        request.slack = self.slack;
        request.bisects = self.solver.bisects();

        let explain = |error| match error {
            Error::FixOutOfRange { index, .. } if scene.projection.is_some() => {
                let cause = "the longitude and the latitude are not on the globe";
                Failure::at(points.origin().row(index), cause)
            }
            Error::Unmatched => {
                let cause = scene.town.why_far(points.xy());
                let remedy = warnings::remedy(cause);
                Failure::NoAnswer(format!("{}: {error}; {cause}{remedy}", points.origin()))
            }
            Error::Stopped(bounds) => {
                Failure::at(points.origin(), limit::refusal(bounds, TOO_MUCH))
            }
            _ => explain(error, points, &scene.map),
        };
        let is_limited = !self.no_limit && self.solver.options().narrowing();
        let beats = is_limited.then(|| limit::FREE_BEATS + points.xy().len() / FIXES_A_BEAT);
        let heartbeat = progress::heartbeat(self.solver.shows_progress && name.is_none(), beats);
        let options = &self.solver.options().with_heartbeat(&heartbeat);
        let journey = fleet::follow(&trip, &scene.town, &request, options).map_err(explain)?;

        let mut report = Report::new(journey.cost);
        report.field("value", journey.value);
        report.line("distance", number(journey.value));
        report.projection(scene.projection.as_ref());
        if scene.ground.is_some() {
            report.field("unit", "metre");
            report
                .line("unit", "lengths are metres on the ground, and not those of the map's plane");
        }
        if self.solver.json && !request.bisects {
            describe::as_json(&journey, scene, &mut report);
        }
        Ok((Matched { name, trip: points, journey }, report))
    }
}

fn explain(error: Error, trip: &Points, map: &Graph) -> Failure {
    match error {
        Error::FixOutOfRange { index, .. } => {
            Failure::at(trip.origin().row(index), range::DISTANCE)
        }
        Error::EdgeOutOfRange { index, .. } => {
            Failure::at(map.origin().row(index), range::DISTANCE)
        }
        _ => Failure::at(trip.origin(), error),
    }
}
