//! Batches: a dear oracle that answers seven queries at once, each on a thread of its own.
//!
//! Each of 2,000 plants costs fee + price · demand. In what order do they stand at the demand that breaks
//! the grid? Only a slow simulation can tell whether a demand does.

use std::{thread, time::Duration};

use boxsort::{
    Answer, Bracket, Linear, Options, Scheduler, Search, SearchError, Slot, ValueSearch,
};

const THREADS: usize = 7;

fn simulate(demand: f64) -> Answer {
    thread::sleep(Duration::from_millis(1));
    if demand >= 0.7 { Answer::Above } else { Answer::Below }
}

/// Sorts the plants `[fee, price]`, and returns the rounds that it took.
fn merit_order(plants: &mut [[f64; 2]]) -> Result<usize, SearchError> {
    let by_cost = Linear::new(|plant: &[f64; 2]| *plant);
    let mut arena = vec![Slot::EMPTY; Scheduler::Sampling.arena_len(plants.len())];
    let options = Options::new().with_scheduler(Scheduler::Sampling);
    let mut search = Search::new(&by_cost, plants, Bracket::UNBOUNDED, &mut arena[..], &options)?;
    let mut values = ValueSearch::new(&mut search);

    let mut rounds = 0;
    loop {
        let runs: Vec<_> = values
            .ask_batch(THREADS)?
            .map(|demand| thread::spawn(move || simulate(demand)))
            .collect();
        if runs.is_empty() {
            break;
        }
        let answers: Vec<Answer> =
            runs.into_iter().map(|run| run.join().expect("no run panics")).collect();
        values.tell_batch(&answers)?;
        rounds += 1;
    }
    search.sorted()?;
    Ok(rounds)
}

/// Numbers that look random, and are the same on every run.
fn plants() -> Vec<[f64; 2]> {
    let number = |index: u32| 5.0 + 4.0 * f64::from(index * index).sin();
    (0..2000).map(|plant| [number(2 * plant), number(2 * plant + 1)]).collect()
}

fn main() -> Result<(), SearchError> {
    let mut plants = plants();
    let rounds = merit_order(&mut plants)?;
    println!("after {rounds} rounds, the cheapest plant is {:?}", plants[0]);
    Ok(())
}

#[test]
fn ten_rounds_give_the_order() {
    let mut plants = plants();
    assert!(merit_order(&mut plants).unwrap() <= 10);
    assert!(plants.is_sorted_by_key(|[fee, price]| fee + 0.7 * price));
}
