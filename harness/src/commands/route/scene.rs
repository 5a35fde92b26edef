//! The map as the user gave it, and a trip's answer on it.

use boxsort::route::{Route, Traffic};

use crate::input::{Extra, Projection, graph::Graph};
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
        let has_one_way = is_one_way
            || (0..map.edges.len()).any(|edge| map.streets.traffic(edge) != Traffic::TwoWay);
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| {
                map.edges.as_flattened().iter().map(|end| end[axis]).fold(f64::NAN, pick)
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
        match self.map.streets.traffic(edge) {
            Traffic::TwoWay if self.is_one_way => Traffic::Forward,
            own => own,
        }
    }

    /// A point in the input's coordinates. Nine places of a degree are a tenth of a millimetre.
    pub fn given(&self, point: Point) -> Point {
        self.projection.as_ref().map_or(point, |projection| {
            projection.invert(point).map(|degrees| (degrees * 1e9).round() / 1e9)
        })
    }

    /// An edge's id and name.
    pub fn labels(&self, edge: usize) -> [Option<&str>; 2] {
        [Extra::Id, Extra::Name].map(|kind| self.map.streets.label(edge, kind))
    }

    /// The ids (0) or the names (1) of a route's edges, if any has one.
    pub fn all_labels(&self, route: &Route, kind: usize) -> Option<Vec<Option<&str>>> {
        let labels: Vec<_> =
            route.steps().iter().map(|step| self.labels(step.edge())[kind]).collect();
        labels.iter().any(Option::is_some).then_some(labels)
    }
}
