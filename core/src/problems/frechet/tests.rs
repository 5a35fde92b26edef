//! The Fréchet distance against the textbook's table of all cells, bisected.

use std::vec::Vec;

use proptest::{collection::vec, prelude::*, sample::Index};
use rand::RngExt;

use crate::common::{every_way, rng, seeded};
use crate::frechet::{self, Error, EventKind, Leash, Neighbours, Prepared};
use crate::problems::leash::Thresholds;
use crate::problems::leash::trying::{far_and_near, offset, stop_everywhere};
use crate::{Heartbeat, Options, SearchError, Slot};

fn dot<const D: usize>(a: [[f64; D]; 2], b: [[f64; D]; 2]) -> f64 {
    (0..D).map(|k| (a[1][k] - a[0][k]) * (b[1][k] - b[0][k])).sum()
}

fn length<const D: usize>(ends: [[f64; D]; 2]) -> f64 {
    dot(ends, ends).sqrt()
}

fn at<const D: usize>(curve: &[[f64; D]], position: f64) -> [f64; D] {
    let (from, to) = (curve[position.floor() as usize], curve[position.ceil() as usize]);
    std::array::from_fn(|k| from[k] + position.fract() * (to[k] - from[k]))
}

/// The fractions of an edge that are in reach of a point, from `start` on.
fn free<const D: usize>(
    edge: [[f64; D]; 2],
    point: [f64; D],
    leash: f64,
    start: f64,
) -> Option<f64> {
    let size = dot(edge, edge);
    if size == 0.0 {
        return (length([edge[0], point]) <= leash).then_some(0.0);
    }
    let middle = dot(edge, [edge[0], point]) / size;
    let off =
        length([std::array::from_fn(|k| edge[0][k] + middle * (edge[1][k] - edge[0][k])), point]);
    let half = ((leash * leash - off * off) / size).sqrt();
    let first = (middle - half).max(start);
    (off <= leash && first <= (middle + half).min(1.0)).then_some(first)
}

fn slow_decision<const D: usize>(a: &[[f64; D]], b: &[[f64; D]], leash: f64) -> bool {
    let mut row = vec![None; a.len() - 1];
    row[0] = Some(0.0);
    for edge_b in b.windows(2) {
        let mut left = None;
        for (edge_a, below) in a.windows(2).zip(&mut row) {
            let top = left.map(|_| 0.0).or(*below);
            let right = below.map(|_| 0.0).or(left);
            *below = top.and_then(|start| free([edge_a[0], edge_a[1]], edge_b[1], leash, start));
            left = right.and_then(|start| free([edge_b[0], edge_b[1]], edge_a[1], leash, start));
        }
    }
    row[a.len() - 2].is_some()
}

fn slow<const D: usize>(a: &[[f64; D]], b: &[[f64; D]]) -> f64 {
    let origin = a[0];
    let [a, b] = [a, b].map(|curve| {
        let padded = curve.iter().chain(curve.last());
        padded.map(|point| std::array::from_fn(|k| point[k] - origin[k])).collect::<Vec<[f64; D]>>()
    });
    let mut low = length([a[0], b[0]]).max(length([a[a.len() - 1], b[b.len() - 1]]));
    let mut high = 2.0 * a.iter().chain(&b).map(|&point| length([a[0], point])).fold(0.0, f64::max);
    for _ in 0..50 {
        let middle = low.midpoint(high);
        *(if slow_decision(&a, &b, middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

/// Checks the value, the decision, the witness and the matching.
fn check<const D: usize>(a: &[[f64; D]], b: &[[f64; D]], every: bool) -> f64 {
    let wanted = slow(a, b);
    let size = a.iter().chain(b).flatten().fold(0.0f64, |most, value| most.max(value.abs()));
    let tolerance = 1e-10 * wanted + 2e-14 * size;
    let is_right = |value: f64| (value - wanted).abs() <= tolerance;
    let measured = |leash: &Leash<D>| {
        let ends = [at(a, leash.positions()[0]), at(b, leash.positions()[1])];
        assert!((0..2).all(|curve| length([ends[curve], leash.ends()[curve]]) <= 1e-12 * size));
        length(leash.ends())
    };
    let smallest = &mut vec![Slot::EMPTY; frechet::arena_len::<D>(a.len(), b.len())][..];
    let mut usual = Vec::new();
    Thresholds::with_each(|| usual.push(frechet::solve(a, b, smallest, &Options::new()).unwrap()));
    let found = usual[usual.len() - 1];
    let others = every_way(7)
        .filter(|_| every)
        .map(|options| frechet::solve(a, b, &mut Vec::new(), &options));
    let mut within =
        |leash| frechet::is_within(a, b, leash, smallest, &Options::new()).unwrap().value();
    for found in others.map(Result::unwrap).chain(usual) {
        assert!(is_right(found.value()), "{found:?} is not {wanted}");
        assert!(
            found.witness().leashes().iter().all(|leash| is_right(measured(leash))),
            "{found:?}"
        );
        assert!(within(found.value()));
    }
    let bisected = frechet::bisect(a, b, &mut Vec::new(), &Options::new()).unwrap().value();
    assert!(is_right(bisected) && within(bisected));
    let short = wanted - 2.0 * tolerance;
    assert!(short <= 0.0 || !within(short) && frechet::matching(a, b, short) == Ok(None));

    let walk = frechet::matching(a, b, found.value()).unwrap().unwrap();
    assert_eq!(walk[0].positions(), [0.0; 2]);
    assert_eq!(
        walk[walk.len() - 1].positions(),
        [a.len() - 1, b.len() - 1].map(|last| last as f64)
    );
    for step in walk.windows(2) {
        let [from, to] = [step[0].positions(), step[1].positions()];
        assert!(
            (0..2).all(|curve| from[curve] <= to[curve] && to[curve] <= from[curve].floor() + 1.0)
        );
    }
    assert!(is_right(walk.iter().map(measured).fold(0.0, f64::max)));
    found.value()
}

fn floats<const D: usize>(points: &[[i32; D]]) -> Vec<[f64; D]> {
    points.iter().map(|point| point.map(f64::from)).collect()
}

/// Gives both curves the same end points, which would otherwise often decide.
fn closed<const D: usize>(curve: &[[f64; D]]) -> Vec<[f64; D]> {
    [&[[0.0; D]], curve, &[[1.0; D]]].concat()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn small_grids(a in vec([0..4, 0..4], 1..12), b in vec([0..4, 0..4], 1..12)) {
        check(&floats(&a), &floats(&b), true);
        check(&closed(&floats(&a)), &closed(&floats(&b)), true);
    }

    #[test]
    fn curves_in_space(a in vec([-1.0..1.0, -1.0..1.0, -1.0..1.0], 0..20), b in vec([-1.0..1.0, -1.0..1.0, -1.0..1.0], 0..20)) {
        check::<3>(&closed(&a), &closed(&b), true);
    }

    #[test]
    fn backtracking_along_one_line(a in vec(0..12, 1..14), b in vec(0..12, 1..5), scale in -50..50) {
        let place = |&step: &i32| [0.3, 0.7].map(|part| part * f64::from(step) * 10f64.powi(scale));
        let [a, b] = [a, b].map(|steps| [0].iter().chain(&steps).chain(&[12]).map(place).collect::<Vec<_>>());
        check(&a, &b, true);
    }

    #[test]
    fn centimetres_far_from_the_origin(a in vec([0..50, 0..50], 1..12), b in vec([0..50, 0..50], 1..12), offset in offset()) {
        let in_metres = |curve: &[[i32; 2]]| {
            let points: Vec<_> = closed(&floats(curve)).iter().map(|point| point.map(|value| value / 100.0)).collect();
            far_and_near(&points, offset)
        };
        let ([far_a, a], [far_b, b]) = (in_metres(&a), in_metres(&b));
        prop_assert!((check(&far_a, &far_b, true) - slow(&a, &b)).abs() < 1e-9);
    }

    #[test]
    fn a_stopped_solve_has_true_bounds(a in vec([-9..9, -9..9], 30..60), b in vec([-9..9, -9..9], 30..60)) {
        let (a, b) = (closed(&floats(&a)), closed(&floats(&b)));
        let value = frechet::solve(&a, &b, &mut Vec::new(), &Options::new()).unwrap().value();
        Thresholds::with_each(|| stop_everywhere(value, |hook| {
        let heartbeat = Heartbeat::new(hook).with_period(0);
        match frechet::solve(&a, &b, &mut Vec::new(), &Options::new().with_heartbeat(&heartbeat)) {
            Err(Error::Stopped(bounds)) => Err(bounds),
            found => Ok(found.unwrap().value()),
        }
    }));
    }

    #[test]
    fn the_value_belongs_to_the_curves(a in vec([-9..9, -9..9], 0..20), b in vec([-9..9, -9..9], 0..20), edge: Index) {
        let (mut a, mut b) = (closed(&floats(&a)), closed(&floats(&b)));
        let value = check(&a, &b, false);
        let is_same = |other: f64| (other - value).abs() < 1e-11;
        prop_assert!(is_same(check(&b, &a, false)));
        a.reverse();
        b.reverse();
        prop_assert!(is_same(check(&a, &b, false)));
        let edge = edge.index(a.len() - 1);
        a.insert(edge + 1, at(&a, edge as f64 + 0.375));
        prop_assert!(is_same(check(&a, &b, false)));
    }

    #[test]
    fn singles_give_the_answer_of_doubles(
        steps in vec([-4..5i8, -4..5, -2..3, -2..3], 2..200),
        scale in prop::sample::select(vec![1.0f32, 0.1, 1e-12, 1e14]),
        shift in prop::sample::select(vec![0.0f32, 4e5]),
    ) {
        let (mut at, mut a, mut b) = ([shift; 2], Vec::new(), Vec::new());
        for step in steps {
            at = [0, 1].map(|k| at[k] + f32::from(step[k]));
            a.push(at.map(|value| scale * value));
            b.push([0, 1].map(|k| scale * (at[k] + f32::from(step[2 + k]))));
        }
        let [wide_a, wide_b] = [&a, &b].map(|curve| curve.iter().map(|point| point.map(f64::from)).collect::<Vec<_>>());
        let (arena, options) = (&mut Vec::new(), &Options::new());
        let wanted = frechet::solve(&wide_a, &wide_b, arena, options).unwrap().value();
        Thresholds::with_each(|| {
            assert!((frechet::solve(&a, &b, arena, options).unwrap().value() - wanted).abs() <= 1e-11 * wanted);
            for (leash, passes) in [(wanted, true), (wanted * (1.0 - 1e-10), wanted == 0.0)] {
                assert_eq!(frechet::is_within(&a, &b, leash, arena, options).unwrap().value(), passes);
            }
        });
    }

    #[test]
    fn prepared_curves_and_their_index_lose_no_pair(curves in vec(vec([0..5i32, 0..5], 1..5), 0..30), leash in 0..4) {
        let (arena, options, leash) = (&mut Vec::new(), &Options::new(), f64::from(leash));
        let prepared: Vec<_> = curves.iter().map(|curve| Prepared::new(curve.clone(), options).unwrap()).collect();
        let index = Neighbours::new(&prepared, options).unwrap();
        for (a, own) in curves.iter().zip(&prepared) {
            let near = index.candidates(own, leash, options).unwrap();
            for (place, (b, other)) in curves.iter().zip(&prepared).enumerate() {
                let wanted = frechet::solve(a, b, arena, options).unwrap();
                prop_assert_eq!(own.distance(other, arena, options).unwrap(), wanted);
                let is_within = own.is_within(other, leash, arena, options).unwrap().value();
                prop_assert_eq!(is_within && near.contains(&place), wanted.value() <= leash + 1e-9);
                prop_assert!(!near.contains(&place) || f64::from((a[0][0] - b[0][0]).abs()) <= leash);
            }
        }
    }

    /// Long enough for windows.
    #[test]
    fn long_walks(seed: u64, len in 60..250usize, style in 0..5) {
        let mut rng = rng(seed);
        let mut noise = |size: f64| [(); 2].map(|()| {
            let value = rng.random_range(-size..size);
            if seed % 3 == 0 { value.round() } else { value }
        });
        let (mut a, mut b) = (vec![[0.0; 2]], vec![[0.0; 2]]);
        let plus = |p: [f64; 2], q: [f64; 2]| [p[0] + q[0], p[1] + q[1]];
        for index in 0..len {
            a.push(plus(a[index], noise(2.0)));
            match style {
                0 => b.push(plus(a[index], noise(2.0))),
                1 => b.push(plus(b[index], noise(2.0))),
                2 => b.push(plus(a[index], noise(1.0 + index as f64 / 20.0))),
                3 => b.extend((index % 7 == 0).then(|| plus(a[index], noise(1.0)))),
                _ => b.push(plus(a[index.saturating_sub(index % 50 / 45 * 12)], noise(0.6))),
            }
        }
        b.push(a[len]);
        check(&a, &b, false);
    }
}

#[test]
fn each_kind_of_event_is_named() {
    let route = [[0, 0], [10, 0]];
    for (track, value, kind) in [
        (&[[0, 0], [10, 2]][..], 2.0, EventKind::EndPoints),
        (&[[0, 0], [4, 3], [10, 0]], 3.0, EventKind::VertexAndEdge),
        (&[[0, 0], [9, 3], [1, 3], [10, 0]], 5.0, EventKind::TwoVertices),
    ] {
        let found = frechet::solve(&route, track, &mut Vec::new(), &Options::new()).unwrap();
        assert_eq!((found.value(), found.witness().kind()), (value, kind));
    }
}

#[test]
fn two_vertices_against_thousands_and_a_curve_against_itself() {
    let mut rng = rng(4);
    let wobble =
        (0..3000).map(|step| [f64::from(step) + rng.random_range(-9.0..9.0), rng.random()]);
    let long: Vec<[f64; 2]> = wobble.collect();
    assert!(check(&[long[0], long[2999]], &long, false) > 5.0);
    assert_eq!(
        frechet::solve(&long, &long, &mut Vec::new(), &Options::new()).unwrap().value(),
        0.0
    );
}

#[test]
fn bad_input_is_refused() {
    let (good, arena, options) = ([[0.0, 1.0]; 3], &mut Vec::new(), &Options::new());
    assert!(matches!(
        frechet::solve(&good, &[], arena, options),
        Err(Error::Empty { curve: 1, .. })
    ));
    for bad in [f64::NAN, f64::NEG_INFINITY, 1e61] {
        let found = frechet::solve(&[[0.0, 0.0], [1.0, bad]], &good, arena, options);
        assert!(matches!(found, Err(Error::OutOfRange { curve: 0, index: 1, .. })));
    }
    for leash in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(
            frechet::is_within(&good, &good, leash, arena, options),
            Err(Error::InvalidLeash)
        );
    }
    assert!(frechet::is_within(&good, &good, f64::MAX, arena, options).unwrap().value());
    const NEEDED: usize = frechet::arena_len::<2>(3, 3);
    let found = frechet::solve(&good, &good, &mut [Slot::EMPTY; NEEDED - 1], options);
    assert!(matches!(found, Err(Error::Search(SearchError::ArenaTooSmall { needed: NEEDED, .. }))));
}

#[test]
fn near_ties_do_not_crowd_out_the_witness() {
    for step in 0..40 {
        // The spike is 3e15 from the origin, and only a few roundings further from all the rest.
        let mut a = vec![[0.0, -5e13], [700.0, 0.0]];
        a.extend([[-50.0 * f64::from(step), -1000.0]; 20]);
        a.push([0.0, 0.0]);
        check(&a, &[[0.0, 0.0], [3e15, 0.0], [0.0, 0.0]], true);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Too long for the slow solver. Without narrowing, bisection has no windows.
    #[test]
    fn unrelated_walks_agree_with_bisection(seed: u64, lens in [200..900usize, 200..900usize]) {
        let mut rng = rng(seed);
        let [a, b] = lens.map(|len| {
            let mut step = |at: &mut [f64; 2], _| {
                let by = [(); 2].map(|()| rng.random_range(-2.0..2.0f64));
                *at = [0, 1].map(|k| at[k] + if seed % 3 == 0 { by[k].round() } else { by[k] });
                Some(*at)
            };
            closed(&(0..len).scan([0.0; 2], &mut step).collect::<Vec<_>>())
        });
        let (arena, options) = (&mut Vec::new(), &Options::new());
        let wanted = frechet::bisect(&a, &b, arena, &options.with_narrowing(false)).unwrap().value();
        let found = frechet::solve(&a, &b, arena, options).unwrap();
        let [from, to] = found.witness().leashes()[0].ends();
        for value in [found.value(), (from[0] - to[0]).hypot(from[1] - to[1])] {
            prop_assert!((value - wanted).abs() < 1e-10 * wanted, "{value} is not {wanted}");
        }
    }
}

#[test]
fn a_leash_that_falls_short_by_more_than_the_margin_fails() {
    for power in 0..12 {
        for height in [1.0, 0.3, 7e-4] {
            let long = 1.7 * f64::from(10u32.pow(power / 2)).powi(2);
            let a = [[0.0, 0.0, 0.0], [long, 0.0, 0.0]];
            let b = [a[0], [long * f64::from(power + 1) / 13.0, 0.0, height], a[1]];
            let passes = |leash| {
                let arena = &mut [Slot::EMPTY; frechet::arena_len::<3>(2, 3)];
                frechet::is_within(&a, &b, leash, arena, &Options::new()).unwrap().value()
            };
            assert!(passes(height) && !passes(height - 2.5e-14 * long - 1e-12 * height));
        }
    }
}
