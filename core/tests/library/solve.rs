//! The front door: its promise, whatever it is told, and its calls.

use std::cell::Cell;
use std::ops::ControlFlow;

use boxsort::solve::{Error, Found, MaybeKey, Number, Solve};
use boxsort::{Fraction, Heartbeat, Options, SearchError, Slot, solve, solve_exact};
use proptest::{collection::vec, prelude::*, sample::Index, sample::select};
use rand::RngExt;

use crate::common::{rational, rng, seeded};

/// Runs a solve in rounds of `size`, and holds it to the oracle's answers. Also returns the rounds.
pub fn answered<V: Number, K: MaybeKey<V>>(
    solve: Solve<'_, V, K>,
    room: &mut [V],
    oracle: &mut dyn FnMut(V) -> bool,
) -> (Result<Found<V>, Error>, usize) {
    let mut solver = solve.start().unwrap();
    let given = solver.bracket();
    let (mut answers, mut rounds) = (Vec::new(), 0);
    while let values @ [_, ..] = solver.ask_batch(room).unwrap() {
        for &value in values {
            assert_eq!(given.locate(&(), &value), None);
            answers.push((value, oracle(value)));
            solver.tell_about(value, answers[answers.len() - 1].1).unwrap();
        }
        rounds += 1;
        assert!(rounds < 5000);
    }

    let found = solver.found();
    if let Ok(found) = found {
        let (low, high) = (found.low(), found.high());
        assert!(low <= found.value() && found.value() <= high, "{found:?}");
        assert!(
            answers.contains(&(low, false)) || given.low() == Some(&low) || low == high,
            "{found:?}"
        );
        assert!(answers.contains(&(high, true)) || given.high() == Some(&high), "{found:?}");
        assert_eq!(found.oracle_calls(), answers.len() as u64);
    }
    (found, rounds)
}

fn floats<K: MaybeKey<f64>>(solve: Solve<'_, f64, K>, optimum: f64) -> Found<f64> {
    answered(solve, &mut [0.0], &mut |at| at >= optimum).0.unwrap()
}

fn is_narrow(found: &Found<f64>) -> bool {
    found.high() - found.low() <= 1e-9 * found.value().abs()
        || found.low().next_up() >= found.high()
}

pub fn random_keys<const N: usize>(seed: u64, count: usize) -> Vec<[f64; N]> {
    let mut rng = rng(seed);
    Vec::from_iter((0..count).map(|_| [(); N].map(|()| rng.random_range(-1.0..1.0))))
}

pub fn first_root(keys: &[[f64; 2]]) -> f64 {
    (keys[1][0] - keys[0][0]) / (keys[0][1] - keys[1][1])
}

/// The mean over so many seeds. It is printed for the manual.
pub fn mean(what: &str, seeds: u64, figure: impl FnMut(u64) -> u64) -> f64 {
    let mean = (0..seeds).map(figure).sum::<u64>() as f64 / seeds as f64;
    println!("{what}: {mean:.1}");
    mean
}

fn any_float() -> impl Strategy<Value = f64> {
    let special = select(vec![
        0.0,
        5e-324,
        1e-310,
        f64::MIN_POSITIVE,
        1.0,
        20.0,
        1e308,
        f64::MAX.next_down(),
    ]);
    let size = prop_oneof![special, 0.0..100.0, (0..f64::MAX.to_bits()).prop_map(f64::from_bits)];
    (size, any::<bool>()).prop_map(|(size, is_negative)| if is_negative { -size } else { size })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn told_nothing_it_finds_any_float_in_56_calls(optimum in any_float()) {
        let found = floats(solve(), optimum);
        prop_assert!(is_narrow(&found) && found.oracle_calls() <= 56, "{found:?}");
    }

    /// The keys have nothing to do with the oracle.
    #[test]
    fn the_promise_holds_whatever_is_given(
        mut values in [any_float(), any_float(), any_float()],
        has: [bool; 3],
        tolerance in prop::option::of(any_float().prop_map(f64::abs)),
        mut keys in vec([select(vec![0.0, 1.0, 0.6, 0.1 * 6.0, 1e-17, -3.0, 1e120, -1e-120]), select(vec![0.0, 0.6, 0.1 * 6.0, 1e-120, -2.0])], 0..9),
        size in 1..9usize,
    ) {
        values.sort_by(f64::total_cmp);
        let [low, optimum, high] = values;
        let mut arena = Vec::new();
        let mut question = solve().keys(&mut keys, &mut arena);
        question = if has[0] { question.low(low) } else { question };
        question = if has[1] { question.high(high) } else { question };
        question = match tolerance { Some(tolerance) => question.tolerance(tolerance), None => question };

        let (found, rounds) = answered(question, &mut vec![0.0; size], &mut |at| at > optimum || (at == optimum && has[2]));
        let found = found.unwrap();
        let width = found.high() - found.low();
        let is_tolerated = match tolerance {
            Some(tolerance) => width <= tolerance || found.low().next_up() >= found.high(),
            None => is_narrow(&found) || (found.is_exact() && found.value().abs().max(width) < 1e-13),
        };
        prop_assert!(is_tolerated && rounds < 100, "{found:?} {rounds}");
    }

    #[test]
    fn an_oracle_that_contradicts_itself_gets_a_bracket_that_it_supports(seed: u64, size in 1..9usize, count in 0..40usize) {
        let mut rng = rng(seed);
        let (mut keys, mut arena) = (random_keys::<3>(seed, count), Vec::new());
        let (found, _) = answered(solve().keys(&mut keys, &mut arena), &mut vec![0.0; size], &mut |_| rng.random());
        prop_assert!(found.map_or_else(|error| matches!(error, Error::AlwaysNo | Error::AlwaysYes), |found| found.high() - found.low() <= 1e-9 * found.value().abs().max(1e-3)));

        let (found, _) = answered(solve_exact().low(0).high(9).denominator(1 + seed % 50), &mut vec![0.into(); size], &mut |_| rng.random());
        prop_assert!(found.is_ok());
    }

    #[test]
    fn a_fraction_within_the_denominator_is_found_exactly(
        top: i64, bottom: u32, shifts in [0..64u32, 0..32u32], spare in select(vec![0, 1, 1000]), has: [bool; 3], size in 1..5usize,
    ) {
        let bottom = u64::from(bottom >> shifts[1]).max(1);
        let optimum = Fraction::new((top >> shifts[0] >> 4).into(), bottom.into()).unwrap();
        let mut question = solve_exact().denominator(bottom + spare);
        question = if has[0] { question.low(optimum.min(0.into())) } else { question };
        question = if has[1] { question.high(i64::MAX) } else { question };

        let is_strict = has[2] && bottom + spare > 1;
        let (found, _) = answered(question, &mut vec![0.into(); size], &mut |at| {
            assert!(bottom + spare > 1 || at.denominator() == 1);
            if is_strict { at > optimum } else { at >= optimum }
        });
        prop_assert_eq!(found.map(|found| (found.value(), found.is_exact())), Ok((optimum, true)));
    }

    #[test]
    fn a_root_of_whole_keys_is_found_exactly(
        keys in vec([any::<i64>(), any::<i64>()], 2..12), shift in select(vec![0, 20, 61]), pair: [Index; 2], is_strict: bool, size in 1..4usize,
    ) {
        let mut keys = Vec::from_iter(keys.iter().map(|key| key.map(|term| term >> shift)));
        let [first, second] = pair.map(|index| index.get(&keys).map(i128::from));
        let Some(optimum) = Fraction::new(second[0] - first[0], first[1] - second[1]) else { return Ok(()) };
        let oracle = &mut |at| if is_strict { at > optimum } else { at >= optimum };

        let room = &mut vec![0.into(); size];
        let (found, _) = answered(solve_exact().keys(&mut keys, &mut Vec::new()), room, oracle);
        prop_assert_eq!(found.map(|found| (found.value(), found.is_exact())), Ok((optimum, true)));

        let mut squared = Vec::from_iter(keys.iter().map(|&[a, b]| [0, a, b]));
        let (found, _) = answered(solve_exact().keys(&mut squared, &mut Vec::new()), room, oracle);
        prop_assert_eq!(found.map(|found| (found.value(), found.is_exact())), Ok((optimum, true)));

        let (found, _) = answered(solve_exact().denominator(1).keys(&mut keys, &mut Vec::new()), room, &mut |at| at >= optimum);
        prop_assert_eq!(rational(found.unwrap().value()), rational(optimum).ceil());
    }
}

#[test]
fn it_takes_the_calls_that_the_manual_gives() {
    let share = |seed| rng(seed).random_range(0.0..1.0);
    let unit = || solve().low(0).high(1).tolerance(1e-6);
    assert_eq!(mean("a tolerance", 200, |seed| floats(unit(), share(seed)).oracle_calls()), 20.0);
    assert!(
        mean("nothing", 200, |seed| floats(solve(), 100.0 * share(seed)).oracle_calls()) < 40.0
    );

    for (size, wanted) in [(1, 21), (2, 13), (3, 11), (7, 7), (100, 4)] {
        for optimum in (0..40).map(share).chain([0.0, 1.0]) {
            let (found, rounds) = answered(unit(), &mut vec![0.0; size], &mut |at| at >= optimum);
            assert!(
                rounds <= wanted + usize::from(size == 2 && optimum % 1.0 == 0.0),
                "{size} {optimum} {rounds}"
            );
            assert_eq!(found.unwrap().is_exact(), optimum % 1.0 == 0.0);
        }
    }

    mean("a denominator", 200, |seed| {
        let bottom = rng(seed).random_range(1..=1000);
        let optimum =
            Fraction::new((1e6 * bottom as f64 * share(seed + 999)) as i128, bottom).unwrap();
        let found =
            solve_exact().low(0).high(1_000_000).denominator(1000).run(|at| at >= optimum).unwrap();
        assert!(found.value() == optimum && found.oracle_calls() <= 42, "{found:?}");
        found.oracle_calls()
    });
}

#[test]
fn keys_take_the_calls_that_the_manual_gives() {
    let at_root = mean("linear keys", 200, |seed| {
        let mut keys = random_keys(seed, 200);
        let optimum = first_root(&keys);
        let found = floats(solve().keys(&mut keys, &mut Vec::new()), optimum);
        assert!(found.is_exact() && found.value() == optimum && is_narrow(&found));
        found.oracle_calls()
    });
    mean("linear keys, and no root", 200, |seed| {
        let optimum = rng(!seed).random_range(-3.0..3.0);
        let found =
            floats(solve().keys(&mut random_keys::<2>(seed, 200), &mut Vec::new()), optimum);
        assert!(is_narrow(&found) && found.oracle_calls() <= 60);
        found.oracle_calls()
    });
    let quadratic = mean("quadratic keys", 100, |seed| {
        let mut keys = random_keys::<3>(seed, 300);
        let root = |pair: &[[f64; 3]]| {
            let [a, b, c] = [0, 1, 2].map(|term| pair[0][term] - pair[1][term]);
            Some(((b * b - 4.0 * a * c).sqrt() - b) / (2.0 * c)).filter(|root| root.is_finite())
        };
        let optimum = keys.chunks(2).find_map(root).unwrap();
        let found = floats(solve().keys(&mut keys, &mut Vec::new()), optimum);
        assert!(found.is_exact() && (found.value() - optimum).abs() < 1e-11 * optimum.abs());
        found.oracle_calls()
    });
    assert!(at_root < 16.0 && quadratic < 20.0);
}

#[test]
fn keys_that_mislead_cost_only_calls() {
    let mut nearly_parallel = [[0.5, 0.1 * 6.0], [0.6, 0.6]];
    let found = floats(solve().low(0).keys(&mut nearly_parallel, &mut Vec::new()), 20.0);
    assert_eq!((found.value(), found.is_exact()), (20.0, false));

    let mut cancelling = [[0.0, 1.0], [0.0, 0.0], [3.0, 1.0], [3.0, 0.0]];
    let found = solve().keys(&mut cancelling, &mut Vec::new()).run(|at| 3.0 + at >= 3.0).unwrap();
    assert_eq!((found.value(), found.is_exact()), (0.0, true));

    for mut flat in [[[1.0, 1e-12], [5.0, 1.0]], [[1.0, 1e-12], [5.0, 1e-12]]] {
        assert!(is_narrow(&floats(solve().low(0).keys(&mut flat, &mut Vec::new()), 1e-3)));
    }

    // The root of 2 is no fraction, whether a denominator or the keys suggest one.
    let squares_to_two = |at: Fraction| rational(at).pow(2) >= rational(2.into());
    let by_denominator = solve_exact().low(0).denominator(1000).run(squares_to_two);
    let by_keys =
        solve_exact().low(0).keys(&mut [[0, 0, 1], [2, 0, 0]], &mut Vec::new()).run(squares_to_two);
    for found in [by_denominator, by_keys].map(Result::unwrap) {
        assert!(!found.is_exact() && !squares_to_two(found.low()) && squares_to_two(found.high()));
        assert!(f64::from(found.high()) - f64::from(found.low()) < 1.5e-9);
    }
    assert!(by_keys.unwrap().oracle_calls() <= 3);
}

#[test]
fn the_given_ends_can_be_the_answer() {
    for (is_yes, wanted) in [(true, 2), (false, 7)] {
        let found = solve().low(2).high(7).run(|_| is_yes).unwrap();
        assert_eq!((found.value(), found.is_exact()), (wanted.into(), true));
        for most in [1, 10] {
            let found = solve_exact().low(2).high(7).denominator(most).run(|_| is_yes).unwrap();
            assert_eq!((found.value(), found.is_exact()), (i64::from(wanted).into(), true));
            assert!(found.low() >= 2.into());
        }
    }
    let found = solve().low(3).high(3).noise(0.1, 0.99).run(|_| unreachable!()).unwrap();
    assert_eq!((found.value(), found.is_exact()), (3.0, true));
}

#[test]
fn ends_and_tolerances_far_from_1_are_kept_to() {
    assert_eq!(floats(solve().low(1.7e9).high(1.7e9 + 3600.0), 1.7e9 + 1.0).value(), 1.7e9 + 1.0);

    let optimum = Fraction::new(3_000_001, 3).unwrap();
    let found =
        solve_exact().low(1_000_000).high(1_000_001).tolerance(1e-12).run(|at| at >= optimum);
    assert_eq!(found.unwrap().oracle_calls(), 42);
    let found = solve_exact().denominator(3).tolerance(0.0).run(|at| at > optimum).unwrap();
    assert_eq!((found.value(), found.is_exact()), (optimum, true));

    let found =
        solve_exact().low(Fraction::new(5, 2).unwrap()).denominator(1).run(|_| true).unwrap();
    assert_eq!([found.low(), found.high()], [3.into(); 2]);
}

#[test]
fn mistakes_are_named() {
    let error = |question: Solve<'_, f64>| question.run(|_| true).unwrap_err();
    assert_eq!(error(solve().low(1).high(0)), Error::InvalidEnds);
    assert_eq!(error(solve().low(f64::NAN)), Error::InvalidEnds);
    assert_eq!(error(solve().low(f64::INFINITY)), Error::InvalidEnds);
    assert_eq!(error(solve().tolerance(-1.0)), Error::InvalidTolerance);
    assert_eq!(error(solve().noise(0.5, 0.9)), Error::InvalidNoise);
    assert_eq!(error(solve().noise(0.1, 1.0)), Error::InvalidNoise);
    assert_eq!(error(solve().low(f64::NEG_INFINITY)), Error::AlwaysYes);
    assert_eq!(solve().run(|_| false), Err(Error::AlwaysNo));
    assert_eq!(solve_exact().run(|_| false), Err(Error::AlwaysNo));
    assert_eq!(solve_exact().denominator(0).run(|_| true), Err(Error::InvalidDenominator));

    let bad_key = solve().keys(&mut [[0.0; 2], [1.0, f64::NAN]], &mut Vec::new()).run(|_| true);
    assert!(matches!(bad_key, Err(Error::InvalidKey { index: 1, .. })));
    let cramped = solve().keys(&mut [[0.0; 2]], &mut [Slot::EMPTY]).run(|_| true);
    assert!(matches!(cramped, Err(Error::Search(SearchError::ArenaTooSmall { .. }))));

    let mut solver = solve().start().unwrap();
    assert_eq!(solver.tell(true), Err(SearchError::NothingAsked.into()));
    assert_eq!(solver.tell_about(f64::NAN, true), Err(Error::InvalidValue));
    assert_eq!(solver.found(), Err(SearchError::Unfinished.into()));
    assert_eq!((solver.ask(), solver.ask()), (Ok(Some(0.0)), Ok(Some(0.0))));
}

#[test]
fn a_solver_that_is_stopped_at_every_beat_goes_on() {
    let keys = random_keys(1, 60);
    let optimum = first_root(&keys);
    for chance in [0.0, 0.1] {
        let wanted = solve()
            .noise(chance, 0.9)
            .keys(&mut keys.clone(), &mut Vec::new())
            .run(|at| at >= optimum);

        let is_started = Cell::new(false);
        let heartbeat = Heartbeat::new(|_| {
            if is_started.get() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
        .with_period(0);
        let (mut keys, mut arena) = (keys.clone(), Vec::new());
        let options = Options::new().with_heartbeat(&heartbeat);
        let mut solver = solve()
            .noise(chance, 0.9)
            .keys(&mut keys, &mut arena)
            .options(&options)
            .start()
            .unwrap();
        is_started.set(true);

        let mut stops = 0;
        loop {
            match solver.ask() {
                Ok(Some(at)) => solver.tell(at >= optimum).unwrap(),
                Ok(None) => break,
                Err(Error::Stopped(bounds)) => {
                    assert!(bounds.low() <= optimum && optimum <= bounds.high())
                }
                Err(error) => panic!("{error}"),
            }
            stops += 1;
            assert!(stops < 1_000_000);
        }
        assert_eq!(solver.found(), wanted);
    }
}

#[test]
fn a_hook_can_stop_a_bisection_after_any_answer() {
    let heartbeat = Heartbeat::new(|shown| {
        if shown.oracle_calls() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let options = Options::new().with_heartbeat(&heartbeat);
    let stopped = solve().low(0).high(8).tolerance(1e-6).options(&options).run(|at| at >= 2.5);
    assert!(
        matches!(stopped, Err(Error::Stopped(bounds)) if (bounds.low(), bounds.high()) == (2.0, 3.0))
    );
}

#[test]
fn bad_guesses_cost_at_most_twice_the_calls_and_twelve() {
    let mut solver = solve().low(0).high(1).tolerance(1e-6).start().unwrap();
    while let Some(at) = solver.ask().unwrap() {
        solver.tell(at >= 0.7).unwrap();
        solver.suggest(solver.bracket().low().unwrap().next_up());
    }
    let found = solver.found().unwrap();
    assert!((found.value() - 0.7).abs() <= 1e-6 && found.oracle_calls() <= 2 * 20 + 12);
}
