//! Route matching against a table of all legs and arcs that is relaxed until nothing changes.

mod fleets;

use std::vec::Vec;

use proptest::{collection::vec, prelude::*};
use rand::RngExt;

use crate::common::{rng, seeded};
use crate::problems::leash::Thresholds;
use crate::problems::leash::trying::{far_and_near, offset, stop_everywhere};
use crate::route::{self, Error, Map, Route, Traffic, Trip};
use crate::{Heartbeat, Options, frechet};

type Point = [f64; 2];

fn length([a, b]: [Point; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The first fraction of a segment, from `start` on, that is in reach of a point; or ∞.
fn first([a, b]: [Point; 2], point: Point, leash: f64, start: f64) -> f64 {
    let (size, run, to) =
        (length([a, b]), [b[0] - a[0], b[1] - a[1]], [point[0] - a[0], point[1] - a[1]]);
    if size == 0.0 {
        return if length([a, point]) <= leash { start } else { f64::INFINITY };
    }
    let (middle, off) =
        ((run[0] * to[0] + run[1] * to[1]) / size, (run[0] * to[1] - run[1] * to[0]) / size);
    let half = (leash * leash - off * off).sqrt();
    let first = ((middle - half) / size).max(start);
    if off.abs() <= leash && first <= ((middle + half) / size).min(1.0) {
        first
    } else {
        f64::INFINITY
    }
}

fn slow_decision(trip: &[Point], arcs: &[[Point; 2]], next: &[Vec<usize>], leash: f64) -> bool {
    let mut places: Vec<_> = arcs.iter().map(|&arc| first(arc, trip[0], leash, 0.0)).collect();
    for leg in trip.windows(2).map(|ends| [ends[0], ends[1]]) {
        // The earliest time on the leg at which the walker is on each arc, and whether it has come in.
        let mut times: Vec<_> =
            places.iter().map(|&place| if place <= 1.0 { 0.0 } else { place }).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (from, arc) in arcs.iter().enumerate() {
                let time = if times[from] <= 1.0 {
                    first(leg, arc[1], leash, times[from])
                } else {
                    continue;
                };
                for &to in next[from].iter().filter(|_| time <= 1.0) {
                    has_changed |= time < times[to];
                    (times[to], places[to]) = (times[to].min(time), 0.0);
                }
            }
        }
        places =
            arcs.iter().zip(places).map(|(&arc, start)| first(arc, leg[1], leash, start)).collect();
    }
    places.iter().any(|&place| place <= 1.0)
}

fn slow(trip: &[Point], arcs: &[[Point; 2]]) -> f64 {
    let onward = |from: &[Point; 2]| (0..arcs.len()).filter(|&to| arcs[to][0] == from[1]).collect();
    let next: Vec<_> = arcs.iter().map(onward).collect();
    let (mut low, mut high) =
        (0.0f64, trip.iter().map(|&fix| length([fix, arcs[0][0]])).fold(0.0, f64::max));
    for _ in 0..45 {
        let middle = low.midpoint(high);
        *(if slow_decision(trip, arcs, &next, middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

fn edges_of(route: &Route) -> Vec<usize> {
    route.steps().iter().map(|step| step.edge()).collect()
}

/// Checks the value, its event, and the routes with and without slack.
fn check(trip: &[Point], edges: &[[Point; 2]], traffic: impl Fn(usize) -> Traffic + Copy) {
    let arc = |edge: usize, is_reversed: bool| {
        let is_open =
            traffic(edge) != if is_reversed { Traffic::Forward } else { Traffic::Backward };
        is_open.then(|| {
            [usize::from(is_reversed), usize::from(!is_reversed)].map(|end| edges[edge][end])
        })
    };
    let arcs: Vec<_> = (0..edges.len())
        .flat_map(|edge| [false, true].map(|way| arc(edge, way)))
        .flatten()
        .collect();
    let (wanted, map) = (slow(trip, &arcs), Map::new(edges, traffic, &Options::new()).unwrap());
    let size = trip.as_flattened().iter().fold(0.0f64, |most, value| most.max(value.abs()));
    let tolerance = 1e-9 * (1.0 + wanted) + 4.0 * f64::EPSILON * size;
    let is_right = |value: f64| (value - wanted).abs() <= tolerance;
    assert!(is_right(route::bisect(&Trip::new(trip), &map, &Options::new()).unwrap().value()));

    let sorted = route::solve(&Trip::new(trip), &map, &Options::new().with_narrowing(false));
    let mut solutions = vec![sorted.unwrap()];
    Thresholds::with_each(|| {
        for given in [Trip::new(trip), Trip::new(trip).with_slack(0.0)] {
            solutions.push(route::solve(&given, &map, &Options::new()).unwrap());
        }
    });
    for found in solutions {
        let route = found.witness();
        assert!(is_right(found.value()), "{} is not {wanted}", found.value());
        assert!(
            route.taut().iter().all(|leash| is_right(length(leash.ends()))),
            "{:?}",
            route.taut()
        );

        let walk: Vec<_> = route
            .steps()
            .iter()
            .map(|step| arc(step.edge(), step.is_reversed()).unwrap())
            .collect();
        assert!(
            walk.windows(2)
                .zip(&route.points()[1..])
                .all(|(pair, &corner)| [pair[0][1], pair[1][0]] == [corner; 2])
        );
        let own =
            frechet::solve(trip, route.points(), &mut Vec::new(), &Options::new()).unwrap().value();
        assert!(
            own <= route.leash() && route.leash() <= wanted + route.slack() + tolerance,
            "{own} {route:?}"
        );
        let mut before = (0, 0.0);
        for place in route.places() {
            let ([a, b], step) = (edges[route.steps()[place.step()].edge()], place.step());
            assert!(
                length([[0, 1].map(|k| a[k] + place.fraction() * (b[k] - a[k])), place.at()])
                    <= tolerance
            );
            assert!(place.distance() <= wanted + route.slack() + tolerance);
            let along = length([walk[step][0], place.at()]);
            assert!((step, along + tolerance) >= before);
            before = (step, along);
        }
    }
}

/// Streets of length 10 that run east and north.
fn town(side: i32) -> Vec<[Point; 2]> {
    let corners = (0..side).flat_map(|x| (0..side).map(move |y| [x, y]));
    let streets = corners.flat_map(|[x, y]| [[[x, y], [x + 1, y]], [[x, y], [x, y + 1]]]);
    streets.map(|ends| ends.map(|end| end.map(|at| 10.0 * f64::from(at)))).collect()
}

fn mixed(seed: u64) -> impl Fn(usize) -> Traffic + Copy {
    move |edge| {
        [Traffic::Forward, Traffic::Backward, Traffic::TwoWay, Traffic::TwoWay]
            [(seed >> (edge % 61)) as usize % 4]
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn small_grids(trip in vec([0..5, 0..5], 1..8), edges in vec([[0..4, 0..4], [0..4, 0..4]], 1..14), seed: u64) {
        let trip: Vec<_> = trip.iter().map(|fix| fix.map(f64::from)).collect();
        let edges: Vec<_> = edges.iter().map(|edge| edge.map(|end| end.map(f64::from))).collect();
        check(&trip, &edges, mixed(seed));
    }

    #[test]
    fn a_witness_far_from_the_origin(trip in vec([0.0..30.0, 0.0..30.0], 1..8), seed: u64, offset in offset()) {
        let [trip, _] = far_and_near(&trip, offset);
        let [ends, _] = far_and_near(town(3).as_flattened(), offset + 0.1);
        check(&trip, ends.as_chunks().0, mixed(seed));
    }

    /// Long enough for windows.
    #[test]
    fn long_trips_on_broken_streets(seed: u64, len in 20..120usize, wild in prop::sample::select(vec![0.0, 0.02])) {
        let mut rng = rng(seed);
        let edges: Vec<_> = town(4).into_iter().filter(|_| rng.random_bool(0.8)).collect();
        let (mut at, mut axis, mut speed) = ([10.0f64; 2], 0, 2.0);
        let fix = |index| {
            if index % 5 == 0 {
                (axis, speed) = (rng.random_range(0..2), [-2.0, 0.0, 2.0][rng.random_range(0..3)]);
            }
            at[axis] = (at[axis] + speed).clamp(-10.0, 50.0);
            let noise = if rng.random_bool(wild) { 60.0 } else { 0.3 };
            at.map(|value| value + rng.random_range(-noise..noise))
        };
        check(&(0..len).map(fix).collect::<Vec<_>>(), &edges, mixed(seed));
    }
}

/// Along the street y = 100, with a stop.
fn drive() -> Vec<Point> {
    let mut rng = rng(1);
    let places =
        (1..50).chain([50; 40]).chain(51..140).map(|step| [2.0 * f64::from(step) + 0.5, 100.0]);
    places.map(|place| place.map(|value| value + rng.random_range(-0.3..0.3))).collect()
}

#[test]
fn wild_fixes_and_a_stretch_off_the_map_are_named_and_spoil_nothing() {
    let (streets, options) = (town(30), Options::new());
    let map = Map::new(&streets, |_| Traffic::TwoWay, &options).unwrap();
    let wanted: Vec<_> = (0..28).map(|x| 2 * (30 * x + 10)).collect();
    for (fixes, shift) in
        [(0..0, 0.0), (20..21, 53.0), (100..101, 1e6), (100..103, -90.0), (110..140, -4000.0)]
    {
        let mut trip = drive();
        trip[fixes.clone()].iter_mut().for_each(|fix| fix[1] += shift);
        let route = route::solve(&Trip::new(&trip), &map, &options).unwrap().into_witness();
        assert_eq!(edges_of(&route), wanted, "{fixes:?}");
        assert_eq!(route.strays(), Vec::from_iter((!fixes.is_empty()).then_some(fixes)));
    }
}

#[test]
fn a_wild_end_causes_no_detour_and_a_pause_before_it_does() {
    let (streets, options) = (town(30), Options::new());
    let map = Map::new(&streets, |_| Traffic::TwoWay, &options).unwrap();
    let (len, wanted) = (drive().len(), Vec::from_iter((0..28).map(|x| 2 * (30 * x + 10))));
    for fixes in [0..1, 0..3, len - 1..len, len - 2..len] {
        for wild in [[150.0, 280.0], [150.0, -4000.0]] {
            let mut trip = drive();
            trip[fixes.clone()].fill(wild);
            let route = route::solve(&Trip::new(&trip), &map, &options).unwrap().into_witness();
            let edges = edges_of(&route);
            assert!(
                edges.len() >= 26 && edges.iter().all(|edge| wanted.contains(edge)),
                "{edges:?}"
            );
            assert_eq!(route.strays(), std::slice::from_ref(&fixes));
        }
    }
    let trip = [drive(), vec![[280.0, 280.0]]].concat();
    let times: Vec<_> = (0..len).chain([len + 90]).map(|time| time as f64).collect();
    let found = route::solve(&Trip::new(&trip).with_times(&times), &map, &options).unwrap();
    assert_eq!(found.witness().points().last(), trip.last());
}

#[test]
fn a_fix_weighs_as_much_as_its_time() {
    let streets = [[[0, 0], [900, 0]], [[0, 10], [900, 10]]];
    let map = Map::new(&streets, |_| Traffic::TwoWay, &Options::new()).unwrap();
    let fixes = [[0, 4], [100, 4], [200, 4], [300, 4], [400, 6], [500, 6]];
    let edges = |trip: Trip<'_, i32>| {
        edges_of(route::solve(&trip, &map, &Options::new()).unwrap().witness())
    };
    assert_eq!(edges(Trip::new(&fixes)), [0]);
    assert_eq!(edges(Trip::new(&fixes).with_times(&[0.0, 1.0, 2.0, 3.0, 6.0, 9.0])), [1]);
}

#[test]
fn a_trip_on_one_edge_has_its_direction() {
    let map = Map::new(&[[[0, 0], [900, 0]]], |_| Traffic::TwoWay, &Options::new()).unwrap();
    for fixes in [[[100, 4], [500, 4]], [[500, 4], [100, 4]]] {
        let route = route::solve(&Trip::new(&fixes), &map, &Options::new()).unwrap().into_witness();
        assert_eq!((route.steps()[0].is_reversed(), route.length()), (fixes[0] > fixes[1], 400.0));
    }
}

#[test]
fn a_sparse_trip_that_comes_back_keeps_its_way_back() {
    let map = Map::new(&[[[0, 0], [1000, 0]]], |_| Traffic::TwoWay, &Options::new()).unwrap();
    for xs in [&[5, 995, 5][..], &[5, 500, 995, 500, 5]] {
        let fixes: Vec<_> = xs.iter().map(|&x| [x, 1]).collect();
        let route = route::solve(&Trip::new(&fixes), &map, &Options::new()).unwrap().into_witness();
        assert_eq!((route.length(), route.strays().len()), (1990.0, 0));
    }
}

#[test]
fn a_stopped_solve_has_true_bounds() {
    let (map, trip) =
        (Map::new(&town(30), mixed(0x5eed_1234_abcd), &Options::new()).unwrap(), drive());
    let value = route::solve(&Trip::new(&trip), &map, &Options::new()).unwrap().value();
    Thresholds::with_each(|| {
        stop_everywhere(value, |hook| {
            let heartbeat = Heartbeat::new(hook).with_period(0);
            match route::solve(&Trip::new(&trip), &map, &Options::new().with_heartbeat(&heartbeat))
            {
                Err(Error::Stopped(bounds)) => Err(bounds),
                found => Ok(found.unwrap().value()),
            }
        })
    });
}

/// The route passes the wild fix by, so its own distance is far from the value.
#[test]
fn the_hook_never_sees_the_bounds_of_the_route() {
    let map = Map::new(&town(30), |_| Traffic::TwoWay, &Options::new()).unwrap();
    let mut trip = drive();
    trip[20][1] += 53.0;
    let found = route::solve(&Trip::new(&trip), &map, &Options::new()).unwrap();
    assert!(found.witness().leash() > 1.5 * found.value());

    let heartbeat = Heartbeat::new(|progress| {
        assert!((progress.bounds().low()..=progress.bounds().high()).contains(&found.value()));
        core::ops::ControlFlow::Continue(())
    });
    let heartbeat = heartbeat.with_period(0);
    route::solve(&Trip::new(&trip), &map, &Options::new().with_heartbeat(&heartbeat)).unwrap();
}

#[test]
fn without_narrowing_the_engine_sorts() {
    let map = Map::new(&town(4), |_| Traffic::Forward, &Options::new()).unwrap();
    let trip = [[35.0, 1.0], [22.0, 17.0], [3.0, 8.0], [11.0, 33.0]];
    let counts = |narrowing| {
        let options = Options::new().with_narrowing(narrowing);
        route::solve(&Trip::new(&trip), &map, &options).unwrap().counts()
    };
    assert!(counts(false).comparisons() > 4 * counts(true).comparisons());
}

#[test]
fn bad_input_is_refused() {
    let new = |edges: &[[Point; 2]]| Map::new(edges, |_| Traffic::TwoWay, &Options::new());
    assert_eq!(new(&[]).unwrap_err(), Error::NoEdges);
    assert!(matches!(
        new(&[[[0.0; 2]; 2], [[f64::NAN; 2]; 2]]),
        Err(Error::EdgeOutOfRange { index: 1, .. })
    ));
    let (map, fixes) = (new(&town(1)).unwrap(), [[0.0; 2], [1e61, 0.0]]);
    let refusal = |trip: Trip<'_, f64>| route::solve(&trip, &map, &Options::new()).unwrap_err();
    assert_eq!(refusal(Trip::new(&[])), Error::NoFixes);
    assert!(matches!(refusal(Trip::new(&fixes)), Error::FixOutOfRange { index: 1, .. }));
    assert_eq!(refusal(Trip::new(&fixes[..1]).with_times(&[0.0, 1.0])), Error::InvalidTimes);
    assert_eq!(refusal(Trip::new(&fixes[..1]).with_slack(-1.0)), Error::InvalidSlack);
}
