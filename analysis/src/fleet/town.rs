//! A street map, and where a trip lies beside it.

use std::fmt;

use boxsort::route::{Error, Map, Traffic};
use boxsort::{Options, Schedule};
use boxsort_files::{Graph, Projection};
use hashbrown::HashMap;

use super::Point;

/// A street map that is indexed once, for any number of trips.
#[derive(Debug)]
pub struct Town {
    pub(super) map: Map,
    /// How many it has.
    pub(super) edges: usize,
    streets: Vec<usize>,
    pub(super) projection: Option<Projection>,
    /// The lowest and the highest corner of its box.
    corners: [Point; 2],
    has_one_way: bool,
}

/// The likeliest cause of a trip that is nowhere near its map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Misplaced {
    /// It would fit with its coordinates swapped.
    Swapped,
    /// It may be in degrees, and the map in metres.
    InDegrees,
    /// It may go against one-way streets.
    WrongWay,
    /// The map may be of another place.
    Elsewhere,
}

/// The number of each edge's street, counted in the order of the edges. Rows with one id are one street.
pub fn streets(graph: &Graph) -> Vec<usize> {
    // The standard hash would take a fifth of the whole command's time on a map of 10⁶ ways.
    let mut numbers = HashMap::new();
    let number = |edge| {
        let next = numbers.len();
        let id = graph.id(edge);
        let row = id.is_none().then(|| graph.street(edge));
        *numbers.entry((id, row)).or_insert(next)
    };
    (0..graph.edges().len()).map(number).collect()
}

impl Town {
    /// The first three are as for [`Map::with_nodes`]. `streets` has a number for each edge, and `projection` is the one
    /// that took the edges from degrees, if any did.
    ///
    /// # Errors
    /// As for [`Map::with_nodes`].
    pub fn new(
        edges: &[[Point; 2]],
        nodes: impl Fn(usize) -> [i64; 2],
        traffic: impl Fn(usize) -> Traffic,
        streets: Vec<usize>,
        projection: Option<Projection>,
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        let corner = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| edges.as_flattened().iter().map(|end| end[axis]).fold(f64::NAN, pick))
        };
        Ok(Self {
            map: Map::with_nodes(edges, nodes, &traffic, options)?,
            edges: edges.len(),
            streets,
            projection,
            corners: [corner(f64::min), corner(f64::max)],
            has_one_way: (0..edges.len()).any(|edge| traffic(edge) != Traffic::TwoWay),
        })
    }

    /// An edge that has no number is a street of its own.
    pub(super) fn street(&self, edge: usize) -> usize {
        self.streets.get(edge).copied().unwrap_or(usize::MAX - edge)
    }

    /// Whether any edge may be travelled in one direction only.
    pub const fn has_one_way(&self) -> bool {
        self.has_one_way
    }

    /// Why some fixes may follow no part of the map.
    pub fn why_far(&self, fixes: &[Point]) -> Misplaced {
        let first = fixes.first().copied().unwrap_or_default();
        let [x, y] = self.projection.as_ref().map_or(first, |own| own.invert(first));
        let swapped = self.projection.as_ref().map_or([y, x], |own| own.forward([y, x]));
        let may_be_degrees = self.projection.is_none() && x.abs() <= 180.0 && y.abs() <= 90.0;

        if swapped[0].is_finite() && self.outside(swapped) < self.outside(first) / 10.0 {
            Misplaced::Swapped
        } else if may_be_degrees && self.outside([0.0; 2]) > 1e3 {
            Misplaced::InDegrees
        } else if self.has_one_way && !self.is_far_from(fixes) {
            Misplaced::WrongWay
        } else {
            Misplaced::Elsewhere
        }
    }

    /// Whether each fix is further from the map's box than its longer side is long.
    pub(super) fn is_far_from(&self, fixes: &[Point]) -> bool {
        let [low, high] = self.corners;
        let size = (high[0] - low[0]).max(high[1] - low[1]);
        fixes.iter().all(|&fix| self.outside(fix) > size)
    }

    fn outside(&self, at: Point) -> f64 {
        let [low, high] = self.corners;
        let [x, y] = [0, 1].map(|axis| (low[axis] - at[axis]).max(at[axis] - high[axis]));
        x.max(y).max(0.0)
    }
}

impl fmt::Display for Misplaced {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Swapped => "it would fit with its coordinates swapped",
            Self::InDegrees => "it may be in degrees and the map in metres",
            Self::WrongWay => {
                "it may go against one-way streets, or the map may be of another place"
            }
            Self::Elsewhere => {
                "the map may be of another place, or in another coordinate system or unit"
            }
        })
    }
}
