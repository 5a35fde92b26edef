//! The map as the user gave it, and a trip's answer on it.

use boxsort::route::{Part, Route, Split, Step, Traffic};
use boxsort_files::{Graph, Points, Projection, write::Writer};

use crate::picture::Point;

pub struct Scene {
    pub map: Graph,
    pub projection: Option<Projection>,
    /// The lowest and the highest corner of the map.
    pub corners: [Point; 2],
    /// Whether `--one-way` is given, and whether any edge is one-way.
    is_one_way: bool,
    pub has_one_way: bool,
    /// Whether `--split` is given.
    pub may_break: bool,
}

pub struct Matched<'a> {
    /// Its group, under `--by`.
    pub name: Option<&'a str>,
    pub trip: &'a Points,
    pub value: f64,
    /// A connected route is one part. Bisection gives none.
    pub split: Option<Split>,
}

/// What a map may say about an edge.
#[derive(Clone, Copy)]
pub enum Label {
    Id,
    Name,
}

impl Label {
    /// Each with the key of its list.
    pub const ALL: [(Self, &str); 2] = [(Self::Id, "ids"), (Self::Name, "names")];
}

impl Matched<'_> {
    pub fn parts(&self) -> &[Part] {
        self.split.as_ref().map_or(&[], Split::parts)
    }

    pub fn routes(&self) -> impl Iterator<Item = &Route> {
        self.parts().iter().map(Part::route)
    }

    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.routes().flat_map(Route::steps)
    }

    /// The part that has the value.
    pub fn furthest(&self) -> Option<&Part> {
        self.parts().iter().max_by(|a, b| a.value().total_cmp(&b.value()))
    }

    pub fn length(&self) -> f64 {
        self.routes().map(Route::length).sum()
    }

    pub fn leash(&self) -> f64 {
        self.routes().map(Route::leash).fold(0.0, f64::max)
    }

    /// The runs of fixes that are far from their part's route.
    pub fn strays(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        self.parts().iter().flat_map(|part| {
            let first = part.fixes().start;
            part.route().strays().iter().map(move |run| first + run.start..first + run.end)
        })
    }

    pub fn unmatched(&self) -> impl Iterator<Item = usize> {
        self.split.iter().flat_map(Split::breaks).flat_map(|own| own.fixes())
    }
}

impl Scene {
    pub fn new(
        map: Graph,
        projection: Option<Projection>,
        is_one_way: bool,
        may_break: bool,
    ) -> Self {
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
            may_break,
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

    pub fn label(&self, edge: usize, kind: Label) -> Option<&str> {
        match kind {
            Label::Id => self.map.id(edge),
            Label::Name => self.map.name(edge),
        }
    }

    /// Those of a route's edges, if any has one.
    pub fn labels(&self, matched: &Matched<'_>, kind: Label) -> Option<Vec<Option<&str>>> {
        let labels: Vec<_> = matched.steps().map(|step| self.label(step.edge(), kind)).collect();
        labels.iter().any(Option::is_some).then_some(labels)
    }
}
