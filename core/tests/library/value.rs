//! λ\* itself: confirmed, at a given end, or neither; and from a saved bracket.

use boxsort::{
    Answer, Bracket, Confirmation, Crossing, Fraction, Linear, Optimum, Options, Search,
};
use boxsort::{SearchError, Slot, Unknown, ValueSearch};
use proptest::{collection::vec, prelude::*, sample::Index};
use rand::RngExt;

use crate::common::{rng, seeded, side};

type Key = [f64; 2];

const KEYS: Linear<Key, fn(&Key) -> Key> = Linear::new(|key| *key);

fn crossings(bracket: &Bracket<f64>) -> Bracket<Crossing<f64>> {
    bracket.map(|&end| Crossing::new(end, 1.0).unwrap())
}

fn solve(keys: &[Key], given: Bracket<f64>, oracle: impl Fn(f64) -> bool) -> Optimum<f64> {
    let (mut items, mut arena) = (keys.to_vec(), vec![Slot::EMPTY; keys.len()]);
    let search = Search::new(&KEYS, &mut items, crossings(&given), &mut arena[..], &Options::new());
    let inside = |at: f64, _: &[Key]| {
        assert_eq!(given.locate(&(), &at), None);
        side(oracle(at))
    };
    search.unwrap().solve(inside).unwrap()
}

proptest! {
    #![proptest_config(seeded(400))]

    /// The oracle compares two rounded keys, so at their root it may say either.
    #[test]
    fn a_root_is_found_whatever_rounding_does(
        keys in vec([-1.0..1.0, -1.0..1.0], 2..30),
        offset in prop::sample::select(vec![0.0, 1e3, 1e9]),
        is_strict: bool,
    ) {
        let keys = Vec::from_iter(keys.iter().map(|&[a, b]: &Key| [a + offset, b]));
        let [first, second] = if keys[0][1] > keys[1][1] { [keys[0], keys[1]] } else { [keys[1], keys[0]] };
        let oracle = |at: f64| {
            let order = (first[0] + first[1] * at).total_cmp(&(second[0] + second[1] * at));
            if is_strict { order.is_gt() } else { order.is_ge() }
        };
        let root = (second[0] - first[0]) / (first[1] - second[1]);
        let doubt = 1e-10 * root.abs() + 1e-14 * (offset + 1.0) / (first[1] - second[1]);
        let found = solve(&keys, Bracket::UNBOUNDED, oracle);
        prop_assert!(matches!(found, Optimum::At(value) if (value - root).abs() <= doubt), "{found:?} {root}");
    }

    #[test]
    fn fractions_are_told_apart_exactly(
        mut keys in vec([any::<i32>(), any::<i32>()], 2..12),
        shift in 0..30u32,
        pair: [Index; 2],
        stranger: Option<(i32, u32)>,
        is_strict: bool,
    ) {
        keys.iter_mut().flatten().for_each(|number| *number >>= shift);
        let root = |a: &[i32; 2], b: &[i32; 2]| {
            Fraction::new(i128::from(b[0]) - i128::from(a[0]), i128::from(a[1]) - i128::from(b[1]))
        };
        let roots = Vec::from_iter(keys.iter().flat_map(|a| keys.iter().filter_map(|b| root(a, b))));
        let stranger = stranger.and_then(|(top, bottom)| Fraction::new(top.into(), bottom.into()));
        let optimum = stranger.or(root(pair[0].get(&keys), pair[1].get(&keys))).unwrap_or(0.into());

        let (problem, mut arena) = (Linear::new(|key: &[i32; 2]| *key), Vec::new());
        let search = Search::new(&problem, &mut keys, Bracket::UNBOUNDED, &mut arena, &Options::new());
        let found = search.unwrap().solve(|at, _| side(if is_strict { at > optimum } else { at >= optimum }));
        prop_assert_eq!(found.unwrap().value(), roots.contains(&optimum).then_some(optimum));
    }
}

#[test]
fn a_given_end_and_no_root_are_told_as_such() {
    let keys = [[0.0, 1.0], [2.0, 0.0], [7.0, -1.0]];
    let given = Bracket::new(Some(0.0), Some(9.0));
    let between = |low, high| Optimum::Between(Bracket::new(low, high));
    for is_strict in [false, true] {
        let from = |given, optimum| {
            solve(&keys, given, |at| at > optimum || (at == optimum && !is_strict))
        };
        assert_eq!(from(given, 0.0), Optimum::AtGivenEnd(0.0));
        assert_eq!(from(given, 9.0), Optimum::AtGivenEnd(9.0));
        assert_eq!(from(given, 3.5), Optimum::At(3.5));
        assert_eq!(from(given, 3.5 + 1e-8), between(Some(3.5), Some(5.0)));
        assert_eq!(from(given, 1e-100), between(Some(0.0), Some(2.0)));
        assert_eq!(from(Bracket::UNBOUNDED, 5.0), Optimum::At(5.0));
        assert_eq!(from(Bracket::UNBOUNDED, 6.0), between(Some(5.0), None));
        assert_eq!(from(Bracket::UNBOUNDED, -1e300), between(None, Some(2.0)));
    }
    assert_eq!(solve(&[], Bracket::UNBOUNDED, |at| at > 0.0), between(None, None));
}

#[test]
fn near_ends_are_told_apart_in_two_calls() {
    let gaps = [f64::EPSILON, 4.0 * f64::EPSILON, 1e-12, 1.5e-10, 1e-9, 1e9];
    for (low, high) in gaps.map(|gap| (1.0, 1.0 + gap)) {
        for (optimum, is_strict) in [(low, true), (high, false)] {
            let mut calls = 0;
            let found = Confirmation::new(&Bracket::new(Some(low), Some(high))).run(|at| {
                calls += 1;
                assert!(low < at && at < high);
                side(if is_strict { at > optimum } else { at >= optimum })
            });
            assert!(found == Some(optimum) || low.next_up() == high, "{low} {high} {found:?}");
            assert!(found.is_some() && calls <= 2);
        }
    }
}

#[test]
fn a_noisy_oracle_and_a_small_denominator_can_be_declared() {
    let ends = Bracket::new(Some(1.0), Some(2.0));
    let noisy = |at| side(at > 1.0001);
    assert_eq!(Confirmation::new(&ends).run(noisy), None);
    assert_eq!(Confirmation::with_noise(&ends, 1e-3).run(noisy), Some(1.0));

    let ends = Bracket::new(Some(Fraction::from(1)), Some(2.into()));
    for (top, wanted) in [(100, Some(1.into())), (101, None), (199, None), (200, Some(2.into()))] {
        let optimum = Fraction::new(top, 100).unwrap();
        let found = Confirmation::with_denominator(&ends, 100).run(|at| {
            assert!(at.denominator() <= 101);
            side(at >= optimum)
        });
        assert_eq!(found, wanted);
    }
}

#[test]
fn a_search_that_is_restarted_after_each_answer_ends() {
    let mut rng = rng(1);
    let keys = Vec::from_iter((0..40).map(|_| [(); 2].map(|()| rng.random_range(-1.0..1.0))));
    let root = (keys[1][0] - keys[0][0]) / (keys[0][1] - keys[1][1]);
    for optimum in [root, 0.123, 1e9] {
        let (mut low, mut high) = (None, None);
        let mut restarts = 0;
        let found = loop {
            let (mut items, mut arena) = (keys.clone(), Vec::new());
            let saved = Bracket::new(low, high);
            let mut search =
                Search::new(&KEYS, &mut items, crossings(&saved), &mut arena, &Options::new())
                    .unwrap();
            let mut values = ValueSearch::new(&mut search);
            let Some(at) = values.ask().unwrap() else { break values.optimum().unwrap() };
            assert_eq!(saved.locate(&(), &at), None);
            values.tell(side(at >= optimum)).unwrap();
            (low, high) = (values.bracket().low().copied(), values.bracket().high().copied());
            restarts += 1;
            assert!(restarts < 100);
        };
        assert_eq!(found.value(), Some(optimum));
    }
}

#[test]
fn answers_out_of_turn_are_refused() {
    let (mut items, mut arena) = ([[0.0, 1.0], [2.0, 0.0]], Vec::new());
    let mut search =
        Search::new(&KEYS, &mut items, Bracket::UNBOUNDED, &mut arena, &Options::new()).unwrap();
    let mut values = ValueSearch::new(&mut search);
    for _ in 0..3 {
        assert_eq!(values.tell(Answer::Above), Err(SearchError::NothingAsked));
        assert_eq!(values.optimum(), Err(SearchError::Unfinished));
        let at = values.ask().unwrap().unwrap();
        assert_eq!(values.tell_batch(&[]), Err(SearchError::AnswersMismatch));
        values.tell(side(at >= 2.0)).unwrap();
    }
    assert_eq!(
        (values.ask(), values.optimum(), values.oracle_calls()),
        (Ok(None), Ok(Optimum::At(2.0)), 3)
    );
}

#[test]
fn fractions_that_are_closer_than_their_probes_are_told_apart() {
    for bits in [31, 32, 33, 40, 60] {
        let ends = [Fraction::from(0), Fraction::new(1, 1 << bits).unwrap()];
        for optimum in ends {
            let mut confirmation = Confirmation::new(&Bracket::new(Some(ends[0]), Some(ends[1])));
            assert_eq!(confirmation.run(|at| side(at >= optimum)), Some(optimum), "{bits} bits");
        }
    }
}

/// λ* by `Search::solve`, and by `Unknown` after it has compared all pairs.
fn both_ways(keys: &[Key], given: Bracket<f64>, oracle: impl Fn(f64) -> bool) -> [Option<f64>; 2] {
    let unknown = Unknown::rounded(given, |at| side(oracle(at))).unwrap();
    for (first, second) in keys.iter().flat_map(|&a| keys.iter().map(move |&b| (a, b))) {
        unknown.compare(first, second).unwrap();
    }
    [solve(keys, given, &oracle).value(), unknown.finish().unwrap().value()]
}

#[test]
fn nearly_parallel_keys_confirm_nothing_that_is_wrong() {
    let from_zero = Bracket::new(Some(0.0), None);
    let slopes = (0..14).map(|digits| [0.6 + 0.6 * f64::EPSILON * 10f64.powi(digits), 0.6]);
    for [steep, flat] in slopes.chain([[0.1 + 0.2 - 0.3, 0.0]]) {
        for start in [0.5, 0.6, 0.6f64.next_down()] {
            let keys = [[start, steep], [0.6, flat]];
            let root = (0.6 - start) / (steep - flat);
            for optimum in [20.0, 1e-3, 0.5 * root + 0.7, 1.000_001 * root + 1e-6] {
                assert_eq!(
                    both_ways(&keys, from_zero, |at| at >= optimum),
                    [None; 2],
                    "{keys:?} {optimum}"
                );
            }
        }
    }
}

#[test]
fn the_oracle_may_round_as_any_pair_that_meets_at_the_root() {
    for (offset, root) in [(3.0, 0.0), (1e9, 0.0), (1e9, 1.0)] {
        let keys = [[0.0, 1.0], [root, 0.0], [offset, 1.0], [offset + root, 0.0]];
        let reaches = both_ways(&keys, Bracket::UNBOUNDED, |at| offset + at >= offset + root);
        let passes =
            both_ways(&keys, Bracket::new(Some(root), None), |at| offset + at > offset + root);
        assert_eq!([reaches, passes], [[Some(root); 2]; 2], "{offset} {root}");
    }
}
