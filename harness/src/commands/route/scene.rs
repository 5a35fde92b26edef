//! The map as the user gave it, and a trip's answer on it.

use boxsort::route::{Route, Traffic};
use boxsort_files::{Graph, Projection, write::Writer};

use crate::picture::Point;

pub struct Scene {
    pub map: Graph,
    pub projection: Option<Projection>,
    /// The lowest and the highest corner of the map.
    pub corners: [Point; 2],
    /// Whether `--one-way` is given, and whether any edge is one-way.
    is_one_way: bool,
    pub has_one_way: bool,
}

pub struct Matched {
    /// Its group, under `--by`.
    pub name: Option<String>,
    pub fixes: Vec<Point>,
    pub value: f64,
    /// Bisection gives none.
    pub route: Option<Route>,
}

impl Scene {
    pub fn new(map: Graph, projection: Option<Projection>, is_one_way: bool) -> Self {
        let has_one_way =
            is_one_way || (0..map.edges().len()).any(|edge| map.traffic(edge) != Traffic::TwoWay);
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| {
                map.edges().as_flattened().iter().map(|end| end[axis]).fold(f64::NAN, pick)
            })
        };
        Self {
            corners: [extreme(f64::min), extreme(f64::max)],
            map,
            projection,
            is_one_way,
            has_one_way,
        }
    }

    pub fn traffic(&self, edge: usize) -> Traffic {
        match self.map.traffic(edge) {
            Traffic::TwoWay if self.is_one_way => Traffic::Forward,
            own => own,
        }
    }

    pub fn writer(&self) -> Writer<'_> {
        Writer::new(&self.map, self.projection.as_ref())
    }

    /// A point in the input's coordinates.
    pub fn given(&self, point: Point) -> Point {
        self.writer().given(point)
    }

    /// An edge's id and name.
    pub fn labels(&self, edge: usize) -> [Option<&str>; 2] {
        [self.map.id(edge), self.map.name(edge)]
    }

    /// The ids (0) or the names (1) of a route's edges, if any has one.
    pub fn all_labels(&self, route: &Route, kind: usize) -> Option<Vec<Option<&str>>> {
        let labels: Vec<_> =
            route.steps().iter().map(|step| self.labels(step.edge())[kind]).collect();
        labels.iter().any(Option::is_some).then_some(labels)
    }
}
