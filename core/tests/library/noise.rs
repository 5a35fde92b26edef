//! The front door with an oracle that is wrong at times.

use boxsort::solve::{Error, Found, MaybeKey, Solve};
use boxsort::{solve, solve_exact};
use rand::RngExt;

use crate::common::rng;
use crate::solve::{answered, first_root, mean, random_keys};

fn unit<'a>() -> Solve<'a, f64> {
    solve().low(0).high(1).tolerance(1e-6)
}

fn noisy<K: MaybeKey<f64>>(
    question: Solve<'_, f64, K>,
    optimum: f64,
    chance: f64,
    seed: u64,
) -> Result<Found<f64>, Error> {
    let mut rng = rng(!seed);
    question.run(|at| (at >= optimum) != rng.random_bool(chance))
}

fn holds(found: &Found<f64>, optimum: f64) -> bool {
    (found.low()..=found.high()).contains(&optimum)
}

/// The mean calls, and the share of solves that do not give the right result.
fn tally(stated: f64, real: f64, runs: u64) -> (f64, f64) {
    let (mut wrong, mut given_up) = (0, 0);
    let calls = mean(&format!("noise of {real}, stated as {stated}"), runs, |seed| {
        let (mut rng, mut calls) = (rng(seed), 0);
        let optimum = rng.random_range(0.0..1.0);
        let found = unit().noise(stated, 0.99).run(|at| {
            calls += 1;
            (at >= optimum) != rng.random_bool(real)
        });
        assert!(
            found.is_ok_and(|found| found.high() - found.low() <= 1e-6)
                || found == Err(Error::TooNoisy)
        );
        wrong += u32::from(found.is_ok_and(|found| !holds(&found, optimum)));
        given_up += u32::from(found.is_err());
        calls
    });
    println!("of {runs}, {wrong} are wrong and {given_up} are given up");
    (calls, f64::from(wrong + given_up) / runs as f64)
}

#[test]
fn it_is_wrong_no_more_often_than_the_confidence_allows() {
    let (calls, wrong) = tally(0.1, 0.1, 4000);
    assert!(calls < 45.0 && wrong < 0.01);
    assert!(tally(0.01, 0.01, 1000).1 < 0.01);
    assert!(tally(0.3, 0.3, 500).1 < 0.01);
    assert!(tally(0.4, 0.4, 100).1 <= 0.01);
}

#[test]
fn more_noise_than_stated_costs_calls_and_confidence() {
    assert!(tally(0.1, 0.2, 2000).1 < 0.05);
    assert!(tally(0.1, 0.3, 500).1 < 0.5);
}

/// The belief thinks little of these values: they are far out, or beside a root.
#[test]
fn the_confidence_holds_where_the_prior_is_against_the_optimum() {
    let keys = [[0.0, 1.0], [1.0, 0.0], [5.0, -1.0]];
    for optimum in [1.0 + 1e-8, 1.0 - 1e-8, -3e200, 0.0] {
        let is_wrong = |&seed: &u64| {
            let found = noisy(
                solve().keys(&mut keys.clone(), &mut Vec::new()).noise(0.2, 0.9),
                optimum,
                0.2,
                seed,
            );
            !found.is_ok_and(|found| holds(&found, optimum))
        };
        assert!((0..100).filter(is_wrong).count() <= 10, "{optimum}");
    }
}

#[test]
fn keys_save_calls_under_noise_too() {
    let mut wrong = 0;
    let calls = mean("noise and linear keys", 200, |seed| {
        let mut keys = random_keys(seed, 200);
        let optimum = first_root(&keys);
        let found =
            noisy(solve().keys(&mut keys, &mut Vec::new()).noise(0.1, 0.99), optimum, 0.1, seed)
                .unwrap();
        wrong += u32::from(!found.is_exact() || found.value() != optimum);
        found.oracle_calls()
    });
    assert!(calls < 45.0 && wrong <= 2, "{wrong}");
}

#[test]
fn a_flaky_test_is_bisected_on_several_machines() {
    for (size, most_rounds) in [(1, 40.0), (4, 16.0), (30, 7.0), (400, 7.0)] {
        let mut wrong = 0;
        let rounds = mean(&format!("rounds of {size}"), 200.min(2000 / size as u64), |seed| {
            let mut rng = rng(seed);
            let first_bad = rng.random_range(0..=1000i64).into();
            let commits = solve_exact().low(0).high(1000).denominator(1).noise(0.1, 0.99);
            let (found, rounds) = answered(commits, &mut vec![0.into(); size], &mut |at| {
                (at >= first_bad) != rng.random_bool(0.1)
            });
            wrong += u32::from(found.unwrap().value() != first_bad);
            rounds as u64
        });
        assert!(rounds < most_rounds && wrong <= 2, "{size} {wrong}");
    }
}

#[test]
fn an_oracle_that_never_agrees_with_itself_is_given_up() {
    let mut answers = std::collections::HashMap::new();
    let contrary = |at: f64| {
        *answers
            .entry(at.to_bits())
            .and_modify(|is_yes: &mut bool| *is_yes ^= true)
            .or_insert(at > 0.3)
    };
    assert_eq!(unit().noise(0.1, 0.99).run(contrary), Err(Error::TooNoisy));
}
