//! The map as the user gave it, and a trip's answer on it.

use boxsort_analysis::fleet::{Journey, Town};
use boxsort_files::{Graph, Ground, Points, Projection, write::Writer};

use crate::picture::Point;

pub struct Scene {
    pub map: Graph,
    pub town: Town,
    pub projection: Option<Projection>,
    /// What has taken the map and the trips from a plane to metres on the ground.
    pub ground: Option<Ground>,
    /// Whether `--split` is given.
    pub may_break: bool,
}

pub struct Matched<'a> {
    /// Its group, under `--by`.
    pub name: Option<&'a str>,
    pub trip: &'a Points,
    pub journey: Journey,
}

impl Scene {
    pub fn writer(&self) -> Writer<'_> {
        Writer::new(&self.map, self.projection.as_ref())
    }

    /// A point in the input's coordinates.
    pub fn given(&self, point: Point) -> Point {
        self.writer().given(self.in_plane(point))
    }

    /// A point in the map's own plane, or as it is projected if the map is in degrees.
    pub fn in_plane(&self, point: Point) -> Point {
        self.ground.as_ref().map_or(point, |ground| ground.invert(point))
    }

    /// The `ids` and the `names` of a route's edges, each with that key, if any edge has one.
    pub fn labels(&self, journey: &Journey) -> Vec<(&'static str, Vec<Option<&str>>)> {
        let edges = || journey.steps.iter().map(|step| step.edge());
        let ids: Vec<_> = edges().map(|edge| self.map.id(edge)).collect();
        let names = edges().map(|edge| self.map.name(edge)).collect();
        let both = [("ids", ids), ("names", names)].into_iter();
        both.filter(|(_, labels)| labels.iter().any(Option::is_some)).collect()
    }
}
