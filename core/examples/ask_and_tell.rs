//! Ask and tell: the oracle is a slow test rig on another thread.
//!
//! Weights come in 80 sizes, and any two can hang from a hook. Which is the heaviest pair that the
//! hook holds? A pair holds if a + b ≤ λ\*, so the items are the values a and λ − b, and the roots
//! are the loads a + b. The rig tries only a few of them.

use std::{error::Error, sync::mpsc, thread};

use boxsort::{Answer, Bracket, Comparison, Options, Problem, Search, Slot};

#[derive(Clone, Copy)]
enum Item {
    Weight(u32),
    /// What is left of the load λ beside this weight.
    Remainder(u32),
}

struct Hook;

impl Problem for Hook {
    type Item = Item;
    type Root = u32;

    fn compare(&self, a: &Item, b: &Item, bracket: &Bracket<u32>) -> Comparison<u32> {
        use std::cmp::Ordering::{Greater, Less};
        match (*a, *b) {
            (Item::Weight(a), Item::Weight(b)) => Comparison::Order(a.cmp(&b)),
            (Item::Remainder(a), Item::Remainder(b)) => Comparison::Order(b.cmp(&a)),
            (Item::Weight(a), Item::Remainder(b)) => bracket.crossing(self, a + b, Less),
            (Item::Remainder(a), Item::Weight(b)) => bracket.crossing(self, a + b, Greater),
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (loads, rig_input) = mpsc::channel::<u32>();
    let (rig_output, results) = mpsc::channel::<bool>();
    thread::spawn(move || rig_input.iter().try_for_each(|grams| rig_output.send(grams <= 7_345)));

    let weights = (1..=80).map(|i| i * i + 17 * i);
    let mut items: Vec<Item> =
        weights.flat_map(|w| [Item::Weight(w), Item::Remainder(w)]).collect();
    let mut arena = [Slot::EMPTY; 160];
    let mut search =
        Search::new(&Hook, &mut items, Bracket::UNBOUNDED, &mut arena, &Options::new())?;

    while let Some(grams) = search.ask()? {
        loads.send(grams)?;
        // The search is only data now. The program is free until the answer comes.
        let holds = results.recv()?;
        println!("{grams} g {}", if holds { "holds" } else { "drops" });
        search.tell(if holds { Answer::Below } else { Answer::Above })?;
    }
    if let Some(grams) = search.bracket().low() {
        println!("the heaviest pair that holds weighs {grams} g");
    }
    Ok(())
}
