//! Less than a sort, and the ready roots and problem.

use boxsort::{Answer, Bracket, Candidates, Comparison, Crossing, Fraction, Linear, Options};
use boxsort::{Problem, Scheduler, Search, SearchError};
use num_rational::BigRational;
use proptest::{collection::vec, prelude::*};
use rand::RngExt;

use crate::common::{every_scheduler, rational, rng, seeded};

fn plain(seed: u64) -> Options<Scheduler> {
    Options::new().with_scheduler(Scheduler::Boxsort).with_seed(seed)
}

type Key = [i32; 2];

const KEYS: Linear<Key, fn(&Key) -> Key> = Linear::new(|key| *key);

/// The oracle for λ* = 3/7.
fn oracle(root: &Crossing<i32>, _: &[[i32; 2]]) -> Answer {
    root.compare([0, 7], [3, 0]).into()
}

fn height(&[a, b]: &[i32; 2]) -> i64 {
    7 * i64::from(a) + 3 * i64::from(b)
}

fn keys(len: usize, range: i32, seed: u64) -> Vec<[i32; 2]> {
    let mut rng = rng(seed);
    (0..len).map(|_| [(); 2].map(|()| rng.random_range(-range..=range))).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_selection_puts_one_rank_in_its_place(
        len in 1..2000usize,
        rank: usize,
        range in prop::sample::select(vec![3, 50, i32::MAX]),
        seed: u64,
    ) {
        let options = every_scheduler(seed).cycle().nth(rank % 11).unwrap();
        let (mut items, mut arena, rank) = (keys(len, range, seed), Vec::new(), rank % len);
        let mut search = Search::select(&KEYS, &mut items, rank, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
        search.run(oracle).unwrap();
        let (before, after) = search.sorted().unwrap().split_at(rank);
        prop_assert!(before.iter().all(|key| height(key) <= height(&after[0])));
        prop_assert!(after.iter().all(|key| height(key) >= height(&after[0])));
    }

    #[test]
    fn a_search_among_roots_halves_them(mut roots in vec(0..200i32, 0..300), target in -5..205i32, low in -5..100i32) {
        let given = roots.clone();
        let bracket = Bracket::new(Some(low).filter(|&low| low < target), None);
        let mut search = Candidates::new(&(), &mut roots, bracket, &plain(0)).unwrap();
        let end = search.run(|&root| if root < target { Answer::Below } else { Answer::Above }).unwrap();
        prop_assert_eq!(end.high(), given.iter().filter(|&&root| root >= target).min());
        prop_assert_eq!(end.low(), given.iter().filter(|&&root| root < target).max().max(bracket.low()));
        prop_assert!(search.counts().oracle_calls() <= (usize::BITS - given.len().leading_zeros()).into());
    }

    #[test]
    fn fractions_are_in_the_order_of_rationals(parts: [i128; 4], shifts in [0..128u32, 0..128, 0..128, 0..128]) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|at| parts[at] >> shifts[at]);
        prop_assert_eq!(Fraction::new(a, b).is_none(), b == 0);
        if let Some((ours, other)) = Fraction::new(a, b).zip(Fraction::new(c, d)) {
            let right = BigRational::new(a.into(), b.into());
            prop_assert_eq!((&ours.numerator().into(), &ours.denominator().into()), (right.numer(), right.denom()));
            let theirs = BigRational::new(c.into(), d.into());
            prop_assert_eq!(ours.cmp(&other), right.cmp(&theirs));

            let is_small = [a, b, c, d].iter().all(|part| part.unsigned_abs() < 1 << 62);
            let results = [
                (ours.checked_add(other), &right + &theirs),
                (ours.checked_sub(other), &right - &theirs),
                (ours.checked_mul(other), &right * &theirs),
            ];
            let quotient = (c != 0).then(|| (ours.checked_div(other), &right / &theirs));
            prop_assert!(c != 0 || ours.checked_div(other).is_none());
            for (result, wanted) in results.into_iter().chain(quotient) {
                prop_assert!(result.is_some() || !is_small);
                prop_assert!(result.is_none_or(|result| rational(result) == wanted));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn wide_keys_are_sorted_exactly(
        mut items in vec([wide(), wide()], 0..60),
        [top, bottom] in [wide(), wide().prop_filter("a denominator", |&bottom| bottom != 0).boxed()],
    ) {
        let optimum = Fraction::new(top.into(), bottom.into()).unwrap();
        let (problem, mut arena) = (Linear::wide(|key: &[i64; 2]| *key), Vec::new());
        let mut search = Search::new(&problem, &mut items, Bracket::UNBOUNDED, &mut arena, &plain(0)).unwrap();
        search.run(|root, _| root.cmp(&optimum).into()).unwrap();
        let key = |&[a, b]: &[i64; 2]| rational(a.into()) + rational(b.into()) * rational(optimum);
        prop_assert!(search.sorted().unwrap().is_sorted_by_key(key));
    }
}

fn wide() -> BoxedStrategy<i64> {
    prop_oneof![
        any::<i64>(),
        -3..3i64,
        prop::sample::select(vec![i64::MIN, i64::MAX, i64::MAX - 1])
    ]
    .boxed()
}

#[test]
fn a_selection_is_linear() {
    const N: usize = 50_000;
    for rank in [0, N / 2, N - 1] {
        let (mut items, mut arena) = (keys(N, i32::MAX, 1), Vec::new());
        let mut search =
            Search::select(&KEYS, &mut items, rank, Bracket::UNBOUNDED, &mut arena, &plain(1))
                .unwrap();
        search.run(oracle).unwrap();
        assert!(
            search.counts().comparisons() < 6 * N as u64 && search.counts().oracle_calls() < 45,
            "{search:?}"
        );
    }
    let refusal =
        Search::select(&KEYS, &mut [[0, 0]], 1, Bracket::UNBOUNDED, &mut Vec::new(), &plain(0))
            .unwrap_err();
    assert_eq!(refusal, SearchError::RankOutOfRange);
}

#[test]
fn sampling_needs_about_one_call_a_bit() {
    let calls = |seed| {
        let (mut items, mut arena) = (keys(2000, i32::MAX, seed), Vec::new());
        let options = Options::new().with_seed(seed).with_scheduler(Scheduler::Sampling);
        let mut search =
            Search::new(&KEYS, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
        search.run(oracle).unwrap();
        assert!(search.sorted().unwrap().is_sorted_by_key(height));
        search.counts().oracle_calls() as f64
    };
    assert!((0..10).map(calls).sum::<f64>() / 10.0 < (1000.0 * 1999.0f64).log2() + 1.0);
}

struct WithFractions;

impl Problem for WithFractions {
    type Item = [i32; 2];
    type Root = Fraction;

    fn compare(&self, a: &[i32; 2], b: &[i32; 2], at: &Bracket<Fraction>) -> Comparison<Fraction> {
        match Fraction::new((b[0] - a[0]).into(), (a[1] - b[1]).into()) {
            Some(root) => at.crossing(self, root, a[1].cmp(&b[1])),
            None => Comparison::Order(a[0].cmp(&b[0])),
        }
    }
}

#[test]
fn an_exact_answer_leaves_the_order_to_sorted() {
    let (mut items, mut arena, target) =
        (keys(300, 9, 3), Vec::new(), Fraction::new(-6, -14).unwrap());
    let mut search =
        Search::new(&WithFractions, &mut items, Bracket::UNBOUNDED, &mut arena, &plain(3)).unwrap();
    assert_eq!(search.sorted(), Err(SearchError::Unfinished));
    assert_eq!(search.run(|root, _| root.cmp(&target).into()).unwrap().exact(), Some(&target));
    assert!(search.sorted().unwrap().is_sorted_by_key(height));
}

#[test]
fn a_key_that_is_no_number_is_an_error() {
    for bad in [[f64::NAN, 1.0], [0.0, f64::INFINITY], [1e300, 2.0]] {
        let (keys, mut items, mut arena) =
            (Linear::new(|key: &[f64; 2]| *key), [[0.0, 1.0], bad], Vec::new());
        let mut search =
            Search::new(&keys, &mut items, Bracket::UNBOUNDED, &mut arena, &plain(0)).unwrap();
        assert_eq!(search.ask().unwrap_err(), SearchError::InvalidRoot);
    }
}
