//! λ\* as a number.

use std::cell::Cell;

use boxsort::{Affine, Answer, Bracket, Fraction, Optimum, Unknown, UnknownError};
use num_traits::{Bounded, Signed};
use proptest::{collection::vec, prelude::*};
use rand::RngExt;

use crate::common::{rational, rng, seeded, side};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_sort_of_whole_numbers_is_the_sort_at_the_optimum(
        keys in vec([any::<i64>(), any::<i64>()], 2..40),
        shift in prop::sample::select(vec![0, 30, 61]),
        names_it: bool,
    ) {
        let keys = Vec::from_iter(keys.iter().map(|key| key.map(|number| number >> shift)));
        let gap = |at: usize| i128::from(keys[0][at]) - i128::from(keys[1][at]);
        let optimum = Fraction::new(-gap(0), gap(1)).unwrap_or(0.into());
        let oracle = |at: Fraction| if names_it { at.cmp(&optimum).into() } else { side(at >= optimum) };
        let unknown = Unknown::exact(Bracket::UNBOUNDED, oracle).unwrap();

        let mut numbers = Vec::from_iter(keys.iter().map(|&[a, b]| a + b * unknown.lambda()));
        let _ = numbers[0] < numbers[1];
        numbers.sort();
        let key = |[a, b]: [i64; 2]| rational(a.into()) + rational(b.into()) * rational(optimum);
        prop_assert!(numbers.is_sorted_by_key(|number| key(number.terms().unwrap())));
        let found = unknown.finish().unwrap().value();
        prop_assert!(found == Some(optimum) || (gap(1) == 0 && found.is_none()));
    }
}

#[test]
fn the_operators_work_on_both_terms() {
    let unknown = Unknown::rounded(Bracket::UNBOUNDED, |at: f64| side(at >= 2.0)).unwrap();
    let lambda = unknown.lambda();
    let mut number = (3.0 - 2.0 * lambda) / 4.0 + lambda * 3.0 - 1.0;
    number += -lambda;
    number -= 0.75;
    assert_eq!(number.terms(), Some([-1.0, 1.5]));

    assert!(number > 1.9 && number < unknown.constant(f64::INFINITY) && number != lambda + 1.0);
    assert_eq!(number.max(lambda * 9.0).min(unknown.constant(20.0)).terms(), Some([0.0, 9.0]));
    assert!(matches!(unknown.finish(), Ok(Optimum::Between(_))));
    assert!(lambda <= 2.0);
    assert_eq!(unknown.finish(), Ok(Optimum::At(2.0)));
}

/// The calls that it takes to compare λ* with each value that `next` gives for the bracket so far.
fn calls(mut oracle: impl FnMut(f64) -> bool, mut next: impl FnMut(Bracket<f64>) -> f64) -> u64 {
    let known = Cell::new([None; 2]);
    let unknown = Unknown::rounded(Bracket::UNBOUNDED, |at: f64| {
        let [low, high] = known.get();
        assert_eq!((at.is_finite(), Bracket::new(low, high).locate(&(), &at)), (true, None));
        let is_above = oracle(at);
        known.set(if is_above { [low, Some(at)] } else { [Some(at), high] });
        side(is_above)
    })
    .unwrap();
    for _ in 0..400 {
        let [low, high] = known.get();
        let _ = unknown.lambda() < next(Bracket::new(low, high));
    }
    unknown.finish().unwrap();
    unknown.oracle_calls()
}

#[test]
fn no_order_of_comparisons_costs_over_150_calls() {
    let mut rng = rng(1);
    let mut optima = vec![0.0, 5e-324, 1.0, 1e17, f64::MAX, f64::INFINITY];
    optima.extend((0..300).map(|_| f64::from_bits(rng.random_range(0..f64::MAX.to_bits()))));
    for optimum in optima.into_iter().flat_map(|optimum| [optimum, -optimum]) {
        // Each root is the float just inside an end, so its answer tells next to nothing.
        let rising = |known: Bracket<f64>| known.low().map_or(f64::MIN, |low| low.next_up());
        let falling = |known: Bracket<f64>| known.high().map_or(f64::MAX, |high| high.next_down());
        let creeping = |known: Bracket<f64>| known.low().map_or(0.0, |low| low.next_up());
        for next in [rising, falling, creeping] {
            let calls = calls(|at| at >= optimum, next);
            assert!(calls <= 150, "{calls} calls for {optimum}");
        }
    }
}

#[test]
fn whole_roots_in_order_are_halved_too() {
    let unknown =
        Unknown::exact(Bracket::UNBOUNDED, |at| side(at >= Fraction::from(7777))).unwrap();
    assert_eq!((0..10_000).find(|&root| unknown.lambda() < root), Some(7777));
    assert_eq!(unknown.finish(), Ok(Optimum::At(7777.into())));
    assert!(unknown.oracle_calls() < 60);
}

#[test]
fn failures_are_kept_for_the_end() {
    let start = || Unknown::exact(Bracket::UNBOUNDED, |at| side(at > Fraction::from(1))).unwrap();
    let unknown = start();
    let lost = unknown.lambda() * i64::MAX * 2;
    assert!(lost.terms().is_none() && lost > i64::MAX && lost == lost + 1);
    assert_eq!(unknown.finish(), Err(UnknownError::Overflow));

    let (one, other) = (start(), start());
    assert!((one.lambda() + other.lambda()).terms().is_none());
    assert_eq!([one.finish(), other.finish()], [Err(UnknownError::Mixed); 2]);

    let unknown = Unknown::rounded(Bracket::UNBOUNDED, |_| Answer::Below).unwrap();
    assert!((unknown.lambda() / 0.0).terms().is_none());
    assert_eq!(unknown.finish(), Err(UnknownError::Overflow));

    let empty = Unknown::rounded(Bracket::new(Some(1.0), Some(1.0)), |_| Answer::Below);
    assert_eq!(empty.unwrap_err(), UnknownError::InvalidBracket);
}

#[test]
fn after_a_failed_oracle_the_order_stays_consistent() {
    let mut calls = 0;
    let oracle = |at: Fraction| {
        calls += 1;
        (calls < 3).then(|| side(at > Fraction::from(1)))
    };
    let unknown = Unknown::exact(Bracket::UNBOUNDED, oracle).unwrap();
    let mut rng = rng(2);
    let mut number = |_| rng.random_range(-99..99) + unknown.lambda() * rng.random_range(-99..99);
    let mut numbers = Vec::from_iter((0..200).map(&mut number));
    numbers.sort();
    assert!(numbers.is_sorted());
    assert_eq!(unknown.finish(), Err(UnknownError::OracleFailed));
    assert_eq!(calls, 3);
}

#[test]
fn the_first_failure_is_the_one_reported() {
    let unknown = Unknown::exact(Bracket::UNBOUNDED, |_| None).unwrap();
    assert_eq!((unknown.constant(i64::MAX) + 1).terms(), None);
    assert!(unknown.lambda() < 5);
    assert_eq!(unknown.finish(), Err(UnknownError::Overflow));
}

#[test]
fn an_optimum_of_zero_is_confirmed_by_an_oracle_that_absorbs_tiny_values() {
    let oracle = |at: f64| side(70.0 - at - 70.0 <= 0.0);
    let unknown = Unknown::rounded(Bracket::UNBOUNDED, oracle).unwrap();
    assert!(unknown.lambda() < 0.0);
    assert_eq!(unknown.finish().unwrap().value(), Some(0.0));
}

#[test]
#[expect(clippy::op_ref, reason = "the forms with references are what is tested")]
fn it_has_the_forms_of_a_plain_number() {
    let unknown = Unknown::exact(Bracket::UNBOUNDED, |at| side(at >= Fraction::from(2))).unwrap();
    let (lambda, three) = (unknown.lambda(), Affine::from(3));
    let numbers =
        [&lambda + &three, three * lambda, 2 * &lambda, -&lambda, (4 * lambda + 6) / 2, three % 2];
    assert_eq!(numbers.iter().sum::<Affine<'_, i64>>().terms(), Some([7, 7]));
    assert!(1 < lambda && 3 == three && Affine::default() < three && three / 2 == 1);

    let calls = unknown.oracle_calls();
    assert!(
        Affine::min_value() < lambda
            && lambda < Affine::max_value()
            && unknown.oracle_calls() == calls
    );
    assert_eq!((1 - lambda).abs().terms(), Some([-1, 1]));
    assert_eq!((1 - lambda).signum(), -1);
    assert!(unknown.finish().is_ok());
}

#[test]
fn what_is_not_linear_is_an_error_at_the_end() {
    type Operation = for<'u> fn(Affine<'u, i64>) -> Affine<'u, i64>;
    let overflows: Operation = |lambda| lambda.min(Affine::from(i64::MAX) + 1);
    let operations: [Operation; 5] = [|x| x * x, |x| 1 / x, |x| x / 2, |x| x % 2, overflows];
    for (index, operation) in operations.into_iter().enumerate() {
        let unknown = Unknown::exact(Bracket::UNBOUNDED, |_| Answer::Below).unwrap();
        operation(unknown.lambda());
        let wanted = if index == 4 { UnknownError::Overflow } else { UnknownError::NotLinear };
        assert_eq!(unknown.finish(), Err(wanted));
    }
}
