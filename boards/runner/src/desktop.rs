//! Each board's job on this machine, with the result worded as the board logs it.

use std::fmt::Display;

use anyhow::Result;
use boxsort::lines::{self, Line};
use boxsort::{Answer, Bracket, Coordinate, Counts, Options, Search, Slot};
use scenes::hook;

const OPTIONS: Options = Options::new().with_seed(scenes::SEED);

fn report(answer: impl Display, counts: Counts) -> String {
    format!("answer {answer}\n{counts:?}\n")
}

fn median_of_lines<T: Coordinate<Quotient: Display>>(convert: fn(i32) -> T) -> Result<String> {
    use scenes::lines::{COUNT, fill};
    let mut input = [Line::new(convert(0), convert(0)); COUNT];
    fill(&mut input, convert);
    let found = lines::solve(&mut input, COUNT / 2, &mut [Slot::EMPTY; COUNT], &OPTIONS)?;
    Ok(report(found.value(), found.counts()))
}

pub fn integer_lines() -> Result<String> {
    median_of_lines(|value| value)
}

pub fn float_lines() -> Result<String> {
    median_of_lines(scenes::lines::to_float)
}

pub fn ask_and_tell() -> Result<String> {
    let (mut weights, mut arena) =
        ([hook::Weight::Left(0); hook::COUNT], [Slot::EMPTY; hook::COUNT]);
    hook::fill(&mut weights);
    let mut search =
        Search::new(&hook::Hook, &mut weights, Bracket::UNBOUNDED, &mut arena, &OPTIONS)?;
    let bracket =
        search.run(|&grams, _| if hook::holds(grams) { Answer::Below } else { Answer::Above })?;
    Ok(report(format_args!("{:?}", bracket.low()), search.counts()))
}
