//! Where a trip is not on its route, and what else may be wrong with it.

use std::{fmt, ops::Range};

use boxsort::route::{Break, Reason};

use super::{Journey, Misplaced, Town, Trip};

/// A doubt about a journey. Its text goes after the name of the trip, or of [its fix](Self::fix).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Doubt {
    /// Planar fixes had a z, which is left out. Altitudes beside degrees are too usual to mention.
    Heights,
    /// The time of this fix is before that of an earlier one.
    TimeGoesBack(usize),
    /// Every fix is at least so far from its place on the route.
    Far(f64, Misplaced),
    /// A break leaves fixes unmatched.
    Unmatched(Break),
    /// These fixes are up to so far from the route.
    Strays(Range<usize>, f64),
    /// A connected route makes a detour that the fixes do not.
    Detour,
}

impl Doubt {
    /// A word for its kind, such as `strays`.
    pub const fn name(&self) -> &'static str {
        match self {
            Self::Heights => "heights",
            Self::TimeGoesBack(_) => "time_goes_back",
            Self::Far(..) => "far",
            Self::Unmatched(_) => "unmatched",
            Self::Strays(..) => "strays",
            Self::Detour => "detour",
        }
    }

    /// The first fix that it is about, unless it is about the whole trip.
    pub fn fix(&self) -> Option<usize> {
        match self {
            Self::TimeGoesBack(fix) => Some(*fix),
            Self::Unmatched(own) => Some(own.fixes().start),
            Self::Strays(fixes, _) => Some(fixes.start),
            _ => None,
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let brief = |length: &f64| format!("{length:.4e}").parse().unwrap_or(*length);
        match self {
            Self::Heights => write!(f, "z is left out, since a map is flat"),
            Self::TimeGoesBack(_) => write!(f, "its times go back; the fixes are taken in order"),
            Self::Far(nearest, why) => {
                write!(f, "the whole trip is {} or more from its route; {why}", brief(nearest))
            }
            Self::Unmatched(own) => {
                f.write_str(match own.reason() {
                    Reason::OffMap => "the trip is off the map, or wild",
                    Reason::WrongWay => "the trip goes against a one-way street",
                    Reason::Turn => "the trip turns round",
                    _ => "the map has no likely way",
                })?;
                match own.fixes().len() {
                    0 => Ok(()),
                    1 => write!(f, ", and 1 fix is unmatched"),
                    count => write!(f, ", and {count} fixes are unmatched"),
                }
            }
            Self::Strays(fixes, far) if fixes.len() == 1 => {
                write!(f, "this fix is {} from the route; it may be wild", brief(far))
            }
            Self::Strays(fixes, far) => write!(
                f,
                "{} fixes from here on are up to {} from the route; they may be wild or off the map",
                fixes.len(),
                brief(far)
            ),
            Self::Detour => {
                write!(f, "the route makes a detour that the fixes do not, as at a gap in the map")
            }
        }
    }
}

pub(super) fn all(journey: &Journey, has_detour: bool, trip: &Trip<'_>, town: &Town) -> Vec<Doubt> {
    let distances = |fixes: Range<usize>| {
        journey.places[fixes].iter().flatten().map(|place| place.on_edge.distance())
    };
    let whole = 0..trip.fixes.len();

    let mut doubts = Vec::new();
    if journey.strays.first() == Some(&whole) || town.is_far_from(trip.fixes) {
        let nearest = distances(whole).fold(f64::INFINITY, f64::min);
        doubts.push(Doubt::Far(nearest, town.why_far(trip.fixes)));
    } else {
        let breaks = journey.breaks.iter().filter(|own| !own.fixes().is_empty());
        doubts.extend(breaks.cloned().map(Doubt::Unmatched));
        for run in &journey.strays {
            doubts.push(Doubt::Strays(run.clone(), distances(run.clone()).fold(0.0, f64::max)));
        }
        // Strays explain a detour already.
        doubts.extend((has_detour && doubts.is_empty()).then_some(Doubt::Detour));
    }

    let mut latest = f64::NAN;
    let goes_back = |&time: &f64| !time.is_nan() && time < std::mem::replace(&mut latest, time);
    doubts.extend(trip.times.iter().position(goes_back).map(Doubt::TimeGoesBack));
    doubts.extend((trip.has_heights && town.projection.is_none()).then_some(Doubt::Heights));
    doubts
}
