//! Named points and curves, from a file of any format.

use std::sync::Arc;

use crate::columns::{Column, Form, NAME, Purpose, SHAPE, X, Y};
use crate::file::{Content, File};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, Fault, Message, Remedy};
use crate::reader::{Reader, Reading, Track};
use crate::times::{self, Times};
use crate::values::{Groups, Table};
use crate::{Located, Origin, Source, extras::Extra, shapes::Shapes, system::System};

const PLACES: [Form; 2] =
    [Form::new(Purpose::Set, &[X, Y, NAME]), Form::new(Purpose::Set, &[SHAPE, NAME])];
const CURVE: [Form; 2] = [
    Form::new(Purpose::Track, &[X, Y, Column::number("z").if_named()]),
    Form::new(Purpose::Track, &[SHAPE]),
];

/// Some places, or the points of a curve in order.
#[derive(Clone, Debug)]
pub struct Points {
    pub(crate) origin: Origin,
    xy: Vec<[f64; 2]>,
    /// Each is empty, or has one for each point.
    z: Vec<f64>,
    pub(crate) names: Vec<Arc<str>>,
    times: Times,
    system: System,
}

/// All points of a file of curves, and the curve of each if there are several.
struct Curves {
    points: Points,
    groups: Option<Groups>,
}

impl Reader {
    /// Reads points that may have names.
    ///
    /// # Errors
    /// If the file cannot be read, can be read in two ways, or has no points.
    pub fn places<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Points, Message> {
        let how = self.reading();
        let mut file = File::open(source.into(), how)?;
        let places = file.content(&PLACES, how).and_then(|content| match content {
            Content::Table(table) => Ok(Points::of_table(table)),
            Content::Shapes(mut shapes) => {
                shapes.keep(false, &mut file.ledger);
                // The points of one feature share its name.
                let shared: Vec<Arc<str>> =
                    shapes.features.iter().map(|feature| feature.name.as_str().into()).collect();
                let parts = shapes.parts.iter();
                let names = parts
                    .flat_map(|part| part.points.clone().map(|_| shared[part.feature].clone()));
                Ok(Points { names: names.collect(), ..Points::of_shapes(&shapes, &file.ledger)? })
            }
        });
        file.ledger.close(places, notes)
    }

    /// Reads one curve. The segments of a track are joined.
    ///
    /// # Errors
    /// As for [`Self::places`], and if it has several tracks of which no setting picks one.
    pub fn curve<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Points, Message> {
        read_curve(source.into(), self.reading(), notes)
    }

    /// Reads each track of a file, or each of [the groups](Self::with_groups), with its name. The only curve of a
    /// file has an empty name, and a group whose rows were all dropped has no points.
    ///
    /// # Errors
    /// As for [`Self::places`].
    pub fn curves<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Vec<(String, Points)>, Message> {
        read_curves(source.into(), self.reading(), notes)
    }

    /// Reads trips for route matching, which are curves with their [times](Points::times): one for each of
    /// [the groups](Self::with_groups), or else only one, with an empty name.
    ///
    /// # Errors
    /// As for [`Self::curve`].
    pub fn trips<'s>(
        &self,
        source: impl Into<Source<'s>>,
        notes: &mut Vec<Message>,
    ) -> Result<Vec<(String, Points)>, Message> {
        let how = Reading { is_trip: true, ..self.reading() };
        if how.by.is_some() {
            return read_curves(source.into(), how, notes);
        }
        Ok(vec![(String::new(), read_curve(source.into(), how, notes)?)])
    }
}

fn read_curve(
    source: Source<'_>,
    how: Reading<'_>,
    notes: &mut Vec<Message>,
) -> Result<Points, Message> {
    let how = Reading { extras: &[Extra::Time], ..how };
    let mut file = File::open(source, how)?;
    let curve = file.content(&CURVE, how).and_then(|content| match content {
        Content::Table(table) => {
            refuse_trips(table.groups.as_ref()).map(|()| Points::of_table(table))
        }
        Content::Shapes(mut shapes) => {
            keep_one_track(&mut shapes, how, &mut file.ledger)?;
            Points::joined(&shapes, None, how, &mut file.ledger)
        }
    });
    file.ledger.close(curve, notes)
}

fn read_curves(
    source: Source<'_>,
    how: Reading<'_>,
    notes: &mut Vec<Message>,
) -> Result<Vec<(String, Points)>, Message> {
    let how = Reading { extras: &[Extra::Time], ..how };
    let mut file = File::open(source, how)?;
    let curves = file.content(&CURVE, how).and_then(|content| match content {
        Content::Table(mut table) => {
            Ok(Curves { groups: table.groups.take(), points: Points::of_table(table) })
        }
        Content::Shapes(shapes) => Curves::of_shapes(shapes, how, &mut file.ledger),
    });

    let Curves { points, groups } = file.ledger.close(curves, notes)?;
    let Some(groups) = groups else { return Ok(vec![(String::new(), points)]) };
    Ok(groups.split().into_iter().map(|(key, rows)| (key, points.subset(&rows))).collect())
}

fn refuse_trips(groups: Option<&Groups>) -> Checked<()> {
    let Some(Groups { name, count, .. }) = groups else { return Ok(()) };
    Err(Fault::new(format!("it has {count} tracks, by {name}")).with(Remedy::TrackNumber))
}

fn keep_one_track(shapes: &mut Shapes, how: Reading<'_>, ledger: &mut Ledger) -> Checked<()> {
    if !shapes.has_lines() {
        return refuse_trips(shapes.groups.as_ref());
    }

    shapes.keep(true, ledger);
    let segments = shapes.parts.len();
    let tracks = shapes.parts.chunk_by(|a, b| a.feature == b.feature).count();
    if tracks > 1 && !matches!(how.track, Some(Track::All | Track::Where { .. })) {
        let counted = shapes.features.iter().filter(|feature| feature.is_track).count();
        return Err(Fault::new(format!("it has {counted} tracks")).with(Remedy::TrackNumber));
    } else if segments > 1 && how.track != Some(&Track::All) {
        ledger.doubt(format_args!("its {segments} segments are joined in order"));
    }
    Ok(())
}

impl Curves {
    fn of_shapes(mut shapes: Shapes, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Self> {
        shapes.keep(shapes.has_lines(), ledger);
        let groups = shapes.curves(how);
        let count = groups.as_ref().map_or(1, |groups| groups.count);
        if shapes.has_lines() && shapes.parts.len() > count && how.track != Some(&Track::All) {
            ledger.doubt("the segments of each curve are joined in order");
        }
        Ok(Self { points: Points::joined(&shapes, groups.as_ref(), how, ledger)?, groups })
    }
}

impl Points {
    /// Where each point is in the file.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The first two coordinates of each. Longitude comes before latitude.
    pub fn xy(&self) -> &[[f64; 2]] {
        &self.xy
    }

    /// The third coordinate of each, if it is a curve in space; or none.
    pub fn z(&self) -> &[f64] {
        &self.z
    }

    /// The time of each fix of a [trip](Reader::trips) in seconds, NaN where it is unknown; or none. Dates count
    /// from 1970.
    pub fn times(&self) -> &[f64] {
        &self.times.seconds
    }

    /// A time like those, as a number, or as ISO 8601 if the file has dates.
    pub fn time_text(&self, seconds: f64) -> Option<String> {
        self.times.kind.text(seconds)
    }

    /// A place's name, if it has one.
    pub fn name(&self, index: usize) -> Option<&str> {
        self.names.get(index).map(|name| &**name).filter(|name| !name.is_empty())
    }

    /// Lends it to a [`Projection`](crate::Projection).
    pub fn located(&mut self) -> Located<'_> {
        Located {
            points: &mut self.xy,
            points_per_row: 1,
            origin: &self.origin,
            system: &self.system,
        }
    }

    fn subset(&self, rows: &[usize]) -> Self {
        fn pick<T: Copy>(values: &[T], rows: &[usize]) -> Vec<T> {
            rows.iter().filter_map(|&row| values.get(row).copied()).collect()
        }
        Self {
            origin: Origin {
                name: self.origin.name.clone(),
                lines: pick(&self.origin.lines, rows),
            },
            xy: pick(&self.xy, rows),
            z: pick(&self.z, rows),
            names: Vec::new(),
            times: Times { seconds: pick(&self.times.seconds, rows), ..self.times },
            system: self.system.clone(),
        }
    }

    /// All parts, one after another.
    fn joined(
        shapes: &Shapes,
        curves: Option<&Groups>,
        how: Reading<'_>,
        ledger: &mut Ledger,
    ) -> Checked<Self> {
        let mut curve = Self::of_shapes(shapes, ledger)?;

        let cells = shapes.times();
        if (how.is_trip && cells.iter().any(|cell| !cell.is_empty()))
            || times::may_go_back(cells.iter().copied())
        {
            let read = times::read(cells.iter().map(|&time| (time, "")));
            let track_of = |point: usize| curves.map_or(0, |curves| curves.of_row[point] as usize);
            if let Some((point, cause)) = times::first_step_back(&read.seconds, "time", track_of) {
                ledger.doubt(format_args!("at point {}, {cause}", point + 1));
            }
            curve.times = if how.is_trip { read } else { Times::default() };
        }

        // Beside degrees, a third number is an altitude, which is too rough to measure with.
        if how.picks.len() != 2 && !matches!(curve.system, System::Degrees(_)) {
            curve.z = shapes
                .parts
                .iter()
                .flat_map(|part| shapes.points(part))
                .map(|point| point[2])
                .collect();
        }
        if curve.z.iter().any(|z| z.is_nan()) {
            for (index, z) in curve.z.drain(..).enumerate() {
                let fate = if z.is_nan() { Fate::NotData } else { Fate::Left(Reason::Height) };
                ledger.admit(fate, format_args!("point {}", index + 1));
            }
        }
        Ok(curve)
    }

    fn of_table(table: Table) -> Self {
        Self {
            xy: table.points([0, 1]).collect(),
            z: table.numbers(2).to_vec(),
            names: table.texts(2).iter().map(|name| name.as_str().into()).collect(),
            system: System::of_columns(table.is_geographic),
            times: table.times,
            origin: table.origin,
        }
    }

    fn of_shapes(shapes: &Shapes, ledger: &Ledger) -> Checked<Self> {
        shapes.parts.first().ok_or("it has no points")?;
        let points = shapes.parts.iter().flat_map(|part| shapes.points(part));
        Ok(Self {
            origin: ledger.origin(Vec::new()),
            xy: points.map(|&[x, y, _]| [x, y]).collect(),
            z: Vec::new(),
            names: Vec::new(),
            times: Times::default(),
            system: shapes.system.clone(),
        })
    }
}
