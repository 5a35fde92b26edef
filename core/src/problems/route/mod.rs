//! Route matching: the walk along a map's edges that a trip took, after Alt, Efrat, Rote and Wenk.
//!
//! A *route* starts and ends anywhere on an edge, may use an edge again, and turns round only at a
//! vertex. The value is the least Fréchet distance from the trip to any route, within 1e-9 of its size, plus
//! rounding at the size of the coordinates. One bad fix sets it, so many routes tie. The witness is the
//! likeliest route within the value plus a *slack*. It is one connected walk; [`split`] gives a
//! route that may break.
//!
//! ```
//! use boxsort::route::{self, Map, Traffic, Trip};
//! use boxsort::Options;
//!
//! let streets = [[[0, 0], [100, 0]], [[100, 0], [200, 0]], [[100, 80], [100, 0]]];
//! let map = Map::new(&streets, |_| Traffic::TwoWay, &Options::new())?;
//!
//! let fixes = [[10, 3], [60, -2], [98, 0], [104, 40], [100, 70]];
//! let found = route::solve(&Trip::new(&fixes), &map, &Options::new())?;
//! assert_eq!(found.value(), 4.0);
//! let edges: Vec<_> = found.witness().steps().iter().map(|step| step.edge()).collect();
//! assert_eq!((edges, found.witness().length()), (vec![0, 2], 160.0));
//! # Ok::<(), route::Error>(())
//! ```

// | file | holds |
// |---|---|
// | `map`, `trip`, `survey` | the inputs, and a trip on a map |
// | `space`, `decision`, `value` | the free space at one leash, the oracle, and the search for the value |
// | `observations`, `costs` | what the trip says, and what makes a route likely |
// | `ways`, `likeliest`, `timing` | the likeliest route, with no regard to the leash |
// | `split` | that route, cut into parts |
// | `leashed` | that route, brought within the leash |
// | `witness`, `event` | what the caller gets |
// | `motion`, `travel` | where the vehicle was at each time, and so its speed on each street |

mod costs;
mod decision;
mod error;
mod event;
mod leashed;
mod likeliest;
mod map;
mod marks;
mod motion;
mod observations;
mod queue;
mod space;
mod split;
mod survey;
mod timing;
mod travel;
mod trip;
mod value;
mod ways;
mod witness;

pub use error::Error;
pub use event::Leash;
pub use map::{Map, Traffic};
pub use split::{Break, Part, Reason, Split};
pub use travel::Travel;
pub use trip::Trip;
pub use witness::{Place, Route, Step};

use alloc::vec::Vec;

use crate::base::heartbeat::Pulse;
use crate::problems::leash::Passage;
use crate::problems::solution::watched;
use crate::{Coordinate, Options, Schedule, SearchError, Solution};
use {
    costs::Costs, observations::Observations, split::Cutter, survey::Survey, timing::Plan,
    witness::Terms,
};

/// Finds how near a route can be to the trip, and the likeliest route that is nearly as near. Time and
/// memory follow the trip and the streets near it.
///
/// # Errors
/// For a trip that is not valid.
pub fn solve<T: Coordinate>(
    trip: &Trip<'_, T>,
    map: &Map,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Route>, Error> {
    watched(options, || {
        let heart = options.heart();
        let survey = Survey::new(trip.checked(map, heart)?, map, heart)?;
        let shortest = value::shortest(&survey, options)?;

        let observations = Observations::new(&survey, trip.times.unwrap_or_default(), heart)?;
        let pieces =
            likeliest::pieces(Costs::new(map, &observations, false), &observations.all, heart)?;
        let plan =
            pieces.first().map(|piece| Plan::new(piece, &piece.matches, &observations.all, 0));

        let route = follow(
            &survey,
            &shortest,
            &plan.unwrap_or_default(),
            trip.slack,
            observations.noise,
            heart,
        )?;
        Ok(shortest.map_witness(|_| route))
    })
}

/// As [`solve`], with a route that breaks where every connected one is far less likely: at a gap in the map, off the
/// map, against a one-way street, or where the trip turns round between two vertices. The value is the largest of the
/// parts'. While it runs, a heartbeat sees the bounds of one part at a time.
///
/// # Errors
/// As for [`solve`], and if no part of the trip follows the map.
///
/// ```
/// use boxsort::route::{self, Map, Reason, Traffic, Trip};
/// use boxsort::Options;
///
/// let streets = [[[0, 0], [500, 0]], [[508, 0], [1000, 0]]];
/// let map = Map::new(&streets, |_| Traffic::TwoWay, &Options::new())?;
/// let fixes: Vec<_> = (0..20).map(|fix| [25 + 50 * fix, 2]).collect();
///
/// let found = route::split(&Trip::new(&fixes), &map, &Options::new())?;
/// let parts: Vec<_> = found.witness().parts().iter().map(|part| part.fixes()).collect();
/// assert_eq!((found.value(), parts), (2.0, vec![0..10, 10..20]));
/// assert_eq!(found.witness().breaks()[0].reason(), Reason::NoWay);
/// # Ok::<(), route::Error>(())
/// ```
pub fn split<T: Coordinate>(
    trip: &Trip<'_, T>,
    map: &Map,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Split>, Error> {
    watched(options, || {
        let heart = options.heart();
        let whole = Survey::new(trip.checked(map, heart)?, map, heart)?;
        let observations = Observations::new(&whole, trip.times.unwrap_or_default(), heart)?;
        let costs = Costs::new(map, &observations, true);
        let pieces = likeliest::pieces(costs, &observations.all, heart)?;
        let (cuts, breaks) =
            Cutter { costs, observations: &observations.all, fixes: whole.fixes().len() }
                .cut(&pieces);

        let mut parts = Vec::with_capacity(cuts.len());
        let mut all: Option<Solution<f64, ()>> = None;
        for cut in cuts {
            let survey = Survey::new(whole.fixes()[cut.fixes.clone()].to_vec(), map, heart)?;
            let shortest = value::shortest(&survey, options)?;
            let route =
                follow(&survey, &shortest, &cut.plan, trip.slack, observations.noise, heart)?;
            parts.push(Part { fixes: cut.fixes, value: shortest.value(), route });

            let own = shortest.map_witness(drop);
            all = Some(all.map_or(own, |all| all.or_larger(own)));
        }
        Ok(all.ok_or(Error::Unmatched)?.map_witness(|()| Split { parts, breaks }))
    })
    .map_err(|error| match error {
        // One part's upper bound says nothing about the next.
        Error::Stopped(bounds) => {
            Error::Stopped(crate::Bounds::between(bounds.low(), f64::INFINITY))
        }
        error => error,
    })
}

/// The route that keeps to a plan as far as the value and the slack allow.
fn follow(
    survey: &Survey<'_>,
    shortest: &Solution<f64, Passage>,
    plan: &Plan<'_>,
    slack: Option<f64>,
    noise: f64,
    heart: impl Pulse,
) -> Result<Route, Error> {
    // The true route is often outside the least leash, and may be as far from a leg as that is long.
    let slack = slack.unwrap_or(shortest.value() + survey.longest_leg());
    let leash = survey.rounding.granted(shortest.value() + slack);

    let planned = timing::visits(survey, plan, heart)?;
    let visits =
        leashed::route(survey, &planned, leash, heart)?.ok_or(SearchError::Inconsistent)?;
    let taut = event::taut(survey, *shortest.witness());
    Route::new(survey, &visits, Terms { leash, slack, noise, taut }, heart)
}

/// The baseline for the value of [`solve`]: bisection over the `f64` values with the same decision and
/// narrowing.
///
/// # Errors
/// As for [`solve`].
pub fn bisect<T: Coordinate>(
    trip: &Trip<'_, T>,
    map: &Map,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, ()>, Error> {
    watched(options, || {
        let heart = options.heart();
        let survey = Survey::new(trip.checked(map, heart)?, map, heart)?;
        Ok(value::bisect(&survey, options)?)
    })
}

#[cfg(test)]
mod tests;
