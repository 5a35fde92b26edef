//! Saying where a trip is not on its route, and why that may be.

use boxsort::route::Route;
use boxsort_files::Points;

use super::scene::Scene;
use crate::{report::brief, terminal::warn};

/// So many runs of strays are named. The JSON has them all.
const NAMED: usize = 4;

pub fn show(warnings: Vec<String>) {
    warnings.iter().for_each(warn);
}

pub fn of_heights(trip: &Points) {
    if !trip.z().is_empty() {
        warn(format_args!(
            "{}: z is left out, since a map is flat; --columns x,y says so",
            trip.origin()
        ));
    }
}

pub fn of(route: &Route, trip: &Points, scene: &Scene) -> Vec<String> {
    let (strays, distance) = (route.strays(), |fix: usize| route.places()[fix].distance());
    let nearest = (0..trip.xy().len()).map(distance).fold(f64::INFINITY, f64::min);
    let [low, high] = scene.corners;
    let outside = |at: [f64; 2]| {
        [0, 1].map(|k| (low[k] - at[k]).max(at[k] - high[k])).into_iter().fold(0.0, f64::max)
    };
    let size = (high[0] - low[0]).max(high[1] - low[1]);
    if trip.xy().iter().all(|&fix| outside(fix) > size)
        || strays.first() == Some(&(0..trip.xy().len()))
    {
        let [x, y] = scene.given(trip.xy()[0]);
        let swapped =
            scene.projection.as_ref().map_or([y, x], |projection| projection.forward([y, x]));
        let fits_swapped =
            swapped[0].is_finite() && outside(swapped) < outside(trip.xy()[0]) / 10.0;
        let cause = match (fits_swapped, &scene.projection) {
            (true, _) => "it would fit with its coordinates swapped; --columns picks their order",
            (_, None) if x.abs() <= 180.0 && y.abs() <= 90.0 && outside([0.0; 2]) > 1e3 => {
                "it may be in degrees and the map in metres; convert one to the other's system"
            }
            _ => "the map may be of another place, or in another coordinate system or unit",
        };
        return vec![format!(
            "{}: the whole trip is {} or more from its route; {cause}",
            trip.origin(),
            brief(nearest)
        )];
    }
    let or_wrong_way = if scene.has_one_way { ", or go against a one-way street" } else { "" };
    let named = strays.iter().take(NAMED).map(|run| {
        let (place, furthest) =
            (trip.origin().row(run.start), brief(run.clone().map(distance).fold(0.0, f64::max)));
        match run.len() {
            1 => format!("{place}: this fix is {furthest} from the route; it may be wild"),
            len => format!(
                "{place}: {len} fixes from here on are up to {furthest} from the route; \
                 they may be wild or off the map{or_wrong_way}"
            ),
        }
    });
    let more = (strays.len() > NAMED).then(|| {
        format!("{}: {} more stretches are far from the route", trip.origin(), strays.len() - NAMED)
    });
    named.chain(more).collect()
}
