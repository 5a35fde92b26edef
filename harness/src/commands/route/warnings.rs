//! Saying where a trip is not on its route, and why that may be.

use boxsort::route::{Break, Reason};
use boxsort_files::Points;

use super::scene::{Matched, Scene};
use crate::{report::brief, terminal::warn};

/// So many runs of fixes are named. The JSON has them all.
const NAMED: usize = 4;

const SPLIT_HINT: &str = "--split lets the route break there";

pub fn of_heights(trip: &Points) {
    if !trip.z().is_empty() {
        warn(format_args!(
            "{}: z is left out, since a map is flat; --columns x,y says so",
            trip.origin()
        ));
    }
}

pub fn words(own: &Break) -> String {
    let cause = match own.reason() {
        Reason::OffMap => "the trip is off the map, or wild",
        Reason::WrongWay => "the trip goes against a one-way street",
        Reason::Turn => "the trip turns round",
        _ => "the map has no likely way",
    };
    match own.fixes().len() {
        0 => cause.into(),
        1 => format!("{cause}, and 1 fix is unmatched"),
        count => format!("{cause}, and {count} fixes are unmatched"),
    }
}

pub fn of(matched: &Matched<'_>, scene: &Scene) -> Vec<String> {
    let trip = matched.trip;
    let is_all_astray = matched.strays().next() == Some(0..trip.xy().len());
    if matched.split.is_some() && (is_all_astray || is_far_from_map(trip, scene)) {
        let nearest = matched
            .routes()
            .flat_map(|route| route.places())
            .map(|place| place.distance())
            .fold(f64::INFINITY, f64::min);
        return vec![format!(
            "{}: the whole trip is {} or more from its route; {}",
            trip.origin(),
            brief(nearest),
            why_far(trip, scene)
        )];
    }

    let breaks =
        matched.split.iter().flat_map(|split| split.breaks()).filter(|own| !own.fixes().is_empty());
    let unmatched =
        breaks.map(|own| format!("{}: {}", trip.origin().row(own.fixes().start), words(own)));
    let mut warnings: Vec<String> = unmatched.chain(of_strays(matched, scene)).collect();
    if warnings.len() > NAMED {
        let more = warnings.split_off(NAMED).len();
        warnings.push(format!("{}: {more} more stretches are far from the route", trip.origin()));
    } else if warnings.is_empty()
        && !scene.may_break
        && matched.routes().any(|route| route.has_detour())
    {
        let cause = "the route makes a detour that the fixes do not, as at a gap in the map";
        warnings.push(format!("{}: {cause}{}; {SPLIT_HINT}", trip.origin(), or_wrong_way(scene)));
    }
    warnings
}

fn or_wrong_way(scene: &Scene) -> &'static str {
    if scene.has_one_way { ", or against a one-way street" } else { "" }
}

fn of_strays(matched: &Matched<'_>, scene: &Scene) -> impl Iterator<Item = String> {
    let hint = if scene.may_break { String::new() } else { format!("; {SPLIT_HINT}") };
    let runs = matched
        .parts()
        .iter()
        .flat_map(|part| part.route().strays().iter().map(move |run| (part, run)));
    runs.map(move |(part, run)| {
        let place = matched.trip.origin().row(part.fixes().start + run.start);
        let furthest = brief(
            part.route().places()[run.clone()]
                .iter()
                .map(|place| place.distance())
                .fold(0.0, f64::max),
        );
        match run.len() {
            1 => format!("{place}: this fix is {furthest} from the route; it may be wild"),
            len => format!(
                "{place}: {len} fixes from here on are up to {furthest} from the route; \
                 they may be wild or off the map{}{hint}",
                or_wrong_way(scene)
            ),
        }
    })
}

/// How far a point is outside the map's box.
fn outside(at: [f64; 2], scene: &Scene) -> f64 {
    let [low, high] = scene.corners;
    [0, 1]
        .map(|axis| (low[axis] - at[axis]).max(at[axis] - high[axis]))
        .into_iter()
        .fold(0.0, f64::max)
}

fn is_far_from_map(trip: &Points, scene: &Scene) -> bool {
    let [low, high] = scene.corners;
    let size = (high[0] - low[0]).max(high[1] - low[1]);
    trip.xy().iter().all(|&fix| outside(fix, scene) > size)
}

/// The likeliest cause of a trip that is nowhere near its map.
pub fn why_far(trip: &Points, scene: &Scene) -> &'static str {
    let first = trip.xy()[0];
    let [x, y] = scene.given(first);
    let swapped = scene.projection.as_ref().map_or([y, x], |projection| projection.forward([y, x]));
    let may_be_degrees = scene.projection.is_none() && x.abs() <= 180.0 && y.abs() <= 90.0;

    if swapped[0].is_finite() && outside(swapped, scene) < outside(first, scene) / 10.0 {
        "it would fit with its coordinates swapped; --columns picks their order"
    } else if may_be_degrees && outside([0.0; 2], scene) > 1e3 {
        "it may be in degrees and the map in metres; if so, call its columns lon and lat, and name the map's system with --crs"
    } else if scene.has_one_way && !is_far_from_map(trip, scene) {
        "it may go against one-way streets, or the map may be of another place"
    } else {
        "the map may be of another place, or in another coordinate system or unit"
    }
}
