//! The routes that trips took through a town, as flat lists and a table of streets.
//!
//! ```
//! use boxsort::{Options, route::Traffic};
//! use boxsort_analysis::fleet::{self, Request, Town, Trip};
//!
//! let edges = [[[0.0, 0.0], [100.0, 0.0]], [[100.0, 0.0], [200.0, 0.0]]];
//! let town = Town::new(&edges, |_| [0; 2], |_| Traffic::TwoWay, vec![0, 0], None, &Options::new())?;
//! let trip = Trip::new(&[[10.0, 0.0], [190.0, 0.0]], &[0.0, 18.0]);
//! let journey = fleet::follow(&trip, &town, &Request::default(), &Options::new())?;
//! assert_eq!((journey.steps.len(), journey.table[0].travel.speed()), (2, 10.0));
//! # Ok::<(), boxsort::route::Error>(())
//! ```

mod doubt;
mod journey;
mod summary;
mod town;

use boxsort::route::{self, Error, Split};
use boxsort::{Options, Schedule};

use crate::Cost;
pub use doubt::Doubt;
pub use journey::{Journey, Part, Place, Row};
pub use summary::{Street, summarise};
pub use town::{Misplaced, Town, streets};

type Point = [f64; 2];

/// The fixes of one trip, in the plane of its town.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Trip<'a> {
    /// In the order of travel.
    pub fixes: &'a [Point],
    /// One for each fix, with NaN where it is unknown; or none.
    pub times: &'a [f64],
    /// Whether the fixes came with a z, which is left out.
    pub has_heights: bool,
}

impl<'a> Trip<'a> {
    /// One without heights.
    pub const fn new(fixes: &'a [Point], times: &'a [f64]) -> Self {
        Self { fixes, times, has_heights: false }
    }
}

/// What is asked of each trip. By default it is one connected route.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Whether the route may [break](route::split) where the map has no likely way.
    pub may_break: bool,
    /// See [`route::Trip::with_slack`].
    pub slack: Option<f64>,
    /// Whether to use [the baseline](route::bisect), which gives the value and no route.
    pub bisects: bool,
}

/// Finds the route of one trip.
///
/// # Errors
/// As for [`route::split`]. If no part of the trip follows the map, [`Town::why_far`] has the likeliest cause.
pub fn follow(
    trip: &Trip<'_>,
    town: &Town,
    request: &Request,
    options: &Options<impl Schedule>,
) -> Result<Journey, Error> {
    let mut given = route::Trip::new(trip.fixes);
    if !trip.times.is_empty() {
        given = given.with_times(trip.times);
    }
    if let Some(slack) = request.slack {
        given = given.with_slack(slack);
    }

    let (value, split, cost) = if request.bisects {
        let (found, cost) = Cost::of(|| route::bisect(&given, &town.map, options))?;
        return Ok(Journey { value: found.value(), cost, ..Journey::default() });
    } else if request.may_break {
        let (found, cost) = Cost::of(|| route::split(&given, &town.map, options))?;
        (found.value(), found.into_witness(), cost)
    } else {
        let (found, cost) = Cost::of(|| route::solve(&given, &town.map, options))?;
        let value = found.value();
        (value, Split::whole(found.into_witness(), value), cost)
    };

    let mut journey = Journey { value, cost, ..Journey::of(&split, trip, town) };
    let has_detour = !request.may_break && split.parts()[0].route().has_detour();
    journey.doubts = doubt::all(&journey, has_detour, trip, town);
    Ok(journey)
}
