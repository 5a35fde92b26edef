//! What is read from a map format: features, which consist of points and lines.

use std::{fmt::Display, ops::Range};

use crate::input::flags::Track;
use crate::input::ledger::{Fate, Ledger, Reason};
use crate::input::{origin::Checked, system::System, values::Groups};

/// How deep elements or brackets may nest, so that a parser's stack is bounded.
pub const MAX_DEPTH: usize = 64;
pub const TOO_DEEP: &str = "it nests deeper than the limit of 64";

/// A track, a route, a waypoint, a placemark or a geometry.
#[derive(Default)]
pub struct Feature {
    pub name: String,
    /// Whether `--track N` counts it.
    pub is_track: bool,
}

/// A line, a ring, or some loose points. It is never empty.
pub struct Part {
    pub feature: usize,
    pub is_line: bool,
    pub points: Range<usize>,
}

#[derive(Default)]
pub struct Shapes {
    /// A third coordinate that is not given is NaN.
    pub(super) points: Vec<[f64; 3]>,
    pub parts: Vec<Part>,
    pub features: Vec<Feature>,
    pub system: System,
    /// The trips that the features belong to, if a column says so.
    pub groups: Option<Groups>,
}

impl Shapes {
    pub fn points(&self, part: &Part) -> &[[f64; 3]] {
        &self.points[part.points.clone()]
    }

    pub fn has_lines(&self) -> bool {
        self.parts.iter().any(|part| part.is_line)
    }

    /// Makes a part of the points that are in none yet.
    pub(super) fn end_part(&mut self, is_line: bool) {
        let points = self.parts.last().map_or(0, |part| part.points.end)..self.points.len();
        if !points.is_empty() {
            self.parts.push(Part { feature: self.features.len(), is_line, points });
        }
    }

    /// Makes a feature of the parts that are in none yet, or drops them if a flag rules it out.
    pub(super) fn end_feature(
        &mut self,
        mut feature: Feature,
        is_wanted: bool,
        place: impl Display,
        ledger: &mut Ledger,
    ) {
        let first = self
            .parts
            .iter()
            .rposition(|part| part.feature < self.features.len())
            .map_or(0, |at| at + 1);
        feature.is_track |= self.parts[first..].iter().any(|part| part.is_line);
        let fate = match self.parts.get(first) {
            _ if !is_wanted => Fate::NotData,
            None if !feature.is_track => Fate::Left(Reason::NoGeometry),
            _ => Fate::Used,
        };
        if !ledger.admit(fate, place) {
            self.points.truncate(
                self.parts.drain(first..).next().map_or(usize::MAX, |part| part.points.start),
            );
        }
        self.features.push(feature);
    }

    pub(super) fn set_system(&mut self, system: System) -> Result<(), &'static str> {
        if self.system != System::Unstated && self.system != system {
            return Err("its shapes are in different reference systems");
        }
        self.system = system;
        Ok(())
    }

    /// Keeps what `--track N` asks for: a feature with lines, or else the points of a trip.
    pub fn select(&mut self, track: Option<&Track>) -> Checked<()> {
        let groups = self.groups.take_if(|_| matches!(track, Some(Track::All | Track::Number(_))));
        match (track, groups.filter(|_| !self.has_lines())) {
            (Some(Track::Where { column, value }), _) if self.parts.is_empty() => {
                return Err(format!("no feature has {value} for its {column}").into());
            }
            (Some(&Track::Number(number)), Some(groups)) => {
                let group = groups.pick(number)?;
                self.parts.retain(|part| groups.of_row[part.feature] == group);
            }
            (Some(Track::Number(1)), None) if !self.has_lines() => {}
            (Some(&Track::Number(number)), None) => {
                let mut tracks = (0..self.features.len()).filter(|&at| self.features[at].is_track);
                let count = tracks.clone().count();
                let chosen =
                    tracks.nth(number - 1).ok_or_else(|| Groups::no_track(number, count))?;
                self.parts.retain(|part| part.feature == chosen);
                self.parts.first().ok_or_else(|| format!("track {number} is empty"))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Keeps the lines or the loose points, and accounts for the others.
    pub fn keep(&mut self, lines: bool, ledger: &mut Ledger) {
        let other = Fate::Left(if lines { Reason::Point } else { Reason::Line });
        self.parts.retain(|part| {
            let fate = if part.is_line == lines { Fate::Used } else { other };
            ledger.admit(fate, format_args!("feature {}", part.feature + 1))
        });
    }
}
