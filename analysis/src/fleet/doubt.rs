//! Where a trip is not on its route, and what else may be wrong with it.

use std::{fmt, ops::Range};

use boxsort::route::{Break, Reason};

use super::summary::quantile;
use super::{Journey, Misplaced, Place, Point, Town, Trip};

/// Half the width of a large road, in metres. A plane is taken to have those.
const BESIDE: f64 = 12.0;

/// A run of fixes is in doubt if what they have over the limit adds up to so many times that limit. An errand of 60 m
/// does, and so does a track that keeps 25 m from the road for 150 m. Most reflections between houses do not.
const RUN: f64 = 12.0;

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
    /// These fixes are no strays, but keep up to so far from their places, as on an errand or on a track beside the road.
    Beside(Range<usize>, f64),
    /// After this fix the route makes a detour that the fixes do not.
    Detour(usize),
    /// After this fix the route is [too fast](boxsort::route::Travel::too_fast), so its streets there have no speed.
    TooFast(usize),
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
            Self::Beside(..) => "beside",
            Self::Detour(_) => "detour",
            Self::TooFast(_) => "too_fast",
        }
    }

    /// The first fix that it is about, unless it is about the whole trip.
    pub fn fix(&self) -> Option<usize> {
        match self {
            Self::TimeGoesBack(fix) | Self::Detour(fix) | Self::TooFast(fix) => Some(*fix),
            Self::Unmatched(own) => Some(own.fixes().start),
            Self::Strays(fixes, _) | Self::Beside(fixes, _) => Some(fixes.start),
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
            Self::Beside(fixes, far) => write!(
                f,
                "{} fixes from here on are up to {} from the route; the trip may turn round within a street, or go beside the road",
                fixes.len(),
                brief(far)
            ),
            Self::Detour(_) => f.write_str(
                "the route makes a detour that the fixes do not, as where the trip turns round within a street, or at a gap in the map",
            ),
            Self::TooFast(_) => f.write_str(
                "the route is too long for the time to the next fix, so its speeds here are left empty",
            ),
        }
    }
}

pub(super) fn all(journey: &Journey, has_detour: bool, trip: &Trip<'_>, town: &Town) -> Vec<Doubt> {
    let whole = 0..trip.fixes.len();
    let mut doubts = if journey.strays.first() == Some(&whole) || town.is_far_from(trip.fixes) {
        let nearest = distances(journey, whole).fold(f64::INFINITY, f64::min);
        vec![Doubt::Far(nearest, town.why_far(trip.fixes))]
    } else {
        of_stretches(journey, has_detour, trip)
    };

    let mut latest = f64::NAN;
    let goes_back = |&time: &f64| !time.is_nan() && time < std::mem::replace(&mut latest, time);
    doubts.extend(trip.times.iter().position(goes_back).map(Doubt::TimeGoesBack));
    doubts.extend((trip.has_heights && town.projection.is_none()).then_some(Doubt::Heights));
    doubts
}

fn distances(journey: &Journey, fixes: Range<usize>) -> impl Iterator<Item = f64> {
    journey.places[fixes].iter().flatten().map(|place| place.on_edge.distance())
}

fn apart(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn share_of(values: impl Iterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    quantile(&values, share)
}

fn of_stretches(journey: &Journey, has_detour: bool, trip: &Trip<'_>) -> Vec<Doubt> {
    let furthest = |run: &Range<usize>| distances(journey, run.clone()).fold(0.0, f64::max);
    let breaks = journey.breaks.iter().filter(|own| !own.fixes().is_empty());
    let mut doubts = Vec::from_iter(breaks.cloned().map(Doubt::Unmatched));
    doubts.extend(journey.strays.iter().map(|run| Doubt::Strays(run.clone(), furthest(run))));

    // For normal errors, the median change of the distance is about half a deviation.
    let all = Vec::from_iter(distances(journey, 0..trip.fixes.len()));
    let limit = BESIDE.max(4.0 * share_of(all.windows(2).map(|two| (two[1] - two[0]).abs()), 0.5));
    doubts.extend(
        runs_beside(journey, trip, limit).map(|run| Doubt::Beside(run.clone(), furthest(&run))),
    );

    // Fixes that are off the route explain a detour already.
    if doubts.is_empty() {
        let stride = share_of(trip.fixes.windows(2).map(|two| apart(two[0], two[1])), 0.75);
        let detour = longest_detour(journey, trip, stride);
        let detour = detour.filter(|&(_, excess)| has_detour || excess > limit);
        doubts.extend(detour.map(|(fix, _)| Doubt::Detour(fix)));
    }

    let first_fix = |part: usize| journey.parts[part].fixes.start;
    let too_fast =
        journey.table.iter().filter_map(|row| Some(first_fix(row.part) + row.travel.too_fast()?));
    doubts.extend(too_fast.map(Doubt::TooFast));
    doubts.dedup();
    doubts
}

/// The runs of fixes that are over a limit from their places, and have no stray among them.
fn runs_beside(
    journey: &Journey,
    trip: &Trip<'_>,
    limit: f64,
) -> impl Iterator<Item = Range<usize>> {
    let is_beside =
        move |own: &Option<Place>| own.is_some_and(|own| own.on_edge.distance() > limit);
    let mut end = 0;
    let runs = journey.places.chunk_by(move |a, b| is_beside(a) && is_beside(b)).map(move |run| {
        end += run.len();
        end - run.len()..end
    });

    let has_stray = |run: &Range<usize>| {
        let next = journey.strays.partition_point(|own| own.end <= run.start);
        journey.strays.get(next).is_some_and(|own| own.start < run.end)
    };
    let is_long = move |run: &Range<usize>| {
        // A vehicle that stands counts once.
        let (mut excess, mut counted) = (0.0, [f64::INFINITY; 2]);
        for (&fix, distance) in trip.fixes[run.clone()].iter().zip(distances(journey, run.clone()))
        {
            if apart(fix, counted) > limit / 2.0 {
                (excess, counted) = (excess + distance - limit, fix);
            }
        }
        excess > RUN * limit
    };
    runs.filter(move |run| run.len() > 1 && is_long(run) && !has_stray(run))
}

/// The fix after which the route strays furthest from the trip, and by how much more than a leg or a stride explains.
fn longest_detour(journey: &Journey, trip: &Trip<'_>, stride: f64) -> Option<(usize, f64)> {
    let excess = |fix: usize| {
        let (from, to) = (journey.places[fix]?, journey.places[fix + 1]?);
        let [a, b] = [trip.fixes[fix], trip.fixes[fix + 1]];

        // Each part has one more point than it has steps.
        let between = journey.points[from.step + from.part + 1..=to.step + from.part].iter();
        let furthest =
            between.map(|&vertex| apart(vertex, a).min(apart(vertex, b))).fold(0.0, f64::max);
        (from.part == to.part).then_some((fix, furthest - apart(a, b).max(stride)))
    };
    (0..trip.fixes.len() - 1).filter_map(excess).max_by(|a, b| a.1.total_cmp(&b.1))
}
