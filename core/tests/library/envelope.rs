//! The least and the greatest of linear keys.

use boxsort::{
    Answer, Bracket, Crossing, Envelope, Fraction, Linear, Options, SearchError, ValueSearch,
};
use proptest::{collection::vec, prelude::*};
use rand::RngExt;

use crate::common::{rng, seeded, side};

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn it_finds_the_leader_among_ties(
        given in vec([-6..6i64, -6..6i64], 1..25),
        (top, bottom) in (-20..20i128, 1..6i128),
        (below, above) in (prop::option::of(1..4i64), prop::option::of(1..4i64)),
        size in 1..5usize,
        (is_least, names_it) in (any::<bool>(), any::<bool>()),
    ) {
        let optimum = Fraction::new(top, bottom).unwrap();
        let end = |step: Option<i64>| optimum.checked_add(step?.into());
        let bracket = Bracket::new(end(below.map(|step| -step)), end(above));
        let (problem, mut items) = (Linear::wide(|key: &[i64; 2]| *key), given.clone());
        let start = if is_least { Envelope::least } else { Envelope::greatest };
        let mut search = start(&problem, &mut items, bracket, &Options::new()).unwrap();

        let mut values = ValueSearch::new(&mut search);
        let oracle = |at: Fraction| if names_it { at.cmp(&optimum).into() } else { side(at >= optimum) };
        while let answers @ [_, ..] = &Vec::from_iter(values.ask_batch(size).unwrap().map(oracle))[..] {
            values.tell_batch(answers).unwrap();
        }
        prop_assert!(values.optimum().unwrap().value().is_none_or(|value| value == optimum));

        let leader = *search.item().unwrap();
        let leads = |key: &[i64; 2]| if is_least { optimum.compare(leader, *key) } else { optimum.compare(*key, leader) };
        prop_assert!(given.iter().all(|key| leads(key).is_le()));
        let mut given = given;
        given.sort_unstable();
        items.sort_unstable();
        prop_assert_eq!(items, given);
    }
}

/// The least key at `optimum`, and the calls that it took.
fn least(items: &mut [[f64; 2]], optimum: f64) -> ([f64; 2], u32) {
    let problem = Linear::new(|key: &[f64; 2]| *key);
    let from_zero = Bracket::new(Crossing::new(0.0, 1.0), None);
    let mut search = Envelope::least(&problem, items, from_zero, &Options::new()).unwrap();
    let mut calls = 0;
    let oracle = |at: &Crossing<f64>, _: &[[f64; 2]]| {
        calls += 1;
        side(at.value() >= optimum)
    };
    search.run(oracle).unwrap();
    (*search.item().unwrap(), calls)
}

#[test]
fn it_halves_the_vertices_however_they_are_spread() {
    // The tangents of a parabola at 1.1 to the i: all 256 are on the envelope.
    let touch = |i: i32| 1.1f64.powi(i);
    let tangent = |i| [touch(i) * touch(i), -2.0 * touch(i)];
    for wanted in 0..256 {
        let mut items = Vec::from_iter((0..256).map(tangent));
        assert_eq!(least(&mut items, touch(wanted)), (tangent(wanted), 8));
    }
}

#[test]
fn random_keys_take_a_few_calls() {
    let mut calls = 0;
    for seed in 0..20 {
        let mut rng = rng(seed);
        let mut items =
            Vec::from_iter((0..2000).map(|_| [(); 2].map(|()| rng.random_range(1.0..9.0))));
        let (found, own_calls) = least(&mut items, 0.7);
        assert!(items.iter().all(|[a, b]| a + 0.7 * b >= found[0] + 0.7 * found[1]));
        calls += own_calls;
    }
    assert!(calls <= 4 * 20, "{calls}");
}

#[test]
fn bad_use_is_refused() {
    let problem = Linear::new(|key: &[f64; 2]| *key);
    let start = |items| Envelope::least(&problem, items, Bracket::UNBOUNDED, &Options::new());
    let (mut bad, mut good) = ([[0.0, 1.0], [f64::NAN, 2.0]], [[0.0, 1.0], [1.0, 0.0]]);
    assert_eq!(start(&mut []).unwrap_err(), SearchError::RankOutOfRange);
    assert_eq!(start(&mut bad).unwrap_err(), SearchError::InvalidRoot);

    let mut search = start(&mut good).unwrap();
    assert_eq!(search.item(), Err(SearchError::Unfinished));
    assert_eq!(search.tell(Answer::Below), Err(SearchError::NothingAsked));
}
