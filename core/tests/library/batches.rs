//! Several queries a round.

use boxsort::{Answer, Bracket, Crossing, Linear, Options, Scheduler, Search, SearchError};
use rand::RngExt;

use crate::common::{every_scheduler, rng, side};

type Key = [f64; 2];

const KEYS: Linear<Key, fn(&Key) -> Key> = Linear::new(|key| *key);

fn keys(len: usize, seed: u64) -> Vec<Key> {
    let mut rng = rng(seed);
    (0..len).map(|_| [(); 2].map(|()| rng.random_range(-1.0..1.0))).collect()
}

/// Sorts at 0.3, and returns the rounds and the last bracket.
fn rounds(mut items: Vec<Key>, size: usize, options: &Options<Scheduler>) -> (usize, Bracket<f64>) {
    let mut arena = Vec::new();
    let mut search =
        Search::new(&KEYS, &mut items, Bracket::UNBOUNDED, &mut arena, options).unwrap();
    let (mut rounds, mut calls) = (0, 0);
    loop {
        let batch: Vec<f64> = search.ask_batch(size).unwrap().map(|root| root.value()).collect();
        if batch.is_empty() {
            break;
        }
        assert!(batch.len() <= size.max(1) && batch.is_sorted_by(|a, b| a < b));
        let bracket = search.bracket().map(Crossing::value);
        assert!(batch.iter().all(|root| bracket.locate(&(), root).is_none()));

        search.tell_batch(&Vec::from_iter(batch.iter().map(|&root| side(root >= 0.3)))).unwrap();
        rounds += 1;
        calls += batch.len() as u64;
    }
    assert!(search.sorted().unwrap().is_sorted_by_key(|[a, b]| a + 0.3 * b));
    assert_eq!(search.counts().oracle_calls(), calls);
    (rounds, search.bracket().map(Crossing::value))
}

#[test]
fn any_size_ends_at_the_same_bracket_in_no_more_rounds() {
    for options in every_scheduler(1) {
        let (single_rounds, single) = rounds(keys(200, 1), 1, &options);
        for size in [0, 2, 3, 8, 1000, usize::MAX] {
            let (rounds, bracket) = rounds(keys(200, 1), size, &options);
            assert_eq!(bracket, single);
            assert!(rounds < single_rounds || size <= 2, "{options:?} {size}");
        }
    }
}

#[test]
fn seven_queries_earn_three_bits() {
    for seed in 0..30 {
        let options = Options::new().with_seed(seed).with_scheduler(Scheduler::Sampling);
        let (rounds, _) = rounds(keys(2000, seed), 7, &options);
        assert!(rounds <= 9, "{rounds} rounds");
    }
}

#[test]
fn a_wrong_number_of_answers_does_no_harm() {
    let (mut items, mut arena) = (keys(100, 2), Vec::new());
    let options = Options::new().with_scheduler(Scheduler::Boxsort);
    let mut search =
        Search::new(&KEYS, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
    assert_eq!(search.tell_batch(&[]), Err(SearchError::NothingAsked));

    let batch: Vec<f64> = search.ask_batch(3).unwrap().map(|root| root.value()).collect();
    assert_eq!(search.tell_batch(&[Answer::Below; 2]), Err(SearchError::AnswersMismatch));
    assert!(search.ask_batch(3).unwrap().map(|root| root.value()).eq(batch.iter().copied()));

    // The last answer contradicts the second, and is passed over.
    search.tell_batch(&[Answer::Below, Answer::Above, Answer::Below]).unwrap();
    assert_eq!(search.bracket().map(Crossing::value), Bracket::new(Some(batch[0]), Some(batch[1])));
    assert_eq!(search.tell_batch(&[Answer::Below; 3]), Err(SearchError::NothingAsked));
}
