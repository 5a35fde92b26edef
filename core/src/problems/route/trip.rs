//! A trip, and what the caller says about it.

use alloc::vec::Vec;

use super::{Error, map::Map};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::position;
use crate::problems::geometry::{Point, Sizes, to_vector};
use crate::{Coordinate, MAX_ITEMS, SearchError};

/// The fixes of a trip, in the map's coordinates. A single fix is a trip.
#[derive(Clone, Copy, Debug)]
pub struct Trip<'a, T> {
    fixes: &'a [[T; 2]],
    pub(super) times: Option<&'a [f64]>,
    pub(super) slack: Option<f64>,
}

impl<'a, T: Coordinate> Trip<'a, T> {
    /// Fixes that are taken to be evenly spaced in time, with the default slack.
    pub const fn new(fixes: &'a [[T; 2]]) -> Self {
        Self { fixes, times: None, slack: None }
    }

    /// Gives each fix its time, in any unit, or NaN where it is unknown. A fix then weighs as much as
    /// the time since the one before.
    #[must_use]
    pub const fn with_times(self, times: &'a [f64]) -> Self {
        Self { times: Some(times), ..self }
    }

    /// How much further from the trip than the value its route may be. With 0 it is an optimal route.
    /// The default is the value again, plus the longest step from one fix to the next.
    #[must_use]
    pub const fn with_slack(self, slack: f64) -> Self {
        Self { slack: Some(slack), ..self }
    }

    pub(super) fn checked(&self, map: &Map, heart: impl Pulse) -> Result<Vec<Point>, Error> {
        let len = self.fixes.len();
        match Sizes::fault([Sizes::of(self.fixes, heart)?, map.sizes]) {
            Some([0, index]) => return Err(Error::FixOutOfRange { index }),
            Some([_, end]) => return Err(Error::EdgeOutOfRange { index: end / 2 }),
            None if len == 0 => return Err(Error::NoFixes),
            None if len > MAX_ITEMS => return Err(SearchError::TooManyItems.into()),
            None => {}
        }

        if self.slack.is_some_and(|slack| !(0.0..f64::INFINITY).contains(&slack)) {
            return Err(Error::InvalidSlack);
        }
        if let Some(times) = self.times {
            let infinite = position(times, cost::STEP, heart, |time| time.is_infinite())?;
            if times.len() != len || infinite.is_some() {
                return Err(Error::InvalidTimes);
            }
        }
        Ok(self.fixes.iter().map(to_vector).collect())
    }
}
