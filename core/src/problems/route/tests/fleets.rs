//! Stops, gaps in the map, bridges and the streets travelled.

use std::vec::Vec;

use proptest::{collection::vec, prelude::*};
use rand::RngExt;

use super::{Point, edges_of, mixed, town};
use crate::common::{rng, seeded};
use crate::route::{self, Error, Map, Reason, Split, Traffic, Trip};
use crate::{Options, frechet};

/// Edges of 50 from x = 0 to 1,000.
fn road() -> Vec<[Point; 2]> {
    (0..20).map(|edge| [0, 1].map(|end| [50.0 * f64::from(edge + end), 0.0])).collect()
}

/// Along that road, with a fix every 10.
fn drive(steps: impl Iterator<Item = i32>) -> Vec<Point> {
    let mut rng = rng(2);
    steps.map(|step| [5.0 + 10.0 * f64::from(step), rng.random_range(-3.0..3.0)]).collect()
}

fn split(
    trip: &[Point],
    edges: &[[Point; 2]],
    traffic: impl Fn(usize) -> Traffic,
) -> Result<Split, Error> {
    let map = Map::new(edges, traffic, &Options::new())?;
    Ok(route::split(&Trip::new(trip), &map, &Options::new())?.into_witness())
}

fn reasons(split: &Split) -> Vec<Reason> {
    split.breaks().iter().map(|own| own.reason()).collect()
}

#[test]
fn a_route_breaks_only_where_it_must_and_says_why() {
    let trip = drive(0..100);
    assert_eq!(reasons(&split(&trip, &road(), |_| Traffic::TwoWay).unwrap()), []);

    let mut broken = road();
    broken[10][0][0] += 8.0;
    assert_eq!(reasons(&split(&trip, &broken, |_| Traffic::TwoWay).unwrap()), [Reason::NoWay]);

    let against = |edge| if (8..12).contains(&edge) { Traffic::Backward } else { Traffic::TwoWay };
    assert!(reasons(&split(&trip, &road(), against).unwrap()).contains(&Reason::WrongWay));

    let mut away = trip.clone();
    away[40..60].iter_mut().for_each(|fix| fix[1] += 5e4);
    let found = split(&away, &road(), |_| Traffic::TwoWay).unwrap();
    assert_eq!((reasons(&found), found.breaks()[0].fixes()), (vec![Reason::OffMap], 40..60));

    assert_eq!(split(&away[40..60], &road(), |_| Traffic::TwoWay), Err(Error::Unmatched));
}

#[test]
fn a_split_route_turns_round_within_an_edge() {
    let trip = drive((0..50).chain((0..49).rev()));
    let found = split(&trip, &[[[0.0; 2], [1000.0, 0.0]]], |_| Traffic::TwoWay).unwrap();
    let length: f64 = found.parts().iter().map(|part| part.route().length()).sum();
    assert_eq!(reasons(&found), [Reason::Turn]);
    assert!((940.0..=980.0).contains(&length), "{length}");
}

#[test]
fn a_long_stop_beside_a_side_street_changes_nothing() {
    let edges = [road(), vec![[[500.0, 0.0], [500.0, 40.0]]]].concat();
    let map = Map::new(&edges, |_| Traffic::TwoWay, &Options::new()).unwrap();
    let mut rng = rng(3);
    let stop = (0..2000).map(|_| [rng.random_range(495.0..505.0), rng.random_range(0.0..10.0)]);
    let trip = [drive((0..50).step_by(16)), stop.collect(), drive((67..100).step_by(16))].concat();

    let found = route::solve(&Trip::new(&trip), &map, &Options::new()).unwrap();
    assert_eq!(edges_of(found.witness()), (0..20).collect::<Vec<_>>());
}

#[test]
fn of_two_opposite_edges_the_driven_one_is_given() {
    let edges: Vec<_> = road().into_iter().flat_map(|[a, b]| [[b, a], [a, b]]).collect();
    let found = split(&drive(0..100), &edges, |_| Traffic::TwoWay).unwrap();
    assert_eq!(edges_of(found.parts()[0].route()), (1..40).step_by(2).collect::<Vec<_>>());
}

#[test]
fn a_bridge_is_no_crossing() {
    let edges = [[[0, 0], [100, 0]], [[100, 0], [100, 100]]];
    for (second, wanted) in [(1, 0.0), (2, 80.0)] {
        let nodes = |edge: usize| [[0, 1], [second, 3]][edge];
        let map = Map::with_nodes(&edges, nodes, |_| Traffic::TwoWay, &Options::new()).unwrap();
        let found =
            route::solve(&Trip::new(&[[10, 0], [100, 0], [100, 80]]), &map, &Options::new());
        assert_eq!(found.unwrap().value(), wanted);
    }
}

#[test]
fn a_street_is_timed_between_the_fixes_around_its_ends() {
    let map = Map::new(&road(), |_| Traffic::TwoWay, &Options::new()).unwrap();
    let (fixes, times) = ([[20, 1], [140, 1], [140, 1], [260, 1]], [0.0, 12.0, 42.0, 48.0]);
    let route = route::solve(&Trip::new(&fixes), &map, &Options::new()).unwrap().into_witness();

    let travels = route.travels(&times, |edge| edge / 2);
    let found: Vec<_> = travels.iter().map(|own| [own.length(), own.entry(), own.exit()]).collect();
    assert_eq!(found, [[80.0, 0.0, 8.0], [100.0, 8.0, 45.0], [60.0, 45.0, 48.0]]);
    assert_eq!(travels[0].speed(), 10.0);
    assert!(route.travels(&[], |edge| edge).iter().all(|own| own.speed().is_nan()));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_fix_is_in_one_part_or_one_break(steps in vec([-4.0..5.0, -4.0..5.0], 1..40), seed: u64) {
        let walk = |at: &mut Point, step: &Point| {
            *at = [at[0] + step[0], at[1] + step[1]];
            Some(*at)
        };
        let trip: Vec<_> = steps.iter().scan([10.0; 2], walk).collect();
        let mut rng = rng(seed);
        let edges: Vec<_> = town(4).into_iter().filter(|_| rng.random_bool(0.7)).collect();
        let found = match split(&trip, &edges, mixed(seed)) {
            Err(Error::Unmatched) => return Ok(()),
            found => found.unwrap(),
        };

        let parts = found.parts().iter().flat_map(|part| part.fixes());
        let mut fixes: Vec<_> = parts.chain(found.breaks().iter().flat_map(|own| own.fixes())).collect();
        fixes.sort_unstable();
        prop_assert!(fixes.into_iter().eq(0..trip.len()));

        let map = Map::new(&edges, mixed(seed), &Options::new()).unwrap();
        for part in found.parts() {
            let (own, route) = (&trip[part.fixes()], part.route());
            let alone = route::solve(&Trip::new(own), &map, &Options::new()).unwrap();
            let leash = frechet::solve(own, route.points(), &mut Vec::new(), &Options::new()).unwrap();
            prop_assert_eq!(part.value(), alone.value());
            prop_assert!(leash.value() <= part.value() + route.slack() + 1e-7);
        }
    }
}

#[test]
fn noise_is_smoothed_out_of_the_speeds_of_short_streets() {
    let edges: Vec<_> =
        (0..100).map(|edge| [0, 1].map(|end| [10.0 * f64::from(edge + end), 0.0])).collect();
    let map = Map::new(&edges, |_| Traffic::TwoWay, &Options::new()).unwrap();
    let mut rng = rng(4);
    let fix = |step| [10.0 * f64::from(step), 0.0].map(|own| own + rng.random_range(-8.0..8.0));
    let (fixes, times) =
        (Vec::from_iter((1..100).map(fix)), Vec::from_iter((1..100).map(f64::from)));

    let trip = Trip::new(&fixes).with_times(&times);
    let route = route::solve(&trip, &map, &Options::new()).unwrap().into_witness();
    let travels = route.travels(&times, |edge| edge);
    assert!(travels.iter().all(|own| (own.speed() - 10.0).abs() < 1.5), "{travels:?}");
}

#[test]
fn a_rare_fix_after_a_turn_is_no_reason_to_break() {
    // Out and back between two fixes, which lie side by side on the two carriageways.
    let corners = [[0.0, 0.0], [1350.0, 0.0], [1350.0, 20.0], [0.0, 20.0]];
    let edges: Vec<_> = corners.windows(2).map(|ends| [ends[0], ends[1]]).collect();
    let edges = Vec::from_iter(edges.iter().flat_map(|&[a, b]| {
        let at = move |step: i32| {
            [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * f64::from(step) / 27.0)
        };
        (0..27).map(move |step| [at(step), at(step + 1)])
    }));
    let out = (0..5).map(|step| [300.0 * f64::from(step), 0.0]);
    let trip = Vec::from_iter(out.clone().chain(out.rev().map(|[x, _]| [x, 20.0])));
    assert_eq!(reasons(&split(&trip, &edges, |_| Traffic::Forward).unwrap()), []);
}

#[test]
fn copies_of_an_edge_cost_no_more_than_their_number() {
    let beats = |copies: usize| {
        let edges = std::vec![[[0.0, 0.0], [100.0, 0.0]]; copies];
        let map = Map::new(&edges, |_| Traffic::TwoWay, &Options::new()).unwrap();
        let mut beats = 0;
        let heartbeat = crate::Heartbeat::new(|_: &_| {
            beats += 1;
            core::ops::ControlFlow::Continue(())
        });
        let trip = Trip::new(&[[90.0, 5.0], [10.0, 5.0]]);
        route::split(&trip, &map, &Options::new().with_heartbeat(&heartbeat)).unwrap();
        beats
    };
    assert!(beats(4000) <= 5 * beats(1000) + 5);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_times_give_rows_that_cover_the_route(times in vec(prop_oneof![any::<f64>(), 0.0..9.0, Just(f64::NAN)], 30)) {
        let times = Vec::from_iter(times.iter().map(|&time| if time.is_infinite() { 0.0 } else { time }));
        let (fixes, map) = (drive(0..30), Map::new(&road(), |_| Traffic::TwoWay, &Options::new()).unwrap());
        let route = route::solve(&Trip::new(&fixes).with_times(&times), &map, &Options::new()).unwrap().into_witness();
        let travels = route.travels(&times, |edge| edge);
        prop_assert_eq!(travels.iter().map(|own| own.fixes()).sum::<usize>(), 30);
        prop_assert!(travels.iter().all(|own| own.speed().is_nan() || own.speed() >= 0.0));
    }
}
