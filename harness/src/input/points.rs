//! Named points and curves, from a file of any format.

use std::path::Path;

use super::columns::{Column, Form, NAME, Purpose, SHAPE, X, Y};
use super::extras::{Extra, seconds};
use super::file::{Content, File};
use super::flags::{Reading, Track};
use super::ledger::{Fate, Ledger, Reason};
use super::origin::{Checked, Origin};
use super::{projection::Located, shapes::Shapes, system::System, values::Groups, values::Table};
use crate::failure::{Failure, Result};

const PLACES: [Form; 2] =
    [Form::new(Purpose::Set, &[X, Y, NAME]), Form::new(Purpose::Set, &[SHAPE, NAME])];
const CURVE: [Form; 2] = [
    Form::new(Purpose::Track, &[X, Y, Column::number("z").if_named()]),
    Form::new(Purpose::Track, &[SHAPE]),
];

pub struct Points {
    pub origin: Origin,
    pub xy: Vec<[f64; 2]>,
    /// Empty, or one for each point.
    pub z: Vec<f64>,
    pub names: Vec<String>,
    pub times: Vec<f64>,
    system: System,
}

impl Points {
    /// Reads points that may have names.
    pub fn read_places(path: &Path, how: Reading<'_>) -> Result<Self> {
        let mut file = File::open(path)?;
        let places = file.content(&PLACES, how).and_then(|content| match content {
            Content::Table(table) => Ok(Self::of_table(table)),
            Content::Shapes(mut shapes) => {
                shapes.keep(false, &mut file.ledger);
                let names = shapes.parts.iter().flat_map(|part| {
                    part.points.clone().map(|_| shapes.features[part.feature].name.clone())
                });
                Ok(Self { names: names.collect(), ..Self::of_shapes(&shapes, &file.ledger)? })
            }
        });
        file.ledger.close(places)
    }

    /// Reads one curve. The segments of a track are joined; several tracks are refused.
    pub fn read_curve(path: &Path, how: Reading<'_>) -> Result<Self> {
        let mut file = File::open(path)?;
        let curve = file.content(&CURVE, how).and_then(|content| match content {
            Content::Table(table) => one_trip(&table.groups).map(|()| Self::of_table(table)),
            Content::Shapes(shapes) => Self::curve_of(shapes, how, &mut file.ledger),
        });
        file.ledger.close(curve)
    }

    fn curve_of(mut shapes: Shapes, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Self> {
        if shapes.has_lines() {
            shapes.keep(true, ledger);
            let (segments, tracks) =
                (shapes.parts.len(), shapes.parts.chunk_by(|a, b| a.feature == b.feature).count());
            if tracks > 1 && !matches!(how.track, Some(Track::All | Track::Where { .. })) {
                let counted = shapes.features.iter().filter(|feature| feature.is_track).count();
                return Err(format!("it has {counted} tracks; pick one with --track N").into());
            } else if segments > 1 && !matches!(how.track, Some(Track::All)) {
                ledger.doubt(None, format_args!("its {segments} segments are joined in order"));
            }
        } else {
            one_trip(&shapes.groups)?;
        }
        Self::joined(&shapes, how, ledger)
    }

    /// Reads each track of a file, or each group that `--by` names, with its name. A file of one
    /// curve gives it none.
    pub fn read_curves(path: &Path, how: Reading<'_>) -> Result<Vec<(String, Self)>> {
        let mut file = File::open(path)?;
        let curves = file.content(&CURVE, how).and_then(|content| {
            let (groups, all) = match content {
                Content::Table(mut table) => (table.groups.take(), Self::of_table(table)),
                Content::Shapes(mut shapes) => {
                    shapes.keep(shapes.has_lines(), &mut file.ledger);
                    let groups = shapes.curves(how);
                    let curves = groups.as_ref().map_or(1, |groups| groups.count);
                    if shapes.has_lines()
                        && shapes.parts.len() > curves
                        && !matches!(how.track, Some(Track::All))
                    {
                        file.ledger.doubt(None, "the segments of each curve are joined in order");
                    }
                    (groups, Self::joined(&shapes, how, &mut file.ledger)?)
                }
            };
            let Some(groups) = groups else { return Ok(vec![(String::new(), all)]) };
            Ok(groups.split().into_iter().map(|(key, rows)| (key, all.subset(&rows))).collect())
        });
        file.ledger.close(curves)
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
            times: pick(&self.times, rows),
            system: self.system.clone(),
        }
    }

    /// All parts, one after another.
    fn joined(shapes: &Shapes, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Self> {
        let mut curve = Self::of_shapes(shapes, ledger)?;
        for parts in shapes
            .parts
            .chunk_by(|a, b| a.feature == b.feature)
            .filter(|_| how.extras.contains(&Extra::Time))
        {
            let mut times: Vec<_> =
                Extra::Time.of(&shapes.features[parts[0].feature].extras).map(seconds).collect();
            let len = parts.iter().map(|part| part.points.len()).sum();
            times.truncate(if times.len() == len { len } else { 0 });
            times.resize(len, f64::NAN);
            curve.times.append(&mut times);
        }
        // Beside degrees, a third number is an altitude, which is too rough to measure with.
        if how.picks().len() != 2 && !matches!(curve.system, System::Degrees(_)) {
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
            names: table.texts(2).to_vec(),
            times: table.extra(Extra::Time).iter().map(|text| seconds(text)).collect(),
            system: System::of_columns(table.is_geographic),
            origin: table.origin,
        }
    }

    fn of_shapes(shapes: &Shapes, ledger: &Ledger) -> Checked<Self> {
        shapes.parts.first().ok_or("it has no points")?;
        let xy = shapes
            .parts
            .iter()
            .flat_map(|part| shapes.points(part))
            .map(|&[x, y, _]| [x, y])
            .collect();
        Ok(Self {
            origin: ledger.origin(Vec::new()),
            xy,
            z: Vec::new(),
            names: Vec::new(),
            times: Vec::new(),
            system: shapes.system.clone(),
        })
    }

    /// Whether these curves have three dimensions. They have to agree.
    pub fn are_spatial<'a>(curves: impl Iterator<Item = &'a Self> + Clone) -> Result<bool> {
        let with =
            |z: bool| curves.clone().find(|curve| !curve.xy.is_empty() && curve.z.is_empty() != z);
        let Some((spatial, flat)) = with(true).zip(with(false)) else {
            return Ok(with(true).is_some());
        };
        let cause = format!(
            "it has three dimensions and {} has two; to leave z out, pass --columns x,y",
            flat.origin
        );
        Err(Failure::at(&spatial.origin, cause))
    }

    pub fn xyz(&self) -> Vec<[f64; 3]> {
        self.xy.iter().zip(&self.z).map(|(&[x, y], &z)| [x, y, z]).collect()
    }

    pub fn located(&mut self) -> Located<'_> {
        Located {
            points: &mut self.xy,
            points_per_row: 1,
            origin: &self.origin,
            system: &self.system,
        }
    }

    /// A point's name, if it has one.
    pub fn name(&self, index: usize) -> Option<&str> {
        self.names.get(index).map(String::as_str).filter(|name| !name.is_empty())
    }
}

fn one_trip(groups: &Option<Groups>) -> Checked<()> {
    let Some(Groups { name, count, .. }) = groups else { return Ok(()) };
    Err(format!(
        "it has {count} tracks, by {name}; pick one with --track N, or join them with --track all"
    )
    .into())
}
