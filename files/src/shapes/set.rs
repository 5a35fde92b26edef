//! What is read from a map format: features, which consist of points and lines.

use std::{collections::HashSet, fmt::Display, ops::Range};

use crate::extras::{Extra, Extras};
use crate::ledger::{Fate, Ledger, Reason};
use crate::reader::{Reading, Track};
use crate::{message::Checked, system::System, values::Groups};

/// How deep elements or brackets may nest, so that a parser's stack is bounded.
pub const MAX_DEPTH: usize = 64;
pub const TOO_DEEP: &str = "it nests deeper than the limit of 64";

/// A track, a route, a waypoint, a placemark or a geometry.
#[derive(Default)]
pub struct Feature {
    pub name: String,
    /// Whether a track's number counts it.
    pub is_track: bool,
    pub extras: Extras,
}

impl Feature {
    /// One that has no extras but its name and its times.
    pub(super) fn marked(
        name: String,
        is_track: bool,
        times: Vec<String>,
        how: Reading<'_>,
    ) -> Self {
        let is_group = how.by.is_some_and(|by| by.eq_ignore_ascii_case("name"));
        let names = [(Extra::Name, how.extras.contains(&Extra::Name)), (Extra::Group, is_group)];
        let names = names
            .into_iter()
            .filter(|(_, is_wanted)| *is_wanted)
            .map(|(extra, _)| (extra, name.as_str().into()));
        let times = times
            .into_iter()
            .filter(|_| how.extras.contains(&Extra::Time))
            .map(|time| (Extra::Time, time.into()));
        Self { extras: names.chain(times).collect(), name, is_track }
    }
}

/// A line, a ring, or some loose points. It is never empty.
pub struct Part {
    pub feature: usize,
    pub is_line: bool,
    /// Whether it is the outline of an area, whose direction means nothing.
    pub is_ring: bool,
    pub points: Range<usize>,
}

#[derive(Default)]
pub struct Shapes {
    /// A third coordinate that is not given is NaN.
    pub(super) points: Vec<[f64; 3]>,
    /// The id of each point's node, if the format has those.
    pub nodes: Vec<i64>,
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

    /// The time of each point as written. A feature has none unless it has one for each of its points.
    pub fn times(&self) -> Vec<&str> {
        let mut all = Vec::new();
        for parts in self.parts.chunk_by(|a, b| a.feature == b.feature) {
            let own = Extra::Time.of(&self.features[parts[0].feature].extras);
            let len: usize = parts.iter().map(|part| part.points.len()).sum();
            let end = all.len() + len;
            if own.clone().count() == len {
                all.extend(own);
            }
            all.resize(end, "");
        }
        all
    }

    pub fn has_lines(&self) -> bool {
        self.parts.iter().any(|part| part.is_line)
    }

    /// Makes a part of the points that are in none yet.
    pub(super) fn end_part(&mut self, is_line: bool) {
        let points = self.parts.last().map_or(0, |part| part.points.end)..self.points.len();
        if !points.is_empty() {
            self.parts.push(Part { feature: self.features.len(), is_line, is_ring: false, points });
        }
    }

    /// Makes a feature of the parts that are in none yet, or drops them if a setting rules it out.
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

    /// Groups the features by the property that a setting names. One without it is a group of its own.
    pub fn group_by(&mut self, by: &str) -> Checked<()> {
        let key = |feature: &Feature| Extra::Group.of(&feature.extras).next().map(String::from);
        self.features.iter().find_map(key).ok_or_else(|| format!("no feature has a {by}"))?;
        let keys = self.features.iter().enumerate().map(|(index, feature)| {
            (
                index,
                key(feature)
                    .filter(|key| !key.is_empty())
                    .unwrap_or_else(|| format!("feature {}", index + 1)),
            )
        });
        self.groups = Some(Groups::new(by, keys, self.features.len()));
        Ok(())
    }

    /// Keeps what a setting asks for: a feature with lines, or else the points of a trip.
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
            (Some(Track::Number(number)), None) if number.get() == 1 && !self.has_lines() => {}
            (Some(&Track::Number(number)), None) => {
                let mut tracks = (0..self.features.len()).filter(|&at| self.features[at].is_track);
                let count = tracks.clone().count();
                let chosen =
                    tracks.nth(number.get() - 1).ok_or_else(|| Groups::no_track(number, count))?;
                self.parts.retain(|part| part.feature == chosen);
                self.parts.first().ok_or_else(|| format!("track {number} is empty"))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// The curve that each point belongs to, unless there is only one.
    pub fn curves(&self, how: Reading<'_>) -> Option<Groups> {
        let groups = self.groups.as_ref().filter(|_| how.by.is_some() || !self.has_lines());
        // Tracks are counted as a setting counts them, the empty ones too.
        let numbers: Vec<_> = self
            .features
            .iter()
            .scan(0, |count, feature| Some((*count += usize::from(feature.is_track), *count).1))
            .collect();
        let mut rows = 0;
        let changes: Vec<_> = self
            .parts
            .iter()
            .map(|part| {
                rows += part.points.len();
                let key = groups.map_or_else(
                    || numbers[part.feature].to_string(),
                    |groups| groups.key(part.feature).into(),
                );
                (rows - part.points.len(), key)
            })
            .collect();
        let is_split = |curves: &Groups| {
            how.by.is_some() || (curves.count > 1 && !matches!(how.track, Some(Track::All)))
        };
        Some(Groups::new("track", changes.into_iter(), rows)).filter(is_split)
    }

    /// osmium exports a closed way both as a line and as an area, and may turn the area round. This keeps the line.
    pub fn drop_repeated_rings(&mut self) {
        let corners = |part: &Part| {
            let points = self.points[part.points.clone()].iter();
            let mut corners = Vec::from_iter(points.map(|[x, y, _]| [x.to_bits(), y.to_bits()]));
            corners.sort_unstable();
            corners.dedup();
            corners
        };
        if self.parts.iter().any(|part| part.is_ring) {
            let lines: HashSet<_> =
                self.parts.iter().filter(|part| !part.is_ring).map(corners).collect();
            self.parts.retain(|part| !(part.is_ring && lines.contains(&corners(part))));
        }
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
